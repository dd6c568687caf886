// rec_check.c: finds how each right side of a `let rec` uses the variables of its group.
// The walk goes from uses to definitions, so a local definition is seen in the mode in which its
// variables turned out to be used.
#include "typing/infer/rec_check.h"

#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/tree/typed_class.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

// From the least demanding to the most.
typedef enum {
    USE_NONE,
    USE_DELAYED,  // Under a function or a `lazy`.
    USE_STORED,   // Put in a block, or dropped.
    USE_RETURNED, // It is the result.
    USE_READ,
} Use;

// How a variable is used if it has use `inner` in something that has use `outer`.
static Use compose(Use outer, Use inner) {
    if (outer == USE_NONE || inner == USE_NONE) return USE_NONE;
    if (outer == USE_READ || outer == USE_DELAYED) return outer;
    return inner == USE_RETURNED ? outer : inner;
}

typedef struct {
    Typer *typer;
    Arena *arena;
    Map uses;       // By stamp.
    IdentVec used;  // Those in `uses`.
    Map has_a_size; // By stamp: the local variables that are bound to a block of known size.
} RecCheck;

static Use use_of(const RecCheck *c, const Ident *ident) {
    return ident ? (Use)map_get(&c->uses, ident->stamp).number : USE_NONE;
}

static void visit_address(RecCheck *c, const Address *address, Use use) {
    if (!address) return;
    if (address->parent) use = compose(use, USE_READ);
    MapValue *slot = map_slot(c->arena, &c->uses, address->root->stamp);
    if (!slot->number) VEC_PUSH(c->arena, &c->used, address->root);
    slot->number = MAX(slot->number, (uint64_t)use);
}

static void visit(RecCheck *c, const TypedExpr *e, Use use);
static void visit_module(RecCheck *c, const TypedModule *module, Use use);

// ---- Bindings

// How a pattern uses its subject, once the scope of its variables has been visited.
static Use pattern_use(const RecCheck *c, const TypedPattern *pattern) {
    if (pattern->kind == TPAT_ANY) return USE_STORED;
    if (pattern->kind != TPAT_VAR && pattern->kind != TPAT_ALIAS && pattern->kind != TPAT_OR)
        return USE_READ;
    Use use = pattern->kind == TPAT_OR ? USE_STORED : MAX(USE_STORED, use_of(c, pattern->ident));
    for (size_t i = 0; i < pattern->args.len; i++) {
        Use inner = pattern_use(c, pattern->args.at[i]);
        use = MAX(use, inner);
    }
    return use;
}

// A recursive group is visited again for as long as that raises the use of one of its variables.
static void visit_bindings(RecCheck *c, TypedBindingVec bindings, Use use) {
    Use *visited = NEW(c->arena, Use, bindings.len);
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < bindings.len; i++) {
            Use needed = compose(use, pattern_use(c, bindings.at[i].pattern));
            if (needed <= visited[i]) continue;
            visited[i] = needed;
            changed = true;
            visit(c, bindings.at[i].value, needed);
        }
    }
}

// Returns how the cases use their subject.
static Use visit_cases(RecCheck *c, TypedCaseVec cases, Use use) {
    Use subject = USE_STORED;
    for (size_t i = 0; i < cases.len; i++) {
        visit(c, cases.at[i].guard, compose(use, USE_READ));
        visit(c, cases.at[i].body, use);
        Use by_pattern = cases.at[i].pattern ? pattern_use(c, cases.at[i].pattern) : USE_READ;
        subject = MAX(subject, by_pattern);
    }
    return compose(use, subject);
}

// ---- Classes

// Making an object runs its class, and may call any of its methods.
static void visit_class(RecCheck *c, const TypedClass *body, Use use) {
    ClassParts parts = {0};
    typed_class_parts(c->arena, body, &parts);
    for (size_t i = 0; i < parts.exprs.len; i++)
        visit(c, parts.exprs.at[i], compose(use, USE_READ));
    for (size_t i = 0; i < parts.classes.len; i++)
        visit_address(c, parts.classes.at[i], compose(use, USE_READ));
}

