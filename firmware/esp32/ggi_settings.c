/* SettingsStore of src/platform/host.ts, in the NVS partition, which the SDK starts. NVS writes a new value before it
   erases the old one. */
#include "ggi_esp32.h"

#include "nvs_flash/include/nvs.h"

/* It stays open, so that nothing is left to close when XS throws. */
static nvs_handle_t store(xsMachine *the) {
  static nvs_handle_t handle;
  if (!handle) ggi_esp32_check(the, nvs_open("ggi", NVS_READWRITE, &handle), "open the settings");
  return handle;
}

typedef char key_name[NVS_KEY_NAME_MAX_SIZE];

void ggi_setting_get(xsMachine *the) {
  key_name key;
  xsmcToStringBuffer(xsArg(0), key, sizeof key);
  size_t length;
  const esp_err_t result = nvs_get_blob(store(the), key, NULL, &length);
  if (result == ESP_ERR_NVS_NOT_FOUND) return;
  ggi_esp32_check(the, result, "read a setting");
  xsmcSetArrayBuffer(xsResult, NULL, length);
  if (length > 0) ggi_esp32_check(the, nvs_get_blob(store(the), key, xsmcToArrayBuffer(xsResult), &length), "read a setting");
}

void ggi_setting_set(xsMachine *the) {
  key_name key;
  xsmcToStringBuffer(xsArg(0), key, sizeof key);
  void *bytes;
  xsUnsignedValue length;
  xsmcGetBufferReadable(xsArg(1), &bytes, &length);
  ggi_esp32_check(the, nvs_set_blob(store(the), key, bytes, length), "store a setting");
  ggi_esp32_check(the, nvs_commit(store(the)), "store a setting");
}

void ggi_setting_delete(xsMachine *the) {
  key_name key;
  xsmcToStringBuffer(xsArg(0), key, sizeof key);
  const esp_err_t result = nvs_erase_key(store(the), key);
  if (result == ESP_ERR_NVS_NOT_FOUND) return;
  ggi_esp32_check(the, result == ESP_OK ? nvs_commit(store(the)) : result, "delete a setting");
}
