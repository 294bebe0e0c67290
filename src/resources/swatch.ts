import {
  type Context,
  type Offer,
  type Refusal,
  Request,
  type Ties,
  requireWhole,
} from "../galloc/request.js";
import type { Tank } from "../galloc/properties.js";
import { type Request as Wish, negotiate, readRequest } from "../visual/negotiate.js";
import { formatOf } from "../visual/graph-type.js";
import type { GraphType, Mode } from "../visual/mode.js";
import { MEMORY_FACTS } from "../visual/open.js";
import type { Visual } from "../visual/visual.js";
import {
  type FrameOffer,
  type FrameProperties,
  SCRATCH,
  openGranted,
  pictureBytes,
  pictureRecords,
  tankOf,
  visualOf,
} from "./frame.js";
import { type SizeOptions, checkSize, settleSize, sizeSteps } from "./size.js";

const OBJECTS = 4000;

export interface SwatchOptions extends SizeOptions {
  /** As in a mode. Left out, it is the screen's, and the swatch starts with the screen's palette. */
  readonly graphType?: Partial<GraphType> | string | undefined;
}

interface SwatchOffer extends Offer {
  readonly properties: { tank: Tank; mode: Mode };
}

class SwatchRequest extends Request<Visual, FrameProperties> {
  declare readonly options: SwatchOptions;
  readonly #wish: Wish;

  constructor(options: SwatchOptions) {
    super("swatch", options, "width height count graphType");
    checkSize(options);
    requireWhole("count", options.count, 1, 8);
    requireWhole("cap.count", options.cap?.count, 1, 8);
    this.#wish = readRequest({ graphType: options.graphType });
  }

  override get usesScreen(): boolean {
    const { graphType, width, height } = this.options;
    return [graphType, width, height].includes(undefined);
  }

  override get steps(): readonly number[] {
    return sizeSteps(this.options);
  }

  override serves(isTied: boolean): readonly string[] {
    return isTied ? SCRATCH : [];
  }

  settle(context: Context): SwatchOffer | Refusal {
    const inherits = this.options.graphType === undefined;
    const graphType = inherits
      ? (context.screen as FrameOffer | undefined)?.properties.mode.graphType
      : this.#wish.graphType;
    if (!graphType)
      return {
        status: "underspecified",
        reason: "has no `graphType`. Give it one, or add a mode before it.",
      };
    const size = settleSize(this.options, context, { x: 1, y: 1 });
    if ("reason" in size) return size;
    const { width, height, count } = size;
    const { ok, mode } = negotiate(
      { ...MEMORY_FACTS, hasGlass: false, free: Infinity },
      { ...this.#wish, graphType, frames: count, visible: { width, height } },
    );
    const tank = tankOf(mode, formatOf(mode.graphType, MEMORY_FACTS.format));
    return {
      summary: `${count > 1 ? `${count} of ` : ""}${width}×${height} ${tank.format.name}`,
      cost: { records: pictureRecords(count), bytes: pictureBytes(tank, 0), objects: OBJECTS + 400 * count },
      pools: ["ram", "psram", "dma"],
      exact: ok && size.exact,
      auto: inherits || size.auto,
      properties: { tank, mode },
    };
  }

  tie({ properties: { mode } }: SwatchOffer, { screen }: Ties): Visual {
    const swatch = openGranted(undefined, mode, 0);
    const palette = this.options.graphType === undefined && visualOf(screen).screen.palette;
    if (palette) {
      swatch.screen.palette?.set(palette);
      swatch.screen.scene.recolor();
    }
    return swatch;
  }

  untie(swatch: Visual): void {
    swatch.close();
  }
}

/** An area to draw on that is not shown. `tie` gives a visual in memory, with `count` frames. */
export function requestSwatch(options: SwatchOptions = {}): Request<Visual, FrameProperties> {
  return new SwatchRequest(options);
}
