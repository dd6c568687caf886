// type_expr.c: from type expressions to types.
#include "typing/decl/type_expr.h"

#include "typing/env/env.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

struct TypeVars {
    Map by_name;
    int32_t level;
    const TypeVars *outer; // Also visible.
};

// A name bound by `'a. t`, or by `type a. t` if `is_type_name`.
typedef struct Quantified Quantified;
struct Quantified {
    Symbol name;
    Type *var;
    bool is_type_name;
    const Quantified *outer;
};

typedef struct {
    AstName name;
    Type *var;
} NewVar;

typedef struct {
    Typer *typer;
    const Env *env;
    VarPolicy policy;
    const Quantified *quantified;
    VEC(NewVar) named; // The variables of this expression, until `export_vars` finds their scope.
    Map by_name;
} Translator;

static Type *translate(Translator *tr, const AstType *ast);

// ---- Variables

TypeVars *type_vars_enter(Typer *t) {
    TypeVars *outer = t->types.vars;
    t->types.vars = NEW(t->arena, TypeVars, 1);
    t->types.vars->level = t->types.level + 1;
    return outer;
}

TypeVars *type_vars_nest(Typer *t) {
    TypeVars *outer = type_vars_enter(t);
    t->types.vars->outer = outer;
    return outer;
}

void type_vars_leave(Typer *t, TypeVars *outer) { t->types.vars = outer; }

static Type *find_var(const Typer *t, Symbol name) {
    for (const TypeVars *vars = t->types.vars; vars; vars = vars->outer) {
        Type *var = map_get(&vars->by_name, name.id).pointer;
        if (var) return var;
    }
    return NULL;
}

static void check_var_name(Typer *t, Span span, Symbol name) {
    if (sym_text(name)[0] == '_')
        typer_error(t, span, "The type variable name '%s is not allowed in programs",
                    sym_text(name));
}

// Makes `name` mean `type` for the rest of the structure item or declaration.
static void add_var(Typer *t, Symbol name, Type *type) {
    map_slot(t->arena, &t->types.vars->by_name, name.id)->pointer = type;
}

static int32_t vars_level(Typer *t) {
    if (!t->types.vars) type_vars_enter(t);
    return t->types.vars->level;
}

Type *type_of_param(Typer *t, const AstType *param) {
    if (param->kind == AST_TYPE_ANY) return type_new_named_var(t, sym_of("_"));
    if (find_var(t, param->var))
        typer_error(t, param->span, "The type parameter '%s occurs several times",
                    sym_text(param->var));
    check_var_name(t, param->span, param->var);
    Type *var = type_new_named_var(t, param->var);
    var->level = MIN(var->level, vars_level(t));
    add_var(t, param->var, var);
    return var;
}

static const Quantified *find_quantified(const Translator *tr, Symbol name) {
    const Quantified *q = tr->quantified;
    while (q && !sym_eq(q->name, name)) q = q->outer;
    return q;
}

static Type *translate_var(Translator *tr, AstName name) {
    Typer *t = tr->typer;
    const Quantified *quantified = find_quantified(tr, name.sym);
    if (quantified && quantified->is_type_name)
        typer_error(t, name.span, "In this scoped type, variable '%s is reserved for the type %s",
                    sym_text(name.sym), sym_text(name.sym));
    if (quantified) return quantified->var;
    MapValue *known = map_slot(t->arena, &tr->by_name, name.sym.id);
    if (known->pointer) return known->pointer;
    check_var_name(t, name.span, name.sym);
    Type *var = known->pointer = type_new_named_var(t, name.sym);
    VEC_PUSH(t->arena, &tr->named, ((NewVar){name, var}));
    return var;
}

static void require_equal(Translator *tr, Span span, Type *actual, Type *expected) {
    type_unify_or_abort(tr->typer, tr->env, span, (TypePair){actual, expected}, "This type",
                        "should be an instance of type");
}

