// "ggi-xs/ovl": sprites, tile maps, camera windows and video, in front of a visual's picture.
export { loadVis, toBuffer, toVisual } from "../ovl/access.js";
export { type Clip, type MotionJpeg, type MotionJpegOptions, openMotionJpeg } from "../ovl/clip.js";
export type { CoordBaseOptions, Units } from "../ovl/coord-base.js";
export type { OverlayOptions, PictureOptions } from "../ovl/create.js";
export type { Flags, PointerSource } from "../ovl/flags.js";
export type { Overlay, Subtype } from "../ovl/overlay.js";
export { type OverlayGroup, type Ovl, attach } from "../ovl/ovl.js";
export {
  type OverlayRequestOptions,
  type SpriteRequestOptions,
  requestSprite,
  requestVideo,
  requestWindow,
} from "../ovl/request.js";
export { type SpriteOptions, createSprite } from "../ovl/sprite.js";
export { type TileMap, type TileMapOptions, createTileMap } from "../ovl/tile-map.js";
export { type Video, type VideoOptions, type VideoPlayOptions, createVideo } from "../ovl/video.js";
export { type WindowOptions, createWindow } from "../ovl/window.js";
