/* A stand-in for as much of ESP-IDF's interface as firmware/esp32 uses. */
#ifndef IDF_H
#define IDF_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define SOC_LCD_I80_SUPPORTED 1
#define SOC_PCNT_SUPPORTED 1
#define IRAM_ATTR

typedef int esp_err_t, BaseType_t, spi_host_device_t, nvs_handle_t;
enum { ESP_OK, ESP_ERR_NO_MEM, ESP_ERR_INVALID_ARG, ESP_ERR_INVALID_STATE, ESP_ERR_NVS_NOT_FOUND };
enum { pdFALSE, pdTRUE, portMAX_DELAY };
enum { MALLOC_CAP_8BIT = 1, MALLOC_CAP_DMA = 2, MALLOC_CAP_INTERNAL = 4, MALLOC_CAP_SPIRAM = 8 };
enum { GPIO_MODE_OUTPUT = 2, GPIO_NUM_MAX = 49 };
enum { SPI2_HOST = 1, SPI_HOST_MAX = 3, SPI_DMA_CH_AUTO, SPI_DEVICE_NO_DUMMY, SPI_TRANS_USE_TXDATA };
enum { LCD_CLK_SRC_DEFAULT, NVS_READWRITE, NVS_KEY_NAME_MAX_SIZE = 16 };
enum { UART_NUM_0, UART_DATA_8_BITS, UART_STOP_BITS_1, UART_SCLK_DEFAULT };

const char *esp_err_to_name(esp_err_t code);
void *heap_caps_malloc(size_t size, uint32_t capabilities);
void heap_caps_free(void *memory);
bool esp_ptr_dma_capable(const void *memory);

typedef struct {
  uint64_t pin_bit_mask;
  int mode;
} gpio_config_t;
esp_err_t gpio_config(const gpio_config_t *config);
esp_err_t gpio_set_level(int pin, int level);

typedef struct {
  int sclk_io_num, mosi_io_num, miso_io_num, quadwp_io_num, quadhd_io_num, max_transfer_sz;
} spi_bus_config_t;
typedef struct {
  int clock_speed_hz, mode, spics_io_num, queue_size, flags;
} spi_device_interface_config_t;
typedef struct {
  int flags;
  size_t length;
  union {
    const void *tx_buffer;
    uint8_t tx_data[4];
  };
  void *rx_buffer;
} spi_transaction_t;
typedef struct spi_device *spi_device_handle_t;
esp_err_t spi_bus_initialize(int port, const spi_bus_config_t *config, int channel);
esp_err_t spi_bus_free(int port);
esp_err_t spi_bus_get_max_transaction_len(int port, size_t *bytes);
esp_err_t spi_bus_add_device(int port, const spi_device_interface_config_t *config, spi_device_handle_t *device);
esp_err_t spi_bus_remove_device(spi_device_handle_t device);
esp_err_t spi_device_acquire_bus(spi_device_handle_t device, int wait);
void spi_device_release_bus(spi_device_handle_t device);
esp_err_t spi_device_polling_transmit(spi_device_handle_t device, spi_transaction_t *transaction);
esp_err_t spi_device_queue_trans(spi_device_handle_t device, spi_transaction_t *transaction, int wait);
esp_err_t spi_device_get_trans_result(spi_device_handle_t device, spi_transaction_t **transaction, int wait);

typedef void *esp_lcd_i80_bus_handle_t, *esp_lcd_panel_io_handle_t, *SemaphoreHandle_t, esp_lcd_panel_io_event_data_t;
typedef struct {
  int wr_gpio_num, dc_gpio_num, clk_src, data_gpio_nums[16];
  size_t bus_width, max_transfer_bytes;
} esp_lcd_i80_bus_config_t;
typedef struct {
  int cs_gpio_num, pclk_hz, trans_queue_depth, lcd_cmd_bits, lcd_param_bits;
  bool (*on_color_trans_done)(esp_lcd_panel_io_handle_t io, esp_lcd_panel_io_event_data_t *event, void *context);
  void *user_ctx;
  struct {
    int dc_data_level;
  } dc_levels;
  struct {
    int swap_color_bytes;
  } flags;
} esp_lcd_panel_io_i80_config_t;
esp_err_t esp_lcd_new_i80_bus(const esp_lcd_i80_bus_config_t *config, void **bus);
esp_err_t esp_lcd_del_i80_bus(void *bus);
esp_err_t esp_lcd_new_panel_io_i80(void *bus, const esp_lcd_panel_io_i80_config_t *config, void **io);
esp_err_t esp_lcd_panel_io_del(void *io);
esp_err_t esp_lcd_panel_io_tx_param(void *io, int code, const void *bytes, size_t length);
esp_err_t esp_lcd_panel_io_tx_color(void *io, int code, const void *bytes, size_t length);
void *xSemaphoreCreateBinary(void);
void vSemaphoreDelete(void *semaphore);
void xSemaphoreGiveFromISR(void *semaphore, BaseType_t *woken);
void xSemaphoreTake(void *semaphore, int wait);

esp_err_t nvs_open(const char *name, int mode, nvs_handle_t *handle);
esp_err_t nvs_get_blob(nvs_handle_t handle, const char *key, void *bytes, size_t *length);
esp_err_t nvs_set_blob(nvs_handle_t handle, const char *key, const void *bytes, size_t length);
esp_err_t nvs_erase_key(nvs_handle_t handle, const char *key);
esp_err_t nvs_commit(nvs_handle_t handle);

typedef struct {
  int baud_rate, data_bits, stop_bits, source_clk;
} uart_config_t;
bool uart_is_driver_installed(int port);
esp_err_t uart_driver_install(int port, int in, int out, int events, void *queue, int flags);
esp_err_t uart_param_config(int port, const uart_config_t *config);
int uart_read_bytes(int port, void *bytes, uint32_t length, uint32_t ticks);
int uart_write_bytes(int port, const void *bytes, size_t length);

#endif
