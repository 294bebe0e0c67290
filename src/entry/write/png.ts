export { pngWriter as default } from "../../gpf/write/png.js";
