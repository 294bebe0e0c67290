// "ggi-xs/drivers": what a board or a panel of one's own is made of. An app carries only what its board names.
export { type BoardDefinition, type DefinedBoard, defineBoard } from "./boards/define.js";
export type { BoardDescription, Chip, Glass, Switch } from "./boards/description.js";
export { i2cBus } from "./buses/i2c.js";
export { i80Bus } from "./buses/i80.js";
export { spiBus } from "./buses/spi.js";
export { type PanelModel, type PanelTable, definePanel } from "./panels/model.js";
