// Every preset, for the ggi command. An app imports only its own.
import ili9341 from "./ili9341.js";
import st7789 from "./st7789.js";

export const boards = [ili9341, st7789];
