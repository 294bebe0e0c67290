// Draws the world. Each thing has its own rows of the blit, and a row that is drawn the same again sends nothing.
import { rgba } from "ggi-xs";
import { drawCircle, drawRoundedBox, linearGradient } from "ggi-xs/shapes";
import { drawText } from "ggi-xs/text";
import { hintFor, pause } from "./bindings.js";
import { ACCENT, BLACK, CARD, FAINT, WHITE, blit, font, isMono, isSmall, largeFont, tint } from "./screen.js";
import { BALLS, COLUMNS, ROWS, type World } from "./world.js";

const HUES = [0xff4d8d, 0xff9248, 0xffd84d, 0x4de3a0, 0x4cc9f0];
const GLOSS = HUES.map((hue) => ({
  fill: linearGradient(90, [hue | 0x606060, hue, (hue >> 1) & 0x7f7f7f], [0, 0.35, 1]),
}));
const STEEL = { fill: linearGradient(90, [0xf0f2ff, 0x6c7296]) };
const PADDLE = { fill: linearGradient(90, [0xc8f4ff, 0x2a86e0]) };
const OUTLINE = { border: 1 };
const TRAIL = rgba(120, 200, 255, 90);
const SPARKS = 6;
const SPARK_TICKS = 14;

const MOVERS = COLUMNS * ROWS;
/** After the paddle, the gift's two rows, the sparks, and each ball with its trail. */
const CAPTIONS = MOVERS + 3 + SPARKS + 2 * BALLS;

const burst = { x: 0, y: 0, color: WHITE, age: SPARK_TICKS };
const shown = { score: -1, phase: "" };

function drawBrick({ bricks, wall }: World, index: number): void {
  const row = Math.floor(index / COLUMNS);
  const [x, y] = [wall.x + (index % COLUMNS) * wall.dx, wall.y + row * wall.dy];
  const gap = isSmall ? 1 : 2;
  const isTough = bricks[index] > 1;
  const style = isMono ? (isTough ? OUTLINE : undefined) : isTough ? STEEL : GLOSS[row];
  blit.setIdx(index);
  blit.foreground = WHITE;
  if (bricks[index] === 0) blit.skip();
  else drawRoundedBox(blit, x, y, wall.dx - gap, wall.dy - gap, isSmall ? 0 : 3, style);
}

function drawGift({ gift, radius }: World): void {
  if (!gift.kind) {
    blit.skip();
    return blit.skip();
  }
  const size = 2 * radius + 1;
  const [x, y] = [Math.round(gift.x), Math.round(gift.y)];
  blit.foreground = tint(gift.kind === "wide" ? HUES[3] : HUES[0]);
  drawCircle(blit, x, y, size);
  blit.foreground = tint(CARD, BLACK);
  if (gift.kind === "wide") blit.drawBox(x - size + radius, y - 1, 2 * (size - radius), 2);
  else drawCircle(blit, x, y, size / 2);
}

function drawSparks({ radius }: World): void {
  const age = ++burst.age;
  const size = age < SPARK_TICKS / 2 ? radius : (radius + 1) >> 1;
  blit.foreground = burst.color;
  for (let i = 0; i < SPARKS; i++) {
    const x = burst.x + ((i - 2.5) * age * radius) / 5;
    const y = burst.y + ((age - 4 - 3 * (i % 3)) * age * radius) / 24;
    if (age < SPARK_TICKS) blit.drawBox(x, y, size, size);
    else blit.skip();
  }
}

function drawBalls({ balls, radius, phase }: World): void {
  for (let i = 0; i < BALLS; i++) {
    const { isLive, x, y, dx, dy } = balls[i];
    blit.foreground = TRAIL;
    if (isLive && phase === "playing" && !isMono) drawCircle(blit, x - 1.5 * dx, y - 1.5 * dy, radius - 1);
    else blit.skip();
    blit.foreground = WHITE;
    if (isLive) drawCircle(blit, Math.round(x), Math.round(y), radius);
    else blit.skip();
  }
}

function drawBanner({ width, wall, paddleY, phase, level, score }: World): void {
  const middle = (wall.y + ROWS * wall.dy + paddleY) >> 1;
  const title = phase === "over" ? "Game over" : `Level ${level}`;
  const hint =
    phase === "over"
      ? "Move to play again"
      : score > 0
        ? "Move to serve"
        : `Move to serve. Menu: ${hintFor(pause)}`;
  if (!isSmall || phase === "over") {
    blit.foreground = WHITE;
    drawText(blit, isSmall ? font : largeFont, title, width / 2, middle, {
      align: "center",
      verticalAlign: "bottom",
    });
  }
  blit.foreground = FAINT;
  const y = isSmall && phase !== "over" ? middle - font.lineHeight : middle + (isSmall ? 0 : 2);
  drawText(blit, font, isSmall ? hint.replace(". ", "\n") : hint, 0, y, {
    width,
    align: "center",
    maxLines: 2,
  });
}

/** The rows that change seldom are the last, so there may be any number of them. */
function drawCaptions(world: World): void {
  const { width, ceiling, radius, phase } = world;
  const margin = isSmall ? 1 : 8;
  const y = (ceiling - font.lineHeight) >> 1;
  blit.setIdx(CAPTIONS);
  blit.foreground = WHITE;
  drawText(blit, font, `${world.score}`, margin, y);
  blit.foreground = FAINT;
  drawText(blit, font, isSmall ? `Level ${world.level}` : "B R I C K S", width / 2, y, { align: "center" });
  blit.foreground = tint(HUES[0]);
  for (let life = 0; life < world.lives; life++)
    drawCircle(blit, width - margin - (radius + 1) * (3 * life + 1), ceiling >> 1, radius + 1);
  if (!isMono) {
    blit.foreground = CARD;
    blit.drawHLine(0, ceiling - 1, width);
  }
  if (phase === "ready" || phase === "over") drawBanner(world);
  blit.removeRows(blit.getIdx(), blit.length - blit.getIdx());
  shown.score = world.score;
  shown.phase = phase;
}

/** Draws what moves. */
export function drawField(world: World): void {
  const { paddleX, paddleY, paddleWidth, radius } = world;
  blit.setIdx(MOVERS);
  blit.foreground = ACCENT;
  const x = Math.round(paddleX - paddleWidth / 2);
  drawRoundedBox(blit, x, paddleY, paddleWidth, Math.max(3, 2 * radius), radius, isMono ? undefined : PADDLE);
  drawGift(world);
  drawSparks(world);
  drawBalls(world);
  if (world.score !== shown.score || world.phase !== shown.phase) drawCaptions(world);
}

/** Takes over the screen. */
export function showField(world: World): void {
  const { wall } = world;
  blit.clear();
  shown.score = -1;
  for (let index = 0; index < MOVERS; index++) drawBrick(world, index);
  drawField(world);
  world.onBrick = (index, wasHit) => {
    drawBrick(world, index);
    if (!wasHit) return;
    const row = Math.floor(index / COLUMNS);
    burst.x = wall.x + ((index % COLUMNS) + 0.5) * wall.dx;
    burst.y = wall.y + (row + 0.5) * wall.dy;
    burst.color = tint(HUES[row]);
    burst.age = 0;
  };
}
