export { pamWriter as default } from "../../gpf/write/pnm.js";
