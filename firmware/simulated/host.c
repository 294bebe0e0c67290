/* The global `ggiHost` of src/platform/host.ts, over the link. tools/engines/host.ts is its twin for Node. */
#include "engine.h"
#include "link.h"
#include "xsmc.h"

enum { DIGITAL_INPUT = 0, DIGITAL_INPUT_PULL_UP = 1, DIGITAL_OUTPUT = 8, SPI_MAX_WRITE = 65535 };

/* Callbacks by timer number. */
static xsSlot timers;
static int32_t last_timer;

static void call_paused(xsMachine *the, xsCallback body) {
  xsTry { body(the); }
  xsCatch {
    ggi_meter_resume();
    xsThrow(xsException);
  }
}

/* Defines a host function whose call is counted, but not its body: that stands in for hardware. */
#define UNCOUNTED(name)                    \
  static void name##_body(xsMachine *the); \
  static void name(xsMachine *the) {       \
    ggi_meter_pause();                     \
    call_paused(the, name##_body);         \
    ggi_meter_resume();                    \
  }                                        \
  static void name##_body(xsMachine *the)

static void send(ggi_request request, int32_t a, int32_t b, int32_t c) { ggi_link_send(request, a, b, c, NULL, 0); }

static void send_text(ggi_request request, const char *text) { ggi_link_send(request, 0, 0, 0, text, strlen(text)); }

/* The reply to the last request. A refusal is thrown. */
static ggi_reply receive(xsMachine *the) {
  const ggi_reply reply = ggi_link_receive();
  if (reply.value == GGI_REFUSED) {
    xsmcSetString(xsResult, reply.bytes);
    free(reply.bytes);
    xsThrow(xsNew1(xsGlobal, xsID("Error"), xsResult));
  }
  return reply;
}

static int32_t receive_value(xsMachine *the) {
  const ggi_reply reply = receive(the);
  free(reply.bytes);
  return reply.value;
}

/* Pins and buses. An object's host data is its handle plus 1, or null once it is closed. */

static void open_device(xsMachine *the, ggi_request request) {
  if (!xsmcTest(xsTarget)) xsTypeError("This class must be called with new.");
  xsmcGet(xsResult, xsGlobal, xsID("JSON"));
  xsResult = xsCall1(xsResult, xsID("stringify"), xsArg(0));
  send_text(request, xsmcToString(xsResult));
  const intptr_t handle = receive_value(the);
  xsmcGet(xsResult, xsTarget, xsID("prototype"));
  xsmcSetNewHostInstance(xsResult, xsResult);
  xsmcSetHostData(xsResult, (void *)(handle + 1));
}

static int32_t handle_of(xsMachine *the) {
  const intptr_t data = (intptr_t)xsmcGetHostData(xsThis);
  if (!data) xsUnknownError("This pin or bus is closed.");
  return (int32_t)(data - 1);
}

static void close_device(xsMachine *the, ggi_request request) {
  if (xsmcGetHostData(xsThis)) send(request, handle_of(the), 0, 0);
  xsmcSetHostData(xsThis, NULL);
}

UNCOUNTED(pin_open) { open_device(the, GGI_OPEN_PIN); }

UNCOUNTED(pin_write) { send(GGI_WRITE_PIN, handle_of(the), xsmcToInteger(xsArg(0)) != 0, 0); }

UNCOUNTED(pin_read) {
  send(GGI_READ_PIN, handle_of(the), 0, 0);
  xsmcSetInteger(xsResult, receive_value(the));
}

UNCOUNTED(pin_close) { close_device(the, GGI_CLOSE_PIN); }

UNCOUNTED(spi_open) { open_device(the, GGI_OPEN_SPI); }

UNCOUNTED(spi_write) {
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(0), &bytes, &length);
  if (length > SPI_MAX_WRITE) xsRangeError("An SPI write takes at most 65535 bytes, but got %d.", (int)length);
  ggi_link_send(GGI_WRITE_SPI, handle_of(the), 0, 0, bytes, length);
  ggi_meter_sample_ram();
}

UNCOUNTED(spi_flush) { send(GGI_FLUSH_SPI, handle_of(the), xsmcArgc > 0 && xsmcTest(xsArg(0)), 0); }

UNCOUNTED(spi_close) { close_device(the, GGI_CLOSE_SPI); }

/* Time. */

UNCOUNTED(host_now) {
  send(GGI_NOW, 0, 0, 0);
  const ggi_reply reply = receive(the);
  double ms;
  memcpy(&ms, reply.bytes, sizeof ms);
  free(reply.bytes);
  if (ms <= INT32_MAX) xsmcSetInteger(xsResult, (int32_t)ms);
  else xsmcSetNumber(xsResult, ms);
}

UNCOUNTED(host_delay) { send(GGI_DELAY, xsmcToInteger(xsArg(0)), 0, 0); }

UNCOUNTED(host_set_timer) {
  xsmcSetInteger(xsResult, ++last_timer);
  xsmcSetAt(timers, xsResult, xsArg(0));
  send(GGI_SET_TIMER, last_timer, xsmcToInteger(xsArg(1)), xsmcToInteger(xsArg(2)));
}

UNCOUNTED(host_clear_timer) {
  send(GGI_CLEAR_TIMER, xsmcToInteger(xsArg(0)), 0, 0);
  xsmcDeleteAt(timers, xsArg(0));
}

/* Reports and files. */

UNCOUNTED(host_log) {
  send_text(GGI_LOG, xsmcToString(xsArg(0)));
  ggi_link_flush();
}

UNCOUNTED(host_end_frame) {
  ggi_meter_end_frame();
  send(GGI_END_FRAME, xsmcToInteger(xsArg(0)), 0, 0);
  ggi_link_flush();
}

