/* A libFuzzer target that drives one decoder by the contract of src/gpf/decoder.kernel.ts, with no XS. The input is
   a plain image file. build.js puts this after the kernels' headers and declares `new_decoder` and `new_scratch`. */
#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Beyond these a pass is given up, so that a header that claims a huge picture does not take the fuzzer's time. */
enum { MOST_WORK = 1 << 20, MOST_PIXELS = 1 << 13, MOST_FRAMES = 24, MOST_BLOCKS = 16 };

typedef struct {
  int32_t chunk; /* the least bytes in a window; 0 for the whole file at once */
  bool pushed;   /* the window only moves on, and the file's length is learnt at its end */
  int32_t shift; /* for `reduce` */
  bool replays;  /* each frame is left early and come back to */
} manner;

typedef enum { DECODED, REFUSED, GIVEN_UP } ending;

typedef struct {
  ending how;
  uint32_t digest;
  int32_t frames;
} outcome;

static const uint8_t *file;
static int32_t file_size;
static manner now;
static jmp_buf ended;
static void *blocks[MOST_BLOCKS], *window;
static int block_count;
static int32_t pixels_left;
static unsigned long decoded_count;

static void insist(bool holds, const char *otherwise) {
  if (holds) return;
  fprintf(stderr, "FINDING: %s (window %d, %s, shift %d%s)\n", otherwise, now.chunk, now.pushed ? "pushed" : "seekable",
          now.shift, now.replays ? ", replaying" : "");
  abort();
}

void ggi_fail(const char *name, int32_t site) {
  char text[200];
  snprintf(text, sizeof text, "a check failed at %s:%d", name, site >> 3);
  insist(false, text);
  abort();
}

/* Zeroed memory that lasts until the pass ends. */
static void *take(size_t size) { return blocks[block_count++] = calloc(size, 1); }

static void *new_record(const ggi_shape *shape) {
  static const GGI_ALIGNED uint8_t nothing[4];
  ggi_record *record = take(shape->size);
  record->shape = shape;
  for (const ggi_class *type = shape->type; type; type = type->parent)
    for (uint32_t i = 0; i < type->field_count; i++)
      if (type->fields[i].kind <= GGI_WRITE_FIELD)
        ((ggi_buffer *)((char *)record + type->fields[i].offset))->bytes = ggi_u8s_of(nothing, 0);
  return record;
}

/* Each window is a block of its own, so that ASan sees any use of the last one. */
static void show(Decoder *decoder, int32_t start, int32_t length) {
  free(window);
  window = malloc((size_t)length);
  if (length > 0) memcpy(window, file + start, (size_t)length);
  decoder->input.bytes = ggi_u8s_of(window, length);
  decoder->inputStart = start;
  decoder->inputLength = length;
}

static Decoder *open_decoder(void) {
  Decoder *decoder = new_decoder();
  decoder->seekable = !now.pushed;
  decoder->fileLength = now.pushed ? -1 : file_size;
  show(decoder, 0, now.chunk ? 0 : file_size);
  return decoder;
}

static void feed(Decoder *decoder) {
  const int32_t position = decoder->position, wanted = decoder->wanted;
  const int32_t left = position < file_size ? file_size - ggi_max(position, 0) : 0;
  insist(wanted >= 1 && wanted <= LOOKAHEAD, "HUNGRY for nothing, or for more than LOOKAHEAD");
  insist(position >= (now.pushed ? decoder->inputStart : 0), "HUNGRY for bytes that have gone by");
  insist(Decoder_available(decoder) < wanted, "HUNGRY for bytes that the window holds");
  if (wanted > left) {
    insist(decoder->fileLength < 0, "HUNGRY for bytes past the end of the file");
    decoder->fileLength = file_size;
  }
  show(decoder, position, ggi_min(left, ggi_max(wanted, now.chunk)));
}

/* READY or END. FAILED ends the pass. */
static int32_t step(Decoder *decoder, int32_t (*method)(Decoder *)) {
  int32_t status;
  while ((status = method(decoder)) == HUNGRY) feed(decoder);
  if (status == FAILED) longjmp(ended, REFUSED);
  insist(status == READY || status == END, "a step gave no status");
  return status;
}

static void read_header(Decoder *decoder) {
  insist(step(decoder, Decoder_readHeader_dispatch) == READY, "the header gave END");
  insist(ggi_min(decoder->width, decoder->height) >= 1 && ggi_max(decoder->width, decoder->height) <= MAX_SIDE,
         "the size is outside the limits");
  insist(decoder->orientation >= 1 && decoder->orientation <= 8, "there is no such orientation");
}

static void reduce(Decoder *decoder) {
  const int32_t width = decoder->width, height = decoder->height;
  const int32_t shift = Decoder_reduce_dispatch(decoder, now.shift);
  insist(shift >= 0 && shift <= now.shift && decoder->width == ((width - 1) >> shift) + 1 &&
             decoder->height == ((height - 1) >> shift) + 1,
         "the reduced size is wrong");
}

static bool lies_in(int64_t start, int64_t length, int64_t outer_start, int64_t outer_length) {
  return length >= 0 && start >= outer_start && start + length <= outer_start + outer_length;
}

static uint32_t mix(uint32_t digest, int32_t number) { return (digest ^ U(number)) * 16777619; }

