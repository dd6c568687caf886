// vec.h: growable arrays in an arena.
#ifndef BASE_VEC_H
#define BASE_VEC_H

#include "base/arena.h"

// Returns `items`, or a larger copy, with room for item `len`.
void *vec_reserve(Arena *a, void *items, size_t len, uint32_t *cap, size_t size);

// clang-format off
// {0} is empty. These macros evaluate v more than once, and a push may move the items, so x must
// not itself push to v. A vector made by hand must set cap as well as len.
#define VEC(T) struct { T *at; uint32_t len, cap; }
#define VEC_PUSH(a, v, x)                                                                \
    ((v)->at = (v)->len < (v)->cap                                                       \
                   ? (v)->at                                                             \
                   : vec_reserve(a, (v)->at, (v)->len, &(v)->cap, sizeof *(v)->at),      \
     (v)->at[(v)->len] = (x), (void)(v)->len++)
#define VEC_POP(v) ((v)->at[--(v)->len])
#define VEC_LAST(v) ((v)->at[(v)->len - 1])
// Grows v to at least n items, for tables indexed by id. Items never written are zero.
#define VEC_GROW(a, v, n)                                                                \
    ((v)->len < (n)                                                                      \
         ? (void)((v)->at = vec_reserve(a, (v)->at, (n) - 1, &(v)->cap, sizeof *(v)->at), \
                  (v)->len = (uint32_t)(n))                                              \
         : (void)0)
// Makes room for n items at once. Room that is never written costs only addresses, whereas growing
// by steps leaves each smaller copy in the arena.
#define VEC_RESERVE(a, v, n) \
    ((void)((v)->at = vec_reserve(a, (v)->at, (n) - 1, &(v)->cap, sizeof *(v)->at)))
// clang-format on

typedef VEC(const char *) StringVec;

#endif