static void visit_leading_lets(RecCheck *c, const TypedClass *body) {
    if (body->kind != TCLASS_LET) return;
    visit_leading_lets(c, body->body);
    visit_bindings(c, body->let.bindings, USE_RETURNED);
}

// ---- Modules

static void visit_item(RecCheck *c, const TypedItem *item, Use use) {
    Use bound = USE_STORED;
    switch (item->kind) {
    case TITEM_EVAL: visit(c, item->expr, compose(use, USE_STORED)); break;
    case TITEM_LET: visit_bindings(c, item->let.bindings, use); break;
    case TITEM_EXTENSIONS:
        for (size_t i = 0; i < item->extensions.len; i++)
            visit_address(c, item->extensions.at[i].rebind, use);
        break;
    case TITEM_MODULE:
        bound = MAX(bound, use_of(c, item->module.ident));
        visit_module(c, item->module.module, compose(use, bound));
        break;
    case TITEM_REC_MODULES:
        for (size_t i = 0; i < item->rec_modules.len; i++)
            visit_module(c, item->rec_modules.at[i].module, compose(use, USE_READ));
        break;
    case TITEM_CLASSES:
        for (size_t i = 0; i < item->classes.bindings.len; i++)
            visit_class(c, item->classes.bindings.at[i].body, use);
        break;
    case TITEM_INCLUDE:
        for (size_t i = 0; i < item->include.fields.len; i++)
            bound = MAX(bound, use_of(c, item->include.fields.at[i]));
        visit_module(c, item->include.module, compose(use, bound));
        break;
    }
}

static void visit_module(RecCheck *c, const TypedModule *module, Use use) {
    switch (module->kind) {
    case TMOD_ADDRESS: visit_address(c, module->address, use); break;
    case TMOD_UNPACK: visit(c, module->expr, use); break;
    case TMOD_FUNCTOR: visit_module(c, module->body, compose(use, USE_DELAYED)); break;
    case TMOD_COERCE:
        visit_module(c, module->body, module->coercion ? compose(use, USE_READ) : use);
        break;
    case TMOD_APPLY:
        visit_module(c, module->body, compose(use, USE_READ));
        if (module->argument) visit_module(c, module->argument, compose(use, USE_READ));
        break;
    case TMOD_STRUCTURE:
        for (size_t i = module->structure->items.len; i-- > 0;)
            visit_item(c, module->structure->items.at[i], use);
        break;
    }
}

// ---- Expressions

// Whether its result is a new closure or a new reference.
static bool is_allocating_call(const TypedExpr *e) {
    for (size_t i = 0; i < e->args.len; i++)
        if (!e->args.at[i]) return true;
    return typed_is_primitive(e->apply.function, "%makemutable") && e->args.len == 1;
}

// How many arguments the function is given at once. Those after an omitted one wait for it, as do
// optional ones that have only such before them.
static size_t count_applied(const RecCheck *c, const TypedExpr *e) {
    if (!is_allocating_call(e)) return e->args.len;
    Type *type = e->apply.function->type;
    size_t count = 0;
    bool are_optional = true;
    for (; count < e->args.len && e->args.at[count]; count++) {
        type = type_expand_head(c->typer, e->env, type);
        are_optional &= type->kind == TYPE_ARROW && type->label.kind == AST_LABEL_OPTIONAL;
        if (are_optional) type = type->args[1];
    }
    return are_optional || count == e->args.len ? 0 : count;
}

// An array of floats is flat, so building one reads the elements.
static bool may_be_float(Typer *t, const TypedExpr *e) {
    Type *type = type_representation(t, e->env, e->type);
    if (!type || type->kind == TYPE_VAR || type->kind == TYPE_UNIVAR) return true;
    if (type->kind != TYPE_CONSTR) return false;
    if (type->path->root->is_predefined) return type->path == t->predef.paths[PREDEF_FLOAT];
    const TypeDecl *decl = env_find_type(t, e->env, type->path);
    return !decl || (decl->kind == DECL_ABSTRACT && decl->immediacy == IMMEDIATE_UNKNOWN);
}

static bool is_unboxed(const TypedExpr *e) {
    return e->kind == TEXP_CONSTRUCT ? e->constructor->repr == CONSTRUCTOR_UNBOXED
                                     : e->record.labels.at[0]->repr == RECORD_UNBOXED;
}

