// Made-up weather, in the place of what a service would send.
import { cloudy, partlyCloudy, rain, storm, sunny } from "ggi-xs/icons";

export interface Day {
  readonly name: string;
  readonly sky: Readonly<Uint8Array>;
  readonly high: number;
}

export const now = { place: "Harbour", sky: partlyCloudy, summary: "Sunny spells", humidity: 62, wind: 14 };

/** Degrees for each hour from midnight. */
export const hours = [
  12, 11.5, 11, 10.6, 10.4, 10.8, 12, 13.5, 15, 16.6, 18, 19, 20, 20.8, 21, 20.6, 19.8, 18.6, 17, 15.8, 14.8,
  14, 13.4, 13, 12.6,
];

/** Millimetres of rain for each of the `days`. */
export const showers = [0, 1, 9, 14, 3];

export const days: readonly Day[] = [
  { name: "Tue", sky: sunny, high: 23 },
  { name: "Wed", sky: cloudy, high: 19 },
  { name: "Thu", sky: rain, high: 16 },
  { name: "Fri", sky: storm, high: 17 },
  { name: "Sat", sky: partlyCloudy, high: 20 },
];
