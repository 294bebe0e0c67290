/* What host.c and io.c share. */
#ifndef GGI_HOST_H
#define GGI_HOST_H

#include "engine.h"
#include "link.h"
#include "xsmc.h"

/* The callbacks of timers and devices, by number; and the last number given out. */
extern xsSlot ggi_host_callbacks;
extern int32_t ggi_host_last_number;

void ggi_host_call_paused(xsMachine *the, xsCallback body);

/* Defines a host function whose call is counted, but not its body: that stands in for hardware. */
#define UNCOUNTED(name)                     \
  static void name##_body(xsMachine *the);  \
  static void name(xsMachine *the) {        \
    ggi_meter_pause();                      \
    ggi_host_call_paused(the, name##_body); \
    ggi_meter_resume();                     \
  }                                         \
  static void name##_body(xsMachine *the)

/* The reply to the last request. A refusal is thrown. */
ggi_reply ggi_host_receive(xsMachine *the);
int32_t ggi_host_receive_value(xsMachine *the);

/* A null name ends a table of these. */
typedef struct {
  const char *name;
  xsCallback callback;
} ggi_method;

void ggi_host_define_methods(xsMachine *the, xsSlot *object, const ggi_method *methods);

/* Gives `io` its classes. `spare` is a slot that the collector knows. */
void ggi_io_install(xsMachine *the, xsSlot *io, xsSlot *spare);
/* Waits for whatever DMA is still sending. */
void ggi_io_finish_transfers(void);

#endif
