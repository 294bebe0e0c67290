import { Clock } from "./clock.js";
import { Faults } from "./faults.js";
import { I2cHost } from "./i2c.js";
import { I80Host } from "./i80.js";
import { Pins } from "./pins.js";
import { type Problem, ProblemLog } from "./problems.js";
import { SpiHost } from "./spi.js";
import { Traffic } from "./traffic.js";

/** All that an emulated chip can be connected to. */
export class Wires {
  readonly clock = new Clock();
  readonly pins = new Pins();
  readonly faults = new Faults(this.pins);
  /** Virtual time in microseconds. */
  readonly now = (): number => this.clock.now;
  readonly problems: ProblemLog;
  readonly traffic: Traffic;
  readonly spi = new SpiHost(this);
  readonly i2c = new I2cHost(this);
  readonly i80 = new I80Host(this);

  constructor(onProblem?: (problem: Problem) => void) {
    this.problems = new ProblemLog(this.now, onProblem);
    this.traffic = new Traffic(this.clock, this.problems);
  }
}
