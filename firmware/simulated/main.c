/* A simulated engine: loads the app, then runs its timers until the simulator says stop. */
#include "engine.h"
#include "link.h"
#include "xsmc.h"

static void import_app(xsMachine *machine) {
  xsBeginHost(machine);
  xsResult = xsAwaitImport("app", XS_IMPORT_ASYNC);
  xsEndHost(machine);
}

int main(void) {
  xsMachine *machine = ggi_machine_create();
  ggi_host_install(machine);
  import_app(machine);
  do ggi_machine_settle(machine);
  while (ggi_host_run_timer(machine));
  ggi_link_flush();
  exit(0);
}
