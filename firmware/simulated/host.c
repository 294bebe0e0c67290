/* The global `ggiHost` of src/platform/host.ts, over the link. tools/engines/host.ts is its twin for Node. */
#include "host.h"

xsSlot ggi_host_callbacks;
int32_t ggi_host_last_number;

void ggi_host_call_paused(xsMachine *the, xsCallback body) {
  xsTry { body(the); }
  xsCatch {
    ggi_meter_resume();
    xsThrow(xsException);
  }
}

static void tell(ggi_request request, int32_t a, int32_t b, int32_t c) { ggi_link_send(request, a, b, c, NULL, 0); }

static void send_text(ggi_request request, const char *text) { ggi_link_send(request, 0, 0, 0, text, strlen(text)); }

ggi_reply ggi_host_receive(xsMachine *the) {
  const ggi_reply reply = ggi_link_receive();
  if (reply.value == GGI_REFUSED) {
    xsmcSetString(xsResult, reply.bytes);
    free(reply.bytes);
    xsThrow(xsNew1(xsGlobal, xsID("Error"), xsResult));
  }
  return reply;
}

int32_t ggi_host_receive_value(xsMachine *the) {
  const ggi_reply reply = ggi_host_receive(the);
  free(reply.bytes);
  return reply.value;
}

/* Settings. */

static ggi_reply ask_setting(xsMachine *the, ggi_verb verb) {
  void *value = NULL;
  xsUnsignedValue length = 0;
  const size_t key_length = strlen(xsmcToString(xsArg(0)));
  if (verb == GGI_WRITE) xsmcGetBufferReadable(xsArg(1), &value, &length);
  char *both = malloc(key_length + length + 1);
  if (!both) xsRangeError("Out of memory: the setting is too large.");
  memcpy(both, xsmcToString(xsArg(0)), key_length);
  if (length) memcpy(both + key_length, value, length);
  ggi_link_send(GGI_SETTING, 0, verb, (int32_t)key_length, both, key_length + length);
  free(both);
  return ggi_host_receive(the);
}

UNCOUNTED(setting_get) {
  const ggi_reply reply = ask_setting(the, GGI_READ);
  if (reply.value >= 0) xsmcSetArrayBuffer(xsResult, reply.bytes, (xsIntegerValue)reply.length);
  free(reply.bytes);
}

UNCOUNTED(setting_set) { free(ask_setting(the, GGI_WRITE).bytes); }

UNCOUNTED(setting_delete) { free(ask_setting(the, GGI_CLOSE).bytes); }

/* The console. An app that reads it binds this by name. */

UNCOUNTED(console_read) {
  tell(GGI_CONSOLE, 0, 0, 0);
  xsmcSetInteger(xsResult, ggi_host_receive_value(the));
}

/* Weak, because a project of the Moddable SDK that is linked with this host brings its own. */
__attribute__((weak)) void ggi_console_read(xsMachine *the) { console_read(the); }

/* Time. */

UNCOUNTED(host_now) {
  tell(GGI_NOW, 0, 0, 0);
  const ggi_reply reply = ggi_host_receive(the);
  double ms;
  memcpy(&ms, reply.bytes, sizeof ms);
  free(reply.bytes);
  if (ms <= INT32_MAX) xsmcSetInteger(xsResult, (int32_t)ms);
  else xsmcSetNumber(xsResult, ms);
}

UNCOUNTED(host_delay) { tell(GGI_DELAY, xsmcToInteger(xsArg(0)), 0, 0); }

UNCOUNTED(host_set_timer) {
  xsmcSetInteger(xsResult, ++ggi_host_last_number);
  xsmcSetAt(ggi_host_callbacks, xsResult, xsArg(0));
  const int32_t period = xsmcToInteger(xsArg(2));
  const int is_background = xsmcArgc > 3 && xsmcTest(xsArg(3));
  tell(GGI_SET_TIMER, ggi_host_last_number, xsmcToInteger(xsArg(1)), is_background ? -period : period);
}

