// Every preset, for the ggi command. An app imports only its own.
import esp32_2424s012 from "./presets/esp32-2424s012.js";
import esp32_2432s028 from "./presets/esp32-2432s028.js";
import esp32_2432s028Inverted from "./presets/esp32-2432s028-inverted.js";
import esp32_2432s028St7789 from "./presets/esp32-2432s028-st7789.js";
import gc9a01 from "./presets/gc9a01.js";
import heltecWifiKit_32 from "./presets/heltec-wifi-kit-32.js";
import heltecWifiKit_32V3 from "./presets/heltec-wifi-kit-32-v3.js";
import ili9341 from "./presets/ili9341.js";
import ili9342c from "./presets/ili9342c.js";
import ili9488 from "./presets/ili9488.js";
import lilygoTDisplay from "./presets/lilygo-t-display.js";
import lilygoTDisplayS3 from "./presets/lilygo-t-display-s3.js";
import lilygoT5_213 from "./presets/lilygo-t5-213.js";
import lilygoT5_213B74 from "./presets/lilygo-t5-213-b74.js";
import m5dial from "./presets/m5dial.js";
import m5stack from "./presets/m5stack.js";
import m5stackCore2 from "./presets/m5stack-core2.js";
import m5stackCore2V11 from "./presets/m5stack-core2-v11.js";
import m5stackFire from "./presets/m5stack-fire.js";
import m5stackTn from "./presets/m5stack-tn.js";
import m5stickcPlus from "./presets/m5stickc-plus.js";
import moddableTwo from "./presets/moddable-two.js";
import sh1106 from "./presets/sh1106.js";
import sharp from "./presets/sharp.js";
import ssd1306 from "./presets/ssd1306.js";
import ssd1327 from "./presets/ssd1327.js";
import ssd1351 from "./presets/ssd1351.js";
import ssd1680 from "./presets/ssd1680.js";
import st7735 from "./presets/st7735.js";
import st7789 from "./presets/st7789.js";
import st7796 from "./presets/st7796.js";
import wt32Sc01Plus from "./presets/wt32-sc01-plus.js";

/** The generic boards, and then the real ones. */
export const boards = [
  ili9341,
  st7789,
  ili9342c,
  st7735,
  gc9a01,
  ili9488,
  st7796,
  ssd1351,
  ssd1306,
  sh1106,
  ssd1327,
  ssd1680,
  sharp,
  esp32_2424s012,
  esp32_2432s028,
  esp32_2432s028Inverted,
  esp32_2432s028St7789,
  heltecWifiKit_32,
  heltecWifiKit_32V3,
  lilygoTDisplay,
  lilygoTDisplayS3,
  lilygoT5_213,
  lilygoT5_213B74,
  m5dial,
  m5stack,
  m5stackCore2,
  m5stackCore2V11,
  m5stackFire,
  m5stackTn,
  m5stickcPlus,
  moddableTwo,
  wt32Sc01Plus,
];
