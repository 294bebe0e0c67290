/* I80 of src/platform/io.ts, over esp_lcd. */
#include "ggi_esp32.h"

#if SOC_LCD_I80_SUPPORTED

#include "esp_attr.h"
#include "esp_lcd_panel_io.h"
#include "esp_memory_utils.h"
#include "freertos/FreeRTOS.h"
#include "freertos/semphr.h"

enum {
  /* On the first ESP32 the driver keeps a buffer of twice this. */
  MOST_BYTES = 8192,
  /* The driver spreads parameters over a buffer of this size, and aborts if they do not fit. */
  PARAMETER_BYTES = 32,
  NO_COMMAND = -1,
};

typedef struct {
  esp_lcd_i80_bus_handle_t bus;
  esp_lcd_panel_io_handle_t io;
  SemaphoreHandle_t sent;
  size_t width;
  bool is_sending;
} device;

static bool IRAM_ATTR on_sent(esp_lcd_panel_io_handle_t io, esp_lcd_panel_io_event_data_t *event, void *sent) {
  (void)io, (void)event;
  BaseType_t woken = pdFALSE;
  xSemaphoreGiveFromISR((SemaphoreHandle_t)sent, &woken);
  return woken == pdTRUE;
}

static void settle(device *i80) {
  if (i80->is_sending) xSemaphoreTake(i80->sent, portMAX_DELAY);
  i80->is_sending = false;
}

void ggi_i80_destructor(void *data) {
  device *i80 = data;
  if (!i80) return;
  settle(i80);
  if (i80->io) esp_lcd_panel_io_del(i80->io);
  if (i80->bus) esp_lcd_del_i80_bus(i80->bus);
  if (i80->sent) vSemaphoreDelete(i80->sent);
  free(i80);
}

/* write, dc, select, read, hz, the data pins */
void ggi_i80_open(xsMachine *the) {
  int values[5];
  for (int i = 0; i < 5; i++) values[i] = xsmcToInteger(xsArg(i));
  uint8_t *pins;
  xsUnsignedValue width;
  xsmcGetBufferReadable(xsArg(5), (void **)&pins, &width);
  if (width != 8 && width != 16) xsRangeError("An i80 bus has 8 or 16 data pins, not %d.", (int)width);
  esp_lcd_i80_bus_config_t bus = {
      .wr_gpio_num = values[0],
      .dc_gpio_num = values[1],
      .clk_src = LCD_CLK_SRC_DEFAULT,
      .bus_width = width,
      .max_transfer_bytes = MOST_BYTES,
  };
  for (size_t i = 0; i < width; i++) bus.data_gpio_nums[i] = pins[i];

  device *i80 = calloc(1, sizeof *i80);
  if (!i80) ggi_esp32_check(the, ESP_ERR_NO_MEM, "open the i80 bus");
  i80->width = width;
  i80->sent = xSemaphoreCreateBinary();
  const esp_lcd_panel_io_i80_config_t chip = {
      .cs_gpio_num = values[2],
      .pclk_hz = values[4],
      .trans_queue_depth = 2,
      .on_color_trans_done = on_sent,
      .user_ctx = i80->sent,
      .lcd_cmd_bits = 8,
      .lcd_param_bits = 8,
      .dc_levels = {.dc_data_level = 1},
      .flags = {.swap_color_bytes = width == 16}, /* the first byte of a pair goes on D8 to D15 */
  };
  esp_err_t result = i80->sent ? ggi_esp32_output(values[3], 1) : ESP_ERR_NO_MEM;
  if (result == ESP_OK) result = esp_lcd_new_i80_bus(&bus, &i80->bus);
  if (result == ESP_OK) result = esp_lcd_new_panel_io_i80(i80->bus, &chip, &i80->io);
  if (result != ESP_OK) ggi_i80_destructor(i80);
  ggi_esp32_check(the, result, "open the i80 bus with these pins and this rate");
  xsmcSetHostData(xsThis, i80);
}

void ggi_i80_close(xsMachine *the) {
  ggi_i80_destructor(xsmcGetHostDataValidate(xsThis, ggi_i80_destructor));
  xsmcSetHostData(xsThis, NULL);
}

/* `this`, with nothing in flight. */
static device *settled(xsMachine *the) {
  device *i80 = xsmcGetHostDataValidate(xsThis, ggi_i80_destructor);
  if (!i80) xsUnknownError("This pin or bus is closed.");
  settle(i80);
  return i80;
}

void ggi_i80_command(xsMachine *the) {
  const int code = xsmcToInteger(xsArg(0)) & 0xff;
  device *i80 = settled(the);
  void *parameters;
  xsUnsignedValue count;
  xsmcGetBufferReadable(xsArg(1), &parameters, &count);
  const size_t most = PARAMETER_BYTES * 8 / i80->width;
  if (count > most) xsRangeError("A command on this bus takes at most %d parameters, not %d.", (int)most, (int)count);
  ggi_esp32_check(the, esp_lcd_panel_io_tx_param(i80->io, code, count ? parameters : NULL, count), "send a command");
}

void ggi_i80_send(xsMachine *the) {
  device *i80 = settled(the);
  uint8_t *bytes;
  xsUnsignedValue length;
  const bool moves = xsmcGetBufferReadable(xsArg(0), (void **)&bytes, &length) == xsBufferRelocatable;
  if (length > 0 && !esp_ptr_dma_capable(bytes)) xsTypeError("The i80 bus was given memory that DMA cannot read.");
  for (size_t count; length > 0; bytes += count, length -= count) {
    count = length < MOST_BYTES ? length : MOST_BYTES;
    settle(i80);
    ggi_esp32_check(the, esp_lcd_panel_io_tx_color(i80->io, NO_COMMAND, bytes, count), "send on the i80 bus");
    i80->is_sending = true;
  }
  if (moves) settle(i80);
}

void ggi_i80_flush(xsMachine *the) { settled(the); }

void ggi_i80_exists(xsMachine *the) { xsmcSetTrue(xsResult); }

#else

/* The class is never handed out on this chip, but the linker still wants its functions. */
void ggi_i80_destructor(void *data) { (void)data; }
void ggi_i80_open(xsMachine *the) { (void)the; }
void ggi_i80_close(xsMachine *the) { (void)the; }
void ggi_i80_command(xsMachine *the) { (void)the; }
void ggi_i80_send(xsMachine *the) { (void)the; }
void ggi_i80_flush(xsMachine *the) { (void)the; }
void ggi_i80_exists(xsMachine *the) { xsmcSetFalse(xsResult); }

#endif
