/* Every platform but the ESP32 has one heap, which serves each pool. */
#include "xsmc.h"

#include <stdlib.h>

#include "ggi_xs.h"

void *ggi_platform_allocate(size_t size, int pool) {
  (void)pool;
  return malloc(size);
}

void ggi_platform_free(void *memory) { free(memory); }
