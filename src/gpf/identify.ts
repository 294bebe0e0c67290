// Which reader an image is for; or else what it seems to be, and what to do about that.
import { GgiError } from "../error.js";
import { refuseArgument } from "./errors.js";
import { type Reader, SIGNATURE_BYTES } from "./reader.js";

/** The start of a file as lower-case text, without the byte order mark, the zeros of UTF-16 or leading space. */
function textOf(start: Readonly<Uint8Array>): string {
  const codes = Array.from(start.subarray(0, SIGNATURE_BYTES));
  return String.fromCharCode(...codes.filter((code) => code > 0 && code < 128))
    .trim()
    .toLowerCase();
}

/** The reader that would know these bytes. */
function readerName(raw: string): string | undefined {
  const code = (index: number): number => raw.charCodeAt(index);
  if (raw.startsWith("\x89PNG\r\n\x1a\n")) return "png";
  if (raw.startsWith("\xff\xd8\xff")) return "jpeg";
  if (raw.startsWith("GIF87a") || raw.startsWith("GIF89a")) return "gif";
  if (raw.startsWith("\x89PIX")) return "pix";
  if (raw.startsWith("qoif")) return "qoi";
  if (raw.startsWith("BM") && raw.includes("\0")) return "bmp";
  if (raw[0] === "P" && raw[1] >= "1" && raw[1] <= "7" && (code(2) <= 32 || raw[2] === "#")) return "pnm";
  if (code(0) === 10 && code(1) <= 5 && code(2) <= 1 && [1, 2, 4, 8].includes(code(3))) return "pcx";
  const isTga =
    code(1) <= 1 && [1, 2, 3, 9, 10, 11].includes(code(2)) && [8, 15, 16, 24, 32].includes(code(16));
  return isTga ? "tga" : undefined;
}

function foreignName(raw: string): string | undefined {
  if (raw.startsWith("RIFF") && raw.startsWith("WEBP", 8)) return "a WebP image";
  if (raw.startsWith("ftyp", 4)) {
    if (raw.includes("avi", 8)) return "an AVIF image";
    return ["hei", "hev", "mif1", "msf1"].some((brand) => raw.includes(brand, 8))
      ? "a HEIC image"
      : "a video";
  }
  if (raw.startsWith("II*\0") || raw.startsWith("MM\0*")) return "a TIFF image";
  if (raw.startsWith("\xff\x0a") || raw.startsWith("JXL ", 4)) return "a JPEG XL image";
  if (raw.startsWith("8BPS")) return "a Photoshop file";
  if (raw.startsWith("\0\0\x01\0")) return "a Windows icon";
  return raw.startsWith("%PDF") ? "a PDF document" : undefined;
}

function diagnose(start: Readonly<Uint8Array>, readers: readonly Reader[]): string {
  const raw = String.fromCharCode(...start.subarray(0, SIGNATURE_BYTES));
  const foreign = foreignName(raw);
  if (foreign) return `This is ${foreign}, which ggi-xs does not read. Save it as PNG or JPEG.`;
  const name = readerName(raw);
  if (name && readers.some(({ type }) => type === name))
    return `This starts like a ${name.toUpperCase()} image, but its header is damaged. Save it again from its original.`;
  if (name) {
    return `This is a ${name.toUpperCase()} image, and its reader was not given. Add it to the list: import ${name} from "ggi-xs/gpf/read/${name}".`;
  }
  if (raw.startsWith("PNG", 1))
    return "This PNG image has been changed by a transfer as text. Copy it again as binary.";
  if (raw.startsWith("\x1f\x8b") || raw.startsWith("PK\x03\x04"))
    return "This is a compressed archive, not an image. Unpack it first.";
  const text = textOf(start);
  const startsWith = (...words: string[]): boolean => words.some((word) => text.startsWith(word));
  if (startsWith("<svg", "<?xml", "<!doctype svg"))
    return "This is SVG or other XML, which a board cannot draw. Save it as PNG, or import it with ?pix after its name.";
  if (startsWith("<!doctype", "<html", "<head", "<body", "<!--"))
    return "This is an HTML page, not an image. Check the address: a server may have sent an error page.";
  if (startsWith("http/")) return "This is a whole HTTP response, not an image. Give its body alone.";
  if (startsWith('{"'))
    return "This is JSON, not an image. Check the address: a server may have sent an error.";
  if (startsWith("version https://git-lfs"))
    return "This is a Git LFS pointer, not an image. Run `git lfs pull`.";
  const hex = Array.from(start.subarray(0, 8), (byte) => byte.toString(16).padStart(2, "0")).join(" ");
  const types = readers.map(({ type }) => type).join(", ");
  return `This is not an image of a known kind (${types}): it starts with ${hex}. Save it as PNG or JPEG.`;
}

export function refuseReaders(): never {
  refuseArgument('Give a list of readers, such as [png] after: import png from "ggi-xs/gpf/read/png".');
}

/** The reader that knows a file by its first bytes. */
export function identify(start: Readonly<Uint8Array>, readers: readonly Reader[]): Reader {
  let guess: Reader | undefined;
  if (!(readers?.length > 0)) refuseReaders();
  for (let i = 0; i < readers.length; i++) {
    const reader = readers[i];
    if (typeof reader?.matches !== "function") refuseReaders();
    if (!reader.matches(start)) continue;
    if (!reader.guesses) return reader;
    guess ??= reader;
  }
  if (guess) return guess;
  if (start.length < 8) {
    const state = start.length === 0 ? "is empty" : `ends too soon, after ${start.length} bytes`;
    throw new GgiError("read", `The image ${state}. Copy or download it again.`);
  }
  throw new GgiError("format", diagnose(start, readers));
}
