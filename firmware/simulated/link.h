/* The link to the simulator, which holds the clock, the timers and the emulated chips.
 * tools/engines/protocol.ts describes each request and is the other end. */
#ifndef GGI_LINK_H
#define GGI_LINK_H

#include <stddef.h>
#include <stdint.h>

typedef enum {
  GGI_PROGRAM,
  GGI_FLASH,
  GGI_NOW,
  GGI_DELAY,
  GGI_SET_TIMER,
  GGI_CLEAR_TIMER,
  GGI_IDLE,
  GGI_OPEN,
  GGI_TELL,
  GGI_CALL,
  GGI_SETTING,
  GGI_CONSOLE,
  GGI_LOG,
  GGI_OUTPUT,
  GGI_END_FRAME,
  GGI_MARK,
  GGI_FAIL,
  GGI_BYTECODE,
  GGI_READING,
  GGI_RAM_PEAK,
  GGI_HOLDER,
  GGI_POOLS,
  GGI_SAMPLE,
  GGI_FUNCTION,
  GGI_WINDOW
} ggi_request;

typedef enum { GGI_DIGITAL, GGI_SPI, GGI_DMA_SPI, GGI_I80, GGI_I2C, GGI_PWM, GGI_ANALOG, GGI_PULSE_COUNT } ggi_device;

typedef enum {
  GGI_READ,
  GGI_WRITE,
  GGI_TRANSFER,
  GGI_FLUSH,
  GGI_CLOSE,
  GGI_COMMAND,
  GGI_START,
  GGI_FINISH,
  GGI_RESOLUTION
} ggi_verb;

/* The value of a reply whose bytes say why the request was refused. */
#define GGI_REFUSED INT32_MIN

typedef struct {
  int32_t value;
  size_t length;
  /* From malloc, with a 0 after the last byte; the caller frees it. */
  char *bytes;
} ggi_reply;

/* Queues a request. */
void ggi_link_send(ggi_request request, int32_t a, int32_t b, int32_t c, const void *bytes, size_t length);

/* Sends what is queued. */
void ggi_link_flush(void);

/* Sends what is queued, and waits for the reply to the last request. */
ggi_reply ggi_link_receive(void);

/* Reports the error that ends the app, and exits. `code` and `stack` may be empty. */
__attribute__((noreturn)) void ggi_link_fail(const char *name, const char *message, const char *code,
                                             const char *stack);

#endif
