// object_code.h: the Core for the objects of one class, or of one `object ... end`.
//   object ::= [ method table; id; instance variables and captured variables ... ], of Object_tag
// Methods are functions of self that are made once, with the table. So whatever else they need of
// one object's making is captured: stored in that object, and loaded from self.
#ifndef LOWER_OBJECTS_OBJECT_CODE_H
#define LOWER_OBJECTS_OBJECT_CODE_H

#include "core/build.h"

enum { OBJECT_TABLE_FIELD, OBJECT_ID_FIELD, OBJECT_FIRST_SLOT };

// {< ... >}, until the size of the object is known.
typedef struct {
    Expr *node; // An allocation of: the original, the new id, and the new values of `slots`.
    VarVec slots;
} ObjectCopy;

// A slot is a variable that holds the index of a field. The layout is fixed if all are constants.
typedef struct {
    Program *p;
    Arena *arena;
    FunVec methods; // And initialisers. The first parameter of each is self.

    // The rest is for a fixed layout.
    Expr *allocation;
    Map is_assigned; // By field.
    ExprVec reads;
    VEC(ObjectCopy) copies;

    // Of an immediate object: the node that makes the table, and the one that binds the methods,
    // which those that fill the table follow.
    Expr *table, *definitions;
} ObjectCode;
typedef VEC(ObjectCode *) ObjectCodeVec;

// ---- slots.c

Var object_load(ObjectCode *code, Builder *b, Var self, Var slot);
void object_store(ObjectCode *code, Builder *b, Var self, Var slot, Var value);
Var object_copy(ObjectCode *code, Builder *b, Var self, Var id, VarVec slots, VarVec values);

// Once nothing more will be captured: completes the copies, and makes immutable what is never
// assigned.
void object_fix_layout(ObjectCode *code);

// ---- capture.c

// Sets the entry of each variable that `fun`, or `node` itself, binds.
void object_note_bound_in(Arena *a, Map *bound, const Fun *fun);
void object_note_bound_by(Arena *a, Map *bound, const Expr *node);

// What the methods take from around them, constants apart.
VarVec object_free_vars(const ObjectCode *code);

// Makes the methods load each of `vars` from its slot.
void object_load_captured(ObjectCode *code, VarVec vars, VarVec slots);

// The same in a fixed layout, whose allocation gains the fields.
void object_capture(ObjectCode *code, VarVec vars);

// ---- hoist.c

// Moves the methods and tables of immediate objects out of functions and loops. Each object comes
// before those that enclose it.
void objects_hoist(Program *p, Arena *a, ObjectCodeVec immediates);

#endif