static bool has_free_univar(Typer *t, Type *type) {
    TypeVec nodes = types_nodes(t, (TypeVec){&type, 1, 1});
    uint32_t bound = type_new_mark(t);
    for (size_t i = 0; i < nodes.len; i++)
        for (size_t k = 1; nodes.at[i]->kind == TYPE_POLY && k < nodes.at[i]->arity; k++)
            type_arg(nodes.at[i], k)->mark = bound;
    for (size_t i = 0; i < nodes.len; i++)
        if (nodes.at[i]->kind == TYPE_UNIVAR && nodes.at[i]->mark != bound) return true;
    return false;
}

// A name reaches beyond its type expression only if its type can: in `type a. (a list as 'b) -> 'b`
// it cannot.
static void export_vars(Translator *tr) {
    Typer *t = tr->typer;
    for (size_t i = 0; i < tr->named.len; i++) {
        AstName name = tr->named.at[i].name;
        Type *type = type_repr(tr->named.at[i].var);
        if (type->kind != TYPE_VAR &&
            (has_free_univar(t, type) || !type_can_leave(t, tr->env, type, vars_level(t), NULL)))
            continue;
        Type *outer = find_var(t, name.sym);
        if (outer) {
            require_equal(tr, name.span, type, outer);
        } else if (tr->policy == VARS_CLOSED && type->kind == TYPE_VAR) {
            typer_error(t, name.span, "The type variable '%s is unbound in this type declaration",
                        sym_text(name.sym));
        } else {
            type_lower_to(t, tr->env, type, vars_level(t), NULL);
            add_var(t, name.sym, type);
        }
    }
}

static Type *translate_alias(Translator *tr, const AstType *ast) {
    Type *var = translate_var(tr, ast->alias.name);
    Type *type = translate(tr, ast->alias.type);
    require_equal(tr, ast->span, type, var);
    type = type_repr(type);
    Type *end = type_row_end(type);
    if (end->kind == TYPE_VAR && !end->name.id) type_set_name(tr->typer, end, ast->alias.name.sym);
    return type;
}

// ---- Constructors

static TypeVec translate_each(Translator *tr, AstTypeVec asts) {
    TypeVec types = {NEW(tr->typer->arena, Type *, asts.len), asts.len, asts.len};
    for (size_t i = 0; i < asts.len; i++) types.at[i] = translate(tr, asts.at[i]);
    return types;
}

static void enforce_constraints(Translator *tr, const TypeDecl *decl, Span span, AstTypeVec asts,
                                TypeVec args) {
    Type **params = NEW(tr->typer->arena, Type *, args.len);
    TypeCopy copy = type_copy_begin(tr->typer);
    for (size_t i = 0; i < args.len; i++) params[i] = type_copy(&copy, decl->params.at[i]);
    type_copy_end(&copy);
    for (size_t i = 0; i < args.len; i++)
        require_equal(tr, i < asts.len ? asts.at[i]->span : span, args.at[i], params[i]);
}

static FoundType lookup_open_class(Translator *tr, const AstPath *name) {
    AstPath open = *name;
    open.name = open_class_name(tr->typer, name->name);
    return env_lookup_type(tr->typer, tr->env, &open);
}

// Within its own definition, a class has the one instance of its parameters.
static bool constrains_arguments(const TypeDecl *decl) {
    return decl->params.len > 0 && (!params_are_free(decl->params) ||
                                    type_repr(decl->params.at[0])->level != LEVEL_GENERIC);
}

// Also `#path`, whose last argument is a new end for its row.
static Type *translate_constr(Translator *tr, const AstType *ast) {
    Typer *t = tr->typer;
    bool is_open = ast->kind == AST_TYPE_CLASS;
    const AstPath *name = ast->constr.path;
    AstTypeVec asts = ast->constr.args;
    if (name->kind == AST_PATH_NAME && asts.len == 0 && !is_open) {
        const Quantified *quantified = find_quantified(tr, name->name);
        if (quantified && quantified->is_type_name) return quantified->var;
    }
    FoundType found = is_open ? lookup_open_class(tr, name) : env_lookup_type(t, tr->env, name);
    t->types.latest_name = ast->span;
    uint32_t arity = found.decl->params.len - is_open;
    if (asts.len == 1 && asts.at[0]->kind == AST_TYPE_ANY && arity > 1) {
        AstType *any = asts.at[0];
        asts = (AstTypeVec){0};
        while (asts.len < arity) VEC_PUSH(t->arena, &asts, any);
    }
    if (asts.len != arity)
        typer_error(t, ast->span,
                    "The type constructor %s expects %u argument(s), but is here applied to %u "
                    "argument(s)",
                    env_name_text(t, name), arity, asts.len);
    TypeVec args = translate_each(tr, asts);
    if (is_open) {
        Type *end = type_new_var(t);
        VEC_PUSH(t->arena, &args, end);
    }
    if (constrains_arguments(found.decl))
        enforce_constraints(tr, found.decl, ast->span, asts, args);
    Type *type = type_new_constr(t, found.path, args.at, args.len);
    // Constraints often tie a class to its own arguments, and such a cycle is safer within an
    // object.
    return is_open && constrains_arguments(found.decl) ? type_expand_head(t, tr->env, type) : type;
}

