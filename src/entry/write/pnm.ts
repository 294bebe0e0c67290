export { pnmWriter as default } from "../../gpf/write/pnm.js";
