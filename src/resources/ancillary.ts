// Z, alpha and stencil buffers. Those of one visual are granted one by one, and share its cladding.
import { CladdingFilter } from "../blt/cladding.kernel.js";
import { type Cladding, clad } from "../blt/cladding.js";
import { Lease } from "../galloc/memory.js";
import type { RequestOptions, Tank } from "../galloc/properties.js";
import { type Context, type Offer, type Refusal, Request, type Ties } from "../galloc/request.js";
import { rowBytes } from "../gcp/format.js";
import { pixelFormat } from "../gcp/named.js";
import type { Screen } from "../visual/screen.js";
import { refuseUnlessVisual, visualOf } from "./frame.js";

type Plane = "z" | "alpha" | "stencil";

const OBJECTS = 2600;

/** A cladding, with the buffers that have been tied to it. */
type Clad = Cladding & { planes: Partial<Record<Plane, Lease>> };

function putOn(cladding: Clad, filter: CladdingFilter, plane: Plane, bytes: Uint8Array): void {
  if (plane === "z") {
    filter.depths = bytes;
    filter.fillDepths(0xffff);
  } else {
    filter[plane] = bytes;
    if (plane === "alpha") filter.fillAlpha(255);
  }
  const buffer = plane === "z" ? new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.length >> 1) : bytes;
  Object.assign(cladding, { [`${plane}Buffer`]: buffer });
}

class AncillaryRequest extends Request<Cladding> {
  readonly #plane: Plane;

  constructor(plane: Plane, options: RequestOptions) {
    super(plane === "z" ? "Z buffer" : `${plane} buffer`, options, "");
    this.#plane = plane;
  }

  override get usesScreen(): boolean {
    return !this.options.seeAbove;
  }

  settle({ above, screen }: Context): Offer | Refusal {
    const target = above ?? screen;
    const refusal = refuseUnlessVisual(target);
    if (refusal) return refusal;
    const { width, height, count } = target?.properties.tank as Tank;
    if (count === 0)
      return { status: "unavailable", reason: "needs a frame, and the mode has none.", wantsFrame: true };
    const plane = this.#plane;
    const format = pixelFormat(plane === "z" ? "gray16le" : plane === "alpha" ? "a8" : "a1");
    const stride = rowBytes(format, width);
    return {
      summary: `${width}×${height}, ${format.bitsPerPixel} bits deep`,
      cost: { records: CladdingFilter.byteLength, bytes: stride * height, objects: OBJECTS },
      pools: ["ram", "psram", "dma"],
      exact: true,
      auto: true,
      properties: {
        tank: { width, height, count: 1, format, stride, paletteSize: 0 },
        carb: { mixes: [plane], depth: format.bitsPerPixel },
      },
      excludes: plane,
    };
  }

  tie({ cost }: Offer, { above, screen }: Ties): Cladding {
    const visual = visualOf(above ?? screen);
    const owner: Screen & { clad?: Clad } = visual.screen;
    if (!owner.clad || !owner.scene.filter) owner.clad = Object.assign(clad(visual), { planes: {} });
    const lease = (owner.clad.planes[this.#plane] = new Lease(this.name));
    putOn(owner.clad, owner.scene.filter as CladdingFilter, this.#plane, lease.bytes(cost.bytes));
    return owner.clad;
  }

  untie(cladding: Clad): void {
    const { planes } = cladding;
    planes[this.#plane]?.release();
    planes[this.#plane] = undefined;
    Object.assign(cladding, { [`${this.#plane}Buffer`]: undefined });
    if (!Object.values(planes).some(Boolean)) cladding.close();
  }
}

/** 16 bits of depth for each pixel of the screen, or with `seeAbove` of a swatch. `tie` gives the visual's cladding. */
export function requestZBuffer(options: RequestOptions = {}): Request<Cladding> {
  return new AncillaryRequest("z", options);
}

/** As `requestZBuffer`, for 8 bits of alpha. */
export function requestAlphaBuffer(options: RequestOptions = {}): Request<Cladding> {
  return new AncillaryRequest("alpha", options);
}

/** As `requestZBuffer`, for 1 bit of stencil. */
export function requestStencilBuffer(options: RequestOptions = {}): Request<Cladding> {
  return new AncillaryRequest("stencil", options);
}
