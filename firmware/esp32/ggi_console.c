/* Reads the console that ggi_log.c writes to: UART0, and the chip's own USB port. It never waits. The linker drops it
   from an app that serves no screenshots. */
#include "ggi_esp32.h"

#if defined(mxDebug) || defined(mxInstrument)

/* Here the serial port is the debugger's. */
static int next_byte(void) { return -1; }

#else

#include "driver/uart.h"
#include "freertos/FreeRTOS.h"
#if SOC_USB_SERIAL_JTAG_SUPPORTED
#include "esp_driver_usb_serial_jtag/include/driver/usb_serial_jtag.h"
#endif

enum { BUFFER_BYTES = 256 };

static int next_byte(void) {
  uint8_t byte;
  if (uart_is_driver_installed(UART_NUM_0) && uart_read_bytes(UART_NUM_0, &byte, 1, 0) == 1) return byte;
#if SOC_USB_SERIAL_JTAG_SUPPORTED
  /* The computer may have been plugged in since the last line of the log. */
  usb_serial_jtag_driver_config_t config = {.tx_buffer_size = BUFFER_BYTES, .rx_buffer_size = BUFFER_BYTES};
  if (!usb_serial_jtag_is_connected()) return -1;
  if (!usb_serial_jtag_is_driver_installed() && usb_serial_jtag_driver_install(&config) != ESP_OK) return -1;
  if (usb_serial_jtag_read_bytes(&byte, 1, 0) == 1) return byte;
#endif
  return -1;
}

#endif

void ggi_console_read(xsMachine *the) { xsmcSetInteger(xsResult, next_byte()); }
