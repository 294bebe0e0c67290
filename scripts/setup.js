// npm run setup [-- NAME...]: provides the named requirements, or all of them.
import { REQUIREMENTS } from "./requirements.js";
import { main, say } from "./shell.js";
import { setUp } from "./system.js";

main((args) => {
  const known = Object.keys(REQUIREMENTS);
  const unknown = args.find((name) => !known.includes(name));
  if (unknown !== undefined) {
    say(`There is no requirement "${unknown}". Name any of ${known.join(", ")}, or none for all of them.`);
    return 2;
  }
  const names = args.length > 0 ? args : known;
  const succeeded = setUp(names, { retryCanvas: true });
  for (const name of names) {
    say(`${REQUIREMENTS[name].present() ? "ready  " : "missing"}  ${REQUIREMENTS[name].what}`);
  }
  return succeeded ? 0 : 1;
});
