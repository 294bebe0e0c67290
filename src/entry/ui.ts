// "ggi-xs/ui": widgets, layout, themes and reactive values.
export type { AnimationOptions, Easing } from "../ui/animation.js";
export type { TextAlign, UiCanvas } from "../ui/canvas.js";
export { type UiInput, connectInput } from "../ui/controls.js";
export { type UiAction, reveal } from "../ui/focus.js";
export type { Layer, LayerOptions } from "../ui/layer.js";
export { openUi } from "../ui/open.js";
export type { Transition } from "../ui/screens.js";
export {
  type Signal,
  type Value,
  bindValue,
  effect,
  readValue,
  signal,
  untracked,
  writeValue,
} from "../ui/signal.js";
export { compactSizes, crispSizes, regularSizes, themeFor, tinySizes } from "../ui/sizes.js";
export type { Colors, FontName, Paint, Sizes, Theme } from "../ui/theme.js";
export { darkColors, lightColors, mixColors, monoColors, paperColors } from "../ui/theme.js";
export { Ui } from "../ui/ui.js";
export { type Align, type TouchPhase, Widget, type WidgetProps } from "../ui/widget.js";

export { Container, type ContainerProps, type Padding } from "../ui/layout/container.js";
export { type Child, type ChildSource, each, when } from "../ui/layout/children.js";
export { type GridProps, Stack, grid, stack } from "../ui/layout/grid.js";
export { Card, Column, type FlexProps, Row, card, column, row, spacer } from "../ui/layout/lines.js";
export { type Scroll, type ScrollProps, Scroller, type ScrollerProps, scroll } from "../ui/layout/scroll.js";

export { type Arc, type ArcProps, type Knob, type KnobProps, arc, knob } from "../ui/widgets/arc.js";
export { type Button, type ButtonProps, button } from "../ui/widgets/button.js";
export { type Label, type LabelProps, label } from "../ui/widgets/label.js";
export { Range, type RangeInputProps, type RangeProps } from "../ui/widgets/range.js";
export { type Bar, type Slider, bar, slider } from "../ui/widgets/slider.js";

export { type Checkbox, checkbox } from "../ui/widgets/checkbox.js";
export { type Dialog, type DialogOptions, showDialog } from "../ui/widgets/dialog.js";
export { type Dropdown, type DropdownProps, dropdown } from "../ui/widgets/dropdown.js";
export { type Keyboard, type KeyboardProps, keyboard } from "../ui/widgets/keyboard.js";
export type { KeyboardKind } from "../ui/widgets/keys.js";
export { type List, type ListProps, list } from "../ui/widgets/list.js";
export type {
  MenuAction,
  MenuChoice,
  MenuItem,
  MenuNumber,
  MenuToggle,
  Submenu,
} from "../ui/widgets/menu-items.js";
export { type MenuProps, menu } from "../ui/widgets/menu.js";
export { type NumberField, type NumberFieldProps, numberField } from "../ui/widgets/number-field.js";
export type { ChoiceProps } from "../ui/widgets/options.js";
export { type RadioGroupProps, radioGroup } from "../ui/widgets/radio.js";
export { type Roller, type RollerProps, roller } from "../ui/widgets/roller.js";
export { type TextField, type TextFieldProps, textField } from "../ui/widgets/text-field.js";
export { type ToastOptions, showToast } from "../ui/widgets/toast.js";
export { type Toggle, toggle } from "../ui/widgets/toggle.js";
export type { ToggleProps } from "../ui/widgets/two-state.js";

export { type AnimatedImage, type AnimationSource, animation } from "../ui/widgets/animated-image.js";
export { type Chart, type ChartData, type ChartProps, barChart, lineChart } from "../ui/widgets/chart.js";
export { type DecodedImage, type DecodedImageProps, decodedImage } from "../ui/widgets/decoded-image.js";
export { type CanvasProps, type CanvasView, canvas } from "../ui/widgets/drawing.js";
export { type Icon, type IconProps, type IconSource, drawIcon, icon } from "../ui/widgets/icon.js";
export { type ImageView, type PictureSource, image } from "../ui/widgets/image.js";
export { type Meter, type MeterProps, type MeterZone, meter } from "../ui/widgets/meter.js";
export { type Page, type Pages, type PagesProps, pages } from "../ui/widgets/pages.js";
export type { AnimationProps, ImageProps } from "../ui/widgets/picture.js";
export { type QrCode, type QrCodeProps, qrCode } from "../ui/widgets/qr-code.js";
export { type Series, series } from "../ui/widgets/series.js";
export { type Spinner, type SpinnerProps, spinner } from "../ui/widgets/spinner.js";
export { type TableColumn, type TableProps, type TableRows, table } from "../ui/widgets/table.js";
export { type Tab, type TabsProps, tabs } from "../ui/widgets/tabs.js";
