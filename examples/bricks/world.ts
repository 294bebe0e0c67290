// The rules. Places are in pixels, and speeds in pixels a tick. Nothing here draws or reads input.
import { type Size, log } from "ggi-xs";

export const TICK_MS = 20;
export const COLUMNS = 10;
export const ROWS = 5;
export const BALLS = 3;

/** A digit is the number of hits that a brick takes. */
const LEVELS = [
  "1111111111 1111111111 1111111111 1111111111 1111111111",
  "..1....1.. .11111111. 1121111211 1.111111.1 ..2....2..",
  "....22.... ...1111... ..111111.. .11122111. 1111111111",
  "2.2.22.2.2 1111111111 .1.1..1.1. 1111111111 22..22..22",
];
const SERVE_TICKS = 25;
const MOURNING_TICKS = 60;
const WIDE_TICKS = 600;
const BRICKS_A_GIFT = 5;

export class Ball {
  isLive = false;
  x = 0;
  y = 0;
  dx = 0;
  dy = 0;
}

export class World {
  /** It is "ready" until the paddle moves, and the ball then rides on it for a moment. */
  phase: "ready" | "serving" | "playing" | "over" = "ready";
  /** The ticks left until the serve, or until a new game may start. */
  waited = 0;
  level = 0;
  score = 0;
  lives = 3;
  /** The hits that each brick can still take. */
  readonly bricks = new Uint8Array(COLUMNS * ROWS);
  readonly balls = Array.from({ length: BALLS }, () => new Ball());
  readonly gift = { kind: undefined as "wide" | "split" | undefined, x: 0, y: 0 };
  /** The middle of the paddle. */
  paddleX: number;
  /** Told of each brick that is hit or laid. */
  onBrick: ((index: number, wasHit: boolean) => void) | undefined;

  readonly width: number;
  readonly height: number;
  /** Under the score. */
  readonly ceiling: number;
  readonly radius: number;
  readonly paddleY: number;
  /** The first brick's corner, and the steps to the next. */
  readonly wall: { x: number; y: number; dx: number; dy: number };
  #wideTicks = 0;
  #broken = 0;
  /** Bricks since a ball last met the paddle. Each is worth more than the one before. */
  #streak = 0;

  constructor({ width, height }: Size) {
    const side = Math.min(width, height);
    const [dx, dy] = [Math.floor((width - 4) / COLUMNS), Math.max(4, Math.floor(side / 17))];
    this.width = width;
    this.height = height;
    this.ceiling = side < 160 ? 10 : 26;
    this.radius = Math.max(1, Math.round(side / 60));
    this.paddleX = width / 2;
    this.paddleY = height - 4 * this.radius;
    this.wall = { x: (width - COLUMNS * dx + 1) >> 1, y: this.ceiling + dy, dx, dy };
    this.#nextLevel();
  }

