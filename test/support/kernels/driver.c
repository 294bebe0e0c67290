/* Makes the calls in a file that calls.js wrote, and prints a line for each: the result and all of the state, or the
   failed check. Every buffer and record is a block of its own, so that ASan sees a step outside it. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

#include "driver.h"

enum { MOST = 256 };

static FILE *input;
static jmp_buf failed;
static ggi_memory buffers[MOST];
static ggi_record *records[MOST];
static const member *members[MOST];
static int32_t record_count;
static uint32_t port_digest;

static void get_bytes(void *target, size_t size) {
  if (fread(target, 1, size, input) != size) abort();
}

static int32_t get(void) {
  int32_t number;
  get_bytes(&number, 4);
  return number;
}

static uint32_t mix(uint32_t digest, uint32_t number) { return (digest ^ number) * 16777619; }

static uint32_t mix_bytes(uint32_t digest, const uint8_t *bytes, int32_t size) {
  for (int32_t i = 0; i < size; i++) digest = mix(digest, bytes[i]);
  return digest;
}

void put(int32_t number) { printf(" %d", (int)number); }

void put_record(const void *record) {
  int32_t index = record_count - 1;
  while (index >= 0 && records[index] != record) index--;
  put(index);
}

void put_memory(ggi_memory memory) { put(I(mix_bytes(U(memory.size) + 1, memory.at, memory.size))); }

void ggi_fail(const char *file, int32_t site) {
  printf("failed %d at %s:%d", (int)(site & 7), file, (int)(site >> 3));
  longjmp(failed, 1);
}

int32_t ggi_call_port(void *port, const ggi_port_method *method, int count, const ggi_argument *arguments) {
  for (const char *letter = method->name; *letter; letter++) port_digest = mix(port_digest, U(*letter));
  for (int i = 0; i < count; i++) {
    ggi_u8s bytes = arguments[i].bytes;
    port_digest = mix(port_digest, U(bytes.length));
    if (arguments[i].kind >= GGI_READ_BYTES) port_digest = mix_bytes(port_digest, bytes.at, bytes.length);
    if (arguments[i].kind == GGI_WRITE_BYTES) ggi_u8s_fill(bytes, I(port_digest >> 8));
  }
  return I(port_digest >> 30);
}

static value get_value(int kind) {
  int32_t number = get();
  if (kind == RECORD) return (value){number < 0 ? NULL : records[number], 0};
  if (kind == PORT) return (value){number ? &port_digest : NULL, 0};
  if (kind == NUMBER) return (value){NULL, number};
  char *at = (char *)buffers[number].at + get();
  return (value){at, get()};
}

static void get_member(char *place, const member *field) {
  if (field->kind == STORED) {
    get_bytes(place, field->size);
  } else if (field->kind == NUMBER) {
    *(int32_t *)place = get();
  } else if (field->kind == BUFFER) {
    value bytes = get_value(BUFFER);
    ((ggi_buffer *)place)->bytes = ggi_u8s_of(bytes.at, bytes.number);
  } else {
    for (size_t i = 0; i < field->size / sizeof(void *); i++) ((void **)place)[i] = get_value(field->kind).at;
  }
}

static void put_member(char *place, const member *field) {
  if (field->kind == STORED) put_memory((ggi_memory){place, I(field->size)});
  if (field->kind == NUMBER) put(*(int32_t *)place);
  for (size_t i = 0; field->kind == RECORD && i < field->size / sizeof(void *); i++) put_record(((void **)place)[i]);
}

static void each_member(void (*visit)(char *, const member *)) {
  for (int32_t i = 0; i < record_count; i++)
    for (const member *field = members[i]; field->kind != LAST; field++) visit((char *)records[i] + field->offset, field);
}

static void call(int32_t routine) {
  static value values[MOST];
  const int32_t buffer_count = get();
  for (int32_t i = 0; i < buffer_count; i++) {
    buffers[i].size = get();
    buffers[i].at = malloc((size_t)buffers[i].size);
    get_bytes(buffers[i].at, (size_t)buffers[i].size);
  }
  record_count = get();
  for (int32_t i = 0; i < record_count; i++) {
    const described *type = classes[get()];
    records[i] = calloc(1, type->shape->size);
    records[i]->shape = type->shape;
    members[i] = type->members;
  }
  each_member(get_member);
  for (int32_t i = 0, count = get(); i < count; i++) values[i] = get_value(get());
  port_digest = 0;
  if (!setjmp(failed)) {
    routines[routine](values);
    put(I(port_digest));
    for (int32_t i = 0; i < buffer_count; i++) put_memory(buffers[i]);
    each_member(put_member);
  }
  putchar('\n');
  fflush(stdout);
  for (int32_t i = 0; i < buffer_count; i++) free(buffers[i].at);
  for (int32_t i = 0; i < record_count; i++) free(records[i]);
}

int main(int count, char **arguments) {
  if (count != 2 || !(input = fopen(arguments[1], "rb"))) return 2;
  for (int32_t routine; (routine = get()) >= 0;) call(routine);
  return fclose(input);
}
