export { qoiWriter as default } from "../../gpf/write/qoi.js";
