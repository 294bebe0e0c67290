// `ggi-xs/testing`. Its declarations, with their doc comments, are types/testing.d.ts.
import type * as Api from "../../types/testing.js";
import { buildApp } from "../run.js";
import { TestedApp } from "./app.js";
import { checkChoice, checkKeys, pathOf } from "./arguments.js";

const OPTIONS = ["board", "rotation", "engine", "settings", "trace", "patienceMs"];

export const startApp: typeof Api.startApp = async (path, options = {}) => {
  checkKeys("startApp", options, OPTIONS);
  const { board, rotation, engine } = options;
  checkChoice("engine", engine, ["node", "xs"]);
  checkChoice("rotation", rotation, [0, 90, 180, 270]);
  const built = await buildApp(pathOf(path), { board: board && pathOf(board), rotation, engine });
  const app = new TestedApp(built, options);
  await app.wait(0);
  return app;
};
