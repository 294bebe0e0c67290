// The dashboard's slider moved by one, and flushed.
import { open } from "ggi-xs";
import board from "ggi-xs/board";
import { Ui, darkColors, regularSizes, signal } from "ggi-xs/ui";
import { dashboard } from "../../examples/dashboard/dashboard.js";

const vis = open(board, { frames: 0 });
const ui = new Ui(vis, { colors: darkColors, sizes: regularSizes });
const fan = signal(40);
ui.show(dashboard({ temperature: signal("21.5"), tank: 70, fan }));
ui.flush();

fan.value = 41;
ui.flush();
