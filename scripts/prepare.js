// npm runs this after it installs and before it packs, so that the ggi command has its dist/.
// It also runs it when it packs or links an installed copy, which has this script alone and is built already.
import { existsSync } from "node:fs";

if (existsSync(new URL("project.js", import.meta.url))) {
  const { ensureBuild } = await import("./project.js");
  const { main } = await import("./shell.js");
  main(() => {
    ensureBuild();
    return 0;
  });
}
