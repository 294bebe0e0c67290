// Serves the window's page, on loopback and to that page alone.
import { once } from "node:events";
import { createServer, type IncomingMessage, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { type WebSocket, WebSocketServer } from "ws";
import { causeOf, codeOf, Failure } from "../../tools/errors.js";
import { isFile, readBytes } from "../../tools/files.js";
import { DIST, ROOT } from "../../tools/paths.js";
import type { Picture } from "../glass.js";
import { encodePng } from "../screenshot.js";
import type { ToPage, ToServer } from "./page/messages.js";
import { Workbench, type WorkbenchOptions } from "./workbench.js";

const LOOPBACK = "127.0.0.1";
/** Tried first, so that a page that is still open finds the next run. */
const USUAL_PORT = 8419;
const PAGE = join("host-sim", "window", "page");
/** A page that has this much to read yet misses pictures, meters and lines of the log. */
const MOST_BUFFERED = 2e6;

const TYPES: Readonly<Record<string, string>> = {
  html: "text/html; charset=utf-8",
  css: "text/css; charset=utf-8",
  js: "text/javascript; charset=utf-8",
  txt: "text/plain; charset=utf-8",
  svg: "image/svg+xml",
  png: "image/png",
  gif: "image/gif",
};

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "default-src 'self'; frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

/** A foreign Host is a name that was pointed at this computer, and a foreign Origin is another site's page. */
function isOurs({ headers: { host = "", origin } }: IncomingMessage): boolean {
  return (
    /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(host) && (origin === undefined || origin === `http://${host}`)
  );
}

/** An open page. One that falls behind skips pictures, and is sent the latest when it has caught up. */
class Page {
  readonly #socket: WebSocket;
  readonly #owed = new Map<number, Picture>();

  constructor(socket: WebSocket) {
    this.#socket = socket;
  }

  send(message: ToPage): void {
    const isBehind = this.#socket.bufferedAmount > MOST_BUFFERED;
    if (!isBehind || message.type === "state" || (message.type === "log" && message.isWhole))
      this.#socket.send(JSON.stringify(message), () => this.#catchUp());
  }

  show(id: number, glass: Picture): void {
    this.#owed.set(id, glass);
    this.#catchUp();
  }

  #catchUp(): void {
    for (const [id, { width, height, rgba }] of this.#owed) {
      if (this.#socket.bufferedAmount > MOST_BUFFERED / 2) return;
      this.#owed.delete(id);
      const header = new Uint8Array(Uint16Array.of(id, width, height).buffer);
      this.#socket.send(Buffer.concat([header, rgba]), () => this.#catchUp());
    }
  }
}

async function contentOf(path: string, bench: Workbench): Promise<Uint8Array | string | undefined> {
  const [, id, product] = /^\/boards\/(\d+)\/(.*)$/.exec(path) ?? [];
  const board = bench.board(Number(id));
  if (product === "screenshot.png") return board && encodePng(board.picture());
  if (product === "film.gif") return board?.gif();
  if (product === "input.txt") return board?.script();
  if (!/^\/[a-z-]+\.(html|css|svg|js)$/.test(path)) return undefined;
  const file = join(path.endsWith(".js") ? DIST : ROOT, PAGE, path);
  return isFile(file) ? readBytes(file) : undefined;
}

async function answer(
  request: IncomingMessage,
  bench: Workbench,
): Promise<[number, string, Uint8Array | string]> {
  if (!isOurs(request))
    return [403, TYPES.txt, "The window answers only its own page. Open the address that ggi printed.\n"];
  if (request.method !== "GET" && request.method !== "HEAD") return [405, TYPES.txt, "Only GET is served.\n"];
  const path = (request.url ?? "").replace(/\?.*/, "").replace(/^\/$/, "/index.html");
  try {
    const content = await contentOf(path, bench);
    if (content === undefined) return [404, TYPES.txt, "There is no such page.\n"];
    return [200, TYPES[path.slice(path.lastIndexOf(".") + 1)], content];
  } catch (error) {
    return [error instanceof Failure ? 409 : 500, TYPES.txt, `${causeOf(error)}\n`];
  }
}

async function listen(server: Server, port: number | undefined): Promise<void> {
  try {
    await once(server.listen(port ?? USUAL_PORT, LOOPBACK), "listening");
  } catch (error) {
    if (port === undefined && codeOf(error) === "EADDRINUSE") return listen(server, 0);
    throw new Failure(
      `Cannot listen on port ${port ?? USUAL_PORT}: ${causeOf(error)}. Give another --port, or leave it out.`,
    );
  }
}

export interface OpenWindow {
  readonly url: string;
  /** Resolves when the app has run for `forMs`. */
  readonly over: Promise<void>;
  close(): void;
}

/** Starts the server and the boards. Port 0 is any that is free. Throws a Failure. */
export async function openWindow(
  options: WorkbenchOptions & { readonly port?: number },
): Promise<OpenWindow> {
  const pages = new Set<Page>();
  const bench = new Workbench(options, {
    get size() {
      return pages.size;
    },
    send: (message) => pages.forEach((page) => page.send(message)),
    show: (id, glass) => pages.forEach((page) => page.show(id, glass)),
  });
  const server = createServer(async (request, response) => {
    const [status, type, content] = await answer(request, bench);
    response.writeHead(status, { ...HEADERS, "Content-Type": type }).end(content);
  });
  const sockets = new WebSocketServer({ noServer: true, maxPayload: 65_536 });

  function welcome(socket: WebSocket): void {
    const page = new Page(socket);
    pages.add(page);
    socket.on("close", () => pages.delete(page));
    socket.on("error", () => socket.terminate());
    socket.on("message", async (data) => {
      try {
        await bench.hear(JSON.parse(String(data)) as ToServer);
      } catch (error) {
        options.onNotice?.(`The page asked for what cannot be done: ${causeOf(error)}`);
      }
    });
    bench.greet(page);
  }
  server.on("upgrade", (request, socket, head) => {
    if (isOurs(request)) return sockets.handleUpgrade(request, socket, head, welcome);
    socket.on("error", () => socket.destroy());
    socket.end("HTTP/1.1 403 Forbidden\r\nConnection: close\r\nContent-Length: 0\r\n\r\n");
  });

  function close(): void {
    bench.close();
    for (const socket of sockets.clients) socket.terminate();
    server.close();
    server.closeAllConnections();
  }
  try {
    await bench.open();
    await listen(server, options.port);
  } catch (error) {
    close();
    throw error;
  }
  bench.start();
  return { url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`, over: bench.over, close };
}
