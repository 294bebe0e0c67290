/* What generated kernels are built on. It knows nothing of XS; ggi_xs.c supplies ggi_fail and ggi_call_port. */
#ifndef GGI_KERNEL_H
#define GGI_KERNEL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "ggi-xs kernels need a little-endian processor"
#endif

/* The SDK compiles for size. */
#if defined(__OPTIMIZE_SIZE__) && !defined(__clang__)
#pragma GCC optimize("O2")
#endif

/* What is unused or always true is for TypeScript's linter to find; the rest are reports on paths that a check cuts
   off, and on hints that were not taken. Each compiler knows only some of these. */
#pragma GCC diagnostic ignored "-Wpragmas"
#pragma GCC diagnostic ignored "-Wunknown-warning-option"
#pragma GCC diagnostic ignored "-Wunused-function"
#pragma GCC diagnostic ignored "-Wunused-parameter"
#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-const-variable"
#pragma GCC diagnostic ignored "-Wtype-limits"
#pragma GCC diagnostic ignored "-Warray-bounds"
#pragma GCC diagnostic ignored "-Wunused-but-set-parameter"
#pragma GCC diagnostic ignored "-Wtautological-compare"
#pragma GCC diagnostic ignored "-Wtautological-overlap-compare"
#pragma GCC diagnostic ignored "-Wbool-compare"
#pragma GCC diagnostic ignored "-Wself-assign"
#pragma GCC diagnostic ignored "-Wfor-loop-analysis"
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#pragma GCC diagnostic ignored "-Waggressive-loop-optimizations"
#pragma GCC diagnostic ignored "-Wpass-failed"

#define GGI_INLINE static inline __attribute__((always_inline))
#define GGI_NOINLINE __attribute__((noinline))
#define GGI_FAILURE __attribute__((noreturn, cold, noinline))
#define GGI_ALIGNED __attribute__((aligned(4)))

/* GCC warns when a sanitizer's checks get between this hint and its loop. */
#ifdef __SANITIZE_ADDRESS__
#define GGI_UNROLL(times)
#else
#define GGI_PRAGMA(text) _Pragma(#text)
#define GGI_UNROLL(times) GGI_PRAGMA(GCC unroll times)
#endif

/* Arithmetic that may overflow is done unsigned, so that it wraps. */
#define U(value) ((uint32_t)(value))
#define I(value) ((int32_t)(value))

/* Arrays. One buffer may be seen through several element types. */

typedef uint8_t ggi_u8;
typedef int8_t ggi_i8;
typedef uint16_t __attribute__((may_alias)) ggi_u16;
typedef int16_t __attribute__((may_alias)) ggi_i16;
typedef int32_t __attribute__((may_alias)) ggi_i32;

/* Failures. Each kernel file defines GGI_FAIL as its own function, which adds the file's name. */

enum { GGI_INDEX, GGI_UNALIGNED, GGI_DIVISION, GGI_NULL, GGI_MOVABLE, GGI_NO_RESULT };

typedef void (*ggi_failure)(int32_t site);

GGI_FAILURE void ggi_fail(const char *file, int32_t site);

#define GGI_SITE(line, reason) ((line) * 8 + (reason))
#define GGI_AT(line) GGI_FAIL, (line)

GGI_INLINE void ggi_check(bool holds, int reason, ggi_failure fail, int32_t line) {
  if (__builtin_expect(!holds, 0)) {
    fail(GGI_SITE(line, reason));
    __builtin_unreachable();
  }
}

GGI_INLINE int32_t ggi_index(int32_t index, int32_t length, ggi_failure fail, int32_t line) {
  ggi_check(U(index) < U(length), GGI_INDEX, fail, line);
  return index;
}

