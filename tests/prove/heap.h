// heap.h: values and memory, as the machine has them. Core and SSA both run on these.
//
// A pointer is always a known constant, so only offsets are unknown. Every access requires that its
// offset is within the block.
#ifndef PROVE_HEAP_H
#define PROVE_HEAP_H

#include "tests/prove/run.h"

enum { CELL_FIELDS = 2 };

Term *heap_tag(Run *r, Term *number);
Term *heap_untag(Run *r, Term *value);
Term *heap_constant(Run *r, Var var);
Term *heap_top_level(Run *r);                          // Any variable of the top level, or global.
bool heap_is_movable(const Run *r, const Term *value); // By the collector.

Term *heap_code(Run *r, Var fun); // Its address.
const Fun *heap_fun_at(Run *r, const Term *code);

// A block in a frame may hold nothing that moves, and ends with the call that made it.
typedef enum { PLACE_HEAP, PLACE_FRAME, PLACE_STATIC } Place;
void heap_end_frame(Run *r);

// A new block is of no size until its header is stored.
Term *heap_new(Run *r, Place place);
Term *heap_block(Run *r, Place place, int64_t header, TermVec fields);
Term *heap_box(Run *r, Place place, BoxKind kind, Term *word);

// The header is the word before offset 0. Loads extend as OP_LOAD does.
Term *heap_load(Run *r, Term *block, Term *offset, unsigned bytes);
void heap_store(Run *r, Term *block, Term *offset, unsigned bytes, Term *value);
Term *heap_load_padding(Run *r, Term *string, Term *offset); // Its last byte.
Term *heap_words(Run *r, Term *block);
Term *heap_string_length(Run *r, Term *string);

// Inputs

// The number that a parameter is or holds, or its length.
Term *heap_input(Terms *t, const Target *target, ParameterVec parameters, size_t position);
TermVec heap_make_arguments(Run *r, ParameterVec parameters);

// Outcomes

// An index that can be any, so that comparing the items there compares them all.
Term *heap_probe_index(Terms *t, const Target *target);
void heap_probe(Run *r, Term *block, TermVec *words);

// Adds an integer as it is, and a block as twice its tag, its size and its fields. A string has a
// symbol in place of those two, and an input is FLAT_INPUT and its position.
enum { FLAT_INPUT = -2 };
void heap_flatten(Run *r, Term *value, TermVec *words);

#endif
