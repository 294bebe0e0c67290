/** A width and a height. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle: its top left corner and its size. */
export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}
