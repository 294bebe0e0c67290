export { type Blit, type BlitOptions, createBlit } from "../blt/blit.js";
export {
  type BobDescription,
  type ImageBobOptions,
  bobFromImage,
  bobFromVisual,
  createBob,
  openBob,
} from "../blt/bob-sources.js";
export { type Bob, type BobOptions, type BobStyle, drawBob } from "../blt/bob.js";
export { type Rop, rops } from "../blt/rops.js";
export { type Cladding, type CladdingOptions, type StencilUse, type ZTest, clad } from "../blt/cladding.js";
export { type NineSliceStyle, type TileStyle, drawNineSlice, drawTiles } from "../blt/tiles.js";
export { type ScaleStyle, drawScaled } from "../blt/warp.js";
