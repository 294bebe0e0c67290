/* DmaSpi of src/platform/io.ts, over ESP-IDF's SPI master. Chip select is a plain pin, because it must stay active
   from one transaction to the next; the bus is held for as long, so that other drivers' devices wait their turn. */
#include "ggi_esp32.h"

#include "driver/spi_master.h"
#include "esp_memory_utils.h"
#include "freertos/FreeRTOS.h"

enum {
  /* A transaction has at most 2^18 bits on all chips but the first. */
  MOST_BYTES = 32764,
  /* The driver copies what DMA cannot read, into memory that it allocates. */
  MOST_COPIED = 1024,
  /* Up to here, polling is quicker than an interrupt. */
  MOST_POLLED = 64,
};

typedef struct {
  spi_device_handle_t handle;
  spi_host_device_t port;
  int select, active;
  size_t most;
  bool is_sending;
  spi_transaction_t sending;
} device;

static struct {
  device *selected;
  int users;
  bool is_ours;
} ports[SPI_HOST_MAX];

static void settle(device *spi) {
  spi_transaction_t *done;
  if (spi->is_sending) spi_device_get_trans_result(spi->handle, &done, portMAX_DELAY);
  spi->is_sending = false;
}

static void deselect(device *spi) {
  if (ports[spi->port].selected != spi) return;
  settle(spi);
  if (spi->select >= 0) gpio_set_level(spi->select, !spi->active);
  spi_device_release_bus(spi->handle);
  ports[spi->port].selected = NULL;
}

void ggi_spi_destructor(void *data) {
  device *spi = data;
  if (!spi) return;
  deselect(spi);
  if (spi->handle) spi_bus_remove_device(spi->handle);
  if (--ports[spi->port].users == 0 && ports[spi->port].is_ours) {
    spi_bus_free(spi->port);
    ports[spi->port].is_ours = false;
  }
  free(spi);
}

static esp_err_t attach(device *spi, const spi_bus_config_t *bus, const spi_device_interface_config_t *chip) {
  esp_err_t result = ggi_esp32_output(spi->select, !spi->active);
  if (result == ESP_OK && ports[spi->port].users == 1) {
    result = spi_bus_initialize(spi->port, bus, SPI_DMA_CH_AUTO);
    ports[spi->port].is_ours = result == ESP_OK;
    if (result == ESP_ERR_INVALID_STATE) result = ESP_OK; /* another driver has started it */
  }
  if (result == ESP_OK) result = spi_bus_add_device(spi->port, chip, &spi->handle);
  if (result == ESP_OK) result = spi_bus_get_max_transaction_len(spi->port, &spi->most);
  spi->most = spi->most < MOST_BYTES ? spi->most & ~(size_t)3 : MOST_BYTES;
  return result;
}

/* port, clock, out, in, select, active, hz, mode */
void ggi_spi_open(xsMachine *the) {
  int values[8];
  for (int i = 0; i < 8; i++) values[i] = xsmcToInteger(xsArg(i));
  const spi_bus_config_t bus = {
      .sclk_io_num = values[1],
      .mosi_io_num = values[2],
      .miso_io_num = values[3],
      .quadwp_io_num = -1,
      .quadhd_io_num = -1,
      .max_transfer_sz = MOST_BYTES,
  };
  const spi_device_interface_config_t chip = {
      .clock_speed_hz = values[6],
      .mode = values[7],
      .spics_io_num = -1,
      .queue_size = 1,
      .flags = SPI_DEVICE_NO_DUMMY, /* or the first ESP32 refuses rates above 26 MHz */
  };
  if (values[0] < SPI2_HOST || values[0] >= SPI_HOST_MAX)
    xsRangeError("This chip has no SPI port %d. Give one from 1 to %d.", values[0], SPI_HOST_MAX - 1);
  device *spi = calloc(1, sizeof *spi);
  if (!spi) ggi_esp32_check(the, ESP_ERR_NO_MEM, "open SPI");
  spi->port = values[0];
  spi->select = values[4];
  spi->active = values[5] != 0;
  ports[spi->port].users++;
  /* The driver adds a device only while no other holds the bus. */
  if (ports[spi->port].selected) deselect(ports[spi->port].selected);
  const esp_err_t result = attach(spi, &bus, &chip);
  if (result != ESP_OK) ggi_spi_destructor(spi);
  ggi_esp32_check(the, result, "open SPI with these pins and this rate");
  xsmcSetHostData(xsThis, spi);
}

