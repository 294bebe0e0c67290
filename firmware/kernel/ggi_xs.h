/* The one door between generated host functions and XS. ggi_xs.c uses only calls that the XS from npm and the
   Moddable SDK's have in common, so the generated code needs none of the engine's headers. */
#ifndef GGI_XS_H
#define GGI_XS_H

#include "ggi_kernel.h"

struct xsMachineRecord;
typedef struct xsMachineRecord ggi_machine;

/* Internal RAM, the part of it that DMA can read, and external RAM: the places of src/galloc/pools.ts. */
enum { GGI_POOL_RAM, GGI_POOL_DMA, GGI_POOL_PSRAM };

/* Each platform supplies these. The memory is aligned for any type; NULL means that the pool has none. */
void *ggi_platform_allocate(size_t size, int pool);
void ggi_platform_free(void *memory);

/* A host function converts its numbers first, which may run JavaScript and so move buffers. Then it calls
   ggi_enter, and only then takes pointers. */
int32_t ggi_integer_argument(ggi_machine *the, int index);
bool ggi_boolean_argument(ggi_machine *the, int index);
void ggi_enter(ggi_machine *the);

enum { GGI_WRITABLE = 1, GGI_FIXED = 2 };

ggi_u8s ggi_bytes_argument(ggi_machine *the, int index, int flags);
void *ggi_record_argument(ggi_machine *the, int index, const ggi_class *type, bool nullable);
void *ggi_this(ggi_machine *the, const ggi_class *type);

void ggi_return_integer(ggi_machine *the, int32_t value);
void ggi_return_boolean(ggi_machine *the, bool value);
void ggi_return_record(ggi_machine *the, const void *record);

/* Gives `this` zeroed native memory. */
void *ggi_create(ggi_machine *the, const ggi_shape *shape);

/* The accessors of `this`'s field at `offset`. */
void ggi_get_integer(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_set_integer(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_get_boolean(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_set_boolean(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_get_record(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_set_record(ggi_machine *the, const ggi_class *type, size_t offset, const ggi_class *field_type);
void ggi_get_port(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_set_port(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_get_buffer(ggi_machine *the, const ggi_class *type, size_t offset);
void ggi_set_buffer(ggi_machine *the, const ggi_class *type, size_t offset, bool writable);

#endif
