// frames.c: builds the tables of runtime/x86_64/frames.h. Equal descriptors are shared.
#include "runtime/x86_64/frames.h"
#include "back/x86_64/assembly.h"

#include <string.h>

// The descriptor at the end of the table, from `start`, is dropped if there is one like it.
static uint32_t share_descriptor(Assembly *as, uint32_t start) {
    const uint32_t *words = &as->descriptors.at[start];
    size_t bytes = (as->descriptors.len - start) * sizeof *words;
    uint64_t hash = map_hash_bytes((const char *)words, bytes);
    MapValue *known = map_slot(as->arena, &as->descriptor_by_hash, hash);
    if (known->number && memcmp(&as->descriptors.at[known->number - 1], words, bytes) == 0) {
        as->descriptors.len = start;
        return (uint32_t)known->number - 1;
    }
    known->number = start + 1;
    return start;
}

void asm_call_site(Assembly *as, const Roots *roots, uint32_t words, bool abandons_registers) {
    uint32_t start = as->descriptors.len;

    VEC_PUSH(as->arena, &as->descriptors,
             words << 1 | (abandons_registers ? DESCRIPTOR_ABANDONS : 0));
    VEC_PUSH(as->arena, &as->descriptors, (uint32_t)roots->registers);
    for (uint32_t i = 0; i < words; i += SLOTS_PER_DESCRIPTOR_WORD)
        VEC_PUSH(as->arena, &as->descriptors, 0);
    uint32_t *bits = as->descriptors.at + start + DESCRIPTOR_SLOTS;
    for (size_t i = 0; i < roots->slots.len; i++) {
        uint32_t slot = roots->slots.at[i];
        bits[slot / SLOTS_PER_DESCRIPTOR_WORD] |= (uint32_t)1 << slot % SLOTS_PER_DESCRIPTOR_WORD;
    }

    CallSite site = {asm_new_label(as), share_descriptor(as, start)};
    VEC_PUSH(as->arena, &as->call_sites, site);
    asm_label(as, site.label);
}

void asm_frame_table(Assembly *as) {
    text_puts(as->out, "\n\t.section .rodata\n\t.balign 4\n"
                       "\t.globl fecho_call_site_count, fecho_call_sites, fecho_descriptors\n");
    text_printf(as->out, "fecho_call_site_count:\n\t.long %u\nfecho_call_sites:\n",
                as->call_sites.len);
    for (size_t i = 0; i < as->call_sites.len; i++) {
        text_puts(as->out, "\t.long ");
        asm_label_name(as, as->call_sites.at[i].label);
        text_puts(as->out, ", ");
        text_int(as->out, as->call_sites.at[i].descriptor);
        text_putc(as->out, '\n');
    }
    text_puts(as->out, "fecho_descriptors:");
    for (size_t i = 0; i < as->descriptors.len; i++) {
        text_puts(as->out, i % 16 == 0 ? "\n\t.long " : ", ");
        text_int(as->out, as->descriptors.at[i]);
    }
    text_putc(as->out, '\n');
}
