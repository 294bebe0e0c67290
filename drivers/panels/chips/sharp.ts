import { sharpPanel } from "../sharp.js";

/** Sharp's memory LCD of 400×240. For another size, give `definePanel` that size. */
export default sharpPanel({
  name: "sharp",
  ramWidth: 400,
  ramHeight: 240,
  glass: { pitch: 147 },
  setup: [],
});
