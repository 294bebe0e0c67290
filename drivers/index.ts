// "ggi-xs/drivers": what a board or a panel of one's own is made of. An app carries only what its board names.
export { type BoardDefinition, type DefinedBoard, defineBoard } from "./boards/define.js";
export type { BoardDescription, Chip, Glass, Switch } from "./boards/description.js";
export { spiBus } from "./buses/spi.js";
export { dcsPanel } from "./panels/dcs.js";
export { ili9341 } from "./panels/ili9341.js";
export type { PanelModel, PanelTable } from "./panels/model.js";
export { st7789 } from "./panels/st7789.js";
