/* The log. A release build of the SDK has neither `trace` nor a console, so lines go to UART0 at 115,200 baud, and to the
   chip's own USB port while a computer is on it. Each driver is started by the first line. */
#include "ggi_esp32.h"

#if defined(mxDebug) || defined(mxInstrument)

/* Here the serial port is the debugger's. */
static void put(xsMachine *the, const char *text) { xsTrace(text); }

#else

#include "driver/uart.h"
#include "freertos/FreeRTOS.h"
#if SOC_USB_SERIAL_JTAG_SUPPORTED
#include "esp_driver_usb_serial_jtag/include/driver/usb_serial_jtag.h"
#endif

enum { BAUD = 115200, BUFFER_BYTES = 256, USB_PATIENCE_MS = 20 };

static void put_uart(const char *text, size_t length) {
  if (!uart_is_driver_installed(UART_NUM_0)) {
    const uart_config_t config = {
        .baud_rate = BAUD, .data_bits = UART_DATA_8_BITS, .stop_bits = UART_STOP_BITS_1, .source_clk = UART_SCLK_DEFAULT};
    if (uart_driver_install(UART_NUM_0, BUFFER_BYTES, 0, 0, NULL, 0) != ESP_OK) return;
    /* The pins stay as the boot ROM routed them, so one that the board has since claimed is not taken back. */
    uart_param_config(UART_NUM_0, &config);
  }
  uart_write_bytes(UART_NUM_0, text, length);
}

static void put_usb(const char *text, size_t length) {
#if SOC_USB_SERIAL_JTAG_SUPPORTED
  usb_serial_jtag_driver_config_t config = {.tx_buffer_size = BUFFER_BYTES, .rx_buffer_size = BUFFER_BYTES};
  if (!usb_serial_jtag_is_connected()) return;
  if (!usb_serial_jtag_is_driver_installed() && usb_serial_jtag_driver_install(&config) != ESP_OK) return;
  /* If no program reads the port, the rest of the line is dropped. */
  for (int count; length > 0; text += count, length -= count) {
    count = usb_serial_jtag_write_bytes(text, length < 64 ? length : 64, pdMS_TO_TICKS(USB_PATIENCE_MS));
    if (count <= 0) return;
  }
#else
  (void)text, (void)length;
#endif
}

static void put(xsMachine *the, const char *text) {
  (void)the;
  put_uart(text, strlen(text));
  put_usb(text, strlen(text));
}

#endif

void ggi_log(xsMachine *the) {
  put(the, xsmcToString(xsArg(0)));
  put(the, "\n");
}
