// For editors: an imported file is its bytes, left in flash. `ggi` itself accepts any extension.
// Use it with `/// <reference types="ggi-xs/assets" />`, or under "types" in tsconfig.json.

declare module "*.png" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.jpg" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.jpeg" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.gif" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.bmp" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.qoi" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.tga" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.pcx" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.pnm" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.pbm" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.pgm" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.ppm" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.pam" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.raw" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.bin" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.PNG" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.JPG" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.JPEG" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.GIF" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.BMP" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

// An image that is converted at build time. A pattern can only match the end of a query, so `pix` goes last.

declare module "*?pix" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*&pix" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

// A font that is compiled at build time. Likewise, `font` goes last.

declare module "*?font" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*&font" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}

declare module "*.bdf" {
  const bytes: Readonly<Uint8Array>;
  export default bytes;
}
