/* The classes of src/platform/io.ts, over the link. tools/engines/io.ts is its twin for Node. */
#include "host.h"

enum { MAX_WRITE = 65535 };

/* A transfer by DMA. Its source is read when the app waits for it, the last moment at which hardware might. */
typedef struct transfer {
  struct transfer *next;
  int32_t device;
  const uint8_t *source;
  size_t length;
  uint8_t original[];
} transfer;

static transfer *transfers;

/* Device 0 stands for all. */
static void finish(int32_t device) {
  for (transfer **link = &transfers, *it; (it = *link);) {
    if (device && it->device != device) {
      link = &it->next;
      continue;
    }
    const int changed = memcmp(it->source, it->original, it->length) != 0;
    ggi_link_send(GGI_TELL, it->device, GGI_FINISH, changed, it->source, it->length);
    *link = it->next;
    free(it);
  }
}

void ggi_io_finish_transfers(void) { finish(0); }

/* An object's host data is twice its number, plus 1 if its writes may fail; or null once it is closed. */
static int32_t number_of(xsMachine *the) {
  const intptr_t data = (intptr_t)xsmcGetHostData(xsThis);
  if (!data) xsUnknownError("This pin or bus is closed.");
  return (int32_t)(data >> 1);
}

static void post(xsMachine *the, ggi_request request, ggi_verb verb, int32_t value, const void *bytes, size_t length) {
  const int32_t device = number_of(the);
  finish(device);
  ggi_link_send(request, device, verb, value, bytes, length);
}

static void tell(xsMachine *the, ggi_verb verb, int32_t value, const void *bytes, size_t length) {
  const int may_fail = (intptr_t)xsmcGetHostData(xsThis) & 1;
  post(the, may_fail ? GGI_CALL : GGI_TELL, verb, value, bytes, length);
  if (may_fail) ggi_host_receive_value(the);
}

static int32_t call(xsMachine *the, ggi_verb verb, int32_t value, const void *bytes, size_t length) {
  post(the, GGI_CALL, verb, value, bytes, length);
  return ggi_host_receive_value(the);
}

static void open_device(xsMachine *the, ggi_device kind) {
  xsmcVars(2);
  if (!xsmcTest(xsTarget)) xsTypeError("This class must be called with new.");
  xsmcGet(xsVar(0), xsArg(0), xsID("onReadable"));
  const int calls_back = xsmcTest(xsVar(0));
  xsmcGet(xsResult, xsGlobal, xsID("JSON"));
  xsResult = xsCall1(xsResult, xsID("stringify"), xsArg(0));
  const char *options = xsmcToString(xsResult);
  const int32_t number = ++ggi_host_last_number;
  ggi_link_send(GGI_OPEN, number, kind, calls_back, options, strlen(options));
  const intptr_t may_fail = ggi_host_receive_value(the);
  xsmcGet(xsResult, xsTarget, xsID("prototype"));
  xsmcSetNewHostInstance(xsResult, xsResult);
  xsmcSetHostData(xsResult, (void *)((intptr_t)number * 2 + may_fail));
  if (!calls_back) return;
  xsVar(0) = xsCall1(xsVar(0), xsID("bind"), xsResult);
  xsmcSetInteger(xsVar(1), number);
  xsmcSetAt(ggi_host_callbacks, xsVar(1), xsVar(0));
}

UNCOUNTED(open_digital) { open_device(the, GGI_DIGITAL); }
UNCOUNTED(open_spi) { open_device(the, GGI_SPI); }
UNCOUNTED(open_dma_spi) { open_device(the, GGI_DMA_SPI); }
UNCOUNTED(open_i80) { open_device(the, GGI_I80); }
UNCOUNTED(open_i2c) { open_device(the, GGI_I2C); }
UNCOUNTED(open_pwm) { open_device(the, GGI_PWM); }
UNCOUNTED(open_analog) { open_device(the, GGI_ANALOG); }
UNCOUNTED(open_pulse_count) { open_device(the, GGI_PULSE_COUNT); }

UNCOUNTED(device_close) {
  xsmcVars(1);
  if (!xsmcGetHostData(xsThis)) return;
  post(the, GGI_TELL, GGI_CLOSE, 0, NULL, 0);
  xsmcSetInteger(xsVar(0), number_of(the));
  xsmcDeleteAt(ggi_host_callbacks, xsVar(0));
  xsmcSetHostData(xsThis, NULL);
}

/* Pins. */

UNCOUNTED(value_read) { xsmcSetInteger(xsResult, call(the, GGI_READ, 0, NULL, 0)); }

UNCOUNTED(level_write) { tell(the, GGI_WRITE, xsmcToInteger(xsArg(0)) != 0, NULL, 0); }

UNCOUNTED(value_write) { call(the, GGI_WRITE, xsmcToInteger(xsArg(0)), NULL, 0); }

UNCOUNTED(value_resolution) { xsmcSetInteger(xsResult, call(the, GGI_RESOLUTION, 0, NULL, 0)); }

/* Buses. */

typedef struct {
  void *at;
  xsUnsignedValue length;
  int moves;
} source;

static source source_in(xsMachine *the, int index) {
  source bytes;
  bytes.moves = xsmcGetBufferReadable(xsArg(index), &bytes.at, &bytes.length) == xsBufferRelocatable;
  if (bytes.length > MAX_WRITE) xsRangeError("A write takes at most 65535 bytes, but got %d.", (int)bytes.length);
  return bytes;
}

