// types.h: types, as a union-find graph whose nodes carry levels (Rémy 1992).
//   t ::= 'a  |  univar  |  l:t -> t  |  t * ... * t  |  (t, ...) path  |  [row]
//      |  < methods >  |  'a ... . t  |  (module path with type name = t and ...)
// Invariants:
//   - Look at a type only through type_repr, which follows links.
//   - A node's level is at least that of its children, unless it is generic. Instantiation copies
//     the generic nodes and shares the rest.
//   - A node's level is at least the scope of its path, and at least its own scope: the level of
//     the youngest local equation by which it was equated with another type.
//   - Every cycle passes through a row, an object or an abbreviation, but for -rectypes.
//   - Within another type, a TYPE_POLY is the type of a method, which is always one.
//   - A node that may be shared changes only through the setters here, so that it can be undone.
#ifndef TYPING_TYPES_TYPES_H
#define TYPING_TYPES_TYPES_H

#include "base/symbol.h"
#include "syntax/ast.h"
#include "typing/types/path.h"

typedef struct Typer Typer;
typedef struct Env Env;
typedef struct Type Type;
typedef VEC(Type *) TypeVec;

enum { LEVEL_LOWEST = 0, LEVEL_GENERIC = 100000000 };

typedef enum {
    TYPE_VAR,
    TYPE_UNIVAR,  // Bound by an enclosing TYPE_POLY.
    TYPE_ARROW,   // args: parameter, result. An optional parameter has a type `_ option`.
    TYPE_TUPLE,   // args: the components.
    TYPE_CONSTR,  // args: the arguments of `path`.
    TYPE_VARIANT, // A polymorphic variant. No args.
    TYPE_POLY,    // args: the body, then the univars, of which there may be none.
    TYPE_PACKAGE, // args: the types given to `package->names`.
    TYPE_OBJECT,  // args: its row. See object_type.h.
    TYPE_METHOD,  // A part of such a row. args: the type of the method `name`, the rest.
    TYPE_NIL,     // Ends a row that has no variable.
    TYPE_LINK,
} TypeKind;

typedef enum { FIELD_PRESENT, FIELD_EITHER, FIELD_ABSENT } RowFieldKind;

// What is known of one tag. Look at it only through row_field_repr.
typedef struct RowField RowField;
typedef struct {
    RowField *field; // What unification has decided; NULL until then.
    uint32_t id;     // From the same supply as those of types.
} RowFate;
struct RowField {
    RowFieldKind kind;
    bool is_constant; // FIELD_EITHER: the tag may have no argument.
    bool is_matched;  // FIELD_EITHER: a pattern names the tag.
    TypeVec args;     // FIELD_PRESENT: none or one. FIELD_EITHER: a conjunction.
    RowFate *fate;    // FIELD_EITHER: shared by the copies of a row that keep its variable.
    // FIELD_EITHER, once copied so: this copy's own form of the tag if its fate is to be present,
    // since a substitution gives each copy other paths.
    RowField *if_present;
};

typedef struct {
    Symbol tag;
    RowField *field;
} RowEntry;
typedef VEC(RowEntry) RowEntryVec;

// Never changed once built: a row grows when `more` is linked to another variant type.
typedef struct {
    RowEntryVec entries; // By increasing id of the tag.
    Type *more;          // A variable, a univar, nil, a private row's constructor, or a variant.
    bool is_closed;
    bool is_fixed; // Unification may not change it.
    Path *name;    // An abbreviation for the upper bound, if one is known.
    TypeVec name_args;
} Row;

typedef struct {
    Path *path;      // A module type.
    SymbolVec names; // The constrained types, as "t" or "M.t", in alphabetical order.
} Package;

