// "ggi-xs/drivers": what a board or a panel of one's own is made of. An app carries only what its board names.
export { type BoardDefinition, type DefinedBoard, defineBoard } from "./boards/define.js";
export type { BoardDescription, Chip, Glass, Switch } from "./boards/description.js";
export { i2cBus } from "./buses/i2c.js";
export { i80Bus } from "./buses/i80.js";
export { spiBus } from "./buses/spi.js";
export { buttons } from "./input/buttons.js";
export { cst816 } from "./input/cst816.js";
export { inputDevices, type WiredDevice } from "./input/define.js";
export { encoder } from "./input/encoder.js";
export { ft6x06 } from "./input/ft6x06.js";
export { gt911 } from "./input/gt911.js";
export { stick } from "./input/stick.js";
export type {
  ButtonsWiring,
  EncoderWiring,
  I2cTouchWiring,
  StickWiring,
  Xpt2046Wiring,
} from "./input/wiring.js";
export { xpt2046 } from "./input/xpt2046.js";
export { type PanelModel, type PanelTable, definePanel } from "./panels/model.js";
