// Writes dist/fonts/. Each font is there twice: as a file, which `ggi` puts in flash, and as a module, which any other
// Moddable project preloads into flash.
import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hashOfCode } from "../cache.js";
import { readBytes, readText } from "../files.js";
import { DIST } from "../paths.js";
import { COMPILER_CODE } from "./asset.js";
import { PIXEL, SCALABLE, packageFile } from "./families.js";
import { parseFontRequest } from "./query.js";

export async function writeReadyMadeFonts(): Promise<void> {
  const folder = join(DIST, "fonts");
  const stamp = join(folder, `.${hashOfCode(COMPILER_CODE)}`);
  if (existsSync(stamp)) return;
  const { compileFont } = await import("./compile.js");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  for (const { name, title, file, licence, sizes } of [...SCALABLE, ...PIXEL]) {
    const terms = readText(packageFile(licence));
    writeFileSync(join(folder, `${name}-LICENSE.txt`), terms);
    for (const [size, query] of Object.entries(sizes)) {
      const bytes = compileFont(readBytes(packageFile(file)), parseFontRequest(query));
      const stem = join(folder, `${name}-${size}`);
      const about = `${title} at ${size} pixels, under the SIL Open Font License: see ${name}-LICENSE.txt.`;
      writeFileSync(`${stem}.fnt`, bytes);
      writeFileSync(
        `${stem}.js`,
        `/*! ${about} */\nexport default /*#__PURE__*/ Uint8Array.from([${bytes.join()}]);\n`,
      );
      writeFileSync(
        `${stem}.d.ts`,
        `/** ${about} */\ndeclare const bytes: Readonly<Uint8Array>;\nexport default bytes;\n`,
      );
    }
  }
  // The font of the text modes, which is part of the library itself.
  writeFileSync(join(folder, "cell-LICENSE.txt"), readText(packageFile("oled-font-5x7/LICENSE")));
  writeFileSync(stamp, "");
}