/* Sends argument `from`, unless that is -1, and reads into argument `to`: a buffer, or the size of a new one. */
static void exchange(xsMachine *the, ggi_verb verb, int from, int to) {
  void *target;
  xsUnsignedValue length;
  const xsType type = xsmcTypeOf(xsArg(to));
  const int is_size = type == xsIntegerType || type == xsNumberType;
  if (is_size) xsmcSetArrayBuffer(xsResult, NULL, xsmcToInteger(xsArg(to)));
  else xsResult = xsArg(to);
  xsmcGetBufferWritable(xsResult, &target, &length);
  const source out = from < 0 ? (source){NULL, 0, 0} : source_in(the, from);
  post(the, GGI_CALL, verb, (int32_t)length, out.at, out.length);
  const ggi_reply reply = ggi_host_receive(the);
  if (length) memcpy(target, reply.bytes, length);
  free(reply.bytes);
  if (!is_size) xsmcSetInteger(xsResult, (int32_t)length);
}

UNCOUNTED(bus_read) { exchange(the, GGI_READ, -1, 0); }

UNCOUNTED(spi_transfer) { exchange(the, GGI_TRANSFER, 0, 0); }

UNCOUNTED(i2c_write_read) { exchange(the, GGI_TRANSFER, 0, 1); }

UNCOUNTED(spi_write) {
  const source bytes = source_in(the, 0);
  tell(the, GGI_WRITE, 0, bytes.at, bytes.length);
  ggi_meter_sample_ram();
}

UNCOUNTED(i2c_write) {
  const source bytes = source_in(the, 0);
  if (call(the, GGI_WRITE, 0, bytes.at, bytes.length)) xsmcSetInteger(xsResult, 1);
  ggi_meter_sample_ram();
}

UNCOUNTED(bus_send) {
  const source bytes = source_in(the, 0);
  if (bytes.moves) xsTypeError("DMA was given memory that can move. Take it from the allocator.");
  tell(the, GGI_START, (int32_t)bytes.length, NULL, 0);
  if (!bytes.length) return;
  transfer *started = malloc(sizeof *started + bytes.length);
  if (!started) xsRangeError("Out of memory: the transfer is too long.");
  *started = (transfer){transfers, number_of(the), bytes.at, bytes.length};
  memcpy(started->original, bytes.at, bytes.length);
  transfers = started;
  ggi_meter_sample_ram();
}

UNCOUNTED(bus_flush) { post(the, GGI_TELL, GGI_FLUSH, xsmcArgc > 0 && xsmcTest(xsArg(0)), NULL, 0); }

UNCOUNTED(i80_command) {
  const int32_t code = xsmcToInteger(xsArg(0));
  const source bytes = source_in(the, 1);
  tell(the, GGI_COMMAND, code, bytes.at, bytes.length);
}

static const struct {
  const char *name;
  xsCallback open;
  int has_resolution;
  ggi_method methods[6];
} CLASSES[] = {
    {"Digital", open_digital, 0, {{"read", value_read}, {"write", level_write}}},
    {"SPI", open_spi, 0, {{"read", bus_read}, {"write", spi_write}, {"transfer", spi_transfer}, {"flush", bus_flush}}},
    {"DmaSPI",
     open_dma_spi,
     0,
     {{"read", bus_read}, {"write", spi_write}, {"transfer", spi_transfer}, {"flush", bus_flush}, {"send", bus_send}}},
    {"I80", open_i80, 0, {{"command", i80_command}, {"send", bus_send}, {"flush", bus_flush}}},
    {"I2C", open_i2c, 0, {{"read", bus_read}, {"write", i2c_write}, {"writeRead", i2c_write_read}}},
    {"PWM", open_pwm, 1, {{"write", value_write}}},
    {"Analog", open_analog, 1, {{"read", value_read}}},
    {"PulseCount", open_pulse_count, 0, {{"read", value_read}, {"write", value_write}}},
};

static const struct {
  const char *name;
  int32_t value;
} DIGITAL_CONSTANTS[] = {{"Input", 0},  {"InputPullUp", 1}, {"InputPullDown", 2}, {"Output", 8}, {"OutputOpenDrain", 9},
                         {"Rising", 1}, {"Falling", 2}};

void ggi_io_install(xsMachine *the, xsSlot *io, xsSlot *type) {
  static const ggi_method COMMON[] = {{"close", device_close}, {NULL, NULL}};
  for (size_t i = 0; i < sizeof CLASSES / sizeof *CLASSES; i++) {
    *type = xsNewHostObject(NULL);
    ggi_host_define_methods(the, type, CLASSES[i].methods);
    ggi_host_define_methods(the, type, COMMON);
    if (CLASSES[i].has_resolution) {
      xsResult = xsNewHostFunction(value_resolution, 0);
      xsmcDefine(*type, xsID("resolution"), xsResult, xsIsGetter);
    }
    *type = xsNewHostConstructor(CLASSES[i].open, 1, *type);
    xsmcSet(*io, xsID(CLASSES[i].name), *type);
  }
  xsmcGet(*type, *io, xsID("Digital"));
  for (size_t i = 0; i < sizeof DIGITAL_CONSTANTS / sizeof *DIGITAL_CONSTANTS; i++) {
    xsmcSetInteger(xsResult, DIGITAL_CONSTANTS[i].value);
    xsmcSet(*type, xsID(DIGITAL_CONSTANTS[i].name), xsResult);
  }
}
