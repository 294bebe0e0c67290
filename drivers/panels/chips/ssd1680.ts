import { ssd1680Panel } from "../paper.js";

/** Solomon's black and white e-paper controller, for glass of up to 176×296. */
export default ssd1680Panel({
  name: "ssd1680",
  ramWidth: 176,
  ramHeight: 296,
  glass: { x: 8, width: 122, height: 250, pitch: 194 },
  setup: [
    "3C 05", // white border
    "18 80", // internal thermometer
  ],
});
