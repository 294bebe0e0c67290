// The stages between a decoder and upright rows, and how the memory is shared among them:
//
//   decoder ─► assemble (runs out of order, animation) ─► scale ─► turn ─► rows
//
// Each is there only if it is needed, and the first of them crops. Scaling comes before turning, so that a rotated
// photograph is turned at its small size.
import type { Lease } from "../galloc/memory.js";
import { Layout, RGB, RGBA, evenWidths } from "../gcp/layout.kernel.js";
import type { Box } from "../geometry.js";
import { AssembledRows } from "./assemble.kernel.js";
import type { Decoder } from "./decoder.kernel.js";
import { DirectRows, type RowSource } from "./rows.kernel.js";
import { Runs } from "./runs.kernel.js";
import { SCALER_BYTES, ScaledRows } from "./scale.kernel.js";
import { REVERSED_COLUMNS, REVERSED_ROWS, TRANSPOSED, TurnedRows } from "./turn.kernel.js";
import type { View } from "./view.js";

/** A picture that cannot be held whole is decoded no more often than this, unless memory forces it. */
const MOST_PASSES = 48;
/** A frame that is undone is laid over the canvas in this many strips at least. */
const OVERLAY_STRIPS = 8;

function isAmong(orientations: number, orientation: number): boolean {
  return ((orientations >> orientation) & 1) !== 0;
}

function plainLayout(lease: Lease, hasAlpha: boolean): Layout {
  const layout = lease.record(Layout);
  layout.define(hasAlpha ? RGBA : RGB, evenWidths(hasAlpha ? 4 : 3, 8), 0);
  return layout;
}

/** As `StripRows.stride`. */
function strideOf(width: number, bits: number): number {
  return ((width + 7) >> 3) * bits;
}

/** Whether assembled pixels can stay in the decoder's layout. */
export function keepsLayout(decoder: Decoder, composites: boolean): boolean {
  return composites ? decoder.hasAlphaChannel() && (decoder.bits & 7) === 0 : decoder.canShowGaps();
}

/** Has the decoder shrink the picture as far as `width` × `height` allow, and returns what `area` becomes. */
function reduce(decoder: Decoder, area: Box, width: number, height: number): Box {
  const suffices = (shift: number): boolean =>
    (area.width + (1 << shift) - 1) >> shift >= width && (area.height + (1 << shift) - 1) >> shift >= height;
  const wanted = [3, 2, 1].find((shift) => suffices(shift) && (area.width > width || area.height > height));
  const shift = wanted ? decoder.reduce(wanted) : 0;
  const [x, y, round] = [area.x >> shift, area.y >> shift, (1 << shift) - 1];
  return {
    x,
    y,
    width: ((area.x + area.width + round) >> shift) - x,
    height: ((area.y + area.height + round) >> shift) - y,
  };
}

function storedArea({ width, height, orientation }: Decoder, view: View | undefined): Box {
  if (!view) return { x: 0, y: 0, width, height };
  const { area } = view;
  const turned = isAmong(TRANSPOSED, orientation)
    ? { x: area.y, y: area.x, width: area.height, height: area.width }
    : area;
  return {
    ...turned,
    x: isAmong(REVERSED_COLUMNS, orientation) ? width - turned.x - turned.width : turned.x,
    y: isAmong(REVERSED_ROWS, orientation) ? height - turned.y - turned.height : turned.y,
  };
}

export class Plan {
  /** The size of the result before it is turned. */
  readonly width: number;
  readonly height: number;
  /** The bytes that the stages take whatever the budget, and with the smallest strips that will do. */
  readonly fixed: number;
  readonly least: number;
  /** The most that they can use. */
  readonly most: number;
  /** Whether the picture can be given as runs, with `fixed` bytes. */
  readonly allowsRuns: boolean;
  /** Set by `build`. */
  assembler: AssembledRows | undefined;

  readonly #decoder: Decoder;
  readonly #area: Box;
  readonly #hasAlpha: boolean;
  readonly #composites: boolean;
  readonly #scales: boolean;
  /** The bytes in a row of the assembler's and of the turner's; 0 for one that is not there. */
  readonly #assembledRow: number = 0;
  readonly #turnedRow: number = 0;
  readonly #turnedRows: number = 0;
  readonly #leastTurned: number = 0;

