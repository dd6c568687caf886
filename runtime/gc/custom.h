// custom.h: blocks of C data that own something outside the heap. Whichever collection finds such a
// block dead calls its `finalize`, and what the blocks own brings collections forward.
#ifndef RUNTIME_CUSTOM_H
#define RUNTIME_CUSTOM_H

#include "runtime/gc/heap.h"

// A block's `compare` sets this on meeting a nan.
// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
extern int fecho_custom_unordered MAYBE_UNUSED;

// A block whose data is not set yet, or VALUE_NO_MEMORY. It owns `outside_bytes` of memory.
value fecho_custom_allocate(const CustomOps *ops, size_t data_bytes, size_t outside_bytes,
                            Kept kept);

// Likewise, for a block that owns this share of a scarce resource, such as file descriptors.
value fecho_custom_allocate_scarce(const CustomOps *ops, size_t data_bytes, double share);

// For a custom block that the caller has made itself. Never collects.
void fecho_custom_adopt(value block, size_t outside_bytes);

// Each counts what some block has come to own since it was made. Neither collects.
void fecho_custom_hold(size_t outside_bytes);
void fecho_custom_hold_scarce(double share);

// The operations that unmarshalling may name. The search gives NULL for an unknown name.
void fecho_custom_register(const CustomOps *ops);
const CustomOps *fecho_custom_find(const char *name);

#endif
