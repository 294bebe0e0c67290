/* Decodes the file `image` with stb_image on the bare RV32 core. Writes to the file `result` the
 * instructions that took, and the peak of its heap. */
#include <stdio.h>
#include <stdlib.h>

#include "csr.h"

/* Holds a block's size, and keeps malloc's alignment. */
typedef union {
  size_t size;
  uint64_t alignment;
} block;

static size_t in_use, peak;

static void *resize(void *memory, size_t size) {
  block *header = memory ? (block *)memory - 1 : NULL;
  const size_t before = header ? header->size : 0;
  header = realloc(header, sizeof *header + size);
  if (!header) return NULL;
  header->size = size;
  in_use += size - before;
  if (in_use > peak) peak = in_use;
  return header + 1;
}

static void release(void *memory) {
  if (!memory) return;
  block *header = (block *)memory - 1;
  in_use -= header->size;
  free(header);
}

#define STBI_MALLOC(size) resize(NULL, size)
#define STBI_REALLOC(memory, size) resize(memory, size)
#define STBI_FREE(memory) release(memory)
#define STBI_ASSERT(condition) ((void)0)
#define STBI_NO_STDIO
#define STBI_NO_LINEAR
#define STBI_NO_HDR
#define STBI_NO_THREAD_LOCALS
#define STB_IMAGE_IMPLEMENTATION
#include "stb_image.h"

int main(void) {
  static unsigned char bytes[4 * 1024 * 1024];
  FILE *file = fopen("image", "rb");
  const int length = file ? (int)fread(bytes, 1, sizeof bytes, file) : 0;

  int width, height, channels;
  const uint64_t start = instructions_retired();
  const stbi_uc *pixels = stbi_load_from_memory(bytes, length, &width, &height, &channels, 3);
  const uint64_t instructions = instructions_retired() - start;

  FILE *result = fopen("result", "w");
  if (pixels) fprintf(result, "%llu %lu", (unsigned long long)instructions, (unsigned long)peak);
  else fprintf(stderr, "%s\n", stbi_failure_reason());
  fclose(result);
  exit(!pixels);
}