void ggi_spi_close(xsMachine *the) {
  device *spi = xsmcGetHostDataValidate(xsThis, ggi_spi_destructor);
  if (spi && ports[spi->port].selected) deselect(ports[spi->port].selected);
  ggi_spi_destructor(spi);
  xsmcSetHostData(xsThis, NULL);
}

/* `this`, with nothing in flight. */
static device *settled(xsMachine *the) {
  device *spi = xsmcGetHostDataValidate(xsThis, ggi_spi_destructor);
  if (!spi) xsUnknownError("This pin or bus is closed.");
  settle(spi);
  return spi;
}

static device *selected(xsMachine *the) {
  device *spi = settled(the), *other = ports[spi->port].selected;
  if (other == spi) return spi;
  if (other) deselect(other);
  /* This sets the clock's idle level too, so it comes before the chip listens. */
  ggi_esp32_check(the, spi_device_acquire_bus(spi->handle, portMAX_DELAY), "take the SPI bus");
  ports[spi->port].selected = spi;
  if (spi->select >= 0) gpio_set_level(spi->select, spi->active);
  return spi;
}

static void transmit(xsMachine *the, bool blocks) {
  device *spi = selected(the);
  uint8_t *bytes;
  xsUnsignedValue length;
  const bool moves = xsmcGetBufferReadable(xsArg(0), (void **)&bytes, &length) == xsBufferRelocatable;
  const bool is_direct = esp_ptr_dma_capable(bytes) && (uintptr_t)bytes % 4 == 0;
  const size_t most = is_direct || spi->most < MOST_COPIED ? spi->most : MOST_COPIED;
  for (size_t count; length > 0; bytes += count, length -= count) {
    count = length < most ? length : most;
    settle(spi);
    spi->sending = (spi_transaction_t){.length = 8 * count, .tx_buffer = bytes};
    if (count <= sizeof spi->sending.tx_data) {
      spi->sending.flags = SPI_TRANS_USE_TXDATA;
      memcpy(spi->sending.tx_data, bytes, count);
    }
    const bool polls = count <= MOST_POLLED;
    const esp_err_t result = polls ? spi_device_polling_transmit(spi->handle, &spi->sending)
                                   : spi_device_queue_trans(spi->handle, &spi->sending, portMAX_DELAY);
    ggi_esp32_check(the, result, "send on SPI");
    spi->is_sending = !polls;
  }
  if (blocks || moves) settle(spi);
}

void ggi_spi_write(xsMachine *the) { transmit(the, true); }

void ggi_spi_send(xsMachine *the) { transmit(the, false); }

static void exchange(xsMachine *the, bool sends_ones) {
  device *spi = selected(the);
  uint8_t *bytes;
  xsUnsignedValue length;
  xsmcGetBufferWritable(xsArg(0), (void **)&bytes, &length);
  /* DMA reads and writes whole, aligned words. */
  uint32_t out[MOST_POLLED / 4], in[MOST_POLLED / 4];
  memset(out, 0xff, sizeof out);
  for (size_t count; length > 0; bytes += count, length -= count) {
    count = length < MOST_POLLED ? length : MOST_POLLED;
    if (!sends_ones) memcpy(out, bytes, count);
    spi_transaction_t transaction = {.length = 8 * count, .tx_buffer = out, .rx_buffer = in};
    ggi_esp32_check(the, spi_device_polling_transmit(spi->handle, &transaction), "read from SPI");
    memcpy(bytes, in, count);
  }
}

void ggi_spi_read(xsMachine *the) { exchange(the, true); }

void ggi_spi_transfer(xsMachine *the) { exchange(the, false); }

void ggi_spi_flush(xsMachine *the) {
  device *spi = settled(the);
  if (xsmcArgc > 0 && xsmcTest(xsArg(0))) deselect(spi);
}
