export { type Holder, type MemoryMap, type PoolUse, memoryMap } from "../galloc/map.js";
export { type Motor, type Pair, snap } from "../galloc/motor.js";
export type { BoardPools, Budget } from "../galloc/pools.js";
export type {
  Cap,
  Carb,
  Mix,
  Pool,
  Properties,
  RequestOptions,
  ResourceType,
  State,
  Status,
  Storage,
  Tank,
} from "../galloc/properties.js";
export type { Request } from "../galloc/request.js";
export { requestAlphaBuffer, requestStencilBuffer, requestZBuffer } from "../resources/ancillary.js";
export { type BlitProperties, type BlitRequestOptions, requestBlit } from "../resources/blit.js";
export { type DecoderOptions, type ImageKind, requestDecoder } from "../resources/decoder.js";
export {
  type FrameRequestOptions,
  type FrameProperties,
  type Stereo,
  type StereoOptions,
  requestFrame,
  requestStereo,
} from "../resources/frame.js";
export { type AttachOptions, type Check, type Galloc, RequestList, attach } from "../resources/galloc.js";
export {
  type PassThrough,
  type PassThroughOptions,
  type PassThroughProperties,
  requestPassThrough,
} from "../resources/pass-through.js";
export { type PixelOptions, requestDirectBuffer } from "../resources/pixel-request.js";
export type { Pixels } from "../resources/pixels.js";
export type { SizeOptions } from "../resources/size.js";
export { type SwatchOptions, requestSwatch } from "../resources/swatch.js";
export { type Texture, type TextureOptions, requestTexture } from "../resources/texture.js";
