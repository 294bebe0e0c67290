/* What the ESP32's host functions share. */
#ifndef GGI_ESP32_H
#define GGI_ESP32_H

#include "xsmc.h"

#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "sdkconfig.h"

/* ESP-IDF's own build gives this to the compiler, and the SDK's makefile does not. The C6's memory map needs it. */
#ifndef SOC_MMU_PAGE_SIZE
#define SOC_MMU_PAGE_SIZE CONFIG_MMU_PAGE_SIZE
#endif

#include "driver/gpio.h"
#include "esp_err.h"
#include "soc/soc_caps.h"

/* Throws unless ESP-IDF succeeded. `doing` completes "Cannot …". */
void ggi_esp32_check(xsMachine *the, esp_err_t result, const char *doing);

/* Makes a pin an output that starts at `level`. A pin below 0 is not wired, and is left out. */
esp_err_t ggi_esp32_output(int pin, int level);

#endif