static uint32_t take_run(Decoder *decoder, uint32_t digest) {
  static int32_t colors[MAX_SIDE];
  const int32_t length = decoder->runLength;
  const int64_t extent = (int64_t)(length - 1) * decoder->runStep + 1;
  insist(length > 0 && decoder->runStep > 0 && lies_in(decoder->runX, extent, decoder->frameX, decoder->frameWidth) &&
             lies_in(decoder->runY, 1, decoder->frameY, decoder->frameHeight),
         "a run is outside its frame");
  ggi_unpack__unpackRow((Layout *)decoder, Decoder_run_dispatch(decoder), 0, ggi_i32s_of(colors, length));
  digest = mix(mix(digest, decoder->runX), decoder->runY);
  for (int32_t i = 0; i < length; i++) digest = mix(digest, colors[i]);
  if ((pixels_left -= length) < 0) longjmp(ended, GIVEN_UP);
  return digest;
}

static uint32_t take_frame(Decoder *decoder, bool ordered) {
  insist(lies_in(decoder->frameX, decoder->frameWidth, 0, decoder->width) &&
             lies_in(decoder->frameY, decoder->frameHeight, 0, decoder->height),
         "a frame is outside the picture");
  uint32_t digest = 1;
  int32_t runs = 0;
  for (; step(decoder, Decoder_next_dispatch) == READY; runs++) {
    digest = take_run(decoder, digest);
    insist(!ordered || (decoder->runY == runs && decoder->runLength == decoder->width), "ordered rows are out of order");
  }
  insist(!ordered || runs == decoder->height, "ordered rows are missing");
  return digest;
}

static void come_back(Decoder *decoder, int32_t offset) {
  Decoder_seekFrame_dispatch(decoder, offset);
  insist(step(decoder, Decoder_nextFrame_dispatch) == READY, "a frame cannot be found again");
}

/* Leaves the first frame after a run, as one who skips frames does, and shows each later one twice. */
static uint32_t replay_frame(Decoder *decoder, int32_t index, bool ordered) {
  const int32_t offset = decoder->frameOffset;
  if (index > 0) {
    const uint32_t digest = take_frame(decoder, false);
    come_back(decoder, offset);
    insist(take_frame(decoder, false) == digest, "a replayed frame differs");
  } else {
    step(decoder, Decoder_next_dispatch);
    step(decoder, Decoder_nextFrame_dispatch);
  }
  come_back(decoder, offset);
  return take_frame(decoder, ordered);
}

static void decode(outcome *result) {
  Decoder *scout = open_decoder();
  read_header(scout);
  const int32_t entries = ggi_max(((Layout *)scout)->paletteSize, scout->paletteCapacity);
  insist(entries >= 0 && entries <= 65536, "the palette's size is outside the limits");
  if (!now.pushed) {
    int32_t status;
    while ((status = Decoder_survey_dispatch(scout)) == HUNGRY) feed(scout);
    insist(status == FAILED || (status == READY && scout->frames >= 1), "the survey found no frame");
  }

  Decoder *decoder = open_decoder();
  ((Layout *)decoder)->palette.bytes = decoder->paletteStore.bytes = ggi_u8s_of(take(4 * (size_t)entries), 4 * entries);
  read_header(decoder);
  if (now.shift > 0) reduce(decoder);
  const bool ordered = decoder->ordered;
  const int32_t work = Decoder_workBytes_dispatch(decoder);
  insist(work >= 0, "workBytes is negative");
  if (work > MOST_WORK) longjmp(ended, GIVEN_UP);
  decoder->work.bytes = ggi_u8s_of(take((size_t)work), work);
  new_scratch(decoder);

  for (int32_t index = 0; step(decoder, Decoder_nextFrame_dispatch) == READY; result->frames = ++index) {
    if (index == MOST_FRAMES) longjmp(ended, GIVEN_UP);
    const bool in_order = ordered && index == 0;
    const uint32_t digest = now.replays ? replay_frame(decoder, index, in_order) : take_frame(decoder, in_order);
    result->digest = mix(result->digest, I(digest));
  }
  insist(result->frames > 0, "a file without a frame was accepted");
}

static outcome pass(manner chosen) {
  static outcome result;
  result = (outcome){DECODED, 1, 0};
  now = chosen;
  pixels_left = MOST_PIXELS;
  switch (setjmp(ended)) {
    case 0: decode(&result); break;
    case REFUSED: result.how = REFUSED; break;
    default: result.how = GIVEN_UP;
  }
  while (block_count > 0) free(blocks[--block_count]);
  return result;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static const int32_t chunks[] = {1, 1, 2, 7, 61, 300, 1024, 1500};
  file = data;
  file_size = I(size);
  /* The file picks the manners, so that a finding repeats. */
  uint32_t choice = 1;
  for (size_t i = 0; i < size; i++) choice = mix(choice, data[i]);
  const int32_t chunk = chunks[choice >> 29], shift = I(choice >> 27 & 3);

  const outcome whole = pass((manner){0, false, 0, false});
  const outcome moving = pass((manner){chunk, false, shift, choice >> 26 & 1});
  if (shift == 0 && whole.how == DECODED)
    insist(moving.how == GIVEN_UP || (moving.how == DECODED && moving.digest == whole.digest),
           "the pixels differ from those of the whole file");
  pass((manner){chunk, true, choice >> 25 & 1 ? shift : 0, false});
  decoded_count += whole.how == DECODED;
  return 0;
}

static void report(void) { fprintf(stderr, "stat::decoded: %lu\n", decoded_count); }

int LLVMFuzzerInitialize(int *count, char ***arguments) { return atexit(report); }
