import { pixWriter } from "../../gpf/write/pix.js";

export default /*#__PURE__*/ pixWriter();