UNCOUNTED(host_clear_timer) {
  tell(GGI_CLEAR_TIMER, xsmcToInteger(xsArg(0)), 0, 0);
  xsmcDeleteAt(ggi_host_callbacks, xsArg(0));
}

/* Reports and files. */

UNCOUNTED(host_log) {
  send_text(GGI_LOG, xsmcToString(xsArg(0)));
  ggi_link_flush();
}

UNCOUNTED(host_end_frame) {
  ggi_meter_end_frame();
  ggi_report_holders(the);
  tell(GGI_END_FRAME, xsmcToInteger(xsArg(0)), 0, 0);
  ggi_link_flush();
}

UNCOUNTED(host_mark) {
  ggi_meter_sample_ram();
  ggi_meter_report();
  send_text(GGI_MARK, xsmcToString(xsArg(0)));
}

UNCOUNTED(host_window) {
  xsmcVars(1);
  xsmcGet(xsVar(0), xsGlobal, xsID("JSON"));
  xsResult = xsCall1(xsVar(0), xsID("stringify"), xsArg(0));
  send_text(GGI_WINDOW, xsmcToString(xsResult));
  const ggi_reply reply = ggi_host_receive(the);
  xsmcSetString(xsResult, reply.bytes);
  free(reply.bytes);
  if (reply.length) xsResult = xsCall1(xsVar(0), xsID("parse"), xsResult);
  else xsmcSetUndefined(xsResult);
}

UNCOUNTED(host_start) {
  (void)the;
  ggi_meter_start();
}

/* The bytes are never freed: they stand for flash. */
UNCOUNTED(host_flash) {
  tell(GGI_FLASH, xsmcToInteger(xsArg(0)), 0, 0);
  const ggi_reply reply = ggi_host_receive(the);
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

UNCOUNTED(host_live_heap) {
  const int32_t live = ggi_machine_live_heap(the);
  xsmcSetInteger(xsResult, live);
}

static const ggi_method SETTINGS_METHODS[] = {
    {"get", setting_get}, {"set", setting_set}, {"delete", setting_delete}, {NULL, NULL}};
static const ggi_method HOST_METHODS[] = {
    {"now", host_now},   {"delay", host_delay},        {"setTimer", host_set_timer}, {"clearTimer", host_clear_timer},
    {"log", host_log},   {"endFrame", host_end_frame}, {"mark", host_mark},          {"start", host_start},
    {"flash", host_flash}, {"output", host_output},    {"window", host_window},      {"liveHeap", host_live_heap},
    {NULL, NULL},
};

void ggi_host_define_methods(xsMachine *the, xsSlot *object, const ggi_method *methods) {
  for (; methods->name; methods++) {
    xsResult = xsNewHostFunction(methods->callback, 0);
    xsmcSet(*object, xsID(methods->name), xsResult);
  }
}

static void install(xsMachine *the) {
  xsmcVars(3);
  xsSlot *host = &xsVar(0), *part = &xsVar(1);
  xsmcSetNewObject(ggi_host_callbacks);
  xsRemember(ggi_host_callbacks);

  xsmcSetNewObject(*host);
  ggi_host_define_methods(the, host, HOST_METHODS);
  xsmcSetNewObject(*part);
  ggi_io_install(the, part, &xsVar(2));
  xsmcSet(*host, xsID("io"), *part);
  xsmcSetNewObject(*part);
  ggi_host_define_methods(the, part, SETTINGS_METHODS);
  xsmcSet(*host, xsID("settings"), *part);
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
  ggi_report_holders(the);
  ggi_io_finish_transfers();
  tell(GGI_IDLE, 0, 0, 0);
  due_timer = ggi_host_receive_value(the);
  if (!due_timer) return;
  xsmcSetInteger(xsVar(0), abs(due_timer));
  xsmcGetAt(xsVar(1), ggi_host_callbacks, xsVar(0));
  if (due_timer < 0) xsmcDeleteAt(ggi_host_callbacks, xsVar(0));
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
