import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { apiReport, REPORT } from "../../dist/tools/api/report.js";
import { COMMANDS, runCommand } from "../../dist/tools/cli.js";
import { parseArguments } from "../../dist/tools/commands/command.js";

describe("the public API", () => {
  it("is what api.txt says", async () => {
    const committed = readFileSync(REPORT, "utf8").replaceAll("\r\n", "\n");
    assert.equal(
      await apiReport(),
      committed,
      'The public API has changed. If that is meant, run "npm run api".',
    );
  });

  for (const [name, { summary, load }] of COMMANDS) {
    it(`has help for ggi ${name}, with an example that is a right call`, async () => {
      const { command } = await load();
      const { log } = console;
      let help = "";
      console.log = (text) => (help += text);
      const status = await runCommand(`ggi ${name}`, summary, command, ["--help"]).finally(
        () => (console.log = log),
      );
      assert.equal(status, 0);
      assert.ok(help.startsWith(`Usage: ggi ${name}`));
      for (const option of Object.keys(command.options)) assert.ok(help.includes(`  --${option} `), option);
      const [program, called, ...args] = /^Example: (.*)$/m.exec(help)[1].split(" ");
      assert.deepEqual([program, called], ["ggi", name]);
      assert.doesNotThrow(() => parseArguments(command, args));
    });
  }
});
