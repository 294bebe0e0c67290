/* RISC-V control and status registers. Zicsr is named here because `-march` must match picolibc's. */
#ifndef GGI_CSR_H
#define GGI_CSR_H

#include <stdint.h>

#define WITH_CSR(instruction) ".option push\n.option arch, +zicsr\n" instruction "\n.option pop"

#define csr_read(name)                                                          \
  __extension__({                                                               \
    uint32_t value_;                                                            \
    __asm__ volatile(WITH_CSR("csrr %0, " #name) : "=r"(value_) : : "memory"); \
    value_;                                                                     \
  })

#define csr_write(name, value) __asm__ volatile(WITH_CSR("csrw " #name ", %0") : : "r"(value) : "memory")

/* Instructions retired since reset. */
static inline uint64_t instructions_retired(void) {
  for (;;) {
    const uint32_t high = csr_read(minstreth), low = csr_read(minstret);
    if (high == csr_read(minstreth)) return (uint64_t)high << 32 | low;
  }
}

#endif
