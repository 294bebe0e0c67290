/* Checks ggi_move and the fills against plain loops, at every alignment and overlap. Prints the count of cases. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "ggi_kernel.h"

enum { LONGEST = 150 };

static long cases;

static uint8_t *numbered(size_t size, int first) {
  uint8_t *bytes = malloc(size);
  for (size_t i = 0; i < size; i++) bytes[i] = (uint8_t)(first + i);
  return bytes;
}

/* Each block ends with the last byte that may be touched, so ASan sees a read or a write beyond it. */
static void expect(uint8_t *actual, uint8_t *expected, size_t size, const char *what, size_t to, size_t from) {
  if (memcmp(actual, expected, size) != 0) {
    fprintf(stderr, "%s is wrong: to %zu, from %zu, in %zu bytes\n", what, to, from, size);
    exit(1);
  }
  free(actual);
  free(expected);
  cases++;
}

static void move_within(size_t to, size_t from, size_t length) {
  const size_t size = (to > from ? to : from) + length;
  uint8_t *actual = numbered(size, 0), *expected = numbered(size, 0);
  for (size_t i = 0; i < length; i++) expected[to + i] = (uint8_t)(from + i);
  ggi_move(actual + to, actual + from, length);
  expect(actual, expected, size, "a move", to, from);
}

static void move_between(size_t to, size_t from, size_t length) {
  uint8_t *source = numbered(from + length, 77), *actual = numbered(to + length, 0), *expected = numbered(to + length, 0);
  for (size_t i = 0; i < length; i++) expected[to + i] = source[from + i];
  ggi_move(actual + to, source + from, length);
  expect(actual, expected, to + length, "a copy", to, from);
  free(source);
}

static void fill(size_t unit, size_t to, size_t count) {
  const size_t size = unit * (to + count);
  uint8_t *actual = numbered(size, 0), *expected = numbered(size, 0);
  for (size_t i = 0; i < unit * count; i++) expected[unit * to + i] = (uint8_t)(0xf1e2d3c4 >> 8 * (i % unit));
  (unit == 1 ? ggi_fill_8 : unit == 2 ? ggi_fill_16 : ggi_fill_32)(actual + unit * to, I(count), I(0xf1e2d3c4));
  expect(actual, expected, size, "a fill", to, unit);
}

int main(void) {
  for (size_t length = 0; length < LONGEST; length++) {
    for (size_t to = 0; to < 40; to++)
      for (size_t from = 0; from < 40; from++) move_within(to, from, length);
    for (size_t to = 0; to < 8; to++) {
      for (size_t from = 0; from < 8; from++) move_between(to, from, length);
      for (size_t unit = 1; unit <= 4; unit *= 2) fill(unit, to, length);
    }
  }
  printf("%ld", cases);
  return 0;
}
