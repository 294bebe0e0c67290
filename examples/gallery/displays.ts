// The pages of widgets that show things.
import { openImage } from "ggi-xs/gpf";
import gif from "ggi-xs/gpf/read/gif";
import jpeg from "ggi-xs/gpf/read/jpeg";
import { batteryCharging, bell, bluetooth, heart, leaf, settings, sunny, wifi } from "ggi-xs/icons";
import { drawCircle, drawSmoothLine } from "ggi-xs/shapes";
import {
  type Ui,
  type Widget,
  animation,
  arc,
  bar,
  barChart,
  canvas,
  card,
  column,
  decodedImage,
  grid,
  icon,
  image,
  knob,
  label,
  lineChart,
  meter,
  pages,
  qrCode,
  row,
  scroll,
  showToast,
  slider,
  spinner,
  stack,
  table,
} from "ggi-xs/ui";
import { PLANTS } from "./controls.js";
import dawnFile from "./dawn.jpg";
import dawnMono from "./dawn.jpg?width=64&format=gray1&dither=diffuse&pix";
import dawn from "./dawn.jpg?dither=ordered&pix";
import pulseFile from "./pulse.gif";
import pulse from "./pulse.gif?format=a1&pix";
import type { State } from "./state.js";

const ZONES = [{ from: 80, to: 100, color: "danger" }] as const;
const GROWS = { grow: 1, alignSelf: "stretch" } as const;

export function dials({ level, target }: State, ui: Ui): Widget {
  const { padding, ring } = ui.theme.sizes;
  const { width, height } = ui.visual;
  const isRoomy = Math.min(width, height) >= 200;
  const font = isRoomy ? "title" : "small";
  const dial = meter(
    level,
    { zones: ZONES, grow: height < 100 ? 1 : 2, alignSelf: "stretch" },
    height < 100 ? [] : [label(level, { font })],
  );
  const gauge = arc(level, { ...GROWS, color: "primary" }, [label(level, { font })]);
  const heat = knob(target, { ...GROWS, min: 5, max: 30, step: 0.5 }, [
    label(() => Math.round(target.value), { font }),
  ]);
  return column({ padding: padding + (ring & 1) }, [
    ...(height > width ? [dial, row(GROWS, [gauge, heat])] : [row(GROWS, [gauge, dial, heat])]),
    row([slider(level, { grow: 2 }), bar(level, { grow: 1, color: "primary" })]),
  ]);
}

export function charts({ samples }: State, ui: Ui): Widget {
  const { padding, control } = ui.theme.sizes;
  const height = Math.max(40, (ui.visual.height - control - 3 * padding) >> 1);
  return scroll([
    lineChart(samples, { height, min: 0, max: 100 }),
    barChart([4, 7, 3, 8, 6, 9, 5], {
      height,
      color: "primary",
      labels: ["M", "T", "W", "T", "F", "S", "S"],
    }),
  ]);
}

export function readings(_state: State, ui: Ui): Widget {
  const dampness = (index: number): number => 18 + ((index * 37) % 61);
  return table(PLANTS, {
    columns: [
      { title: "Plant", text: (plant) => plant, grow: 1.5 },
      {
        title: "Soil",
        text: (_, i) => `${dampness(i)}%`,
        align: "right",
        color: (_, i) => (dampness(i) < 30 ? "danger" : undefined),
      },
      { title: "Days", text: (_, i) => 12 + 9 * i, align: "right" },
    ],
    onTap: (plant) => showToast(ui, plant),
  });
}

/** A hand that follows a finger, or the keys. */
function compass({ angle }: State): Widget {
  const view = canvas(
    (on, width, height) => {
      const [x, y, radius] = [width / 2, height / 2, Math.min(width, height) / 2 - 1];
      const turned = (angle.value * Math.PI) / 180;
      const [tipX, tipY] = [x + 0.7 * radius * Math.cos(turned), y + 0.7 * radius * Math.sin(turned)];
      drawCircle(on, x, y, radius, { border: 1, borderFill: on.color("muted") });
      drawSmoothLine(on, x, y, tipX, tipY, 2);
      drawCircle(on, tipX, tipY, radius / 6, { fill: on.color("accent") });
    },
    {
      ...GROWS,
      onTouch: (_phase, x, y) =>
        (angle.value = Math.round((Math.atan2(y - view.height / 2, x - view.width / 2) * 180) / Math.PI)),
      onStep: (by) => (angle.value = (angle.value + 15 * by) % 360),
    },
  );
  return view;
}

export function pictures(state: State, ui: Ui): Widget {
  const { colors, sizes } = ui.theme;
  const isTiny = ui.visual.height < 100;
  const Line = ui.visual.width > ui.visual.height ? row : column;
  const tile = (caption: string, content: Widget): Widget =>
    isTiny
      ? stack(GROWS, [content])
      : card(GROWS, [
          stack({ grow: 1 }, [content]),
          label(caption, { font: "small", color: "muted", align: "center" }),
        ]);
  const page = (...tiles: Widget[]): Widget =>
    Line({ padding: [sizes.padding, sizes.padding, 0, sizes.padding] }, tiles);
  const symbols = [wifi, bluetooth, batteryCharging, bell, sunny, leaf, heart, settings];
  const paints = ["text", "primary", "accent", "danger"] as const;
  const icons = (): Widget =>
    grid(
      { columns: 4, gap: isTiny ? 2 : 4, align: "center" },
      symbols.map((symbol, i) => icon(symbol, { color: paints[(i + (i >> 2)) % 4] })),
    );
  return pages(state.picture, [
    () =>
      page(
        tile("Flash", image(colors.isMono ? dawnMono : dawn)),
        tile("JPEG", decodedImage(openImage(dawnFile, [jpeg]))),
      ),
    () => page(tile("Icons", icons()), tile("Spinner", spinner())),
    () =>
      page(
        tile("Animation", animation(pulse)),
        tile("GIF", decodedImage(openImage(pulseFile, [gif]), { dither: "none" })),
      ),
    () =>
      page(
        tile(
          "QR code",
          qrCode(() => `LEVEL ${state.level.value}`),
        ),
        tile("Canvas", compass(state)),
      ),
  ]);
}
