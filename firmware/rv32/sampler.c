/* Samples the program counter from the timer interrupt. QEMU's clock counts instructions, so the samples
 * repeat exactly from run to run. */
#include <stdlib.h>

#include "csr.h"
#include "link.h"
#include "rv32.h"

/* The `virt` machine's timer ticks every 100 ns, which is 100 instructions. */
#define TIME ((volatile uint32_t *)0x0200bff8)
#define TIME_COMPARE ((volatile uint32_t *)0x02004000)

enum { ENABLE_TIMER = 1 << 7, ENABLE_INTERRUPTS = 1 << 3, BATCH = 512 };

extern char __flash[], __text_end[];

/* A count for each two bytes of code. */
static uint32_t *counts;
static uint32_t count_limit;

static inline void schedule(void) {
  /* An uneven period keeps the samples from falling into step with a loop. */
  static uint32_t seed;
  seed = seed * 1664525 + 1013904223;
  const uint64_t due = ((uint64_t)TIME[1] << 32 | TIME[0]) + 3 + (seed >> 30);
  TIME_COMPARE[1] = (uint32_t)(due >> 32);
  TIME_COMPARE[0] = (uint32_t)due;
}

__attribute__((interrupt("machine"), used, flatten)) void ggi_sampler_interrupt(void) {
  const uint32_t index = (csr_read(mepc) - (uintptr_t)__flash) / 2;
  if (ggi_meter_running && index < count_limit) counts[index]++;
  schedule();
}

void ggi_sampler_start(void) {
  count_limit = (uint32_t)(__text_end - __flash) / 2;
  counts = calloc(count_limit, sizeof *counts);
  if (!counts) ggi_link_fail("RangeError", "Out of memory for the samples.", "", "");
  schedule();
  csr_write(mie, ENABLE_TIMER);
  csr_write(mstatus, csr_read(mstatus) | ENABLE_INTERRUPTS);
}

void ggi_sampler_report(void) {
  uint32_t pairs[BATCH], length = 0;
  csr_write(mie, 0);
  for (uint32_t i = 0; i < count_limit; i++) {
    if (counts[i]) {
      pairs[length++] = (uintptr_t)__flash + 2 * i;
      pairs[length++] = counts[i];
      counts[i] = 0;
    }
    if (length == BATCH || i + 1 == count_limit) {
      ggi_link_send(GGI_SAMPLES, 0, 0, 0, pairs, length * sizeof *pairs);
      length = 0;
    }
  }
  csr_write(mie, ENABLE_TIMER);
}
