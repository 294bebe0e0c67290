/* Kernels on XS: arguments, records, fixed memory and ports.

   Records hold plain pointers, so that kernels pay nothing to follow them. Those stay valid because every record
   is on one list, which is walked when memory is released or may have moved. */
#include <stddef.h>

#include "xsmc.h"

#include "ggi_xs.h"

static xsMachine *machine;
static ggi_record *records;
static bool any_movable;
static bool in_port;

/* What an empty buffer points at, so that no array is ever NULL. */
static const GGI_ALIGNED uint8_t nothing[4];

#define FIELD(type, record, offset) ((type *)((char *)(record) + (offset)))

#define FOR_EACH_FIELD(record, field)                                          \
  for (const ggi_class *owner = (record)->shape->type; owner; owner = owner->parent) \
    for (const ggi_field *field = owner->fields, *stop = field ? field + owner->field_count : NULL; field != stop; field++)

static bool is_buffer(const ggi_field *field) { return field->kind <= GGI_WRITE_FIELD; }

static void empty(ggi_buffer *buffer) {
  buffer->bytes = ggi_u8s_of(nothing, 0);
  buffer->object = NULL;
  buffer->movable = false;
}

void ggi_fail(const char *file, int32_t site) {
  static const char *const reasons[] = {"index out of range", "unaligned view", "division by zero", "null reference",
                                        "a bus was given memory that can move", "no result"};
  xsMachine *the = machine;
  xsRangeError("%s at %s:%d", reasons[site & 7], file, (int)(site >> 3));
  __builtin_unreachable();
}

/* Arguments */

static xsSlot *argument(xsMachine *the, int index) {
  if (index < xsmcArgc) return &xsArg(index);
  xsmcSetUndefined(xsResult);
  return &xsResult;
}

static bool is_absent(xsMachine *the, xsSlot *slot) {
  xsType type = fxTypeOf(the, slot);
  return type == xsUndefinedType || type == xsNullType;
}

int32_t ggi_integer_argument(xsMachine *the, int index) {
  return index < xsmcArgc ? xsmcToInteger(xsArg(index)) : 0;
}

bool ggi_boolean_argument(xsMachine *the, int index) { return index < xsmcArgc && xsmcTest(xsArg(index)); }

/* Returns whether the collector may move the bytes. */
static bool locate(xsMachine *the, xsSlot *slot, bool writable, ggi_u8s *bytes) {
  void *data;
  xsUnsignedValue size;
  bool movable = xsBufferRelocatable == (writable ? xsmcGetBufferWritable(*slot, &data, &size)
                                                  : xsmcGetBufferReadable(*slot, &data, &size));
  *bytes = data && size > 0 ? ggi_u8s_of(data, I(size)) : ggi_u8s_of(nothing, 0);
  return movable && size > 0;
}

ggi_u8s ggi_bytes_argument(xsMachine *the, int index, int flags) {
  ggi_u8s bytes;
  if (locate(the, argument(the, index), flags & GGI_WRITABLE, &bytes) && flags & GGI_FIXED)
    xsTypeError("a bus was given memory that can move");
  return bytes;
}

static void follow_moved_buffers(xsMachine *the) {
  bool found = false;
  for (ggi_record *record = records; record; record = record->next) {
    if (!record->has_movable) continue;
    bool here = false;
    FOR_EACH_FIELD(record, field) {
      ggi_buffer *buffer = FIELD(ggi_buffer, record, field->offset);
      if (!is_buffer(field) || !buffer->movable) continue;
      void *object = buffer->object;
      xsSlot slot = xsReference(object);
      empty(buffer); /* and so it stays if the buffer has been detached, which throws */
      locate(the, &slot, field->kind == GGI_WRITE_FIELD, &buffer->bytes);
      buffer->object = object;
      buffer->movable = here = found = true;
    }
    record->has_movable = here;
  }
  any_movable = found;
}

void ggi_enter(xsMachine *the) {
  if (the != machine) {
    if (machine) xsTypeError("only one XS machine may use ggi-xs");
    machine = the;
  }
  if (in_port) xsTypeError("a bus or pin must not call into ggi-xs while it is being used");
  if (any_movable) follow_moved_buffers(the);
}