// One expansion of an abbreviation. The constructors in `result` point here until they are expanded
// in their turn, so that a recursive occurrence can be tied back to `origin`.
typedef struct Expansion Expansion;
struct Expansion {
    Type *origin, *result;
    Path *path;
    const struct TypeDecl *decl; // It holds only while the path means this,
    int32_t level;               // and `origin` is at this level.
    const Expansion *outer;      // The expansion that made `origin`.
};

struct Type {
    TypeKind kind;
    uint32_t id;
    int32_t level, scope;
    uint32_t mark; // The latest traversal to visit this node: see type_new_mark.
    uint32_t arity;
    Type **args;
    Type *copy; // Only while a TypeCopy is open.
    union {
        Symbol name;    // TYPE_METHOD. TYPE_VAR, TYPE_UNIVAR: without the quote; may be empty.
        bool is_pinned; // TYPE_OBJECT: a class being checked holds it, so it is never linked.
        Type *link;
        struct {
            AstLabel label;
            bool is_guessed; // Inferred from an application, so its labels do not commute.
        };
        struct {
            Path *path;
            const Expansion *expansion; // Remembers how the abbreviation last expanded.
        };
        const Row *row;
        const Package *package;
    };
};

static inline Type *type_repr(Type *type) {
    while (type->kind == TYPE_LINK) type = type->link;
    return type;
}
static inline Type *type_arg(const Type *type, size_t i) { return type_repr(type->args[i]); }
static inline bool type_is_var(Type *type) { return type_repr(type)->kind == TYPE_VAR; }

// ---- The state that all operations on types share

typedef struct TypeChange TypeChange;
typedef struct TypeVars TypeVars;
typedef struct DelayedCheck DelayedCheck;

// {0} is not ready for use: see type_state_init.
typedef struct {
    int32_t level;          // Of new nodes.
    int32_t equation_level; // Of the innermost match case that has local equations.
    uint32_t node_count, last_mark;
    uint32_t horizon; // Changes to nodes up to this id go on the trail.
    VEC(TypeChange) trail;
    TypeVec copied;           // The nodes whose `copy` is set.
    uint32_t expansion_depth; // An expansion needs others to meet its constraints.
    uint32_t open_drafts;     // While `with` redefines modules, no alias may remember its target.
    TypeVars *vars;
    TypeVec open_selves; // The types of self in the enclosing classes.
    VEC(DelayedCheck) delayed;

    // For messages.
    Span latest_name;            // Of the last value or type to be looked up.
    VEC(AstBindingVec) defining; // The enclosing definitions that have no `rec`.
    const AstExpr *open_match;   // The latest to end a case of another, with no parentheses,
    Type *outer_subject;         // and the type that the other matches.
    const char *pending_hint;    // For any error while this is set.
    Map weak_numbers;            // The N of each variable that has been printed as '_weakN.
} TypeState;

void type_state_init(Typer *t);

// Nodes made between these two are candidates for generalisation.
void type_enter_level(Typer *t);
void type_leave_level(Typer *t);

// Raises the current level for good and returns it: the scope of new type or module idents.
// Whoever ends their lexical extent restores t->types.level.
int32_t type_new_scope(Typer *t);

// ---- Constructors, all at the current level. Vectors are copied.

Type *type_new(Typer *t, TypeKind kind, int32_t level, size_t arity); // Its args are yet to fill.
Type *type_new_var(Typer *t);
Type *type_new_named_var(Typer *t, Symbol name);
Type *type_new_arrow(Typer *t, AstLabel label, Type *parameter, Type *result);
Type *type_new_open_arrow(Typer *t, AstLabel label, Type *result); // From any parameter.
Type *type_new_tuple(Typer *t, Type *const *components, size_t count);
Type *type_new_constr(Typer *t, Path *path, Type *const *args, size_t count);
Type *type_new_variant(Typer *t, Row row);
Type *type_new_tagged(Typer *t, Symbol tag, Type *arg); // [> `tag of arg ]; `arg` may be NULL.
Type *type_new_poly(Typer *t, Type *body, Type *const *univars, size_t count);
Type *type_new_package(Typer *t, const Package *package, Type *const *args);

