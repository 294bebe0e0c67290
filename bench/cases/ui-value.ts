// One figure of the dashboard changed, and flushed.
import { open } from "ggi-xs";
import board from "ggi-xs/board";
import { Ui, darkColors, regularSizes, signal } from "ggi-xs/ui";
import { dashboard } from "../../examples/dashboard/dashboard.js";

const vis = open(board, { frames: 0 });
const ui = new Ui(vis, { colors: darkColors, sizes: regularSizes });
const temperature = signal("21.5");
ui.show(dashboard({ temperature, tank: 70, fan: signal(40) }));
ui.flush();

temperature.value = "21.6";
ui.flush();
