export { tga as default } from "../../gpf/tga/reader.js";
