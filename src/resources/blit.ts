import { BlitEditor } from "../blt/blit-editor.kernel.js";
import { BlitRows, MOST_PAINTERS, Shelf } from "../blt/blit-rows.kernel.js";
import { BlitRun } from "../blt/blit-run.kernel.js";
import { BYTES_A_ROW, MOST_ROWS } from "../blt/blit-store.js";
import { type Blit, type BlitOptions, createBlit } from "../blt/blit.js";
import type { Properties, RequestOptions } from "../galloc/properties.js";
import {
  type Context,
  FULL_EFFORT,
  type Offer,
  type Refusal,
  Request,
  type Ties,
  requireWhole,
} from "../galloc/request.js";
import { SLOTS } from "../raster/list.kernel.js";
import { refuseUnlessVisual, visualOf } from "./frame.js";

/** With its pen, its painters and its mixer, which are not leased. */
const OBJECTS = 4000;

export interface BlitRequestOptions extends RequestOptions, Omit<BlitOptions, "rows" | "grows" | "storage"> {
  /** AUTO is as many as fit, up to `cap.count`. */
  readonly rows?: number | undefined;
}

export interface BlitProperties extends Properties {
  /** How many drawing calls it holds. */
  readonly rows?: number;
}

interface BlitOffer extends Offer {
  readonly properties: Offer["properties"] & { rows: number };
}

class BlitRequest extends Request<Blit, BlitProperties> {
  declare readonly options: BlitRequestOptions;

  constructor(options: BlitRequestOptions) {
    super("blit", options, "rows bytes rops stickyClip stickyColors stickyBlend overlay");
    requireWhole("rows", options.rows, 1, MOST_ROWS);
    requireWhole("cap.count", options.cap?.count, 1, MOST_ROWS);
    requireWhole("bytes", options.bytes, BYTES_A_ROW, 1 << 24);
  }

  override get usesScreen(): boolean {
    return !this.options.seeAbove;
  }

  override get steps(): readonly number[] {
    return [this.options.rows === undefined ? (this.options.cap?.count ?? 1) - 1 : 0];
  }

  settle({ effort, growth, above, screen }: Context): BlitOffer | Refusal {
    const { rows: given, bytes, cap, overlay } = this.options;
    const target = above ?? screen;
    const refusal = refuseUnlessVisual(target);
    if (refusal) return refusal;
    if (overlay && !target?.claims?.length)
      return { status: "unavailable", reason: "is an overlay, and so needs a panel." };
    if (given === undefined && cap?.count === undefined)
      return { status: "underspecified", reason: "has no `rows`. Give it a number, or a `cap.count`." };
    const asked = given ?? 1 + growth[0];
    const rows = Math.max(1, Math.floor((asked * effort) / FULL_EFFORT));
    const shelves = Math.ceil(Math.min(rows, MOST_PAINTERS) / SLOTS) - 1;
    const records =
      BlitEditor.byteLength + BlitRows.byteLength + BlitRun.byteLength + shelves * Shelf.byteLength;
    const size =
      bytes === undefined ? rows * BYTES_A_ROW : Math.max(BYTES_A_ROW, Math.floor((bytes * rows) / asked));
    return {
      summary: `${rows} row${rows > 1 ? "s" : ""}`,
      cost: { records, bytes: (size + 3) & ~3, objects: OBJECTS },
      pools: ["ram", "psram", "dma"],
      exact: rows === asked,
      auto: given === undefined,
      properties: { rows },
    };
  }

  tie({ properties: { rows }, cost: { bytes } }: BlitOffer, { above, screen }: Ties): Blit {
    return createBlit(visualOf(above ?? screen), { ...this.options, rows, bytes });
  }

  untie(blit: Blit): void {
    blit.close();
  }
}

/** A blit for the screen, or with `seeAbove` for a swatch. */
export function requestBlit(options: BlitRequestOptions = {}): Request<Blit, BlitProperties> {
  return new BlitRequest(options);
}
