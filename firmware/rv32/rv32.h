/* What the files of the RV32 platform offer one another. */
#ifndef GGI_RV32_H
#define GGI_RV32_H

#include <stdint.h>

/* meter.c */
extern volatile int ggi_meter_running;

/* sampler.c: a histogram of where the program counter is while the meter runs. */
void ggi_sampler_start(void);
void ggi_sampler_interrupt(void);
/* Sends the samples taken since the last report. */
void ggi_sampler_report(void);

#endif
