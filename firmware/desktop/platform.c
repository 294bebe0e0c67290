/* The desktop engine: the link is standard input and output, and all that can be measured is XS's heap. */
#include <unistd.h>

#include "engine.h"
#include "link.h"
#include "xsAll.h"

/* Well inside the 8 MB that Linux and macOS give a main thread. */
enum { C_STACK_SIZE = 4 * 1024 * 1024 };

const size_t ggi_platform_heap_limit = 512 * 1024 * 1024;

/* A debug build of XS checks both stacks itself. */
const int ggi_platform_guard_slots = 0;

void ggi_platform_guard_stacks(void *xs) {
  ((txMachine *)xs)->stackLimit = (char *)((uintptr_t)__builtin_frame_address(0) - C_STACK_SIZE);
}

/* A debug build would put a function's name before each message thrown from C. xsAPI.c is compiled to call
 * this instead, so that messages are those of a release build. */
void ggi_omit_frame_name(txMachine *the, txString buffer, txSize size, txSlot *frame, txString suffix) {
  (void)the, (void)buffer, (void)size, (void)frame, (void)suffix;
}

/* How far a read or write got. The simulator is gone if it failed. */
static size_t progress(ssize_t count) {
  if (count > 0) return (size_t)count;
  if (count < 0 && errno == EINTR) return 0;
  exit(1);
}

void ggi_platform_read(void *bytes, size_t length) {
  for (size_t done = 0; done < length;) done += progress(read(0, (char *)bytes + done, length - done));
}

/* A debug build of XS prints each exception, caught or not, to standard output. So the link moves off it. */
static int link_output(void) {
  static int output;
  if (!output && ((output = dup(1)) < 0 || !freopen("/dev/null", "w", stdout))) exit(1);
  return output;
}

void ggi_platform_write(const void *bytes, size_t length) {
  const int output = link_output();
  for (size_t done = 0; done < length;) done += progress(write(output, (const char *)bytes + done, length - done));
}

/* A board's fresh memory is not zero, so neither is this. */
void *ggi_platform_allocate(size_t size, int pool) {
  (void)pool;
  void *memory = size <= ggi_platform_heap_limit ? malloc(size ? size : 1) : NULL;
  return memory ? memset(memory, 0xa5, size) : NULL;
}

void ggi_platform_free(void *memory) { free(memory); }

/* Set if the run measures RAM. */
static txMachine *measured;

void ggi_meter_select(void *xs, int measure) { measured = measure == GGI_MEASURE_RAM ? xs : NULL; }

/* The most that has been live. Slots here are not the size of a board's, so it serves only to find leaks. */
void ggi_meter_sample_ram(void) {
  static int32_t peak;
  if (!measured) return;
  const int32_t live = ggi_machine_live_heap(measured);
  if (live > peak) ggi_link_send(GGI_RAM_PEAK, peak = live, 0, 0, NULL, 0);
}

void ggi_meter_start(void) {}
void ggi_meter_pause(void) {}
void ggi_meter_resume(void) {}
void ggi_meter_report(void) {}
void ggi_meter_end_frame(void) {}
void ggi_meter_heap_grew(size_t size) { (void)size; }
