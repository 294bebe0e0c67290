/* The SDK has no console to read that all its platforms share, so here no byte ever comes. */
#include "xsmc.h"

void ggi_console_read(xsMachine *the) { xsmcSetInteger(xsResult, -1); }
