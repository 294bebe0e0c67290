/* What driver.c and the code that build.js writes for each kernel know of each other. */
#include "ggi_kernel.h"

/* An argument. An array's length is in `number`. */
typedef struct {
  void *at;
  int32_t number;
} value;

typedef struct {
  enum { NUMBER, BUFFER, RECORD, PORT, STORED, LAST } kind;
  size_t offset, size;
} member;

typedef struct {
  const ggi_shape *shape;
  const member *members;
} described;

extern void (*const routines[])(const value *);
extern const described *const classes[];

void put(int32_t number);
void put_record(const void *record);
void put_memory(ggi_memory memory);
