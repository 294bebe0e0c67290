export { bmp as default } from "../../gpf/bmp/reader.js";
