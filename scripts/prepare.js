// npm runs this after it installs and before it packs, so that there is a dist/ with the man pages in it.
// It also runs it when it packs or links an installed copy, which has this script alone and is built already.
import { existsSync } from "node:fs";

if (existsSync(new URL("project.js", import.meta.url))) {
  const { ensureBuild } = await import("./project.js");
  const { main, run } = await import("./shell.js");
  main(() => {
    ensureBuild();
    return run(process.execPath, ["dist/tools/docs/main.js", "--man"]);
  });
}
