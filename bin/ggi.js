#!/usr/bin/env node
import { existsSync } from "node:fs";

const cli = new URL("../dist/tools/cli.js", import.meta.url);
if (existsSync(cli)) {
  const { main } = await import(cli.href);
  await main(process.argv.slice(2));
} else {
  console.error('ggi-xs is not built. Run "npm ci" in its folder.');
  process.exitCode = 1;
}