// ---- Polymorphic variants

typedef struct {
    const AstType *ast;
    Row row;
    Map by_hash; // The place of each tag in the row, from 1.
    Map present; // The tags after `>` in [< ... > ...].
} RowBuilder;

static Type *single_tag_type(Typer *t, RowEntry entry) {
    Row row = {.more = type_new_var(t), .is_closed = true};
    VEC_PUSH(t->arena, &row.entries, entry);
    return type_new_variant(t, row);
}

static void add_tag(Translator *tr, RowBuilder *b, Span span, RowEntry entry) {
    Typer *t = tr->typer;
    MapValue *place = map_slot(t->arena, &b->by_hash, (uint32_t)variant_hash(entry.tag));
    if (!place->number) {
        VEC_PUSH(t->arena, &b->row.entries, entry);
        place->number = b->row.entries.len;
        return;
    }
    RowEntry earlier = b->row.entries.at[place->number - 1];
    if (!sym_eq(earlier.tag, entry.tag))
        typer_error(t, span,
                    "Variant tags `%s and `%s have the same hash value. Change one of them",
                    sym_text(earlier.tag), sym_text(entry.tag));
    Type *first = single_tag_type(t, earlier);
    Type *second = single_tag_type(t, entry);
    if (!types_equal(t, tr->env, false, &first, &second, 1)) require_equal(tr, span, second, first);
}

static bool is_optional_tag(const RowBuilder *b, Symbol tag) {
    return b->ast->variant.is_upper && !map_get(&b->present, tag.id).number;
}

static void add_written_tag(Translator *tr, RowBuilder *b, const AstRowField *ast) {
    Typer *t = tr->typer;
    TypeVec args = translate_each(tr, ast->args);
    RowEntry entry = {.tag = ast->tag.sym};
    variant_note_tag(t, entry.tag);
    if (is_optional_tag(b, entry.tag))
        entry.field = row_field_either(t, ast->is_constant, args, false);
    else if (args.len + ast->is_constant > 1)
        typer_error(t, ast->tag.span, "The present constructor `%s has a conjunctive type",
                    sym_text(entry.tag));
    else
        entry.field = row_field_present(t, args.len > 0 ? args.at[0] : NULL);
    add_tag(tr, b, ast->tag.span, entry);
}

static void add_inherited_tags(Translator *tr, RowBuilder *b, const AstType *ast) {
    Typer *t = tr->typer;
    Type *type = type_repr(translate(tr, ast));
    if (b->ast->variant.fields.len == 1 && type->kind == TYPE_CONSTR) {
        b->row.name = type->path;
        b->row.name_args = (TypeVec){type->args, type->arity, type->arity};
    }
    Type *variant = type_expand_head(t, tr->env, type);
    if (variant->kind == TYPE_VAR && type->kind == TYPE_CONSTR)
        typer_error(t, ast->span, "The type %s is not yet completely defined",
                    path_text(t->arena, type->path));
    bool is_variant = variant->kind == TYPE_VARIANT && ast->kind != AST_TYPE_VAR;
    Row row = is_variant ? row_of(t->arena, variant) : (Row){0};
    if (!row_is_static(&row))
        typer_error(t, ast->span, "The type %s does not expand to a polymorphic variant type",
                    type_text(t, tr->env, type));
    RowEntryVec entries = row_live_entries(t, row.entries, false);
    for (size_t i = 0; i < entries.len; i++) {
        RowEntry entry = entries.at[i];
        TypeVec args = entry.field->args;
        if (is_optional_tag(b, entry.tag))
            entry.field = row_field_either(t, args.len == 0, args, false);
        add_tag(tr, b, ast->span, entry);
    }
}

