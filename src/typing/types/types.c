// types.c: making, changing and walking types.
#include "typing/types/types.h"

#include "typing/types/typer.h"

// What to restore on backtracking: a whole node, or else an undecided fate.
struct TypeChange {
    Type *node;
    Type before;
    RowFate *fate;
};

void type_state_init(Typer *t) { t->types = (TypeState){.level = LEVEL_LOWEST}; }

void type_enter_level(Typer *t) { t->types.level++; }
void type_leave_level(Typer *t) { t->types.level--; }
int32_t type_new_scope(Typer *t) { return ++t->types.level; }

// ---- Constructors

Type *type_new(Typer *t, TypeKind kind, int32_t level, size_t arity) {
    Type *type = arena_alloc(t->arena, 1, sizeof(Type) + arity * sizeof(Type *));
    type->kind = kind;
    type->id = ++t->types.node_count;
    type->level = level;
    type->arity = (uint32_t)arity;
    type->args = (Type **)(type + 1);
    return type;
}

static Type *new_with_args(Typer *t, TypeKind kind, Type *const *args, size_t count) {
    Type *type = type_new(t, kind, t->types.level, count);
    for (size_t i = 0; i < count; i++) type->args[i] = args[i];
    return type;
}

Type *type_new_var(Typer *t) { return type_new(t, TYPE_VAR, t->types.level, 0); }

Type *type_new_named_var(Typer *t, Symbol name) {
    Type *var = type_new_var(t);
    var->name = name;
    return var;
}

Type *type_new_arrow(Typer *t, AstLabel label, Type *parameter, Type *result) {
    Type *arrow = new_with_args(t, TYPE_ARROW, (Type *[]){parameter, result}, 2);
    arrow->label = label;
    return arrow;
}

Type *type_new_open_arrow(Typer *t, AstLabel label, Type *result) {
    Type *param = type_new_var(t);
    if (label.kind == AST_LABEL_OPTIONAL) param = predef_apply(t, PREDEF_OPTION, param);
    return type_new_arrow(t, label, param, result);
}

Type *type_new_tuple(Typer *t, Type *const *components, size_t count) {
    return new_with_args(t, TYPE_TUPLE, components, count);
}

Type *type_new_constr(Typer *t, Path *path, Type *const *args, size_t count) {
    Type *type = new_with_args(t, TYPE_CONSTR, args, count);
    type->path = path;
    return type;
}

Type *type_new_variant(Typer *t, Row row) {
    Type *type = type_new(t, TYPE_VARIANT, t->types.level, 0);
    type->row = arena_copy(t->arena, &row, 1, sizeof row);
    return type;
}

Type *type_new_tagged(Typer *t, Symbol tag, Type *arg) {
    RowEntry entry = {tag, row_field_present(t, arg)};
    RowEntryVec entries = {arena_copy(t->arena, &entry, 1, sizeof entry), 1, 1};
    return type_new_variant(t, (Row){.entries = entries, .more = type_new_var(t)});
}

Type *type_new_poly(Typer *t, Type *body, Type *const *univars, size_t count) {
    Type *poly = type_new(t, TYPE_POLY, t->types.level, count + 1);
    poly->args[0] = body;
    for (size_t i = 0; i < count; i++) poly->args[i + 1] = univars[i];
    return poly;
}

Type *type_new_package(Typer *t, const Package *package, Type *const *args) {
    Type *type = new_with_args(t, TYPE_PACKAGE, args, package->names.len);
    type->package = package;
    return type;
}

// ---- Changes

static void remember(Typer *t, Type *node) {
    if (node->id <= t->types.horizon)
        VEC_PUSH(t->arena, &t->types.trail, ((TypeChange){.node = node, .before = *node}));
}

void type_link(Typer *t, Type *from, Type *to) {
    to = type_repr(to);
    if (from == to) return;
    bool passes_name = from->kind == TYPE_VAR && to->kind == TYPE_VAR && from->name.id &&
                       (!to->name.id || from->level < to->level);
    if (passes_name) type_set_name(t, to, from->name);
    remember(t, from);
    from->kind = TYPE_LINK;
    from->link = to;
}

void type_set_level(Typer *t, Type *type, int32_t level) {
    remember(t, type);
    type->level = level;
}

void type_set_scope(Typer *t, Type *type, int32_t scope) {
    remember(t, type);
    type->scope = scope;
}

void type_set_name(Typer *t, Type *var, Symbol name) {
    remember(t, var);
    var->name = name;
}

