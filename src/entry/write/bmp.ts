export { bmpWriter as default } from "../../gpf/write/bmp.js";
