export { gif as default } from "../../gpf/gif/reader.js";