  get paddleWidth(): number {
    return Math.round(this.width / (this.#wideTicks > 0 ? 3.5 : 5.5));
  }

  /** One tick, in which the paddle is pushed by so many pixels. */
  step(push: number): void {
    if (this.waited > 0) this.waited--;
    if (this.phase === "over") return;
    if (this.#wideTicks > 0) this.#wideTicks--;
    const half = this.paddleWidth / 2;
    this.paddleX = Math.max(half, Math.min(this.width - half, this.paddleX + push));
    if (this.phase === "playing") return this.#play();

    const ball = this.balls[0];
    ball.x = this.paddleX;
    if (this.phase === "ready" && push !== 0) {
      this.phase = "serving";
      this.waited = SERVE_TICKS;
    } else if (this.phase === "serving" && this.waited === 0) {
      this.phase = "playing";
      this.#launch(ball, ball.x < this.width / 2 ? 0.4 : -0.4);
      log("served");
    }
  }

  #play(): void {
    let live = 0;
    for (let i = 0; i < BALLS; i++) if (this.balls[i].isLive && this.#move(this.balls[i])) live++;
    this.#dropGift();
    if (!this.bricks.includes(1) && !this.bricks.includes(2)) return this.#nextLevel();
    if (live > 0) return;
    log(`lost a ball with ${this.score} points`);
    this.#reset();
    if (--this.lives > 0) return;
    this.phase = "over";
    this.waited = MOURNING_TICKS;
    this.balls[0].isLive = false;
    log("game over");
  }

  #nextLevel(): void {
    const plan = LEVELS[this.level++ % LEVELS.length].replaceAll(" ", "");
    for (let i = 0; i < this.bricks.length; i++) {
      this.bricks[i] = Number(plan[i]) || 0;
      this.onBrick?.(i, false);
    }
    this.#reset();
    log(`level ${this.level}`);
  }

  #reset(): void {
    this.phase = "ready";
    this.gift.kind = undefined;
    this.#wideTicks = this.#streak = 0;
    for (const ball of this.balls) ball.isLive = false;
    Object.assign(this.balls[0], { isLive: true, x: this.paddleX, y: this.paddleY - this.radius });
  }

  /** Sends a ball upwards, `slant` radians from the vertical. It gets quicker as the game goes on. */
  #launch(ball: Ball, slant: number): void {
    const speed = (this.height / 80) * Math.min(1.9, 1 + this.#broken / 200);
    ball.dx = speed * Math.sin(slant);
    ball.dy = -speed * Math.cos(slant);
  }

  /** Returns whether the ball is still in play. An axis moves at a time, so it is known which side was hit. */
  #move(ball: Ball): boolean {
    const { radius, paddleY } = this;
    const x = ball.x + ball.dx;
    if (x < radius || x > this.width - radius || this.#hits(x + Math.sign(ball.dx) * radius, ball.y))
      ball.dx *= -1;
    else ball.x = x;

    const y = ball.y + ball.dy;
    const offset = (ball.x - this.paddleX) / (this.paddleWidth / 2 + radius);
    if (ball.dy > 0 && y + radius > paddleY && ball.y < paddleY + radius && Math.abs(offset) <= 1) {
      // The paddle's ends aim the ball outwards. It never goes straight up, where it could stay for ever.
      this.#launch(ball, offset + (offset < 0 ? -0.1 : 0.1));
      this.#streak = 0;
    } else if (y < this.ceiling + radius || this.#hits(ball.x, y + Math.sign(ball.dy) * radius)) {
      ball.dy *= -1;
    } else {
      ball.y = y;
    }
    return (ball.isLive = ball.y < this.height + radius);
  }

  #hits(x: number, y: number): boolean {
    const { wall, bricks, gift } = this;
    const column = Math.floor((x - wall.x) / wall.dx);
    const row = Math.floor((y - wall.y) / wall.dy);
    const index = row * COLUMNS + column;
    if (column < 0 || column >= COLUMNS || row < 0 || row >= ROWS || bricks[index] === 0) return false;
    this.score += 10 * ++this.#streak;
    if (--bricks[index] === 0 && ++this.#broken % BRICKS_A_GIFT === 0 && !gift.kind) {
      gift.kind = (this.#broken / BRICKS_A_GIFT) % 2 ? "split" : "wide";
      gift.x = wall.x + (column + 0.5) * wall.dx;
      gift.y = y;
    }
    this.onBrick?.(index, true);
    return true;
  }

  #dropGift(): void {
    const { gift, balls } = this;
    const { kind } = gift;
    if (!kind) return;
    gift.y += this.height / 150;
    const isCaught =
      gift.y >= this.paddleY && Math.abs(gift.x - this.paddleX) < this.paddleWidth / 2 + 2 * this.radius;
    if (isCaught || gift.y > this.height) gift.kind = undefined;
    if (!isCaught) return;
    log(`caught ${kind}`);
    if (kind === "wide") this.#wideTicks = WIDE_TICKS;
    for (let i = 0; kind === "split" && i < BALLS; i++) {
      if (balls[i].isLive) continue;
      Object.assign(balls[i], { isLive: true, x: this.paddleX, y: this.paddleY - this.radius });
      this.#launch(balls[i], 0.9 * i - 1.2);
    }
  }
}
