// A browser does not know how large its pixels are. It takes 96 to the inch, unless the user gives the diagonal.
const KEY = "ggi-diagonal";
const MICROMETRES_PER_INCH = 25_400;

export const diagonal = (): string => localStorage.getItem(KEY) ?? "";

export const setDiagonal = (inches: string): void => localStorage.setItem(KEY, inches);

/** The zoom at which dots are `pitch` micrometres apart. */
export function trueZoomOf(pitch: number): number {
  const inches = Number(diagonal());
  const perInch = inches > 0 ? Math.hypot(screen.width, screen.height) / inches : 96;
  return (pitch * perInch) / MICROMETRES_PER_INCH;
}
