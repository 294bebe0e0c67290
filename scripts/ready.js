// node scripts/ready.js REQUIREMENT...: installs and builds what is missing, before a script that needs it.
import { main } from "./shell.js";
import { getReady } from "./system.js";

main((requirements) => {
  getReady(requirements);
  return 0;
});
