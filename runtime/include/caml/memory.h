// memory.h: living with the collector, which moves blocks and must know of every variable that
// holds one across an allocation.
#ifndef CAML_MEMORY_H
#define CAML_MEMORY_H

#include "mlvalues.h"

CAML_BEGIN_DECLARATIONS

// Up to five arrays of `nitems` values each. A variable is an array of one.
struct caml__roots_block { // NOLINT(bugprone-reserved-identifier): OCaml's name.
    struct caml__roots_block *next;
    intnat ntables;
    intnat nitems;
    value *tables[5];
};

void caml_register_global_root(value *root);
void caml_remove_global_root(value *root);

// These cost a minor collection nothing, but must be changed only by the last function.
void caml_register_generational_global_root(value *root);
void caml_remove_generational_global_root(value *root);
void caml_modify_generational_global_root(value *root, value v);

void caml_modify(value *field, value v);
void caml_initialize(value *field, value v);

// In the old space, with no collection. The second gives 0 where the first raises Out_of_memory.
value caml_alloc_shr(mlsize_t size, tag_t tag);
value caml_alloc_shr_noexc(mlsize_t size, tag_t tag);

// Runs any collection that is due, and gives `kept` as it then is.
value caml_check_urgent_gc(value kept);

// Each hastens collection, for something outside the heap that a block has come to own.
void caml_adjust_gc_speed(mlsize_t used, mlsize_t most);
void caml_alloc_dependent_memory(mlsize_t bytes);
void caml_free_dependent_memory(mlsize_t bytes);

typedef void *caml_stat_block;
typedef char *caml_stat_string;

// As malloc and its kin, but a failure raises Out_of_memory.
void *caml_stat_alloc(size_t bytes);
void *caml_stat_resize(void *memory, size_t bytes);
char *caml_stat_strdup(const char *text);
char *caml_stat_strconcat(int count, ...);
void caml_stat_free(void *memory);

// An address that is `offset` below the start of a page. It is `*block` that must be freed.
void *caml_stat_alloc_aligned(size_t bytes, int offset, caml_stat_block *block);

// These give NULL instead.
void *caml_stat_alloc_noexc(size_t bytes);
void *caml_stat_calloc_noexc(size_t count, size_t bytes);
void *caml_stat_resize_noexc(void *memory, size_t bytes);
char *caml_stat_strdup_noexc(const char *text);
void *caml_stat_alloc_aligned_noexc(size_t bytes, int offset, caml_stat_block *block);

CAML_END_DECLARATIONS

// The index and the value are worked out first, since that may move the block.
#define Store_field(block, index, v)                         \
    do {                                                     \
        mlsize_t caml_index = (mlsize_t)(index);             \
        value caml_stored = (v);                             \
        caml_modify(&Field(block, caml_index), caml_stored); \
    } while (0)

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names.

#define caml_local_roots (Caml_state->local_roots)

// Only declarations, so that others may follow.
#define caml_push_roots(name, tables, items, a, b, c, d, e) \
    struct caml__roots_block caml_roots_##name = {          \
        caml_local_roots, tables, items, {a, b, c, d, e}};  \
    CAMLunused void *caml_pushed_##name = caml_local_roots = &caml_roots_##name

#define CAMLxparam1(a) caml_push_roots(a, 1, 1, &a, NULL, NULL, NULL, NULL)
#define CAMLxparam2(a, b) caml_push_roots(a, 2, 1, &a, &b, NULL, NULL, NULL)
#define CAMLxparam3(a, b, c) caml_push_roots(a, 3, 1, &a, &b, &c, NULL, NULL)
#define CAMLxparam4(a, b, c, d) caml_push_roots(a, 4, 1, &a, &b, &c, &d, NULL)
#define CAMLxparam5(a, b, c, d, e) caml_push_roots(a, 5, 1, &a, &b, &c, &d, &e)
#define CAMLxparamN(array, n) caml_push_roots(array, 1, (intnat)(n), array, NULL, NULL, NULL, NULL)
#define CAMLxparamresult(r) caml_push_roots(r, 1, 1, &r.data, NULL, NULL, NULL, NULL)
#define CAMLlocalresult(r)       \
    caml_result r = Result_unit; \
    CAMLxparamresult(r)

// The older way, which opens a block of C.
#define caml_begin_roots(tables, items, a, b, c, d, e) \
    {                                                  \
        caml_push_roots(block, tables, items, a, b, c, d, e);
#define Begin_roots1(a) caml_begin_roots(1, 1, &(a), NULL, NULL, NULL, NULL)
#define Begin_roots2(a, b) caml_begin_roots(2, 1, &(a), &(b), NULL, NULL, NULL)
#define Begin_roots3(a, b, c) caml_begin_roots(3, 1, &(a), &(b), &(c), NULL, NULL)
#define Begin_roots4(a, b, c, d) caml_begin_roots(4, 1, &(a), &(b), &(c), &(d), NULL)
#define Begin_roots5(a, b, c, d, e) caml_begin_roots(5, 1, &(a), &(b), &(c), &(d), &(e))
#define Begin_roots_block(array, n) caml_begin_roots(1, (intnat)(n), array, NULL, NULL, NULL, NULL)
#define Begin_root Begin_roots1
#define End_roots()                           \
    caml_local_roots = caml_roots_block.next; \
    }

// clang-format off
#define CAMLparam0()              CAMLunused struct caml__roots_block *caml_outer_roots = caml_local_roots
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