static Type *translate_variant(Translator *tr, const AstType *ast) {
    Typer *t = tr->typer;
    RowBuilder b = {.ast = ast, .row.is_closed = !ast->variant.is_open};
    AstNameVec present = ast->variant.present;
    for (size_t i = 0; i < present.len; i++)
        map_slot(t->arena, &b.present, present.at[i].sym.id)->number = 1;
    for (size_t i = 0; i < ast->variant.fields.len; i++) {
        const AstRowField *field = &ast->variant.fields.at[i];
        if (field->inherit)
            add_inherited_tags(tr, &b, field->inherit);
        else
            add_written_tag(tr, &b, field);
    }
    row_sort(&b.row.entries);
    for (size_t i = 0; i < present.len; i++)
        if (!row_find(&b.row, present.at[i].sym))
            typer_error(t, present.at[i].span,
                        "The constructor `%s is missing from the upper bound of this type",
                        sym_text(present.at[i].sym));
    b.row.more = type_new(t, row_is_static(&b.row) ? TYPE_NIL : TYPE_VAR, t->types.level, 0);
    return type_new_variant(t, b.row);
}

// ---- Explicit polymorphism

// Since 5.1, `'a. [> `A of 'a ] -> t` binds the row's variable too, if that has no name. In a
// declaration, where it used to be an error, that changes no program.
static void quantify_rows(Translator *tr, Type *body, TypeVec *univars) {
    Typer *t = tr->typer;
    const Language *language = typer_language(t);
    if (!(tr->policy == VARS_CLOSED ? language_allows : language_follows)(language, RELEASE_5_1))
        return;
    TypeVec written = *univars;
    TypeVec nodes = types_nodes(t, (TypeVec){&body, 1, 1});
    for (size_t i = 0; i < nodes.len; i++) {
        if (nodes.at[i]->kind != TYPE_VARIANT) continue;
        Type *end = row_more(nodes.at[i]);
        if (end->kind != TYPE_VAR || end->name.id || end->level <= t->types.level ||
            !type_contains_any(t, nodes.at[i], written))
            continue;
        type_replace(t, end, &(Type){.kind = TYPE_UNIVAR});
        VEC_PUSH(t->arena, univars, end);
    }
}

static Type *translate_poly(Translator *tr, AstNameVec names, bool are_type_names,
                            const AstType *ast) {
    Typer *t = tr->typer;
    const Quantified *outer = tr->quantified;
    Quantified *vars = NEW(t->arena, Quantified, names.len);
    type_enter_level(t);
    for (size_t i = 0; i < names.len; i++) {
        Symbol name = names.at[i].sym;
        vars[i] = (Quantified){name, type_new_named_var(t, name), are_type_names, tr->quantified};
        tr->quantified = &vars[i];
    }
    Type *body = translate(tr, ast);
    tr->quantified = outer;
    type_leave_level(t);

    TypeVec univars = {0};
    for (size_t i = 0; i < names.len; i++) {
        Type *var = type_repr(vars[i].var);
        if (!type_contains(t, body, var)) continue;
        var = type_row_end(var);
        if (var->kind != TYPE_VAR || var->level <= t->types.level)
            typer_error(t, ast->span, "The universal type variable '%s cannot be generalized: %s",
                        sym_text(vars[i].name),
                        var->kind == TYPE_VAR ? "it escapes its scope"
                                              : "it is already bound to another type");
        type_replace(t, var, &(Type){.kind = TYPE_UNIVAR, .name = vars[i].name});
        VEC_PUSH(t->arena, &univars, var);
    }
    quantify_rows(tr, body, &univars);
    type_lower_to(t, tr->env, body, t->types.level, NULL);
    return type_new_poly(t, body, univars.at, univars.len);
}

// ---- Objects

static Type *translate_method(Translator *tr, const AstType *ast) {
    Type *type = translate(tr, ast);
    return ast->kind == AST_TYPE_POLY ? type : type_new_mono(tr->typer, type);
}