void ggi_return_integer(xsMachine *the, int32_t value) { xsmcSetInteger(xsResult, value); }

void ggi_return_boolean(xsMachine *the, bool value) { xsmcSetBoolean(xsResult, value); }

static void return_object(xsMachine *the, void *object) {
  if (object) xsResult = xsReference(object);
  else xsmcSetNull(xsResult);
}

void ggi_return_record(xsMachine *the, const void *record) {
  return_object(the, record ? ((const ggi_record *)record)->object : NULL);
}

/* Records */

void ggi_xs_record_destructor(void *data) {
  if (!data) return;
  ggi_record **link = &records;
  while (*link != data) link = &(*link)->next;
  *link = (*link)->next;
  ggi_platform_free(data);
}

static void mark_record(xsMachine *the, void *data, xsMarkRoot mark) {
  ggi_record *record = data;
  FOR_EACH_FIELD(record, field) {
    for (int i = 0; i < field->count; i++) {
      void *object = is_buffer(field) ? FIELD(ggi_buffer, record, field->offset)->object
                                      : FIELD(void *, record, field->offset)[i];
      if (object && field->kind == GGI_RECORD_FIELD) object = ((ggi_record *)object)->object;
      if (object) mark(the, object);
    }
  }
}

static const xsHostHooks record_hooks = {ggi_xs_record_destructor, mark_record, NULL};

void *ggi_create(xsMachine *the, const ggi_shape *shape) {
  ggi_enter(the);
  if (xsmcGetHostDataValidate(xsThis, ggi_xs_record_destructor)) xsTypeError("expected a new kernel record");
  ggi_record *record = ggi_platform_allocate(shape->size, GGI_POOL_RAM);
  if (!record) xsRangeError("the heap has no room for %d bytes", (int)shape->size);
  ggi_fill_32(record, I(shape->size / 4), 0);
  record->shape = shape;
  record->object = fxToReference(the, &xsThis);
  record->next = records;
  records = record;
  FOR_EACH_FIELD(record, field) {
    if (is_buffer(field)) empty(FIELD(ggi_buffer, record, field->offset));
  }
  xsmcSetHostData(xsThis, record);
  xsSetHostHooks(xsThis, &record_hooks);
  return record;
}

static void *record_in(xsMachine *the, xsSlot *slot, const ggi_class *type) {
  ggi_record *record = xsmcGetHostDataValidate(*slot, (void *)&record_hooks);
  for (const ggi_class *actual = record ? record->shape->type : NULL; actual; actual = actual->parent)
    if (actual == type) return record;
  xsTypeError("expected a live kernel record");
  return NULL;
}

void *ggi_this(xsMachine *the, const ggi_class *type) { return record_in(the, &xsThis, type); }

void *ggi_record_argument(xsMachine *the, int index, const ggi_class *type, bool nullable) {
  xsSlot *slot = argument(the, index);
  return nullable && is_absent(the, slot) ? NULL : record_in(the, slot, type);
}

void ggi_xs_release_record(xsMachine *the) {
  ggi_enter(the);
  xsSlot *slot = argument(the, 0);
  void *released = xsmcGetHostDataValidate(*slot, (void *)&record_hooks);
  if (!released) return;
  for (ggi_record *record = records; record; record = record->next) {
    FOR_EACH_FIELD(record, field) {
      void **references = FIELD(void *, record, field->offset);
      for (int i = 0; field->kind == GGI_RECORD_FIELD && i < field->count; i++)
        if (references[i] == released) references[i] = NULL;
    }
  }
  xsmcSetHostData(*slot, NULL);
  ggi_xs_record_destructor(released);
}

/* Fields */

static void *field_of_this(xsMachine *the, const ggi_class *type, size_t offset) {
  ggi_enter(the);
  return FIELD(void, ggi_this(the, type), offset);
}

void ggi_get_integer(xsMachine *the, const ggi_class *type, size_t offset) {
  ggi_return_integer(the, *(int32_t *)field_of_this(the, type, offset));
}

void ggi_set_integer(xsMachine *the, const ggi_class *type, size_t offset) {
  int32_t value = ggi_integer_argument(the, 0);
  *(int32_t *)field_of_this(the, type, offset) = value;
}

