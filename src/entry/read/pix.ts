export { pix as default } from "../../gpf/pix/reader.js";