typedef struct {
    MethodVec methods;
    Map by_name;
} ObjectBuilder;

static void add_method(Translator *tr, ObjectBuilder *b, Span span, Method method) {
    Typer *t = tr->typer;
    Type *earlier = map_get(&b->by_name, method.name.id).pointer;
    if (!earlier) {
        map_slot(t->arena, &b->by_name, method.name.id)->pointer = method.type;
        VEC_PUSH(t->arena, &b->methods, method);
    } else if (!types_equal(t, tr->env, false, &earlier, &method.type, 1)) {
        const char *intro = arena_printf(t->arena, "The method %s has type", sym_text(method.name));
        type_unify_or_abort(t, tr->env, span, (TypePair){method.type, earlier}, intro,
                            "but it already has type");
    }
}

static void add_inherited_methods(Translator *tr, ObjectBuilder *b, const AstType *ast) {
    Typer *t = tr->typer;
    Type *type = type_repr(translate(tr, ast));
    Type *object = type_expand_head(t, tr->env, type);
    if (object->kind == TYPE_VAR && type->kind == TYPE_CONSTR)
        typer_error(t, ast->span, "The type %s is not yet completely defined",
                    path_text(t->arena, type->path));
    if (object->kind != TYPE_OBJECT || object_rest(object)->kind != TYPE_NIL)
        typer_error(t, ast->span, "The type %s is not a closed object type",
                    type_text(t, tr->env, type));
    MethodVec methods = object_row(t->arena, object).methods;
    for (size_t i = 0; i < methods.len; i++) add_method(tr, b, ast->span, methods.at[i]);
}

static Type *translate_object(Translator *tr, const AstType *ast) {
    Typer *t = tr->typer;
    ObjectBuilder b = {0};
    for (size_t i = 0; i < ast->object.fields.len; i++) {
        const AstObjectField *field = &ast->object.fields.at[i];
        if (field->name.sym.id)
            add_method(tr, &b, field->name.span,
                       (Method){field->name.sym, translate_method(tr, field->type)});
        else
            add_inherited_methods(tr, &b, field->type);
    }
    Type *end = type_new(t, ast->object.is_open ? TYPE_VAR : TYPE_NIL, t->types.level, 0);
    return type_new_object(t, b.methods, end);
}

// #t is also an old way to write [< t ].
static Type *translate_hash(Translator *tr, const AstType *ast) {
    Typer *t = tr->typer;
    Type *manifest = env_lookup_type(t, tr->env, ast->constr.path).decl->manifest;
    if (!manifest || type_expand_head(t, tr->env, manifest)->kind != TYPE_VARIANT)
        return translate_constr(tr, ast);
    AstType named = *ast;
    named.kind = AST_TYPE_CONSTR;
    AstType bounded = {.kind = AST_TYPE_VARIANT, .span = ast->span, .variant.is_upper = true};
    VEC_PUSH(t->arena, &bounded.variant.fields, ((AstRowField){.inherit = &named}));
    return translate_variant(tr, &bounded);
}

// ---- All the forms

static Type *translate_arrow(Translator *tr, const AstType *ast) {
    Type *param = translate(tr, ast->arrow.param);
    if (ast->arrow.label.kind == AST_LABEL_OPTIONAL)
        param = predef_apply(tr->typer, PREDEF_OPTION, param);
    return type_new_arrow(tr->typer, ast->arrow.label, param, translate(tr, ast->arrow.result));
}

static Type *translate_package(Translator *tr, const AstType *ast) {
    TypeVec args = {0};
    for (size_t i = 0; i < ast->package.constraints.len; i++) {
        Type *arg = translate(tr, ast->package.constraints.at[i].type);
        VEC_PUSH(tr->typer->arena, &args, arg);
    }
    return package_type_of_ast(tr->typer, tr->env, ast, args);
}

static Type *translate_open(Translator *tr, const AstType *ast) {
    const Env *outer = tr->env;
    Path *module = env_lookup_module(tr->typer, outer, ast->open.path);
    tr->env = env_open(tr->typer, outer, ast->open.path->span, module);
    Type *type = translate(tr, ast->open.body);
    tr->env = outer;
    return type;
}

