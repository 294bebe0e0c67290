export { pcx as default } from "../../gpf/pcx/reader.js";
