/* Compiles the app's bundle into what firmware would hold in flash, and binds its native functions. */
#include "engine.h"
#include "link.h"
#include "xsAll.h"
#include "xsScript.h"

/* XS defines this, but no header declares it. */
void fxRemapIDs(txMachine *the, txByte *code, txSize size, txID *ids);

static txHostFunctionBuilder *hosts;
static txID host_count;

static void *allocate(txMachine *the, size_t count, size_t size) {
  void *memory = calloc(count + 1, size);
  if (!memory) fxAbort(the, XS_NOT_ENOUGH_MEMORY_EXIT);
  return memory;
}

static txScript *compile(txMachine *the, char *source, size_t length, txUnsigned flags) {
  static txParser parser;
  txParserJump jump;
  txStringCStream stream = {source, 0, (txSize)length};
  fxInitializeParser(&parser, the, (txSize)length + 1024, the->parserTableModulo);
  parser.firstJump = &jump;
  parser.path = fxNewParserSymbol(&parser, "app");
  if (c_setjmp(jump.jmp_buf) == 0) {
#ifdef mxDebug
    flags |= mxDebugFlag;
#endif
    fxParserTree(&parser, &stream, fxStringCGetter, mxCFlag | flags, NULL);
    fxParserHoist(&parser);
    fxParserBind(&parser);
    txScript *script = fxParserCode(&parser);
    if (script && !parser.errorCount) {
      fxTerminateParser(&parser);
      return script;
    }
  }
  char place[32];
  snprintf(place, sizeof place, "\n at (app:%d)", (int)parser.line);
  ggi_link_fail("SyntaxError", parser.errorMessage ? parser.errorMessage : "XS cannot compile this.", "", place);
}

/* The machine's ID for each of the script's symbols. */
static txID *intern_symbols(txMachine *the, const txScript *script) {
  txByte *p = script->symbolsBuffer;
  txID count;
  mxDecodeID(p, count);
  txID *ids = allocate(the, count, sizeof *ids);
  for (txID i = 1; i < count; i++) {
    ids[i] = fxNewNameC(the, (txString)p);
    p += strlen((char *)p) + 1;
  }
  return ids;
}

static txByte *next_code(txByte *p) {
  const int size = gxCodeSizes[(txU1)*p];
  if (size >= 0) return p + (size ? size : 1 + (int)sizeof(txID));
  /* A little-endian count of -size bytes, then that many bytes. */
  uint32_t count = 0;
  memcpy(&count, p + 1, (size_t)-size);
  return p + 1 - size + (int)count;
}

/* Makes functions and strings point into the bytecode, as they do in flash. XS would otherwise copy them
 * to its heap each time a closure is made or a literal is used. */
static void run_in_place(txScript *script) {
  for (txByte *p = script->codeBuffer; p < script->codeBuffer + script->codeSize; p = next_code(p)) {
    const txU1 code = (txU1)*p;
    if (code >= XS_CODE_CODE_1 && code <= XS_CODE_CODE_4) *p += XS_CODE_CODE_ARCHIVE_1 - XS_CODE_CODE_1;
    if (code >= XS_CODE_STRING_1 && code <= XS_CODE_STRING_4) *p += XS_CODE_STRING_ARCHIVE_1 - XS_CODE_STRING_1;
  }
}

/* The next code that is followed by a function's body, or null. */
static txByte *next_function(const txScript *script, txByte *p) {
  for (; p < script->codeBuffer + script->codeSize; p = next_code(p))
    if ((txU1)*p >= XS_CODE_CODE_1 && (txU1)*p <= XS_CODE_CODE_4) return p;
  return NULL;
}

/* Sends each function's address and line, which is 0 for the module's own statements. Bytecode with lines would run
 * slower, so they come from a second compilation, which has the same functions in the same order. */
static void send_functions(const txScript *script, txScript *with_lines) {
  txByte *body = script->codeBuffer, *twin = with_lines->codeBuffer, *outermost_end = body, *code;
  while ((code = next_function(script, body)) && (twin = next_function(with_lines, twin))) {
    body = next_code(code);
    twin = next_code(twin);
    txByte *p = next_code(twin);
    if ((txU1)*p == XS_CODE_FILE) p = next_code(p);
    uint16_t line = 0;
    if (code >= outermost_end) {
      uint32_t size = 0;
      memcpy(&size, code + 1, (size_t)(body - code - 1));
      outermost_end = body + size;
    } else if ((txU1)*p == XS_CODE_LINE) {
      memcpy(&line, p + 1, sizeof line);
    }
    ggi_link_send(GGI_FUNCTION, (int32_t)(uintptr_t)body, line, 0, NULL, 0);
  }
  fxDeleteScript(with_lines);
}

/* A tail call takes its caller's frame, which then could not be charged for it. */
static void keep_callers(txScript *script) {
  for (txByte *p = script->codeBuffer; p < script->codeBuffer + script->codeSize; p = next_code(p))
    if ((txU1)*p >= XS_CODE_RUN_TAIL && (txU1)*p <= XS_CODE_RUN_TAIL_4) *p -= XS_CODE_RUN_TAIL - XS_CODE_RUN;
}

static txCallback find_native(const char *name) {
  for (const ggi_native *native = ggi_natives; native->name; native++) {
    if (!strcmp(native->name, name)) return (txCallback)native->function;
  }
  ggi_link_fail("ReferenceError", "A native function of the app is not linked.", name, "");
}

static void bind_natives(txMachine *the, const txScript *script, const txID *ids) {
  txByte *p = script->hostsBuffer;
  if (!p) return;
  mxDecodeID(p, host_count);
  hosts = allocate(the, host_count, sizeof *hosts);
  for (txID i = 0; i < host_count; i++) {
    txID symbol;
    hosts[i].length = *p++;
    mxDecodeID(p, symbol);
    hosts[i].id = ids[symbol];
    hosts[i].callback = find_native((char *)p);
    p += strlen((char *)p) + 1;
  }
}

static void build_hosts(txMachine *the) {
  fxBuildHosts(the, host_count, hosts);
  mxPullSlot(mxResult);
}

txID fxFindModule(txMachine *the, txSlot *realm, txID importer, txSlot *specifier) {
  (void)realm;
  (void)specifier;
  return importer == XS_NO_ID ? fxNewNameC(the, "app") : XS_NO_ID;
}

void fxLoadModule(txMachine *the, txSlot *module, txID id) {
  ggi_link_send(GGI_PROGRAM, 0, 0, 0, NULL, 0);
  const ggi_reply program = ggi_link_receive();
  txScript *script = compile(the, program.bytes, program.length, 0);
  if (program.value == GGI_MEASURE_HOTSPOTS) {
    send_functions(script, compile(the, program.bytes, program.length, mxDebugFlag));
    keep_callers(script);
  }
  free(program.bytes);
  ggi_link_send(GGI_BYTECODE, script->codeSize + script->symbolsSize, 0, 0, NULL, 0);

  txID *ids = intern_symbols(the, script);
  fxRemapIDs(the, script->codeBuffer, script->codeSize, ids);
  run_in_place(script);
  bind_natives(the, script, ids);
  free(ids);

  /* XS takes a script without symbols to be in flash, and leaves it be. */
  free(script->symbolsBuffer);
  script->symbolsBuffer = NULL;
  script->callback = host_count ? build_hosts : NULL;
  ggi_meter_select(the, program.value);
  fxResolveModule(the, module, id, script, NULL, NULL);
}