// How `e` uses its argument number `i`.
static Use argument_use(const RecCheck *c, const TypedExpr *e, size_t i) {
    bool is_last = i + 1 == e->args.len;
    if (e->kind == TEXP_APPLY) return i < count_applied(c, e) ? USE_READ : USE_STORED;
    if (e->kind == TEXP_TUPLE || e->kind == TEXP_VARIANT) return USE_STORED;
    if (e->kind == TEXP_RECORD && e->record.labels.at[0]->repr == RECORD_FLOAT) return USE_READ;
    if (e->kind == TEXP_CONSTRUCT || e->kind == TEXP_RECORD)
        return is_unboxed(e) ? USE_RETURNED : USE_STORED;
    if (e->kind == TEXP_ARRAY) return may_be_float(c->typer, e->args.at[0]) ? USE_READ : USE_STORED;
    if (e->kind == TEXP_IF) return i == 0 ? USE_READ : USE_RETURNED;
    if (e->kind == TEXP_SEQUENCE) return is_last ? USE_RETURNED : USE_STORED;
    if (e->kind == TEXP_WHILE || e->kind == TEXP_FOR) return is_last ? USE_STORED : USE_READ;
    if (e->kind == TEXP_LAZY) return e->args.at[0]->kind == TEXP_VALUE ? USE_RETURNED : USE_DELAYED;
    return USE_READ;
}

// All but the arguments, and the body of a `let`.
static void visit_other_parts(RecCheck *c, const TypedExpr *e, Use use) {
    Use read = compose(use, USE_READ);
    if (e->kind == TEXP_VALUE) visit_address(c, e->value.decl->address, use);
    if (e->kind == TEXP_APPLY) visit(c, e->apply.function, compose(use, argument_use(c, e, 0)));
    if (e->kind == TEXP_MATCH) visit(c, e->match.subject, visit_cases(c, e->match.cases, use));
    if (e->kind == TEXP_RECORD) visit(c, e->record.base, read);
    if (e->kind == TEXP_PACK) visit_module(c, e->module, use);
    if (e->kind == TEXP_OBJECT) {
        visit_address(c, e->object->address, read);
        visit_class(c, e->object->body, use);
    }
    if (e->kind == TEXP_CONSTRUCT || e->kind == TEXP_EXTENSION)
        visit_address(c, e->constructor->address, read);
    if (e->kind == TEXP_TRY) {
        visit(c, e->match.subject, use);
        visit_cases(c, e->match.cases, use);
    }
    if (e->kind == TEXP_FUNCTION) {
        visit(c, e->function.default_value, compose(use, USE_DELAYED));
        visit_cases(c, e->function.cases, compose(use, USE_DELAYED));
    }
}

// Visits the body of a chain of `let`s, and then their definitions, the innermost first.
static void visit_lets(RecCheck *c, const TypedExpr *e, Use use) {
    VEC(const TypedExpr *) lets = {0};
    for (; e->kind == TEXP_LET || e->kind == TEXP_LET_ITEM;
         e = e->kind == TEXP_LET ? e->let.body : e->let_item.body)
        VEC_PUSH(c->arena, &lets, e);
    visit(c, e, use);
    while (lets.len > 0) {
        e = VEC_POP(&lets);
        if (e->kind == TEXP_LET)
            visit_bindings(c, e->let.bindings, use);
        else
            visit_item(c, e->let_item.item, use);
    }
}

// `e` may be NULL. The last argument is taken by the loop, since that is the way that lists grow.
static void visit(RecCheck *c, const TypedExpr *e, Use use) {
    while (e && e->kind != TEXP_LET && e->kind != TEXP_LET_ITEM) {
        visit_other_parts(c, e, use);
        if (e->args.len == 0) return;
        for (size_t i = 0; i + 1 < e->args.len; i++)
            visit(c, e->args.at[i], compose(use, argument_use(c, e, i)));
        use = compose(use, argument_use(c, e, e->args.len - 1));
        e = VEC_LAST(&e->args);
    }
    if (e) visit_lets(c, e, use);
}

// ---- Sizes

static bool has_known_size(RecCheck *c, const TypedExpr *e);

