/* The XS machine, and what XS asks of a platform: memory, a promise queue and a way to give up. */
#include "engine.h"
#include "link.h"
#include "xsAll.h"

enum { STACK_SLOTS = 8192, REPORTED_FRAMES = 32 };

static size_t heap_size;
static int jobs_pending;

void *ggi_machine_create(void) {
  txCreation creation = {
      .initialChunkSize = 512 * 1024,
      .incrementalChunkSize = 256 * 1024,
      .initialHeapCount = 32 * 1024,
      .incrementalHeapCount = 16 * 1024,
      .stackCount = STACK_SLOTS + ggi_platform_guard_slots,
      .initialKeyCount = 4096,
      .incrementalKeyCount = 1024,
      .nameModulo = 1993,
      .symbolModulo = 127,
      .parserBufferSize = 64 * 1024,
      .parserTableModulo = 1993,
  };
  fxInitializeSharedCluster();
  txMachine *the = fxCreateMachine(&creation, "ggi", NULL, XS_NO_ID);
  if (!the) ggi_link_fail("Error", "XS could not start.", "", "");
  ggi_platform_guard_stacks(the);
  return the;
}

/* XS gives its heap back only when a machine is deleted, which this one never is. */
static void *grow_heap(txMachine *the, size_t size) {
  void *memory = size <= ggi_platform_heap_limit - heap_size ? malloc(size) : NULL;
  if (!memory) fxAbort(the, XS_NOT_ENOUGH_MEMORY_EXIT);
  heap_size += size;
  ggi_meter_heap_grew(heap_size);
  return memory;
}

void *fxAllocateChunks(txMachine *the, txSize size) { return grow_heap(the, (size_t)size); }

txSlot *fxAllocateSlots(txMachine *the, txSize count) { return grow_heap(the, (size_t)count * sizeof(txSlot)); }

void fxFreeChunks(txMachine *the, void *chunks) {
  (void)the;
  free(chunks);
}

void fxFreeSlots(txMachine *the, void *slots) {
  (void)the;
  free(slots);
}

void fxQueuePromiseJobs(txMachine *the) {
  (void)the;
  jobs_pending = 1;
}

void ggi_machine_settle(void *xs) {
  txMachine *the = fxBeginHost(xs);
  while (jobs_pending) {
    jobs_pending = 0;
    fxRunPromiseJobs(the);
  }
  fxCheckUnhandledRejections(the, 1);
  fxEndHost(the);
}

/* The calls in progress, as an error's stack lists them. Only a debug build knows lines. */
static const char *describe_frames(txMachine *the) {
  static char text[REPORTED_FRAMES * 32];
  size_t length = 0;
#ifdef mxDebug
  int count = 0;
  for (txSlot *frame = the->frame; frame && count < REPORTED_FRAMES; frame = frame->next) {
    const txSlot *environment = mxFrameToEnvironment(frame);
    if (environment->ID == XS_NO_ID) continue;
    length += (size_t)snprintf(text + length, 32, "\n at (app:%d)", (int)environment->value.environment.line);
    count++;
  }
#else
  (void)the;
#endif
  text[length] = 0;
  return text;
}

void fxAbort(txMachine *the, int status) {
  switch (status) {
    case XS_UNHANDLED_EXCEPTION_EXIT:
    case XS_UNHANDLED_REJECTION_EXIT:
      ggi_host_fail(the);
    case XS_STACK_OVERFLOW_EXIT:
      ggi_link_fail("RangeError", GGI_STACK_OVERFLOW, "", describe_frames(the));
    case XS_NOT_ENOUGH_MEMORY_EXIT:
      ggi_link_fail("RangeError", "Out of memory: the app keeps more than the engine's heap holds.",
                    "engine-heap", describe_frames(the));
    case XS_NO_MORE_KEYS_EXIT:
      ggi_link_fail("RangeError", "Out of property names: use a Map for keys that the app makes up.", "",
                    describe_frames(the));
    default:
      ggi_link_fail("Error", "XS failed one of its internal checks.", "", describe_frames(the));
  }
}

int32_t ggi_machine_live_heap(void *xs) {
  txMachine *the = xs;
  fxCollect(the, XS_COMPACT_FLAG);
  return (int32_t)(the->currentHeapCount * sizeof(txSlot) + the->currentChunksSize);
}
