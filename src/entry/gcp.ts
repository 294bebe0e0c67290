export { type ChooserOptions, PaletteChooser } from "../gcp/chooser.js";
export type { Dithering } from "../gcp/dither.js";
export {
  type Channel,
  type ChannelMeaning,
  type FormatDescription,
  type PixelFormat,
  rowBytes,
} from "../gcp/format.js";
export { type FormatLike, pixelFormat } from "../gcp/named.js";
export {
  type ConversionOptions,
  type PictureConversionOptions,
  RowConverter,
  convertPicture,
} from "../gcp/rows.js";
