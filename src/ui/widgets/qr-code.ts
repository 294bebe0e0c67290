import { GgiError } from "../../error.js";
import { Lease } from "../../galloc/memory.js";
import { writeUtf8 } from "../../kernel/text.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import { Widget, type WidgetProps } from "../widget.js";
import { QrSymbol } from "./qr-symbol.kernel.js";
import { qrVersionFor, qrWordsOf } from "./qr-words.kernel.js";

/** What `qrCode` takes. */
export interface QrCodeProps extends WidgetProps {
  /** How much of it may be lost: about 7, 15, 25 or 30 percent. "M" unless given. */
  readonly correction?: "L" | "M" | "Q" | "H";
  /** The least white border, in modules: 4 unless given, or 2 in a box of under 100 pixels. */
  readonly margin?: number;
}

/** No code holds more characters. */
const LONGEST = 7089;

/** Encodes a text into `symbol`, whose modules `lease` then holds. @internal */
export function encodeQr(symbol: QrSymbol, lease: Lease, text: string, correction: string): void {
  const level = correction?.length === 1 ? "LMQH".indexOf(correction) : -1;
  if (level < 0)
    throw new GgiError("argument", `A QR code's correction is "L", "M", "Q" or "H", not ${correction}.`);
  const work = new Lease("QR encoder");
  try {
    const length = writeUtf8(text, new Uint8Array(0));
    const bytes = work.bytes(Math.min(length, LONGEST) + 1);
    writeUtf8(text, bytes);
    const utf8 = bytes.subarray(0, length);
    const version = length > LONGEST ? 0 : qrVersionFor(utf8, level);
    if (version === 0) {
      throw new GgiError(
        "argument",
        `${length} bytes do not fit a QR code with correction "${correction}". Shorten the text; with "L" it may have 2953.`,
      );
    }
    const size = ((17 + 4 * version) ** 2 + 7) >> 3;
    symbol.modules = lease.bytes(size);
    symbol.encode(utf8, version, level, work.bytes(size + 2 * qrWordsOf(version)));
  } finally {
    work.release();
  }
}

/** What `qrCode` makes. */
export class QrCode extends Widget<QrCodeProps> {
  readonly #text: Value<string>;
  readonly #symbol = new QrSymbol();
  readonly #lease = new Lease("QR code");
  /** The level and the text that were last encoded, or refused. */
  #encoded: string | undefined;

  constructor(text: Value<string>, props?: QrCodeProps) {
    super(props);
    this.#text = text;
  }

  override update(): void {
    const { correction = "M" } = this.props;
    const text = `${readValue(this.#text)}`;
    if (correction + text === this.#encoded) return;
    this.removed();
    this.#encoded = correction + text;
    encodeQr(this.#symbol, this.#lease, text, correction);
  }

  override removed(): void {
    this.#lease.release();
    this.#symbol.side = 0;
    this.#encoded = undefined;
  }

  override measureWidth(canvas: UiCanvas): number {
    if (typeof this.props.height === "number") return this.props.height;
    const { margin = canvas.sizes.control < 20 ? 2 : 4 } = this.props;
    const modules = this.#symbol.side + 2 * margin;
    return modules * Math.max(1, Math.round((4 * canvas.sizes.control) / modules));
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    return this.props.width === undefined ? Math.min(width, this.measureWidth(canvas)) : width;
  }

  /** It is black on white in every theme, since not all readers take the reverse. */
  override paint(canvas: UiCanvas, width: number, height: number): void {
    const symbol = this.#symbol;
    const { side } = symbol;
    const room = Math.min(width, height);
    const { margin = room < 100 ? 2 : 4 } = this.props;
    if (side === 0 || room === 0) return;
    if (room < side + 2) {
      throw new GgiError(
        "argument",
        `This QR code needs ${side + 2} pixels each way, but has ${room}. Give it more room, or a shorter text.`,
      );
    }
    const scale = Math.max(1, (room / (side + 2 * Math.max(0, margin))) | 0);
    const paper = Math.min(room, scale * (side + 8));
    canvas.box((width - paper) >> 1, (height - paper) >> 1, paper, paper, scale, 0xffffff);
    canvas.foreground = 0;
    while (
      canvas.retry(symbol.draw(canvas.pen, (width - scale * side) >> 1, (height - scale * side) >> 1, scale))
    );
  }
}

/** A text as a QR code, as large as fits in whole pixels. */
export function qrCode(text: Value<string>, props?: QrCodeProps): QrCode {
  return new QrCode(text, props);
}
