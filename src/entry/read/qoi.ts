export { qoi as default } from "../../gpf/qoi/reader.js";