UNCOUNTED(host_mark) {
  ggi_meter_sample_ram();
  ggi_meter_report();
  send_text(GGI_MARK, xsmcToString(xsArg(0)));
}

UNCOUNTED(host_start) {
  (void)the;
  ggi_meter_start();
}

/* The bytes are never freed: they stand for flash. */
UNCOUNTED(host_flash) {
  send(GGI_FLASH, xsmcToInteger(xsArg(0)), 0, 0);
  const ggi_reply reply = receive(the);
  xsResult = xsNewHostObject(NULL);
  xsmcSetHostBuffer(xsResult, reply.bytes, (xsIntegerValue)reply.length);
  xsmcPetrifyHostBuffer(xsResult);
  xsResult = xsNew1(xsGlobal, xsID("Uint8Array"), xsResult);
}

UNCOUNTED(host_output) {
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(0), &bytes, &length);
  ggi_link_send(GGI_OUTPUT, 0, 0, 0, bytes, length);
}

typedef struct {
  const char *name;
  xsCallback callback;
} method;

static const method PIN_METHODS[] = {{"read", pin_read}, {"write", pin_write}, {"close", pin_close}, {NULL, NULL}};
static const method SPI_METHODS[] = {{"write", spi_write}, {"flush", spi_flush}, {"close", spi_close}, {NULL, NULL}};
static const method HOST_METHODS[] = {
    {"now", host_now},   {"delay", host_delay},        {"setTimer", host_set_timer}, {"clearTimer", host_clear_timer},
    {"log", host_log},   {"endFrame", host_end_frame}, {"mark", host_mark},          {"start", host_start},
    {"flash", host_flash}, {"output", host_output},    {NULL, NULL},
};

/* Sets a property of `object` to xsResult. */
static void define(xsMachine *the, xsSlot *object, const char *name) { xsmcSet(*object, xsID(name), xsResult); }

static void define_methods(xsMachine *the, xsSlot *object, const method *methods) {
  for (; methods->name; methods++) {
    xsResult = xsNewHostFunction(methods->callback, 0);
    define(the, object, methods->name);
  }
}

static void define_integer(xsMachine *the, xsSlot *object, const char *name, int32_t value) {
  xsmcSetInteger(xsResult, value);
  define(the, object, name);
}

static void make_class(xsMachine *the, xsSlot *result, xsCallback constructor, const method *methods) {
  *result = xsNewHostObject(NULL);
  define_methods(the, result, methods);
  *result = xsNewHostConstructor(constructor, 1, *result);
}

static void install(xsMachine *the) {
  xsmcVars(3);
  xsSlot *host = &xsVar(0), *io = &xsVar(1), *type = &xsVar(2);
  xsmcSetNewObject(timers);
  xsRemember(timers);

  xsmcSetNewObject(*io);
  make_class(the, type, pin_open, PIN_METHODS);
  define_integer(the, type, "Input", DIGITAL_INPUT);
  define_integer(the, type, "InputPullUp", DIGITAL_INPUT_PULL_UP);
  define_integer(the, type, "Output", DIGITAL_OUTPUT);
  xsmcSet(*io, xsID("Digital"), *type);
  make_class(the, type, spi_open, SPI_METHODS);
  xsmcSet(*io, xsID("SPI"), *type);

  xsmcSetNewObject(*host);
  define_methods(the, host, HOST_METHODS);
  xsmcSet(*host, xsID("io"), *io);
  xsmcSet(xsGlobal, xsID("ggiHost"), *host);
}

static void run_in_host(xsMachine *machine, xsCallback body) {
  xsBeginHost(machine);
  body(the);
  xsEndHost(machine);
}

void ggi_host_install(void *xs) { run_in_host(xs, install); }

/* The simulator's last answer to "idle": a timer's number, negated if it will not fire again, or 0. */
static int32_t due_timer;

static void run_timer(xsMachine *the) {
  xsmcVars(2);
  ggi_meter_sample_ram();
  send(GGI_IDLE, 0, 0, 0);
  due_timer = receive_value(the);
  if (!due_timer) return;
  xsmcSetInteger(xsVar(0), abs(due_timer));
  xsmcGetAt(xsVar(1), timers, xsVar(0));
  if (due_timer < 0) xsmcDeleteAt(timers, xsVar(0));
  ggi_meter_resume();
  xsCallFunction0(xsVar(1), xsUndefined);
}

int ggi_host_run_timer(void *xs) {
  ggi_meter_pause();
  run_in_host(xs, run_timer);
  return due_timer != 0;
}

static void report_exception(xsMachine *the) {
  static const char *const FIELDS[] = {"name", "message", "code", "stack"};
  xsmcVars(5);
  xsVar(4) = xsException;
  if (xsmcTypeOf(xsVar(4)) != xsReferenceType) ggi_link_fail("", xsmcToString(xsVar(4)), "", "");
  for (int i = 0; i < 4; i++) {
    xsmcGet(xsVar(i), xsVar(4), xsID(FIELDS[i]));
    if (xsmcTypeOf(xsVar(i)) == xsUndefinedType) xsmcSetString(xsVar(i), "");
    xsmcToString(xsVar(i));
  }
  /* All four are strings now, so nothing is allocated, and none moves, while their addresses are taken. */
  ggi_link_fail(xsmcToString(xsVar(0)), xsmcToString(xsVar(1)), xsmcToString(xsVar(2)), xsmcToString(xsVar(3)));
}

void ggi_host_fail(void *xs) {
  static int failing;
  if (!failing++) run_in_host(xs, report_exception);
  ggi_link_fail("", "", "", "");
}
