export { gifWriter as default } from "../../gpf/write/gif.js";
