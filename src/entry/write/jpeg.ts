export { jpegWriter as default } from "../../gpf/write/jpeg.js";
