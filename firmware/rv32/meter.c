/* Counts instructions and RAM, by the rules of docs/benchmark.md. A run measures one thing, so that the
 * work of measuring one does not show in another. */
#include "csr.h"
#include "engine.h"
#include "link.h"
#include "rv32.h"
#include "xsAll.h"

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
static int32_t native_bytes, peak, stack_peak;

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
  fxEnableGarbageCollection(machine, measure == GGI_MEASURE_RAM || heap_size > UNCOLLECTED_LIMIT);
}

void ggi_meter_heap_grew(size_t size) {
  heap_size = (int32_t)size;
  if (started && heap_size > UNCOLLECTED_LIMIT) fxEnableGarbageCollection(machine, 1);
}

void ggi_meter_select(void *xs, int what) {
  machine = xs;
  measure = what;
}

/* What is live before the app's first statement is taken off every figure, so it must stay. Much of it is held only
 * by the module's frame, which ends with the app's last statement. */
static void keep_what_the_stack_holds(void) {
  txSlot *copy = malloc((size_t)(machine->stackTop - machine->stack) * sizeof *copy);
  if (!copy) ggi_link_fail("RangeError", "Out of memory for measuring RAM.", "", "");
  for (const txSlot *slot = machine->stack; slot < machine->stackTop; slot++) {
    if (slot->kind != XS_REFERENCE_KIND && slot->kind != XS_CLOSURE_KIND) continue;
    *copy = (txSlot){.kind = slot->kind, .value = slot->value};
    fxRemember(machine, copy++);
  }
}

void ggi_meter_start(void) {
  if (measure == GGI_MEASURE_NOTHING) return;
  if (measure == GGI_MEASURE_RAM) {
    keep_what_the_stack_holds();
    ggi_stack_start(machine);
  }
  collect();
  heap_at_start = heap_at_frame = heap_in_use();
  started = 1;
  if (measure == GGI_MEASURE_HOTSPOTS) ggi_sampler_start(machine);
}

static int32_t ram_in_use(void) { return heap_in_use() - heap_at_start + native_bytes; }

void ggi_meter_sample_ram(void) {
  if (!started || measure != GGI_MEASURE_RAM) return;
  const int32_t depth = ggi_stack_depth(machine);
  /* What is live is no more than what is in use, so a collection is needed only above the peak. */
  if (ram_in_use() > peak) collect();
  if (ram_in_use() <= peak && depth <= stack_peak) return;
  if (ram_in_use() > peak) peak = ram_in_use();
  if (depth > stack_peak) stack_peak = depth;
  ggi_link_send(GGI_RAM_PEAK, peak, stack_peak, 0, NULL, 0);
}

void ggi_meter_report(void) {
  if (!started) return;
  const int32_t allocated = heap_in_use() - heap_at_frame;
  ggi_link_send(GGI_READING, (int32_t)counted, (int32_t)(counted >> 32), allocated > 0 ? allocated : 0, NULL, 0);
}

void ggi_meter_end_frame(void) {
  if (!started) return;
  ggi_meter_report();
  if (measure == GGI_MEASURE_RAM) ggi_meter_sample_ram();
  else if (heap_in_use() != heap_at_frame) collect();
  heap_at_frame = heap_in_use();
}

void *ggi_platform_allocate(size_t size, int pool) {
  (void)pool;
  allocation *header = size <= ggi_platform_heap_limit ? malloc(sizeof *header + size) : NULL;
  if (!header) return NULL;
  header->size = size;
  native_bytes += (int32_t)size;
  if (measure == GGI_MEASURE_RAM) ggi_meter_sample_ram();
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
  if (measure == GGI_MEASURE_RAM && is_releasing(machine)) ggi_report_holders(machine);
  allocation *header = (allocation *)memory - 1;
  native_bytes -= (int32_t)header->size;
  free(header);
}
