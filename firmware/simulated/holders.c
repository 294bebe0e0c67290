/* Tells the simulator who holds which memory, by reading the allocator of src/galloc/memory.ts where it lies. It runs
 * no JavaScript and takes nothing from the heap, so it changes no measure. tools/engines/holders.ts is its twin. */
#include "engine.h"
#include "link.h"
#include "xsAll.h"

static txSlot *property(txMachine *the, txSlot *object, const char *name) {
  const txID id = fxFindName(the, (txString)name);
  if (!object || object->kind != XS_REFERENCE_KIND || id == XS_NO_ID) return NULL;
  return mxBehaviorGetProperty(the, object->value.reference, id, 0, XS_OWN);
}

static int32_t number(txMachine *the, txSlot *object, const char *name) {
  const txSlot *slot = property(the, object, name);
  if (slot && slot->kind == XS_INTEGER_KIND) return slot->value.integer;
  return slot && slot->kind == XS_NUMBER_KIND && slot->value.number <= INT32_MAX ? (int32_t)slot->value.number : 0;
}

/* Returns a digest of the map, and with `sends` sends it. */
static uint32_t walk(txMachine *the, txSlot *memory, txSlot *leases, int sends) {
  const int32_t budget = number(the, memory, "budget"), psram = number(the, property(the, memory, "pools"), "psram");
  uint32_t digest = (uint32_t)budget * 31u + (uint32_t)psram;
  txSlot *lease;
  for (txIndex i = 0; (lease = mxBehaviorGetProperty(the, leases->value.reference, XS_NO_ID, i, XS_OWN)); i++) {
    const txSlot *name = property(the, lease, "purpose");
    const int is_text = name && (name->kind == XS_STRING_KIND || name->kind == XS_STRING_X_KIND);
    const char *purpose = is_text ? name->value.string : "";
    const int32_t size = number(the, lease, "size"), outside = number(the, property(the, lease, "ledger"), "psram");
    digest = (digest * 16777619u ^ (uint32_t)size) * 16777619u ^ (uint32_t)outside;
    for (const char *at = purpose; *at; at++) digest = digest * 16777619u ^ (uint8_t)*at;
    if (sends) ggi_link_send(GGI_HOLDER, size - outside, outside, 0, purpose, strlen(purpose));
  }
  if (sends) ggi_link_send(GGI_POOLS, budget, psram, 0, NULL, 0);
  return digest;
}

void ggi_report_holders(void *xs) {
  static uint32_t reported;
  txMachine *the = xs;
  txSlot *memory = property(the, &mxGlobal, "ggiMemory"), *leases = property(the, memory, "leases");
  if (leases && leases->kind == XS_REFERENCE_KIND && walk(the, memory, leases, 0) != reported)
    reported = walk(the, memory, leases, 1);
}