void ggi_get_boolean(xsMachine *the, const ggi_class *type, size_t offset) {
  ggi_return_boolean(the, *(int32_t *)field_of_this(the, type, offset));
}

void ggi_set_boolean(xsMachine *the, const ggi_class *type, size_t offset) {
  *(int32_t *)field_of_this(the, type, offset) = ggi_boolean_argument(the, 0);
}

void ggi_get_record(xsMachine *the, const ggi_class *type, size_t offset) {
  ggi_return_record(the, *(void **)field_of_this(the, type, offset));
}

void ggi_set_record(xsMachine *the, const ggi_class *type, size_t offset, const ggi_class *field_type) {
  void **field = field_of_this(the, type, offset);
  *field = ggi_record_argument(the, 0, field_type, true);
}

void ggi_get_port(xsMachine *the, const ggi_class *type, size_t offset) {
  return_object(the, *(void **)field_of_this(the, type, offset));
}

void ggi_set_port(xsMachine *the, const ggi_class *type, size_t offset) {
  void **field = field_of_this(the, type, offset);
  xsSlot *slot = argument(the, 0);
  if (is_absent(the, slot)) *field = NULL;
  else if (fxTypeOf(the, slot) == xsReferenceType) *field = fxToReference(the, slot);
  else xsTypeError("expected an object");
}

void ggi_get_buffer(xsMachine *the, const ggi_class *type, size_t offset) {
  ggi_buffer *buffer = field_of_this(the, type, offset);
  if (buffer->object) return_object(the, buffer->object);
  else xsResult = xsNew1(xsGlobal, xsID("Uint8Array"), xsInteger(0));
}

void ggi_set_buffer(xsMachine *the, const ggi_class *type, size_t offset, bool writable) {
  ggi_buffer *buffer = field_of_this(the, type, offset);
  xsSlot *slot = argument(the, 0);
  buffer->movable = locate(the, slot, writable, &buffer->bytes);
  buffer->object = fxToReference(the, slot);
  if (buffer->movable) any_movable = FIELD(ggi_record, buffer, -(ptrdiff_t)offset)->has_movable = true;
}

/* Fixed memory */

static void free_bytes(void *data) {
  if (data) ggi_platform_free(data);
}

void ggi_xs_allocate(xsMachine *the) {
  int32_t size = ggi_integer_argument(the, 0);
  int pool = (int)ggi_integer_argument(the, 1);
  ggi_enter(the);
  xsResult = xsNewHostObject(free_bytes);
  xsmcSetHostBuffer(xsResult, NULL, 0); /* makes the object's slots now, so that the block cannot leak */
  void *data = size < 0 ? NULL : ggi_platform_allocate(size ? (size_t)size : 1, pool);
  if (!data) xsRangeError("the heap has no room for %d bytes", (int)size);
  ggi_fill_8(data, size, 0);
  xsmcSetHostBuffer(xsResult, data, size);
}

void ggi_xs_release(xsMachine *the) {
  ggi_enter(the);
  xsSlot *slot = argument(the, 0);
  void *data = xsmcGetHostDataValidate(*slot, free_bytes);
  if (!data) return;
  uintptr_t size = (uintptr_t)xsmcGetHostBufferLength(*slot);
  for (ggi_record *record = records; record; record = record->next) {
    FOR_EACH_FIELD(record, field) {
      ggi_buffer *buffer = FIELD(ggi_buffer, record, field->offset);
      if (is_buffer(field) && (uintptr_t)buffer->bytes.at - (uintptr_t)data < size) empty(buffer);
    }
  }
  xsmcSetHostBuffer(*slot, NULL, 0);
  ggi_platform_free(data);
}

/* Strings. XS keeps NUL as C0 80. Beyond U+FFFF it has either UTF-8's four bytes or, as in CESU-8, three for each half
   of the surrogate pair: that depends on its build, and on how the string was made. */

static int32_t surrogate_at(const uint8_t *from) {
  return from[0] == 0xed && from[1] >= 0xa0 && from[2] ? (from[1] & 31) << 6 | (from[2] & 63) : -1;
}

