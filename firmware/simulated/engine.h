/* What the parts of a simulated engine offer one another. An `xs` is an XS machine: XS's public and
 * internal headers give it different types. */
#ifndef GGI_ENGINE_H
#define GGI_ENGINE_H

#include <stddef.h>
#include <stdint.h>

#define GGI_STACK_OVERFLOW "Stack overflow: calls are nested too deeply."

/* natives.c, generated for each app: the C functions that its bundle names. A null name ends the table. */
typedef struct {
  const char *name;
  void (*function)(void);
} ggi_native;
extern const ggi_native ggi_natives[];

/* machine.c */
void *ggi_machine_create(void);
/* Runs promise jobs until none is left. A rejection that is then unhandled ends the app. */
void ggi_machine_settle(void *xs);
/* Collects, and returns the bytes of the slots and chunks that are live. */
int32_t ggi_machine_live_heap(void *xs);

/* `Measure` of tools/engines/protocol.ts. */
enum { GGI_MEASURE_NOTHING, GGI_MEASURE_INSTRUCTIONS, GGI_MEASURE_RAM, GGI_MEASURE_HOTSPOTS };

/* host.c */
void ggi_host_install(void *xs);
/* Waits for the next timer and calls it. Returns 0 when the run is over. */
int ggi_host_run_timer(void *xs);
/* Ends the app with the exception that is pending. */
__attribute__((noreturn)) void ggi_host_fail(void *xs);

/* holders.c: sends who holds which memory, if that has changed. Not while XS is collecting. */
void ggi_report_holders(void *xs);

/* desktop/ or rv32/: the platform. Reading and writing transfer every byte, or exit. */
extern const size_t ggi_platform_heap_limit;
/* Slots to add to XS's stack for ggi_platform_guard_stacks. */
extern const int ggi_platform_guard_slots;
void ggi_platform_guard_stacks(void *xs);
void ggi_platform_read(void *bytes, size_t length);
void ggi_platform_write(const void *bytes, size_t length);
void *ggi_platform_allocate(size_t size, int pool);
void ggi_platform_free(void *memory);

/* desktop/ or rv32/: the meter. Only RV32's measures anything. */
void ggi_meter_select(void *xs, int measure);
/* The app's first statement comes next. */
void ggi_meter_start(void);
void ggi_meter_pause(void);
void ggi_meter_resume(void);
/* These three are called while paused. */
void ggi_meter_sample_ram(void);
void ggi_meter_report(void);
void ggi_meter_end_frame(void);
/* XS's heap has grown to this many bytes. */
void ggi_meter_heap_grew(size_t size);

#endif
