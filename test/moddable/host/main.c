/* What the SDK's platform x-cli-lin leaves to its user: main, the event loop and resources. Timers and pins are those of
   firmware/simulated, here as the global `simulator`; `ggiHost` stays the one that a board has. */
#include "xsmc.h"

#include "engine.h"
#include "link.h"
#include "mc.xs.h"

void fxCheckUnhandledRejections(xsMachine *the, xsBooleanValue at_exit);

void ggi_platform_read(void *bytes, size_t length) {
  if (length && fread(bytes, length, 1, stdin) != 1) exit(1);
}

void ggi_platform_write(const void *bytes, size_t length) {
  if (length && (fwrite(bytes, length, 1, stdout) != 1 || fflush(stdout))) exit(1);
}

/* Nothing is measured here. */
int32_t ggi_machine_live_heap(void *xs) {
  (void)xs;
  return 0;
}
void ggi_meter_start(void) {}
void ggi_meter_pause(void) {}
void ggi_meter_resume(void) {}
void ggi_meter_sample_ram(void) {}
void ggi_meter_report(void) {}
void ggi_meter_end_frame(void) {}
void ggi_report_holders(void *xs) {}

xsMachine *test_machine;
static const char *resources;

/* The SDK's own Resource calls this. Like flash, the bytes cannot be written. */
const void *mcGetResource(xsMachine *the, char *name, size_t *size) {
  GMappedFile *file = g_mapped_file_new(g_build_filename(resources, name, NULL), FALSE, NULL);
  if (!file) return NULL;
  *size = g_mapped_file_get_length(file);
  return *size ? g_mapped_file_get_contents(file) : "";
}

/* As on the ESP32, the global `abort` hears of it first. */
static void call_abort_hook(xsMachine *machine, int status) {
  xsBeginHost(machine);
  xsmcVars(2);
  xsVar(0) = xsException;
  xsmcSetString(xsVar(1), fxAbortString(status));
  if (xsmcHas(xsGlobal, xsID("abort"))) xsCall2(xsGlobal, xsID("abort"), xsVar(1), xsVar(0));
  xsException = xsVar(0);
  xsEndHost(machine);
}

void fxAbort(xsMachine *the, int status) {
  if (status == xsUnhandledExceptionExit) call_abort_hook(the, status);
  if (status == xsUnhandledExceptionExit || status == xsUnhandledRejectionExit) ggi_host_fail(the);
  ggi_link_fail("Error", fxAbortString(status), "", "");
}

static void start(xsMachine *machine) {
  xsBeginHost(machine);
  xsmcVars(2);
  xsmcGet(xsVar(0), xsGlobal, xsID("ggiHost"));
  ggi_host_install(the);
  xsmcGet(xsVar(1), xsGlobal, xsID("ggiHost"));
  xsmcSet(xsGlobal, xsID("simulator"), xsVar(1));
  xsmcSet(xsGlobal, xsID("ggiHost"), xsVar(0));
  xsVar(0) = xsImportNow("test/boot");
  xsVar(0) = xsImportNow("main");
  xsEndHost(machine);
}

static void run_jobs(xsMachine *machine) {
  while (g_main_context_iteration(NULL, FALSE)) continue;
  xsBeginHost(machine);
  fxCheckUnhandledRejections(the, 1);
  xsEndHost(machine);
}

/* The argument is the folder of the resources. */
int main(int argc, char **argv) {
  resources = argv[1];
  xsMachine *machine = test_machine = xsPrepareMachine(NULL, xsPreparation(), "ggi", NULL, NULL);
  if (!machine) ggi_link_fail("Error", "XS could not start.", "", "");
  start(machine);
  do run_jobs(machine);
  while (ggi_host_run_timer(machine));
  ggi_link_flush();
  return 0;
}
