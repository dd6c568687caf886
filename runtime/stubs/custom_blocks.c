// custom_blocks.c: <caml/custom.h> and <caml/hash.h>.
#include "runtime/gc/custom.h"
#include "runtime/prims/mix.h"
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/hash.h"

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

// Each function has its own operations, which last for ever.
static const CustomOps *operations_that_finalise(final_fun finalize) {
    typedef struct FinalOps {
        CustomOps ops;
        struct FinalOps *next;
    } FinalOps;
    static FinalOps *first; // NOLINT(*-avoid-non-const-global-variables)
    for (const FinalOps *known = first; known; known = known->next)
        if (known->ops.finalize == finalize) return &known->ops;
    FinalOps *added = caml_stat_alloc(sizeof *added);
    *added = (FinalOps){{.name = "_final", .finalize = finalize}, first};
    first = added;
    return &added->ops;
}

value caml_alloc_final(mlsize_t size, final_fun finalize, mlsize_t used, mlsize_t most) {
    const void *operations = operations_that_finalise(finalize);
    return caml_alloc_custom(operations, size * WORD_BYTES, used, most);
}

int *caml_compare_unordered_flag(void) { return &fecho_custom_unordered; }

// Hashing

uint32_t caml_hash_mix_uint32(uint32_t hash, uint32_t number) { return hash_mix(hash, number); }
uint32_t caml_hash_mix_intnat(uint32_t hash, intnat number) {
    return hash_mix(hash, hash_fold_word(number));
}
uint32_t caml_hash_mix_double(uint32_t hash, double number) { return hash_mix_float(hash, number); }
uint32_t caml_hash_mix_string(uint32_t hash, value string) { return hash_mix_string(hash, string); }

uint32_t caml_hash_mix_int64(uint32_t hash, int64_t number) {
    return hash_mix(hash_mix(hash, (uint32_t)number), (uint32_t)((uint64_t)number >> 32));
}
uint32_t caml_hash_mix_float(uint32_t hash, float number) { return hash_mix_single(hash, number); }
