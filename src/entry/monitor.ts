export { serveScreenshots } from "../monitor/screenshots.js";
