// The dashboard's widgets made and laid out, and their display list written. Nothing is painted.
import { mark, open } from "ggi-xs";
import board from "ggi-xs/board";
import { Ui, darkColors, regularSizes, signal } from "ggi-xs/ui";
import { dashboard } from "../../examples/dashboard/dashboard.js";

const vis = open(board, { frames: 0 });
mark("start");
const ui = new Ui(vis, { colors: darkColors, sizes: regularSizes });
ui.show(dashboard({ temperature: signal("21.5"), tank: 70, fan: signal(40) }));
ui.layOut();
mark("built");
ui.flush();
