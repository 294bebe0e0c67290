// The first half of deflate: finding repeats in a ring of the latest bytes. Around both is the zlib stream (RFC 1950).
import { type Bytes, asUint16, copy, span } from "../../kernel/intrinsics.js";
import { adler32 } from "../png/checksums.kernel.js";
import { DeflateBlocks } from "./deflate-blocks.kernel.js";

const LONGEST = 258;
/** The most bytes that `feed` takes. */
export const FEED_BYTES = 128;
const LEAST_RING_BITS = 9;

/** For each byte of the ring, `work` has a token (2 bytes), a link (2), half a head (1), and the byte itself. */
export function deflateBytes(effort: number): number {
  return 6 << (LEAST_RING_BITS + effort);
}

/** Four bytes from `at`, scattered over the top bits. @inline */
function hashAt(ring: Bytes, at: number): number {
  const mask = ring.length - 1;
  const low = ring[at & mask] | (ring[(at + 1) & mask] << 8);
  return (low | (ring[(at + 2) & mask] << 16) | (ring[(at + 3) & mask] << 24)) * 0x9e3779b1;
}

/**
 * Places in the stream are kept as their low 16 bits, and never cleared. A stale one costs a comparison and no more,
 * since a match is always checked against the ring.
 */
export abstract class Deflater extends DeflateBlocks {
  /** Shorter matches are sent as literals. At least 4. */
  protected shortest = 4;
  /** The place of the next byte to encode, how many wait from there, and how many before it the ring still has. */
  private place = 0;
  private ahead = 0;
  private behind = 0;
  private adler = 1;
  /** A match that starts one byte back, held in case a longer one starts here. */
  private heldLength = 0;
  private heldDistance = 0;
  private foundDistance = 0;

  protected startStream(): void {
    this.capacity = 1 << (LEAST_RING_BITS + this.effort);
    this.place = 0;
    this.ahead = 0;
    this.behind = 0;
    this.adler = 1;
    // Telling the true size of the window lets a reader do with as little memory.
    const header = (((LEAST_RING_BITS + this.effort - 8) << 4) | 8) << 8;
    const checked = header + 31 - (header % 31);
    this.loose = (checked >> 8) | ((checked & 255) << 8);
    this.looseCount = 16;
  }

  protected endStream(): void {
    this.putBits(0, -this.looseCount & 7);
    this.putBigEndian(this.adler, 4);
  }

  /** @inline */
  protected isHungry(): boolean {
    return this.ahead <= LONGEST;
  }

  /** Call it only when `isHungry`. */
  protected feed(bytes: Bytes): void {
    const size = this.capacity;
    const ring = span(this.work, 5 * size, size);
    const at = (this.place + this.ahead) & (size - 1);
    const first = Math.min(bytes.length, size - at);
    copy(span(ring, at, first), span(bytes, 0, first));
    copy(ring, span(bytes, first, bytes.length - first));
    this.ahead += bytes.length;
    this.behind = Math.min(this.behind, size - this.ahead);
    this.adler = adler32(this.adler, bytes);
  }

  /** Encodes until it `isHungry`, or at the end until nothing is left. It stops early to start a full block. */
  protected compress(isEnd: boolean): void {
    const size = this.capacity;
    const ring = span(this.work, 5 * size, size);
    const links = span(asUint16(this.work), size, size);
    const heads = span(asUint16(this.work), 2 * size, size >> 1);
    const shift = 33 - LEAST_RING_BITS - this.effort;
    const spare = isEnd ? 0 : LONGEST;
    while (this.ahead > spare) {
      if (this.gathered > size - 2) {
        this.startBlock(false);
        return;
      }
      const place = this.place;
      const held = this.heldLength;
      const hash = hashAt(ring, place) >>> shift;
      links[place & (size - 1)] = heads[hash];
      heads[hash] = place;
      const length = this.longerMatch(ring, links, Math.max(held, this.shortest - 1));
      let taken = 1;
      if (length > 0) {
        if (held > 0) this.addLiteral(ring[(place - 1) & (size - 1)]);
        this.heldDistance = this.foundDistance;
      } else if (held > 0) {
        this.addMatch(held, this.heldDistance);
        taken = held - 1;
        // A long run is found again from its end alone.
        for (let i = held === LONGEST && this.heldDistance <= 8 ? taken - 8 : 1; i < taken; i++) {
          const skipped = hashAt(ring, place + i) >>> shift;
          links[(place + i) & (size - 1)] = heads[skipped];
          heads[skipped] = place + i;
        }
      } else {
        this.addLiteral(ring[place & (size - 1)]);
      }
      this.heldLength = length;
      this.place = place + taken;
      this.ahead -= taken;
      this.behind += taken;
    }
  }

  /** The length of the best match here, if it is over `least`, and else 0. Sets `foundDistance`. */
  private longerMatch(ring: Bytes, links: Readonly<Uint16Array>, least: number): number {
    const mask = ring.length - 1;
    const place = this.place;
    const most = Math.min(LONGEST, this.ahead);
    const reach = this.behind;
    let best = least;
    let distance = 0;
    for (let tries = 2 + 4 * this.effort; tries > 0 && best < most; tries--) {
      const further = (place - links[(place - distance) & mask]) & 0xffff;
      if (further <= distance || further > reach) break;
      distance = further;
      const from = place - distance;
      if (ring[(from + best) & mask] !== ring[(place + best) & mask]) continue;
      let length = 0;
      while (length < most && ring[(from + length) & mask] === ring[(place + length) & mask]) length++;
      if (length > best) {
        best = length;
        this.foundDistance = distance;
      }
    }
    return best > least ? best : 0;
  }
}
