/* The pools, on the capabilities of ESP-IDF's heap; and small things that belong nowhere else. */
#include "ggi_esp32.h"

#include "esp_heap_caps.h"
#include "ggi_xs.h"

void *ggi_platform_allocate(size_t size, int pool) {
  static const uint32_t capabilities[] = {
      [GGI_POOL_RAM] = MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT,
      [GGI_POOL_DMA] = MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT | MALLOC_CAP_DMA,
      [GGI_POOL_PSRAM] = MALLOC_CAP_SPIRAM | MALLOC_CAP_8BIT,
  };
  return pool < GGI_POOL_RAM || pool > GGI_POOL_PSRAM ? NULL : heap_caps_malloc(size, capabilities[pool]);
}

void ggi_platform_free(void *memory) { heap_caps_free(memory); }

void ggi_esp32_check(xsMachine *the, esp_err_t result, const char *doing) {
  if (result != ESP_OK) xsUnknownError("Cannot %s: ESP-IDF says %s (0x%x).", doing, esp_err_to_name(result), result);
}

esp_err_t ggi_esp32_output(int pin, int level) {
  if (pin < 0) return ESP_OK;
  if (pin >= GPIO_NUM_MAX) return ESP_ERR_INVALID_ARG;
  const gpio_config_t config = {.pin_bit_mask = 1ULL << pin, .mode = GPIO_MODE_OUTPUT};
  const esp_err_t result = gpio_set_level(pin, level);
  return result == ESP_OK ? gpio_config(&config) : result;
}

void ggi_pulse_count_exists(xsMachine *the) {
#if SOC_PCNT_SUPPORTED
  xsmcSetTrue(xsResult);
#else
  xsmcSetFalse(xsResult);
#endif
}
