export { pnm as default } from "../../gpf/pnm/reader.js";
