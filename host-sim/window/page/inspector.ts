// What a board would hide: its bus, its memory, its controller's warnings and its log.
import type { MemoryMap } from "../../../src/galloc/map.js";
import { byId, fill, make, setText } from "./dom.js";
import type { BoardState, Flush, LogLine, Meters } from "./messages.js";

const AREAS_LISTED = 3;
const HUES = 6;
const TECHNOLOGIES = { lcd: "LCD", oled: "OLED", "e-paper": "e-paper", "memory-lcd": "memory LCD" };

const count = (value: number): string => value.toLocaleString("en");
const size = (bytes: number): string => (bytes < 1000 ? `${bytes} B` : `${(bytes / 1000).toFixed(1)} KB`);
const seconds = (microseconds: number, digits: number): string => (microseconds / 1e6).toFixed(digits);

export function showBoard({ facts, status, isFilming }: BoardState): void {
  const { name, controller, width, height, technology, bus } = facts;
  setText(byId("board"), name);
  setText(byId("facts"), `${controller} · ${width}×${height} ${TECHNOLOGIES[technology]} · ${bus}`);
  setText(byId("status"), status);
  byId("status").dataset.status = status;
  setText(byId("pause"), status === "paused" ? "Resume" : "Pause");
  setText(byId("film"), isFilming ? "Stop GIF" : "Record GIF");
  byId("film").classList.toggle("recording", isFilming);
}

export function showWarnings({ warnings, status }: BoardState, meters?: Meters): void {
  const notes = [
    ...(status === "busy"
      ? ["The app has been computing for a while. Look for a loop that never ends."]
      : []),
    ...(meters?.darkBecause ? [`The glass is dark, because ${meters.darkBecause}.`] : []),
  ];
  fill(
    byId("warnings"),
    [...warnings, ...notes.map((message) => ({ severity: "warning", message }))],
    (all) => all.map(({ severity, message }) => make("li", severity, message)),
  );
}

function drawPool(pool: "ram" | "psram", map: MemoryMap): Node[] {
  const { used, size: whole } = map[pool];
  if (whole === 0) return [];
  const bar = make("div", "pool");
  const rows = map.holders
    .filter((holder) => holder[pool] > 0)
    .map((holder, index) => {
      const hue = `hue-${index % HUES}`;
      bar.appendChild(make("i", hue)).style.width = `${(100 * holder[pool]) / whole}%`;
      return make(
        "li",
        "",
        make("i", hue),
        make("span", "", holder.purpose),
        make("b", "", size(holder[pool])),
      );
    });
  const heading = make("p", "total", make("span", "", pool.toUpperCase()), `${size(used)} of ${size(whole)}`);
  return [heading, bar, make("ul", "holders", ...rows)];
}

function showFlush(flush?: Flush): void {
  const { pixels = 0, busBytes = 0, wireMicroseconds = 0, areas = [] } = flush ?? {};
  const most = wireMicroseconds
    ? ` · the bus allows ${count(Math.floor(1e6 / wireMicroseconds))} a second`
    : "";
  const more = areas.length > AREAS_LISTED ? [`and ${areas.length - AREAS_LISTED} more`] : [];
  const boxes = areas
    .slice(0, AREAS_LISTED)
    .map(({ x, y, width, height }) => `${width}×${height} at ${x},${y}`);
  setText(
    byId("wire"),
    flush ? `${(wireMicroseconds / 1000).toFixed(wireMicroseconds < 1e5 ? 2 : 0)} ms` : "–",
  );
  setText(
    byId("flush"),
    flush ? `${count(pixels)} pixels · ${size(busBytes)}${most}` : "Nothing has been flushed.",
  );
  setText(byId("areas"), [...boxes, ...more].join(" · "));
}

export function showMeters(meters?: Meters): void {
  setText(byId("time"), meters ? `${seconds(meters.microseconds, 1)} s` : "");
  setText(byId("rate"), meters ? String(meters.frameRate) : "–");
  setText(byId("share"), meters ? `${Math.round(100 * meters.busShare)}%` : "–");
  showFlush(meters?.lastFlush);
  fill(byId("history"), meters?.history ?? [], (history) =>
    history.map((wire) => {
      const bar = make("i");
      bar.style.height = `${(100 * wire) / Math.max(1, ...history)}%`;
      return bar;
    }),
  );
  fill(byId("memory"), meters?.memory ?? null, (map) =>
    map ? [...drawPool("ram", map), ...drawPool("psram", map)] : [],
  );
}

/** Shows `lines` after the last `kept` of those that are there. It follows the end unless the user has scrolled away. */
export function showLog(lines: readonly LogLine[], kept: number): void {
  const log = byId("log");
  const follows = kept === 0 || log.scrollTop + log.clientHeight >= log.scrollHeight - 8;
  for (let extra = log.childElementCount - kept; extra > 0; extra--) log.firstElementChild?.remove();
  log.append(
    ...lines.map(({ microseconds, text }) =>
      make("li", "", make("time", "", seconds(microseconds, 3)), make("span", "", text)),
    ),
  );
  if (follows) log.scrollTop = log.scrollHeight;
}

export function showErrors(errors: readonly (readonly [title: string, text: string])[]): void {
  fill(byId("errors"), errors, (all) =>
    all.map(([title, text]) => make("div", "", make("h2", "", title), make("pre", "mono", text))),
  );
}
