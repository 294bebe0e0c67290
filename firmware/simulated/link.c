#include "link.h"

#include <stdlib.h>
#include <string.h>

#include "engine.h"

static uint8_t queue[32768];
static size_t queued;

void ggi_link_flush(void) {
  ggi_platform_write(queue, queued);
  queued = 0;
}

static void put(const void *bytes, size_t length) {
  if (length > sizeof queue - queued) ggi_link_flush();
  if (length > sizeof queue) {
    ggi_platform_write(bytes, length);
  } else if (length) {
    memcpy(queue + queued, bytes, length);
    queued += length;
  }
}

static void put_header(ggi_request request, int32_t a, int32_t b, int32_t c, size_t length) {
  const int32_t header[] = {(int32_t)request, a, b, c, (int32_t)length};
  put(header, sizeof header);
}

void ggi_link_send(ggi_request request, int32_t a, int32_t b, int32_t c, const void *bytes, size_t length) {
  put_header(request, a, b, c, length);
  put(bytes, length);
}

ggi_reply ggi_link_receive(void) {
  int32_t header[2];
  ggi_link_flush();
  ggi_platform_read(header, sizeof header);
  ggi_reply reply = {header[0], (size_t)header[1], malloc((size_t)header[1] + 1)};
  if (!reply.bytes) ggi_link_fail("RangeError", "Out of memory: the app and its files do not fit.", "", "");
  ggi_platform_read(reply.bytes, reply.length);
  reply.bytes[reply.length] = 0;
  return reply;
}

void ggi_link_fail(const char *name, const char *message, const char *code, const char *stack) {
  const char *const fields[] = {name, message, code, stack};
  size_t length = 0;
  for (int i = 0; i < 4; i++) length += strlen(fields[i]) + 1;
  put_header(GGI_FAIL, 0, 0, 0, length);
  for (int i = 0; i < 4; i++) put(fields[i], strlen(fields[i]) + 1);
  ggi_link_flush();
  exit(1);
}