// Makes a node that was just built generic: type_generic(type_new_var(t)).
static inline Type *type_generic(Type *fresh) {
    fresh->level = LEVEL_GENERIC;
    return fresh;
}

// ---- Changes, and undoing them

void type_link(Typer *t, Type *from, Type *to);
void type_set_level(Typer *t, Type *type, int32_t level);
void type_set_scope(Typer *t, Type *type, int32_t scope);
void type_set_name(Typer *t, Type *var, Symbol name);
void type_set_expansion(Typer *t, Type *constr, const Expansion *expansion);
void type_set_row(Typer *t, Type *variant, Row row);
void type_replace(Typer *t, Type *type, const Type *contents); // Keeps the id, level and scope.
void row_field_set(Typer *t, RowField *either, RowField *fate);

// Every snapshot ends in one of type_backtrack and type_commit, innermost first. Ending one also
// ends those within it, which an error may have left open. Backtracking leaves alone the nodes made
// since the snapshot, so it does no harm to a unit that was typed on demand meanwhile.
typedef struct {
    uint32_t changes, horizon, outer_horizon;
} Snapshot;
Snapshot type_snapshot(Typer *t);
void type_backtrack(Typer *t, Snapshot snapshot);
void type_commit(Typer *t, Snapshot snapshot);

// ---- Traversal

// The children of a node, those of its row included:
//   for (TypeIter it = type_iter(t, type); type_next(&it);) visit(it.child);
typedef struct {
    Type *child; // A representative.
    Type *const *rest;
    uint32_t remaining;
} TypeIter;
TypeIter type_iter(Typer *t, Type *type);
static inline bool type_next(TypeIter *it) {
    if (it->remaining == 0) return false;
    it->remaining--;
    it->child = type_repr(*it->rest++);
    return true;
}

// A value that no node's `mark` holds yet. Traversals that use marks do not nest.
uint32_t type_new_mark(Typer *t);

// The variables of a type, row variables included, in order of first occurrence.
TypeVec type_free_vars(Typer *t, Type *type);
bool type_contains(Typer *t, Type *type, Type *node);
bool type_contains_any(Typer *t, Type *type, TypeVec nodes);

// ---- Rows

// The whole row of a variant type, with `more` followed to its end.
Row row_of(Arena *a, Type *variant);
Type *row_more(Type *variant);
RowField *row_field_repr(RowField *field);
RowField *row_find(const Row *row, Symbol tag);    // A representative; NULL if not listed.
RowField *variant_find(Type *variant, Symbol tag); // The same, without gathering the row.
Row variant_end(Type *variant);                    // The whole row but for its entries.

bool row_is_static(const Row *row); // Closed, with every tag decided.
bool row_is_fixed(const Row *row);
void row_sort(RowEntryVec *entries);

// The entries of two rows, sorted by whether their tags are shared. Fields are representatives.
typedef struct {
    Symbol tag;
    RowField *left, *right;
} RowPair;
typedef struct {
    RowEntryVec only_left, only_right;
    VEC(RowPair) shared;
} RowMerge;
RowMerge row_merge(Arena *a, const Row *left, const Row *right);

// Less the absent tags. If `may_erase`, undecided tags that no pattern names become absent first.
RowEntryVec row_live_entries(Typer *t, RowEntryVec entries, bool may_erase);

RowField *row_field_present(Typer *t, Type *arg); // `arg` may be NULL.
RowField *row_field_either(Typer *t, bool is_constant, TypeVec args, bool is_matched);
RowField *row_field_absent(Typer *t);

// The 31-bit number that stands for a tag at run time.
int32_t variant_hash(Symbol tag);

// Call it on every tag of the source, so that rows are searched for equal hashes only if some are.
void variant_note_tag(Typer *t, Symbol tag);

#endif