static void note_sizes(RecCheck *c, TypedBindingVec bindings) {
    for (size_t i = 0; i < bindings.len; i++) {
        const TypedPattern *pattern = bindings.at[i].pattern;
        if (pattern->kind == TPAT_VAR && has_known_size(c, bindings.at[i].value))
            map_slot(c->arena, &c->has_a_size, pattern->ident->stamp)->number = 1;
    }
}

// Whether room for the value can be set aside before it is computed.
static bool has_known_size(RecCheck *c, const TypedExpr *e) {
    for (;;) {
        switch (e->kind) {
        case TEXP_LET:
            note_sizes(c, e->let.bindings);
            e = e->let.body;
            break;
        case TEXP_LET_ITEM: e = e->let_item.body; break;
        case TEXP_SEQUENCE: e = VEC_LAST(&e->args); break;
        case TEXP_CONSTRUCT:
        case TEXP_RECORD:
            if (!is_unboxed(e) || !e->args.at[0]) return true;
            e = e->args.at[0];
            break;
        case TEXP_VALUE:
            return e->value.path->kind == PATH_IDENT &&
                   map_get(&c->has_a_size, e->value.path->root->stamp).number;
        case TEXP_APPLY: return is_allocating_call(e);
        case TEXP_MATCH:
        case TEXP_TRY:
        case TEXP_IF:
        case TEXP_FIELD:
        case TEXP_OBJECT:
        case TEXP_ASSERT: return false;
        case TEXP_LITERAL:
        case TEXP_FUNCTION:
        case TEXP_TUPLE:
        case TEXP_VARIANT:
        case TEXP_SET_FIELD:
        case TEXP_ARRAY:
        case TEXP_WHILE:
        case TEXP_FOR:
        case TEXP_LAZY:
        case TEXP_PACK:
        case TEXP_EXTENSION:
        case TEXP_UNREACHABLE: return true;
        }
    }
}

// The first variable of the group that `value` needs too early, or NULL.
static const Ident *find_premature(Typer *t, const Map *group, const TypedExpr *value) {
    Arena scratch = {0};
    RecCheck c = {.typer = t, .arena = &scratch};
    visit(&c, value, USE_RETURNED);
    Use allowed = has_known_size(&c, value) ? USE_STORED : USE_NONE;
    const Ident *premature = NULL;
    for (size_t i = 0; i < c.used.len; i++) {
        const Ident *ident = c.used.at[i];
        if (map_get(group, ident->stamp).number && use_of(&c, ident) > allowed &&
            (!premature || ident->stamp < premature->stamp))
            premature = ident;
    }
    arena_free(&scratch);
    return premature;
}

void rec_check_classes(Typer *t, const TypedItem *classes) {
    const TypedClassBinding *group = classes->classes.bindings.at;
    size_t count = classes->classes.bindings.len;
    for (size_t i = 0; i < count; i++) {
        RecCheck c = {.typer = t, .arena = t->arena};
        visit_leading_lets(&c, group[i].body);
        for (size_t k = 0; c.uses.len > 0 && k < count; k++) {
            if (use_of(&c, group[k].ident) <= USE_DELAYED) continue;
            diag_error(t->diag, group[i].body->span,
                       "This kind of recursive class expression is not allowed");
            diag_hint(t->diag, "Its `let` may need the class %s before that has been defined",
                      sym_text(group[k].ident->name));
            typer_abort(t);
        }
    }
}

void rec_check_bindings(Typer *t, TypedBindingVec bindings) {
    Map group = {0};
    for (size_t i = 0; i < bindings.len; i++)
        map_slot(t->arena, &group, bindings.at[i].pattern->ident->stamp)->number = 1;
    for (size_t i = 0; i < bindings.len; i++) {
        const TypedExpr *value = bindings.at[i].value;
        const Ident *ident = value->kind == TEXP_FUNCTION ? NULL : find_premature(t, &group, value);
        if (!ident) continue;
        diag_error(t->diag, value->span,
                   "This kind of expression is not allowed as right-hand side of `let rec'");
        diag_hint(t->diag, "It may need the value of %s before that has been defined",
                  sym_text(ident->name));
        typer_abort(t);
    }
}
