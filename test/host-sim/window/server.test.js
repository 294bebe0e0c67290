// `ggi sim` with its window, as a command and as a server.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { WebSocket } from "ws";
import { ROOT } from "../../../dist/tools/paths.js";
import { folderWith } from "../../support/run.js";
import { until } from "./support.js";

describe("ggi sim with a window", () => {
  const folder = folderWith({
    "main.js": 'ggiHost.log("started");',
    "steps.txt": "wait 10",
    browser: '#!/bin/sh\necho "$1" > opened\n',
  });
  chmodSync(join(folder, "browser"), 0o755);
  const argsOf = (line) => [join(ROOT, "bin", "ggi.js"), "sim", ...line.split(" ")];
  const env = { ...process.env, CI: "", DISPLAY: "", WAYLAND_DISPLAY: "", BROWSER: join(folder, "browser") };
  const ggi = (line, more) =>
    spawnSync(process.execPath, argsOf(line), {
      cwd: folder,
      encoding: "utf8",
      env: { ...env, ...more },
      timeout: 100_000,
    });
  let child, port;
  let [stdout, stderr] = ["", ""];

  before(async () => {
    // The display is only named: the "browser" is the script above.
    child = spawn(process.execPath, argsOf(". --port 0 --board ili9341,ssd1306 --board sharp"), {
      cwd: folder,
      env: { ...env, DISPLAY: ":99" },
    });
    child.stdout.on("data", (data) => (stdout += data));
    child.stderr.on("data", (data) => (stderr += data));
    await until(() => stdout, /http:\/\/127\.0\.0\.1:\d+\//);
    port = /:(\d+)\//.exec(stdout)[1];
  });
  after(() => child.kill());

  async function statusOf(path, headers) {
    const [response] = await once(get({ host: "127.0.0.1", port, path, headers }), "response");
    return response.resume().statusCode;
  }

  it("opens the browser, and runs every board that was named", async () => {
    const opened = join(folder, "opened");
    await until(() => existsSync(opened) && readFileSync(opened, "utf8"), `http://127.0.0.1:${port}/\n`);
    await until(
      () => stdout.match(/^\[.*/gm)?.sort(),
      ["[ili9341] started", "[sharp] started", "[ssd1306] started"],
    );
  });

  it("serves its own page, and nothing to a foreign Host or Origin", async () => {
    for (const [path, headers, status] of [
      ["/", {}, 200],
      ["/main.js", { host: `localhost:${port}`, origin: `http://localhost:${port}` }, 200],
      ["/", { host: `example.test:${port}` }, 403],
      ["/", { host: `localhost.example.test:${port}` }, 403],
      ["/boards/1/screenshot.png", { origin: "http://example.test" }, 403],
      ["/", { origin: "null" }, 403],
      ["/../server.js", {}, 404],
      ["/boards/9/screenshot.png", {}, 404],
      ["/boards/1/film.gif", {}, 409],
    ]) {
      assert.equal(await statusOf(path, headers), status, JSON.stringify([path, headers]));
    }
    for (const options of [{ origin: "http://example.test" }, { headers: { host: "example.test" } }]) {
      const [error] = await once(new WebSocket(`ws://127.0.0.1:${port}/`, options), "error");
      assert.match(error.message, /403/);
    }
  });

  it("outlives messages that make no sense, and loads no file that a page names", async () => {
    const socket = new WebSocket(`ws://127.0.0.1:${port}/`);
    await once(socket, "open");
    socket.send("{");
    socket.send(JSON.stringify({ type: "act", id: 1, action: { kind: "press", name: "none" } }));
    socket.send(JSON.stringify({ type: "add", board: "./main.js" }));
    await until(() => stderr, /JSON[^]*no button "none"[^]*no such board/);
    socket.close();
    assert.equal(await statusOf("/"), 200);
  });

  it("says plainly what is wrong with a call", () => {
    for (const [line, status, message] of [
      [
        `. --port ${port}`,
        1,
        /^Cannot listen on port \d+: another program is using it\. Give another --port, or leave it out\.\n$/,
      ],
      [". --port 70000", 2, /--port cannot be "70000"/],
      [". --no-open --screenshot a.png", 2, /--no-open is for the window/],
      [". --headless --board sharp,st7789", 2, /Only the window runs several boards/],
      [". --port 0 --board sharp,st7780", 2, /no board "st7780"/],
      ["nowhere --port 0", 1, /no app at nowhere/],
    ]) {
      const result = ggi(line);
      assert.match(result.stderr, message);
      assert.equal(result.status, status);
    }
  });

  it("plays a script without a window where nobody would see it, and ends a window after --for", () => {
    const unseen = ggi(". --script steps.txt", { CI: "true" });
    assert.deepEqual([unseen.status, unseen.stdout], [0, "started\n"]);
    const timed = ggi(". --no-open --port 0 --for 50");
    assert.match(timed.stdout, /^The window is at .*\nstarted\n$/);
    assert.equal(timed.status, 0);
  });

  it("ends at Ctrl-C without a word", async () => {
    stderr = "";
    child.kill("SIGINT");
    assert.deepEqual([await once(child, "close"), stderr], [[130, null], ""]);
  });
});