/* How far the counter of `for (i = start; i < end; i += step)` gets from `start`. */
GGI_INLINE uint32_t ggi_distance(int32_t start, int32_t end, int32_t step, ggi_failure fail, int32_t line) {
  ggi_check(step > 0, GGI_INDEX, fail, line);
  uint32_t reach = (U(end) - 1 - U(start)) / U(step) * U(step);
  ggi_check(step == 1 || I(U(start) + reach) <= INT32_MAX - step, GGI_INDEX, fail, line);
  return reach;
}

/* Checks the indices from `first` to `first + extent`, each moved by `stride` up to `distance` times. */
GGI_INLINE void ggi_indices(int32_t length, int32_t first, int32_t extent, int32_t stride, uint32_t distance,
                            ggi_failure fail, int32_t line) {
  ggi_check(U(first) < U(length), GGI_INDEX, fail, line);
  uint32_t above = U(length) - 1 - U(first);
  ggi_check(U(extent) <= above, GGI_INDEX, fail, line);
  if (stride > 0) ggi_check(distance <= (above - U(extent)) / U(stride), GGI_INDEX, fail, line);
  if (stride < 0) ggi_check(distance <= U(first) / (0 - U(stride)), GGI_INDEX, fail, line);
}

void ggi_move(void *target, const void *source, size_t size);
void ggi_fill_8(void *target, int32_t count, int32_t value);
void ggi_fill_16(void *target, int32_t count, int32_t value);
void ggi_fill_32(void *target, int32_t count, int32_t value);

typedef struct {
  void *at;
  int32_t size;
} ggi_memory;

#define GGI_DEFINE_ARRAY(name, element, bits)                                                              \
  typedef struct {                                                                                         \
    element *at;                                                                                           \
    int32_t length;                                                                                        \
  } name;                                                                                                  \
  GGI_INLINE name name##_of(const element *at, int32_t length) {                                           \
    name array = {(element *)at, length};                                                                  \
    return array;                                                                                          \
  }                                                                                                        \
  GGI_INLINE name name##_span(name array, int32_t start, int32_t length, ggi_failure fail, int32_t line) { \
    ggi_check(U(start) <= U(array.length), GGI_INDEX, fail, line);                                         \
    ggi_check(U(length) <= U(array.length) - U(start), GGI_INDEX, fail, line);                             \
    return name##_of(array.at + start, length);                                                            \
  }                                                                                                        \
  GGI_INLINE ggi_memory name##_memory(name array) {                                                        \
    ggi_memory memory = {array.at, array.length * (bits / 8)};                                             \
    return memory;                                                                                         \
  }                                                                                                        \
  GGI_INLINE name name##_view(ggi_memory memory, ggi_failure fail, int32_t line) {                         \
    ggi_check((uintptr_t)memory.at % (bits / 8) == 0 || memory.size == 0, GGI_UNALIGNED, fail, line);      \
    return name##_of((element *)memory.at, I(U(memory.size) / (bits / 8)));                                \
  }                                                                                                        \
  GGI_INLINE void name##_fill(name array, int32_t value) { ggi_fill_##bits(array.at, array.length, value); } \
  GGI_INLINE void name##_copy(name target, name source, ggi_failure fail, int32_t line) {                  \
    ggi_check(source.length <= target.length, GGI_INDEX, fail, line);                                      \
    ggi_move(target.at, source.at, (size_t)source.length * (bits / 8));                                    \
  }

GGI_DEFINE_ARRAY(ggi_u8s, ggi_u8, 8)
GGI_DEFINE_ARRAY(ggi_i8s, ggi_i8, 8)
GGI_DEFINE_ARRAY(ggi_u16s, ggi_u16, 16)
GGI_DEFINE_ARRAY(ggi_i16s, ggi_i16, 16)
GGI_DEFINE_ARRAY(ggi_i32s, ggi_i32, 32)

/* Arithmetic */

