// class.h: what the files that lower objects and classes share.
//
// A class is a structure of two functions:
//   new  : unit -> arguments -> object                 (unit, in a virtual class)
//   link : scope -> (object -> arguments -> object)    see stdlib/internal/camlinternalClass.mli
// If all its ancestors are known here, `new` has a fixed layout: their code is lowered again, for
// this class alone, so that fields have constant indices and calls on self and super are direct.
// Otherwise the class is put together at run time, by `link`.
#ifndef LOWER_CLASS_H
#define LOWER_CLASS_H

#include "lower/lowerer.h"
#include "typing/tree/typed_class.h"

enum { CLASS_NEW_FIELD, CLASS_LINK_FIELD, CLASS_FIELD_COUNT };

// One that can be lowered again.
typedef struct {
    const TypedClass *body; // Without its leading `let`s, which have been evaluated.
    Place place;
    size_t source_size; // With that of its ancestors.
} KnownClass;

// The names that one class and those that it inherits have in common.
typedef struct MemberScope MemberScope;
struct MemberScope {
    MemberScope *heir;        // That of the class that inherits it,
    const ClassType *visible; // which shares these members and no others.
    Var handle;               // In a linked class, the scope at run time.
    Map slots;                // By name.
    Map methods;              // By name: a cell if linked, else a stand-in for the last definition.
};

// The making of one class's objects.
typedef struct {
    Lowerer *l;
    ObjectCode *code;
    Builder b;        // Runs for each object.
    Fun *constructor; // The innermost function around `b`; NULL in an immediate object.
    bool has_acted;   // Since its last parameter, so that one more takes a new function.
    VarVec arguments; // Those not yet taken, the next one last.

    // In a fixed layout.
    Var table;
    VarVec fields;
    Map definitions; // From a method's stand-in to its latest definition.
    VarVec initializers;

    // In a linked class. Both builders run once, the first before the methods are bound.
    bool is_linked;
    Builder declarations, installations;
    Var given; // The object that an heir has made, or else unit.
    Var self;
    Expr *complete; // Where self has all its fields, and initialisers are yet to run.
} Construction;

// One `object ... end` within a construction.
typedef struct {
    Construction *construction;
    MemberScope *scope;
    Var self;      // In the method being lowered.
    Map ancestors; // By an inheriting member: a MemberScope with the methods as it left them.
} Activation;

// ---- class_scope.c

MemberScope *scope_of_parent(Construction *k, MemberScope *heir, const ClassType *visible);
Var scope_slot(Construction *k, MemberScope *scope, Symbol name);
Var scope_method(Construction *k, MemberScope *scope, Symbol name);
void scope_define_method(Construction *k, MemberScope *scope, Symbol name, Var function);
MemberScope *scope_freeze(Construction *k, MemberScope *scope, const ClassType *visible);

// Calls a function of CamlinternalClass.
Var lower_class_library(Lowerer *l, Builder *b, const char *name, VarVec args);
int64_t lower_method_number(Lowerer *l, Symbol name);
Var lower_new_object_id(Lowerer *l, Builder *b);

// ---- class_body.c

// Writes at `k->b` what makes an object of `c`, and gives the object.
Var lower_construction(Construction *k, const TypedClass *c, MemberScope *scope);

// ---- class.c

const KnownClass *lower_known_class(Lowerer *l, const Address *address); // Or NULL.
Var lower_immediate_object(Lowerer *l, Builder *b, const TypedClass *c);

#endif