void type_set_expansion(Typer *t, Type *constr, const Expansion *expansion) {
    remember(t, constr);
    constr->expansion = expansion;
}

void type_set_row(Typer *t, Type *variant, Row row) {
    remember(t, variant);
    variant->row = arena_copy(t->arena, &row, 1, sizeof row);
}

void type_replace(Typer *t, Type *type, const Type *contents) {
    remember(t, type);
    Type replaced = *contents;
    replaced.id = type->id;
    replaced.level = type->level;
    replaced.scope = type->scope;
    replaced.mark = type->mark;
    *type = replaced;
}

void row_field_set(Typer *t, RowField *either, RowField *fate) {
    if (either->fate->id <= t->types.horizon)
        VEC_PUSH(t->arena, &t->types.trail, ((TypeChange){.fate = either->fate}));
    either->fate->field = fate;
}

Snapshot type_snapshot(Typer *t) {
    TypeState *state = &t->types;
    Snapshot snapshot = {state->trail.len, state->node_count, state->horizon};
    state->horizon = state->node_count;
    return snapshot;
}

void type_backtrack(Typer *t, Snapshot snapshot) {
    while (t->types.trail.len > snapshot.changes) {
        const TypeChange *change = &VEC_POP(&t->types.trail);
        if (change->fate && change->fate->id <= snapshot.horizon) change->fate->field = NULL;
        if (change->node && change->node->id <= snapshot.horizon) *change->node = change->before;
    }
    t->types.horizon = snapshot.outer_horizon;
}

void type_commit(Typer *t, Snapshot snapshot) {
    t->types.horizon = snapshot.outer_horizon;
    if (snapshot.outer_horizon == 0) t->types.trail.len = 0;
}

// ---- Traversal

static TypeVec row_children(Typer *t, Type *variant) {
    Row row = row_of(t->arena, variant);
    TypeVec children = {0};
    for (size_t i = 0; i < row.entries.len; i++) {
        TypeVec args = row_field_repr(row.entries.at[i].field)->args;
        for (size_t k = 0; k < args.len; k++) VEC_PUSH(t->arena, &children, args.at[k]);
    }
    for (size_t i = 0; i < row.name_args.len; i++)
        VEC_PUSH(t->arena, &children, row.name_args.at[i]);
    VEC_PUSH(t->arena, &children, row.more);
    return children;
}

TypeIter type_iter(Typer *t, Type *type) {
    type = type_repr(type);
    if (type->kind != TYPE_VARIANT) return (TypeIter){.rest = type->args, .remaining = type->arity};
    TypeVec children = row_children(t, type);
    return (TypeIter){.rest = children.at, .remaining = children.len};
}

uint32_t type_new_mark(Typer *t) { return ++t->types.last_mark; }

static void collect_vars(Typer *t, Type *type, uint32_t mark, TypeVec *vars) {
    if (type->mark == mark) return;
    type->mark = mark;
    if (type->kind == TYPE_VAR) VEC_PUSH(t->arena, vars, type);
    if (type->kind == TYPE_VARIANT) {
        // Nothing can be added to a static row, so what ends it does not count.
        Row row = row_of(t->arena, type);
        if (row_is_static(&row) && row.more->kind == TYPE_VAR) row.more->mark = mark;
    }
    for (TypeIter it = type_iter(t, type); type_next(&it);) collect_vars(t, it.child, mark, vars);
}

TypeVec type_free_vars(Typer *t, Type *type) {
    TypeVec vars = {0};
    collect_vars(t, type_repr(type), type_new_mark(t), &vars);
    return vars;
}

static bool reaches(Typer *t, Type *type, const Type *node, uint32_t mark) {
    if (type == node) return true;
    if (type->mark == mark) return false;
    type->mark = mark;
    for (TypeIter it = type_iter(t, type); type_next(&it);)
        if (reaches(t, it.child, node, mark)) return true;
    return false;
}

bool type_contains(Typer *t, Type *type, Type *node) {
    return reaches(t, type_repr(type), type_repr(node), type_new_mark(t));
}

Type *predef_type(Typer *t, PredefType which) {
    return type_new_constr(t, t->predef.paths[which], NULL, 0);
}

Type *predef_apply(Typer *t, PredefType which, Type *argument) {
    return type_new_constr(t, t->predef.paths[which], &argument, 1);
}

bool type_contains_any(Typer *t, Type *type, TypeVec nodes) {
    for (size_t i = 0; i < nodes.len; i++)
        if (type_contains(t, type, nodes.at[i])) return true;
    return false;
}