GGI_INLINE int32_t ggi_min(int32_t a, int32_t b) { return a < b ? a : b; }
GGI_INLINE int32_t ggi_max(int32_t a, int32_t b) { return a > b ? a : b; }
GGI_INLINE int32_t ggi_abs(int32_t a) { return a < 0 ? I(0 - U(a)) : a; }
GGI_INLINE int32_t ggi_clz32(int32_t a) { return a == 0 ? 32 : __builtin_clz(U(a)); }

GGI_INLINE int32_t ggi_divide(int32_t a, int32_t b, ggi_failure fail, int32_t line) {
  ggi_check(b != 0, GGI_DIVISION, fail, line);
  return b == -1 ? I(0 - U(a)) : a / b;
}

GGI_INLINE int32_t ggi_remainder(int32_t a, int32_t b, ggi_failure fail, int32_t line) {
  ggi_check(b != 0, GGI_DIVISION, fail, line);
  return b == -1 ? 0 : a % b;
}

GGI_INLINE int32_t ggi_mul_div(int32_t a, int32_t b, int32_t divisor, ggi_failure fail, int32_t line) {
  ggi_check(divisor != 0, GGI_DIVISION, fail, line);
  return I((int64_t)a * b / divisor);
}

GGI_INLINE int32_t ggi_mul_shift(int32_t a, int32_t b, int32_t shift) { return I((int64_t)a * b >> (shift & 63)); }

/* Records */

enum { GGI_READ_FIELD, GGI_WRITE_FIELD, GGI_RECORD_FIELD, GGI_PORT_FIELD };

/* A field, or `count` of them, that refers to something outside its record. */
typedef struct {
#if UINTPTR_MAX > 0xffffffff
  uint32_t offset; /* wider pointers make a record larger than the translator's limit */
#else
  uint16_t offset;
#endif
  uint8_t kind;
  uint8_t count;
} ggi_field;

typedef void (*ggi_method)(void);

typedef struct ggi_class {
  const struct ggi_class *parent;
  const ggi_field *fields;
  uint32_t field_count;
} ggi_class;

/* The start of every record. Only classes that are made have methods and a size, so the rest link no code. */
typedef struct {
  const ggi_class *type;
  const ggi_method *methods;
  size_t size;
} ggi_shape;

typedef struct ggi_record {
  const ggi_shape *shape;
  void *object;
  struct ggi_record *next;
  bool has_movable;
} ggi_record;

/* A buffer that JavaScript has put in a field. The runtime keeps `bytes` true: it is empty once the buffer is
   released, and follows a buffer that the garbage collector moves. */
typedef struct {
  ggi_u8s bytes;
  void *object;
  bool movable;
} ggi_buffer;

/* Code that may call a port, during which the collector may run, holds only memory that cannot move. */
GGI_INLINE ggi_u8s ggi_fixed(const ggi_buffer *buffer, ggi_failure fail, int32_t line) {
  ggi_check(!buffer->movable, GGI_MOVABLE, fail, line);
  return buffer->bytes;
}

GGI_INLINE void *ggi_need(void *reference, ggi_failure fail, int32_t line) {
  ggi_check(reference != NULL, GGI_NULL, fail, line);
  return reference;
}

/* The allocator counts a record by the size that the translator worked out for a 32-bit chip. */
#define GGI_RECORD_SIZE(name, size) typedef char ggi_size_of_##name[sizeof(void *) != 4 || sizeof(name) == (size) ? 1 : -1]

/* Ports: JavaScript objects that kernels call. */

typedef struct {
  const char *name;
  int32_t *id; /* where the engine's key for the name is kept, once it is known */
} ggi_port_method;

enum { GGI_INTEGER, GGI_BOOLEAN, GGI_READ_BYTES, GGI_WRITE_BYTES };

typedef struct {
  int32_t kind;
  ggi_u8s bytes; /* an integer or a boolean is in `length` */
} ggi_argument;

int32_t ggi_call_port(void *port, const ggi_port_method *method, int count, const ggi_argument *arguments);

#endif
