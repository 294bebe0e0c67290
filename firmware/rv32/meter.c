/* Counts instructions and RAM, by the rules of docs/benchmark.md. A run measures one thing, so that the
 * work of measuring one does not show in another. */
#include "csr.h"
#include "engine.h"
#include "link.h"
#include "rv32.h"
#include "xsAll.h"

/* `Measure` of tools/engines/protocol.ts. */
enum { MEASURE_NOTHING, MEASURE_INSTRUCTIONS, MEASURE_RAM, MEASURE_HOTSPOTS };

/* A frame that fills this much heap with garbage is collected as it runs, and pays for it. */
enum { UNCOLLECTED_LIMIT = 16 * 1024 * 1024 };

/* Holds a native allocation's size, and keeps malloc's alignment. */
typedef union {
  size_t size;
  uint64_t alignment;
} allocation;

volatile int ggi_meter_running;

static txMachine *machine;
static int measure, started;
static uint64_t counted, resumed_at;
static int32_t heap_at_start, heap_at_frame, heap_size;
static int32_t native_bytes, peak;

void ggi_meter_pause(void) {
  const uint64_t now = instructions_retired();
  if (ggi_meter_running) counted += now - resumed_at;
  ggi_meter_running = 0;
}

void ggi_meter_resume(void) {
  ggi_meter_running = started;
  resumed_at = instructions_retired();
}

static int32_t heap_in_use(void) {
  return machine->currentHeapCount * (int32_t)sizeof(txSlot) + machine->currentChunksSize;
}

/* Collects now, and then holds XS's own collections back unless RAM is what is measured. */
static void collect(void) {
  fxEnableGarbageCollection(machine, 1);
  fxCollect(machine, XS_COMPACT_FLAG);
  fxEnableGarbageCollection(machine, measure == MEASURE_RAM || heap_size > UNCOLLECTED_LIMIT);
}

void ggi_meter_heap_grew(size_t size) {
  heap_size = (int32_t)size;
  if (started && heap_size > UNCOLLECTED_LIMIT) fxEnableGarbageCollection(machine, 1);
}

void ggi_meter_select(void *xs, int what) {
  machine = xs;
  measure = what;
}

void ggi_meter_start(void) {
  if (measure == MEASURE_NOTHING) return;
  collect();
  heap_at_start = heap_at_frame = heap_in_use();
  started = 1;
  if (measure == MEASURE_HOTSPOTS) ggi_sampler_start();
}

static int32_t ram_in_use(void) { return heap_in_use() - heap_at_start + native_bytes; }

void ggi_meter_sample_ram(void) {
  /* What is live is no more than what is in use, so a collection is needed only above the peak. */
  if (!started || measure != MEASURE_RAM || ram_in_use() <= peak) return;
  collect();
  if (ram_in_use() <= peak) return;
  peak = ram_in_use();
  ggi_link_send(GGI_RAM_PEAK, peak, 0, 0, NULL, 0);
}

void ggi_meter_report(void) {
  if (!started) return;
  const int32_t allocated = heap_in_use() - heap_at_frame;
  ggi_link_send(GGI_READING, (int32_t)counted, (int32_t)(counted >> 32), allocated > 0 ? allocated : 0, NULL, 0);
}

void ggi_meter_end_frame(void) {
  if (!started) return;
  ggi_meter_report();
  if (measure == MEASURE_HOTSPOTS) ggi_sampler_report();
  if (measure == MEASURE_RAM) ggi_meter_sample_ram();
  else if (heap_in_use() != heap_at_frame) collect();
  heap_at_frame = heap_in_use();
}

void *ggi_platform_allocate(size_t size, int pool) {
  (void)pool;
  allocation *header = size <= ggi_platform_heap_limit ? malloc(sizeof *header + size) : NULL;
  if (!header) return NULL;
  header->size = size;
  native_bytes += (int32_t)size;
  if (measure == MEASURE_RAM) ggi_meter_sample_ram();
  return header + 1;
}

/* Whether the app is giving memory back. The collector frees some too, but never within these calls. */
static int is_releasing(txMachine *the) {
  if (!the->frame || !mxIsReference(mxFunction)) return 0;
  const txSlot *code = mxFunctionInstanceCode(mxFunction->value.reference);
  if (!code || (code->kind != XS_CALLBACK_KIND && code->kind != XS_CALLBACK_X_KIND)) return 0;
  for (const ggi_native *native = ggi_natives; native->name; native++)
    if ((txCallback)native->function == code->value.callback.address) return !strncmp(native->name, "ggi_xs_release", 14);
  return 0;
}

void ggi_platform_free(void *memory) {
  if (!memory) return;
  /* A lease frees its parts before it is taken off the books, so the leases are at their fullest here or at the end. */
  if (measure == MEASURE_RAM && is_releasing(machine)) ggi_report_holders(machine);
  allocation *header = (allocation *)memory - 1;
  native_bytes -= (int32_t)header->size;
  free(header);
}
