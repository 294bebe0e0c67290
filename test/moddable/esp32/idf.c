/* The stand-in. It asserts what ESP-IDF's drivers demand of their callers, and DMA reads its bytes as late as it may:
   when the caller waits for it. */
#include "xsmc.h"

#undef NDEBUG
#include <assert.h>

#include "idf.h"

extern xsMachine *test_machine;

/* Calls a function of stand-in.js with six numbers and a buffer. */
static int call(const char *name, const void *bytes, size_t length, const int numbers[6]) {
  int result;
  xsBeginHost(test_machine);
  xsmcVars(3);
  xsVar(0) = xsmcNewArray(0);
  for (int i = 0; i < 6; i++) {
    xsmcSetInteger(xsVar(1), numbers[i]);
    xsmcSetIndex(xsVar(0), i, xsVar(1));
  }
  xsVar(1) = xsNewHostObject(NULL);
  xsmcSetHostBuffer(xsVar(1), g_memdup2(length ? bytes : "", length + !length), length);
  xsmcGet(xsVar(2), xsGlobal, xsID("idf"));
  xsResult = xsCall2(xsVar(2), xsID(name), xsVar(0), xsVar(1));
  result = xsmcToInteger(xsResult);
  if (!strcmp(name, "transfer")) memcpy((void *)bytes, xsmcGetHostData(xsVar(1)), length);
  xsEndHost(test_machine);
  return result;
}

#define CALL(name, bytes, length, ...) call(name, bytes, length, (int[6]){__VA_ARGS__})

const char *esp_err_to_name(esp_err_t code) { return "an error"; }

/* Memory */

static GHashTable *dma_blocks;

void *heap_caps_malloc(size_t size, uint32_t capabilities) {
  void *memory = memset(malloc(size), 0xa5, size);
  if (!dma_blocks) dma_blocks = g_hash_table_new(NULL, NULL);
  if (capabilities & MALLOC_CAP_DMA) g_hash_table_insert(dma_blocks, memory, (char *)memory + size);
  return memory;
}

void heap_caps_free(void *memory) {
  g_hash_table_remove(dma_blocks, memory);
  free(memory);
}

static gboolean holds(void *start, void *end, void *address) { return start <= address && address < end; }

bool esp_ptr_dma_capable(const void *memory) { return g_hash_table_find(dma_blocks, holds, (void *)memory); }

/* Pins */

esp_err_t gpio_set_level(int pin, int level) { return CALL("setLevel", NULL, 0, pin, level); }

esp_err_t gpio_config(const gpio_config_t *config) {
  return CALL("makeOutput", NULL, 0, __builtin_ctzll(config->pin_bit_mask));
}

/* SPI */

struct spi_device {
  int port, number;
  spi_transaction_t *queued;
};

static struct {
  spi_bus_config_t config;
  spi_device_handle_t holder;
  int devices;
  bool is_started;
} buses[SPI_HOST_MAX];

esp_err_t spi_bus_initialize(int port, const spi_bus_config_t *config, int channel) {
  if (buses[port].is_started) return ESP_ERR_INVALID_STATE;
  buses[port].config = *config;
  buses[port].is_started = true;
  return ESP_OK;
}

esp_err_t spi_bus_free(int port) {
  assert(buses[port].is_started && buses[port].devices == 0);
  buses[port].is_started = false;
  return ESP_OK;
}

esp_err_t spi_bus_get_max_transaction_len(int port, size_t *bytes) {
  *bytes = buses[port].config.max_transfer_sz;
  return ESP_OK;
}

esp_err_t spi_bus_add_device(int port, const spi_device_interface_config_t *config, spi_device_handle_t *device) {
  const spi_bus_config_t *bus = &buses[port].config;
  assert(buses[port].is_started);
  buses[port].devices++;
  *device = calloc(1, sizeof **device);
  (*device)->port = port;
  (*device)->number = CALL("openSpi", NULL, 0, port, bus->sclk_io_num, bus->mosi_io_num, bus->miso_io_num,
                           config->clock_speed_hz, config->mode);
  return ESP_OK;
}

esp_err_t spi_bus_remove_device(spi_device_handle_t device) {
  assert(!device->queued && buses[device->port].holder != device);
  buses[device->port].devices--;
  return CALL("close", NULL, 0, device->number);
}

esp_err_t spi_device_acquire_bus(spi_device_handle_t device, int wait) {
  assert(!buses[device->port].holder); /* it would wait for ever */
  buses[device->port].holder = device;
  return ESP_OK;
}

void spi_device_release_bus(spi_device_handle_t device) {
  assert(buses[device->port].holder == device && !device->queued);
  buses[device->port].holder = NULL;
}

esp_err_t spi_device_polling_transmit(spi_device_handle_t device, spi_transaction_t *transaction) {
  const void *bytes = transaction->flags == SPI_TRANS_USE_TXDATA ? transaction->tx_data : transaction->tx_buffer;
  const size_t length = transaction->length / 8;
  assert(buses[device->port].holder == device && !device->queued && length > 0 && length <= 1 << 15);
  if (!transaction->rx_buffer) return CALL("send", bytes, length, device->number);
  CALL("transfer", memcpy(transaction->rx_buffer, bytes, length), length, device->number);
  return ESP_OK;
}

esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction, int wait) {
  assert(!device->queued);
  device->queued = transaction;
  return ESP_OK;
}

esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction, int wait) {
  assert(device->queued);
  *transaction = device->queued;
  device->queued = NULL;
  return spi_device_polling_transmit(device, *transaction);
}

/* i80 */

static struct {
  esp_lcd_i80_bus_config_t bus;
  esp_lcd_panel_io_i80_config_t chip;
  int number;
  const void *queued;
  size_t length;
  bool is_given;
} i80;

esp_err_t esp_lcd_new_i80_bus(const esp_lcd_i80_bus_config_t *config, void **bus) {
  i80.bus = *config;
  *bus = &i80;
  return ESP_OK;
}

esp_err_t esp_lcd_new_panel_io_i80(void *bus, const esp_lcd_panel_io_i80_config_t *config, void **io) {
  uint8_t pins[16];
  for (size_t i = 0; i < i80.bus.bus_width; i++) pins[i] = i80.bus.data_gpio_nums[i];
  i80.chip = *config;
  i80.number = CALL("openI80", pins, i80.bus.bus_width, i80.bus.wr_gpio_num, i80.bus.dc_gpio_num, config->cs_gpio_num,
                    config->pclk_hz);
  *io = &i80;
  return ESP_OK;
}

esp_err_t esp_lcd_del_i80_bus(void *bus) { return ESP_OK; }

esp_err_t esp_lcd_panel_io_del(void *io) { return CALL("close", NULL, 0, i80.number); }

esp_err_t esp_lcd_panel_io_tx_param(void *io, int code, const void *bytes, size_t length) {
  assert(!i80.queued && length * i80.bus.bus_width / 8 <= 32);
  return CALL("command", bytes, length, i80.number, code);
}

esp_err_t esp_lcd_panel_io_tx_color(void *io, int code, const void *bytes, size_t length) {
  assert(!i80.queued && code == -1 && length <= i80.bus.max_transfer_bytes && esp_ptr_dma_capable(bytes));
  i80.queued = bytes;
  i80.length = length;
  return ESP_OK;
}

void *xSemaphoreCreateBinary(void) { return &i80.is_given; }

void vSemaphoreDelete(void *semaphore) {}

void xSemaphoreGiveFromISR(void *semaphore, BaseType_t *woken) { *(bool *)semaphore = true; }

void xSemaphoreTake(void *semaphore, int wait) {
  assert(i80.queued); /* it would wait for ever */
  CALL("send", i80.queued, i80.length, i80.number);
  i80.queued = NULL;
  i80.chip.on_color_trans_done(&i80, NULL, i80.chip.user_ctx);
  assert(*(bool *)semaphore);
  *(bool *)semaphore = false;
}

/* NVS */

static GHashTable *blobs;

esp_err_t nvs_open(const char *name, int mode, nvs_handle_t *handle) {
  blobs = g_hash_table_new(g_str_hash, g_str_equal);
  *handle = 1;
  return ESP_OK;
}

esp_err_t nvs_get_blob(nvs_handle_t handle, const char *key, void *bytes, size_t *length) {
  GBytes *blob = g_hash_table_lookup(blobs, key);
  if (!blob) return ESP_ERR_NVS_NOT_FOUND;
  assert(!bytes || *length >= g_bytes_get_size(blob));
  const void *data = g_bytes_get_data(blob, length);
  if (bytes) memcpy(bytes, data, *length);
  return ESP_OK;
}

esp_err_t nvs_set_blob(nvs_handle_t handle, const char *key, const void *bytes, size_t length) {
  g_hash_table_insert(blobs, g_strdup(key), g_bytes_new(bytes, length));
  return ESP_OK;
}

esp_err_t nvs_erase_key(nvs_handle_t handle, const char *key) {
  return g_hash_table_remove(blobs, key) ? ESP_OK : ESP_ERR_NVS_NOT_FOUND;
}

esp_err_t nvs_commit(nvs_handle_t handle) { return ESP_OK; }

/* UART */

static bool has_uart;

bool uart_is_driver_installed(int port) { return has_uart; }

esp_err_t uart_driver_install(int port, int in, int out, int events, void *queue, int flags) {
  assert(!has_uart && in > 128);
  has_uart = true;
  return ESP_OK;
}

esp_err_t uart_param_config(int port, const uart_config_t *config) { return ESP_OK; }

/* The computer has asked for one screenshot. */
int uart_read_bytes(int port, void *bytes, uint32_t length, uint32_t ticks) {
  static const char *waiting = "\x05S";
  assert(has_uart && length == 1 && ticks == 0);
  if (!*waiting) return 0;
  *(char *)bytes = *waiting++;
  return 1;
}

int uart_write_bytes(int port, const void *bytes, size_t length) {
  assert(has_uart);
  CALL("print", bytes, length, port);
  return length;
}
