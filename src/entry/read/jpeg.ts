export { jpeg as default } from "../../gpf/jpeg/reader.js";