static Type *translate(Translator *tr, const AstType *ast) {
    Typer *t = tr->typer;
    switch (ast->kind) {
    case AST_TYPE_ANY:
        if (tr->policy == VARS_CLOSED)
            typer_error(t, ast->span, "The type variable _ is unbound in this type declaration");
        return type_new_var(t);
    case AST_TYPE_VAR: return translate_var(tr, (AstName){ast->var, ast->span});
    case AST_TYPE_ARROW: return translate_arrow(tr, ast);
    case AST_TYPE_TUPLE:
        return type_new_tuple(t, translate_each(tr, ast->tuple).at, ast->tuple.len);
    case AST_TYPE_CONSTR: return translate_constr(tr, ast);
    case AST_TYPE_CLASS: return translate_hash(tr, ast);
    case AST_TYPE_OBJECT: return translate_object(tr, ast);
    case AST_TYPE_ALIAS: return translate_alias(tr, ast);
    case AST_TYPE_VARIANT: return translate_variant(tr, ast);
    case AST_TYPE_POLY: return translate_poly(tr, ast->poly.vars, false, ast->poly.body);
    case AST_TYPE_PACKAGE: return translate_package(tr, ast);
    case AST_TYPE_OPEN: return translate_open(tr, ast);
    case AST_TYPE_EXTENSION: typer_refuse_extension(t, ast->extension);
    }
    diag_bug("corrupt AstType kind %d", (int)ast->kind);
}

Type *type_of_ast(Typer *t, const Env *env, const AstType *ast, VarPolicy policy) {
    Translator translator = {.typer = t, .env = env, .policy = policy};
    Type *type = translate(&translator, ast);
    export_vars(&translator);
    return type;
}

Type *type_of_annotation(Typer *t, const Env *env, const AstType *ast) {
    type_enter_level(t);
    Type *type = type_of_ast(t, env, ast, VARS_OPEN);
    type_leave_level(t);
    type_generalize_structure(t, type);
    return type;
}

Type *type_of_locally_abstract(Typer *t, const Env *env, AstNameVec names, const AstType *body) {
    Translator translator = {.typer = t, .env = env, .policy = VARS_OPEN};
    Type *type = translate_poly(&translator, names, true, body);
    export_vars(&translator);
    return type;
}

Type *type_of_method(Typer *t, const Env *env, const AstType *ast) {
    Translator translator = {.typer = t, .env = env, .policy = VARS_OPEN};
    Type *type = translate_method(&translator, ast);
    export_vars(&translator);
    return type;
}

Type *type_of_method_spec(Typer *t, const Env *env, const AstType *ast) {
    if (ast->kind == AST_TYPE_POLY) return type_of_method(t, env, ast);
    TypeVars *outer = type_vars_nest(t);
    type_enter_level(t);
    Type *body = type_of_ast(t, env, ast, VARS_OPEN);
    type_leave_level(t);
    type_vars_leave(t, outer);
    TypeVec vars = type_free_vars(t, body);
    TypeVec univars = {0};
    for (size_t i = 0; i < vars.len; i++) {
        if (vars.at[i]->level <= t->types.level) continue;
        type_replace(t, vars.at[i], &(Type){.kind = TYPE_UNIVAR, .name = vars.at[i]->name});
        VEC_PUSH(t->arena, &univars, vars.at[i]);
    }
    type_lower_to(t, env, body, t->types.level, NULL);
    return type_new_poly(t, body, univars.at, univars.len);
}

Type *type_scheme_of_ast(Typer *t, const Env *env, const AstType *ast) {
    TypeVars *outer = type_vars_enter(t);
    type_enter_level(t);
    bool has_binders = ast->kind == AST_TYPE_POLY;
    Type *type = type_of_ast(t, env, ast, VARS_OPEN);
    if (has_binders && language_follows(typer_language(t), RELEASE_4_14) &&
        type_free_vars(t, type).len > 0)
        typer_error(t, ast->span,
                    "This type has a variable that is not among those before the dot");
    if (has_binders) type = type_instance_poly(t, type, false, &(TypeVec){0});
    type_leave_level(t);
    type_vars_leave(t, outer);
    type_generalize(t, type);
    return type;
}
