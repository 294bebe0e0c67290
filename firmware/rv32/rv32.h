/* What the files of the RV32 platform offer one another. */
#ifndef GGI_RV32_H
#define GGI_RV32_H

#include <stdint.h>

/* meter.c */
extern volatile int ggi_meter_running;

/* stack.c: the most slots of XS's stack that have been in use since the call before. */
void ggi_stack_start(void *xs);
int32_t ggi_stack_depth(void *xs);

/* sampler.c: says where the core is, every few hundred instructions, while the meter runs. */
void ggi_sampler_start(void *xs);
void ggi_sampler_interrupt(void);

#endif
