// custom_blocks.c: <caml/custom.h>.
#include "runtime/gc/custom.h"
#include "runtime/stubs/stubs.h"

_Static_assert(sizeof(struct custom_operations) == sizeof(CustomOps),
               "the runtime reads a stub's operations as its own");

static const CustomOps *own_operations(const struct custom_operations *operations) {
    return (const CustomOps *)(const void *)operations;
}

value caml_alloc_custom(const struct custom_operations *operations, uintnat bytes, mlsize_t used,
                        mlsize_t most) {
    double share = (double)used / (double)size_max(most, 1);
    return allocated_or_raise(
        fecho_custom_allocate_scarce(own_operations(operations), bytes, share));
}

value caml_alloc_custom_mem(const struct custom_operations *operations, uintnat bytes,
                            mlsize_t outside_bytes) {
    return allocated_or_raise(
        fecho_custom_allocate(own_operations(operations), bytes, outside_bytes, KEEP_NOTHING));
}

void caml_register_custom_operations(const struct custom_operations *operations) {
    fecho_custom_register(own_operations(operations));
}
