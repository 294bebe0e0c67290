/* The RV32 engine: a bare core of QEMU's `virt` machine. The link is QEMU's standard input and output,
 * reached by semihosting. */
#include <semihost.h>

#include "csr.h"
#include "engine.h"
#include "link.h"
#include "rv32.h"
#include "xsAll.h"

enum {
  GUARD_SIZE = 64 * 1024,
  /* A physical memory protection entry: locked, so that it binds machine mode; a power of two; no access. */
  PMP_FORBID = 0x98,
  CAUSE_LOAD_FAULT = 5,
  CAUSE_STORE_FAULT = 7,
};

/* picolibc's linker script puts the C stack right above the heap. */
extern char __heap_end[];

const size_t ggi_platform_heap_limit = 24 * 1024 * 1024;
const int ggi_platform_guard_slots = 2 * GUARD_SIZE / sizeof(txSlot);

static uintptr_t guards[2];
static int input = -1, output = -1;

void ggi_platform_read(void *bytes, size_t length) {
  if (input < 0) input = sys_semihost_open(":tt", SH_OPEN_R);
  while (length) {
    const size_t left = sys_semihost_read(input, bytes, length);
    if (left >= length) exit(1);
    bytes = (char *)bytes + length - left;
    length = left;
  }
}

void ggi_platform_write(const void *bytes, size_t length) {
  if (output < 0) output = sys_semihost_open(":tt", SH_OPEN_W);
  while (length) {
    const size_t left = sys_semihost_write(output, bytes, length);
    if (left >= length) exit(1);
    bytes = (const char *)bytes + length - left;
    length = left;
  }
}

__attribute__((used)) static void report_trap(void) {
  const uint32_t cause = csr_read(mcause), address = csr_read(mtval);
  const int guarded = address - guards[0] < GUARD_SIZE || address - guards[1] < GUARD_SIZE;
  if ((cause == CAUSE_LOAD_FAULT || cause == CAUSE_STORE_FAULT) && guarded) {
    ggi_link_fail("RangeError", GGI_STACK_OVERFLOW, "", "");
  }
  char text[96];
  snprintf(text, sizeof text, "The core trapped at 0x%lx with cause %lu, address 0x%lx.",
           (unsigned long)csr_read(mepc), (unsigned long)cause, (unsigned long)address);
  ggi_link_fail("Error", text, "", "");
}

/* Entry 0 takes exceptions, on a fresh stack since the old one may be the cause. Entry 7 is the timer's. */
__attribute__((naked, aligned(256))) static void vectors(void) {
  __asm__(
      ".option push\n.option norvc\n.option norelax\n"
      ".rept 7\nj 1f\n.endr\n"
      "j ggi_sampler_interrupt\n"
      "1: la sp, __stack\n"
      "j report_trap\n"
      ".option pop");
}

/* A release build of XS checks neither stack. Forbidden memory under each costs no instruction. */
void ggi_platform_guard_stacks(void *xs) {
  const uintptr_t bottoms[] = {(uintptr_t)((txMachine *)xs)->stackBottom, (uintptr_t)__heap_end};
  for (int i = 0; i < 2; i++) guards[i] = (bottoms[i] + GUARD_SIZE - 1) / GUARD_SIZE * GUARD_SIZE;
  csr_write(mtvec, (uintptr_t)vectors | 1);
  csr_write(pmpaddr0, (guards[0] + GUARD_SIZE / 2 - 1) >> 2);
  csr_write(pmpaddr1, (guards[1] + GUARD_SIZE / 2 - 1) >> 2);
  csr_write(pmpcfg0, PMP_FORBID << 8 | PMP_FORBID);
}
