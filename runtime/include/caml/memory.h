// memory.h: living with the collector, which moves blocks and must know of every variable that
// holds one across an allocation.
#ifndef CAML_MEMORY_H
#define CAML_MEMORY_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

// Up to five variables, or one array of `length` values.
struct caml_roots {
    struct caml_roots *next;
    size_t length;
    value *tables[5];
};

extern struct caml_roots *caml_local_roots; // NOLINT(*-avoid-non-const-global-variables)

void caml_register_global_root(value *root);
void caml_remove_global_root(value *root);
void caml_register_generational_global_root(value *root);
void caml_remove_generational_global_root(value *root);
void caml_modify_generational_global_root(value *root, value v);

void caml_modify(value *field, value v);
void caml_initialize(value *field, value v);
value caml_alloc_shr(mlsize_t size, tag_t tag);
value caml_check_urgent_gc(value kept);

// As malloc and its kin, but a failure raises Out_of_memory.
void *caml_stat_alloc(size_t bytes);
void *caml_stat_resize(void *memory, size_t bytes);
char *caml_stat_strdup(const char *text);
void caml_stat_free(void *memory);

CAML_END_DECLARATIONS

// The value is worked out first, since that may move the block.
#define Store_field(block, index, v)                    \
    do {                                                \
        value caml_stored = (v);                        \
        caml_modify(&Field(block, index), caml_stored); \
    } while (0)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names.

// Only declarations, so that others may follow.
#define caml_push_roots(name, length, a, b, c, d, e)                                   \
    struct caml_roots caml_roots_##name = {caml_local_roots, length, {a, b, c, d, e}}; \
    CAMLunused struct caml_roots *caml_pushed_##name = caml_local_roots = &caml_roots_##name

#define CAMLxparam1(a) caml_push_roots(a, 1, &a, NULL, NULL, NULL, NULL)
#define CAMLxparam2(a, b) caml_push_roots(a, 1, &a, &b, NULL, NULL, NULL)
#define CAMLxparam3(a, b, c) caml_push_roots(a, 1, &a, &b, &c, NULL, NULL)
#define CAMLxparam4(a, b, c, d) caml_push_roots(a, 1, &a, &b, &c, &d, NULL)
#define CAMLxparam5(a, b, c, d, e) caml_push_roots(a, 1, &a, &b, &c, &d, &e)
#define CAMLxparamN(array, n) caml_push_roots(array, (size_t)(n), array, NULL, NULL, NULL, NULL)

// clang-format off
#define CAMLparam0()              CAMLunused struct caml_roots *caml_outer_roots = caml_local_roots
#define CAMLparam1(a)             CAMLparam0(); CAMLxparam1(a)
#define CAMLparam2(a, b)          CAMLparam0(); CAMLxparam2(a, b)
#define CAMLparam3(a, b, c)       CAMLparam0(); CAMLxparam3(a, b, c)
#define CAMLparam4(a, b, c, d)    CAMLparam0(); CAMLxparam4(a, b, c, d)
#define CAMLparam5(a, b, c, d, e) CAMLparam0(); CAMLxparam5(a, b, c, d, e)
#define CAMLparamN(array, n)      CAMLparam0(); CAMLxparamN(array, n)

#define CAMLlocal1(a)             value a = Val_unit; CAMLxparam1(a)
#define CAMLlocal2(a, b)          CAMLlocal1(a); CAMLlocal1(b)
#define CAMLlocal3(a, b, c)       CAMLlocal1(a); CAMLlocal2(b, c)
#define CAMLlocal4(a, b, c, d)    CAMLlocal1(a); CAMLlocal3(b, c, d)
#define CAMLlocal5(a, b, c, d, e) CAMLlocal1(a); CAMLlocal4(b, c, d, e)
#define CAMLlocalN(array, n)                                                        \
    value array[n];                                                                 \
    for (size_t caml_i = 0; caml_i < (size_t)(n); caml_i++) array[caml_i] = Val_unit; \
    CAMLxparamN(array, n)

#define CAMLdrop                  (caml_local_roots = caml_outer_roots)
#define CAMLnoreturn              ((void)caml_outer_roots)
#define CAMLreturn0               do { CAMLdrop; return; } while (0)
#define CAMLreturnT(type, result) do { type caml_result = (result); CAMLdrop; return caml_result; } while (0)
#define CAMLreturn(result)        CAMLreturnT(value, result)
// clang-format on

// NOLINTEND(bugprone-macro-parentheses)

#endif
