/* Samples the program counter and XS's calls from the timer interrupt. QEMU's clock counts instructions, so the
 * samples repeat exactly from run to run. */
#include "csr.h"
#include "link.h"
#include "rv32.h"
#include "xsAll.h"

/* The `virt` machine's timer ticks every 100 ns, which is 100 instructions. */
#define TIME ((volatile uint32_t *)0x0200bff8)
#define TIME_COMPARE ((volatile uint32_t *)0x02004000)

enum { ENABLE_TIMER = 1 << 7, ENABLE_INTERRUPTS = 1 << 3, MAX_CALLS = 255 };

extern char __heap_start[], __heap_end[];

static txMachine *machine;

static inline void schedule(void) {
  /* An uneven period keeps the samples from falling into step with a loop. */
  static uint32_t seed;
  seed = seed * 1664525 + 1013904223;
  const uint64_t due = ((uint64_t)TIME[1] << 32 | TIME[0]) + 3 + (seed >> 30);
  TIME_COMPARE[1] = (uint32_t)(due >> 32);
  TIME_COMPARE[0] = (uint32_t)due;
}

/* The interrupt may come while a frame is half made, so no pointer in one is trusted. */
static int is_slot(const txSlot *slot) {
  return (const char *)slot >= __heap_start && (const char *)(slot + 1) <= __heap_end && (uintptr_t)slot % 4 == 0;
}

/* The address of the bytecode that a frame runs, or 0 if it runs C. */
static uint32_t bytecode_of(const txSlot *frame) {
  const txSlot *function = frame + 3;
  if (function->kind != XS_REFERENCE_KIND || !is_slot(function->value.reference)) return 0;
  const txSlot *code = mxFunctionInstanceCode(function->value.reference);
  return is_slot(code) && code->kind == XS_CODE_X_KIND ? (uintptr_t)code->value.code.address : 0;
}

/* The meter is paused whenever the link is in use, so the link is free here. */
static void send_sample(void) {
  uint32_t calls[MAX_CALLS];
  size_t count = 0;
  const txSlot *below = machine->stackBottom;
  for (const txSlot *frame = machine->frame; frame > below && frame < machine->stackTop; frame = frame->next) {
    below = frame;
    const uint32_t address = bytecode_of(frame);
    if (address && count < MAX_CALLS) calls[count++] = address;
  }
  ggi_link_send(GGI_SAMPLE, (int32_t)csr_read(mepc), 0, 0, calls, count * sizeof *calls);
}

__attribute__((interrupt("machine"), used)) void ggi_sampler_interrupt(void) {
  if (ggi_meter_running) send_sample();
  schedule();
}

void ggi_sampler_start(void *xs) {
  machine = xs;
  schedule();
  csr_write(mie, ENABLE_TIMER);
  csr_write(mstatus, csr_read(mstatus) | ENABLE_INTERRUPTS);
}
