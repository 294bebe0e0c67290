// npm runs this after it installs and before it packs, so that the ggi command has its dist/.
import { ensureBuild } from "./project.js";
import { main } from "./shell.js";

main(() => {
  ensureBuild();
  return 0;
});
