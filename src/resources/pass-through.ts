// An area of the panel that is left to another producer.
import { GgiError } from "../error.js";
import { Lease } from "../galloc/memory.js";
import { motorWith } from "../galloc/motor.js";
import type { Properties, RequestOptions } from "../galloc/properties.js";
import {
  type Context,
  type Offer,
  type Refusal,
  Request,
  type Ties,
  requireWhole,
} from "../galloc/request.js";
import { type PixelFormat, packedFormat } from "../gcp/format.js";
import type { Box } from "../geometry.js";
import type { Compositor, Output } from "../raster/compositor.kernel.js";
import { Region } from "../raster/region.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import type { Screen } from "../visual/screen.js";
import type { Visual } from "../visual/visual.js";
import { visualOf } from "./frame.js";
import { sendStaged, stageRows } from "./send-rows.kernel.js";

/** A box of the visible area, in its pixels. It stays where it is on the panel when the origin moves. */
export interface PassThroughOptions extends RequestOptions, Partial<Box> {}

export interface PassThroughProperties extends Properties {
  /** The box that flushes leave alone. */
  readonly area?: Box;
}

interface AreaOffer extends Offer {
  readonly properties: Offer["properties"] & { area: Box };
}

type Sparing = Screen & { passThroughs?: PassThrough[] };

/** An area that flushes do not touch. */
export class PassThrough {
  /** Its size in the panel's dots. */
  readonly width: number;
  readonly height: number;
  readonly #area: Box;
  readonly #visual: Visual;
  readonly #screen: Sparing;
  readonly #lease = new Lease("pass-through");
  /** Each has one, so that any of them can hold the areas of all. */
  readonly #region: Region;

  /** @internal */
  constructor(visual: Visual, area: Box) {
    const screen: Sparing = (this.#screen = visual.screen);
    const { scene, compositor } = screen;
    const output = compositor?.output as Output;
    this.#visual = visual;
    this.#area = area;
    this.width = area.width * scene.zoomX;
    this.height = area.height * scene.zoomY;
    if (output.scrolled !== 0) {
      visual.invalidate();
      output.scrollTo(0);
    }
    this.#region = this.#lease.record(Region);
    this.#spare([...(screen.passThroughs ?? []), this]);
  }

  /** The panel's own format, which `send` takes. */
  get format(): PixelFormat {
    const { meanings, widths, flags } = this.#visual.screen.compositor?.band as Surface;
    return packedFormat(meanings, widths, flags);
  }

  #spare(all: PassThrough[]): void {
    const screen = this.#screen;
    const region = all.length > 0 ? all[0].#region : null;
    screen.passThroughs = all;
    if (!screen.compositor) return;
    screen.compositor.spared = region;
    if (region) region.count = 0;
    for (const other of all) {
      const { x, y, width, height } = other.#area;
      region?.include(x, y, x + width, y + height);
    }
  }

  /** Sends whole rows straight to the panel, from row `top` of the area down. */
  send(rows: Readonly<Uint8Array>, top = 0): void {
    if (this.#lease.size === 0)
      throw new GgiError("closed", "This pass-through has been untied. Request it again.");
    const { scene, compositor } = this.#visual.screen;
    const { output, band } = compositor as Compositor;
    const stride = (band as Surface).rowBytes(this.width);
    const count = rows?.length / stride;
    if (!Number.isInteger(count) || !Number.isInteger(top) || top < 0 || top + count > this.height) {
      throw new GgiError(
        "argument",
        `This pass-through takes up to ${this.height} rows of ${stride} bytes, not ${rows?.length} bytes from row ${top}.`,
      );
    }
    const [x, y] = [this.#area.x * scene.zoomX, this.#area.y * scene.zoomY + top];
    for (let done = 0, staged; done < count; done += staged) {
      staged = stageRows(band as Surface, rows, stride, done);
      sendStaged(output as Output, band as Surface, x, y + done, this.width, staged);
    }
  }

  /** Gives the area back to the visual, whose next flush sends it if its pixels are still known. @internal */
  release(): void {
    const screen = this.#screen;
    this.#spare((screen.passThroughs ?? []).filter((other) => other !== this));
    this.#lease.release();
    if (screen.size === 0) return;
    const origin = this.#visual.getOrigin();
    const { x, y, width, height } = this.#area;
    try {
      this.#visual.invalidate(origin.x + x, origin.y + y, width, height);
    } catch (error) {
      if ((error as GgiError).code !== "forgotten") throw error;
    }
  }
}

class PassThroughRequest extends Request<PassThrough, PassThroughProperties> {
  declare readonly options: PassThroughOptions;

  constructor(options: PassThroughOptions) {
    super("pass-through", options, "x y width height");
    for (const part of ["x", "y"] as const) requireWhole(part, options[part], 0, 16383);
    for (const part of ["width", "height"] as const) requireWhole(part, options[part], 1, 16384);
  }

  override get usesScreen(): boolean {
    return true;
  }

  settle({ screen }: Context): AreaOffer | Refusal {
    const visible = screen?.visible;
    if (!visible) return { status: "underspecified", reason: "is part of a panel. Add a mode before it." };
    if (screen.claims?.length === 0)
      return { status: "unavailable", reason: "needs a visual that has a panel." };
    const { options } = this;
    const x = Math.min(options.x ?? 0, visible.width - 1);
    const y = Math.min(options.y ?? 0, visible.height - 1);
    const width = Math.min(options.width ?? options.cap?.width ?? Infinity, visible.width - x);
    const height = Math.min(options.height ?? options.cap?.height ?? Infinity, visible.height - y);
    const area = { x, y, width, height };
    const parts = ["x", "y", "width", "height"] as const;
    return {
      summary: `${width}×${height} at ${x}, ${y}`,
      cost: { records: Region.byteLength, bytes: 0, objects: 2600 },
      pools: ["panel"],
      exact: parts.every((part) => (options[part] ?? area[part]) === area[part]),
      auto: parts.some((part) => options[part] === undefined),
      properties: { area, motor: motorWith({ gridStart: { x, y }, gridSize: { x: 1, y: 1 } }) },
    };
  }

  tie({ properties: { area } }: AreaOffer, { screen }: Ties): PassThrough {
    return new PassThrough(visualOf(screen), area);
  }

  untie(area: PassThrough): void {
    area.release();
  }
}

/** An area of the screen that flushes leave alone, for a camera or another processor to fill. */
export function requestPassThrough(
  options: PassThroughOptions = {},
): Request<PassThrough, PassThroughProperties> {
  return new PassThroughRequest(options);
}
