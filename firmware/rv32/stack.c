/* Finds how deep XS's stack has been, by marking the slots that are free and looking for those that were written. */
#include "engine.h"
#include "rv32.h"
#include "xsAll.h"

/* No slot has this kind. A frame may leave a few slots unwritten, but never a gap as long as this. */
enum { UNUSED_KIND = 127, GAP = 32 };

/* XS starts its stack with its built-in prototypes. Firmware has those in flash, and only about so many slots there. */
enum { OWN_SLOTS = 16 };

/* Here the app and the library are one module, whose frame has a slot for each variable of either. In firmware the
 * library's are not on the stack, so they are not counted. These are the last two, by which the frame is known. */
static const txSlot *last_variables[2];
static int32_t variable_count;

static txSlot *lowest_slot(txMachine *the) { return the->stackBottom + ggi_platform_guard_slots; }

void ggi_stack_start(void *xs) {
  txMachine *the = xs;
  for (txSlot *slot = lowest_slot(the); slot < the->stack; slot++) slot->kind = UNUSED_KIND;
  const txSlot *last = the->stack;
  while (last + 1 < the->stackTop && last->kind != XS_CLOSURE_KIND) last++;
  while (last + variable_count < the->stackTop && last[variable_count].kind == XS_CLOSURE_KIND) variable_count++;
  if (variable_count < 2) variable_count = 0;
  else for (int i = 0; i < 2; i++) last_variables[i] = last[i].value.closure;
}

static int ends_variables(const txSlot *slot) {
  return slot[0].kind == XS_CLOSURE_KIND && slot[0].value.closure == last_variables[0] &&
         slot[1].kind == XS_CLOSURE_KIND && slot[1].value.closure == last_variables[1];
}

int32_t ggi_stack_depth(void *xs) {
  txMachine *the = xs;
  txSlot *deepest = the->stack;
  for (txSlot *slot = deepest - 1; slot >= lowest_slot(the) && deepest - slot <= GAP; slot--)
    if (slot->kind != UNUSED_KIND) deepest = slot;
  int32_t depth = (int32_t)(the->stackTop - deepest) - (mxStackIndexCount - OWN_SLOTS);
  for (const txSlot *slot = deepest; slot + variable_count + 1 < the->stackTop; slot++) {
    if (!ends_variables(slot)) continue;
    depth -= variable_count;
    break;
  }
  for (txSlot *slot = deepest; slot < the->stack; slot++) slot->kind = UNUSED_KIND;
  return depth;
}
