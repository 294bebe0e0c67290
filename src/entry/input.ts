// "ggi-xs/input": one queue of events from touch screens, buttons, encoders and sticks.
export { calibrate, type CalibrationPoint, forgetCalibration } from "../input/calibrate.js";
export type { InputDevice } from "../input/device.js";
export type {
  FaultEvent,
  InputEvent,
  KeyEvent,
  OverflowEvent,
  PointerEvent,
  SentEvent,
  ValuatorEvent,
} from "../input/events.js";
export type { Input, InputOptions } from "../input/input.js";
export { type TouchSensor, touchSensor, type TouchSensorOptions } from "../input/sensor.js";
export type { Touch, TouchAxes } from "../input/touch.js";
export { openInput } from "../visual/open-input.js";
