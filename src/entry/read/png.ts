export { png as default } from "../../gpf/png/reader.js";