void ggi_xs_write_utf8(xsMachine *the) {
  xsSlot *text = argument(the, 0);
  fxToString(the, text); /* in place; it may run JavaScript */
  ggi_enter(the);
  ggi_u8s bytes = ggi_bytes_argument(the, 1, GGI_WRITABLE);
  const uint8_t *from = (const uint8_t *)fxToString(the, text);
  int32_t length = 0;
  while (length < bytes.length && (int8_t)from[length] > 0) bytes.at[length] = from[length], length++;
  for (from += length; *from;) {
    int32_t code = *from, high = surrogate_at(from);
    if (high >= 0) {
      int32_t low = high < 0x400 ? surrogate_at(from + 3) - 0x400 : -1;
      code = low < 0 ? 0xfffd : 0x10000 + (high << 10) + low;
      from += low < 0 ? 3 : 6;
    } else if (*from++ >= 0x80) {
      code &= code < 0xe0 ? 31 : code < 0xf0 ? 15 : 7;
      for (int i = 0; i < 3 && *from >> 6 == 2; i++) code = code << 6 | (*from++ & 63);
    }
    int rest = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    if (length + rest < bytes.length) {
      bytes.at[length] = (uint8_t)(rest ? 0xff80 >> rest | code >> 6 * rest : code);
      for (int i = 1; i <= rest; i++) bytes.at[length + i] = (uint8_t)(0x80 | (code >> 6 * (rest - i) & 63));
    }
    length += rest + 1;
  }
  xsmcSetInteger(xsResult, length);
}

/* Ports. Bytes are lent through two host buffers, one of them read-only, which point at them for the call alone. */

static xsSlot keeper, loans[2];

/* The calling kernel may hold the only reference to a record, so none is collected during a port call. */
static void mark_all_records(xsMachine *the, void *data, xsMarkRoot mark) {
  for (ggi_record *record = records; in_port && record; record = record->next) mark(the, record->object);
}

static void loan_length(xsMachine *the) { xsmcSetInteger(xsResult, xsmcGetHostBufferLength(xsThis)); }

static void prepare_ports(xsMachine *the) {
  static const xsHostHooks keeper_hooks = {NULL, mark_all_records, NULL};
  keeper = xsNewHostObject(NULL);
  xsRemember(keeper);
  xsmcSetHostData(keeper, &keeper);
  xsSetHostHooks(keeper, &keeper_hooks);
  for (int i = 0; i < 2; i++) {
    loans[i] = xsNewHostObject(NULL);
    xsRemember(loans[i]);
    xsmcSetHostBuffer(loans[i], NULL, 0);
    xsResult = xsNewHostFunction(loan_length, 0);
    xsmcDefine(loans[i], xsID("byteLength"), xsResult, xsIsGetter);
  }
  xsmcPetrifyHostBuffer(loans[0]);
  xsmcSetUndefined(xsResult);
}

static void leave_port(xsMachine *the, xsSlot *loan) {
  in_port = false;
  if (loan) xsmcSetHostBuffer(*loan, NULL, 0);
}

int32_t ggi_call_port(void *port, const ggi_port_method *method, int count, const ggi_argument *arguments) {
  static bool prepared;
  xsMachine *the = machine;
  xsSlot *volatile loan = NULL;
  volatile int32_t result = 0;
  in_port = true;
  xsTry {
    if (!prepared) prepare_ports(the);
    prepared = true;
    if (!*method->id) *method->id = xsID((char *)method->name);
    xsOverflow(-XS_FRAME_COUNT - count);
    fxPush(xsReference(port));
    fxCallID(the, (xsIdentifier)*method->id);
    for (int i = 0; i < count; i++) {
      const ggi_argument *next = &arguments[i];
      if (next->kind == GGI_INTEGER) {
        fxPush(xsInteger(next->bytes.length));
      } else if (next->kind == GGI_BOOLEAN) {
        fxPush(xsBoolean(next->bytes.length));
      } else {
        loan = &loans[next->kind == GGI_WRITE_BYTES];
        xsmcSetHostBuffer(*loan, next->bytes.at, next->bytes.length);
        fxPush(*loan);
      }
    }
    fxRunCount(the, count);
    result = fxToInteger(the, the->stack);
    the->stack++;
  }
  xsCatch {
    leave_port(the, loan);
    xsThrow(xsException);
  }
  leave_port(the, loan);
  if (any_movable) follow_moved_buffers(the);
  return result;
}
