export { type ConversionOptions, RowConverter } from "../gcp/converter.js";
export {
  type Channel,
  type ChannelMeaning,
  type FormatDescription,
  type PixelFormat,
  rowBytes,
} from "../gcp/format.js";
export { type FormatLike, pixelFormat } from "../gcp/named.js";
