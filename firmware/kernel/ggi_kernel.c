/* The bulk operations of ggi_kernel.h. They work a word at a time, and never on an unaligned one. */
#include "ggi_kernel.h"

typedef uint32_t __attribute__((may_alias)) word;

/* Keeps the compiler from turning these loops back into calls to the C library. */
#ifndef __clang__
#pragma GCC optimize("no-tree-loop-distribute-patterns")
#endif

void ggi_fill_32(void *target, int32_t count, int32_t value) {
  word *at = target, *bulk = at + (count & ~15);
  for (; at != bulk; at += 16) {
#pragma GCC unroll 16
    for (int i = 0; i < 16; i++) at[i] = U(value);
  }
#pragma GCC unroll 4
  for (int part = 8; part > 0; part >>= 1) {
    if (!(count & part)) continue;
#pragma GCC unroll 8
    for (int i = 0; i < part; i++) *at++ = U(value);
  }
}

void ggi_fill_16(void *target, int32_t count, int32_t value) {
  ggi_u16 *at = target;
  if (count == 0) return;
  at[count - 1] = (uint16_t)value;
  if ((uintptr_t)at & 2) {
    *at++ = (uint16_t)value;
    count--;
  }
  ggi_fill_32(at, count >> 1, I((U(value) & 0xffff) * 0x10001));
}

void ggi_fill_8(void *target, int32_t count, int32_t value) {
  uint8_t *at = target, *end = at + count;
  while (at != end && (uintptr_t)at & 3) *at++ = (uint8_t)value;
  while (at != end && (uintptr_t)end & 3) *--end = (uint8_t)value;
  if (at != end) ggi_fill_32(at, I(end - at) >> 2, I((U(value) & 0xff) * 0x01010101));
}

/* Forwards, so `target` may lie before `source`. Reads no byte outside the source. */
static void copy_forwards(uint8_t *to, const uint8_t *from, size_t size) {
  uint8_t *end = to + size;
  if (size >= 12) {
    while ((uintptr_t)to & 3) *to++ = *from++;
    size_t skew = (uintptr_t)from & 3;
    word *out = (word *)to;
    if (skew == 0) {
      const word *in = (const word *)from;
      word *stop = out + ((size_t)(end - to) >> 2), *bulk = out + ((size_t)(stop - out) & ~(size_t)7);
      for (; out != bulk; out += 8, in += 8) {
#pragma GCC unroll 8
        for (int i = 0; i < 8; i++) out[i] = in[i];
      }
      while (out != stop) *out++ = *in++;
    } else {
      uint32_t held = 0, bits = 0;
      const uint8_t *next = from;
      for (; (uintptr_t)next & 3; bits += 8) held |= U(*next++) << bits;
      const word *in = (const word *)next;
      word *stop = out + (((size_t)(end - to) - bits / 8) >> 2);
#pragma GCC unroll 4
      while (out != stop) {
        uint32_t value = *in++;
        *out++ = held | value << bits;
        held = value >> (32 - bits);
      }
    }
    from += (uint8_t *)out - to;
    to = (uint8_t *)out;
  }
  while (to != end) *to++ = *from++;
}

void ggi_move(void *target, const void *source, size_t size) {
  if ((uintptr_t)target - (uintptr_t)source >= size) copy_forwards(target, source, size);
  else __builtin_memmove(target, source, size);
}