  /** `composites` says that frames after the first are wanted. With `mayReduce`, the decoder's size may change. */
  constructor(
    decoder: Decoder,
    view: View | undefined,
    hasAlpha: boolean,
    composites: boolean,
    mayReduce: boolean,
  ) {
    const { orientation, seekable } = decoder;
    const isTransposed = isAmong(TRANSPOSED, orientation);
    let area = storedArea(decoder, view);
    this.width = view ? (isTransposed ? view.height : view.width) : area.width;
    this.height = view ? (isTransposed ? view.width : view.height) : area.height;
    if (view && mayReduce) area = reduce(decoder, area, this.width, this.height);
    this.#decoder = decoder;
    this.#area = area;
    this.#hasAlpha = hasAlpha;
    this.#composites = composites;
    this.#scales = area.width !== this.width || area.height !== this.height;
    this.allowsRuns = !composites && (decoder.ordered || !this.#scales);

    const plainBits = hasAlpha ? 32 : 24;
    let bits = decoder.bits;
    let fixed = Runs.byteLength;
    let strips = 0;
    if (composites || !decoder.ordered) {
      if (!keepsLayout(decoder, composites)) bits = plainBits;
      this.#assembledRow = strideOf(area.width, bits);
      fixed += AssembledRows.byteLength + Layout.byteLength;
      strips += this.#assembledRow * (seekable ? 1 : area.height + (composites ? 1 : 0));
    }
    if (this.#scales) {
      bits = plainBits;
      fixed += ScaledRows.byteLength + Layout.byteLength + SCALER_BYTES * this.width;
    }
    const crops = area.width < decoder.width || area.height < decoder.height;
    if (orientation > 1 || (crops && !this.#scales && this.#assembledRow === 0)) {
      this.#turnedRow = strideOf(isTransposed ? this.height : this.width, bits);
      // Rows that are only cropped or mirrored go straight through.
      this.#turnedRows = orientation <= 2 ? 1 : isTransposed ? this.width : this.height;
      this.#leastTurned = this.#turnedRow * (seekable ? 1 : this.#turnedRows);
      fixed += TurnedRows.byteLength;
    }
    this.fixed = fixed;
    this.least = fixed + strips + this.#leastTurned;
    this.most =
      fixed + this.#assembledRow * (area.height + this.#overlayRows()) + this.#turnedRow * this.#turnedRows;
  }

  /** What keeps the number of passes bounded. */
  get modest(): number {
    return this.least + (((this.most - this.fixed) / MOST_PASSES) >>> 0);
  }

  #overlayRows(): number {
    if (!this.#composites) return 0;
    return this.#decoder.seekable ? Math.ceil(this.#area.height / OVERLAY_STRIPS) : this.#area.height;
  }

  /** Makes the stages with up to `bytes` of `lease`, which are at least `least`. */
  build(lease: Lease, bytes: number): RowSource {
    const decoder = this.#decoder;
    const end = lease.size + bytes;
    let area = this.#area;
    let rows: RowSource;
    if (this.#assembledRow > 0) {
      const spare = bytes - this.least;
      const forTurning = Math.min(spare >> 1, this.#turnedRow * this.#turnedRows - this.#leastTurned);
      const needed = this.least - this.fixed - this.#leastTurned;
      rows = this.#assemble(lease, needed + spare - forTurning);
      area = { ...area, x: 0, y: 0 };
    } else {
      rows = directRows(lease, decoder);
    }
    if (this.#scales) {
      rows = this.#scale(lease, rows, area);
      area = { x: 0, y: 0, width: this.width, height: this.height };
    }
    if (this.#turnedRow === 0) return rows;
    const turner = lease.record(TurnedRows);
    turner.open(rows, area.x, area.y, area.width, area.height, decoder.orientation);
    const count = Math.min(this.#turnedRows, ((end - lease.size) / this.#turnedRow) | 0);
    turner.strip = lease.bytes(count * this.#turnedRow);
    return turner;
  }

  /** Makes the stages that give runs of the result before it is turned. */
  buildRuns(lease: Lease): { rows: RowSource; runs: Runs } {
    const direct = directRows(lease, this.#decoder);
    const rows = this.#scales ? this.#scale(lease, direct, this.#area) : direct;
    const runs = lease.record(Runs);
    runs.source = rows;
    runs.open(
      this.#scales ? 0 : this.#area.x,
      this.#scales ? 0 : this.#area.y,
      this.width,
      this.height,
      this.#decoder.orientation,
    );
    if (!this.#scales) runs.decoder = this.#decoder;
    return { rows, runs };
  }

  #assemble(lease: Lease, bytes: number): RowSource {
    const decoder = this.#decoder;
    const { x, y, width, height } = this.#area;
    const stride = this.#assembledRow;
    const assembler = (this.assembler = lease.record(AssembledRows));
    const layout = keepsLayout(decoder, this.#composites) ? decoder : plainLayout(lease, this.#hasAlpha);
    assembler.open(decoder, layout, x, y, width, height);
    const count = (bytes / stride) | 0;
    const hasCanvas = this.#composites && count > height;
    if (hasCanvas) assembler.canvas = lease.bytes(height * stride);
    const stripRows = hasCanvas ? Math.min(count - height, this.#overlayRows()) : Math.min(count, height);
    assembler.strip = lease.bytes(stripRows * stride);
    return assembler;
  }

  #scale(lease: Lease, source: RowSource, { x, y, width, height }: Box): RowSource {
    const scaler = lease.record(ScaledRows);
    scaler.width = this.width;
    scaler.height = this.height;
    scaler.work = lease.bytes(SCALER_BYTES * this.width);
    scaler.open(source, plainLayout(lease, this.#hasAlpha), x, y, width, height);
    return scaler;
  }
}

export function directRows(lease: Lease, decoder: Decoder): DirectRows {
  const rows = lease.record(DirectRows);
  rows.open(decoder);
  return rows;
}
