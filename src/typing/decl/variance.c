// variance.c: how a type depends on its parameters.
// A Variance holds an upper bound (where a parameter may occur), which subtyping and the relaxed
// value restriction use, and a lower bound (where it surely does), which tells whether the
// parameter can be recovered from the type, as GADTs need (Garrigue 2013).
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

enum {
    MAY_OCCUR = VARIANCE_MAY_POS | VARIANCE_MAY_NEG,
    SURELY_OCCURS = VARIANCE_POS | VARIANCE_NEG,
};

static Variance when(bool condition, Variance bits) { return condition ? bits : 0; }

static Variance flip(Variance v) {
    return (v & ~(MAY_OCCUR | SURELY_OCCURS)) | when(v & VARIANCE_MAY_POS, VARIANCE_MAY_NEG) |
           when(v & VARIANCE_MAY_NEG, VARIANCE_MAY_POS) | when(v & VARIANCE_POS, VARIANCE_NEG) |
           when(v & VARIANCE_NEG, VARIANCE_POS);
}

// Of an argument whose parameter has variance `param`, in a type that has variance `outer`.
static Variance compose(Variance outer, Variance param) {
    if ((outer & VARIANCE_INVARIANT && param & VARIANCE_INJECTIVE) ||
        (outer & SURELY_OCCURS && param & VARIANCE_INVARIANT))
        return VARIANCE_FULL;
    Variance agreeing = param & outer;
    Variance opposing = param & flip(outer);
    bool is_weak = (outer & VARIANCE_MAY_WEAK && param & MAY_OCCUR) ||
                   (outer & MAY_OCCUR && param & VARIANCE_MAY_WEAK);
    return (VARIANCE_COVARIANT & (agreeing | flip(agreeing))) |
           (VARIANCE_CONTRAVARIANT & (opposing | flip(opposing))) |
           when(is_weak, VARIANCE_MAY_WEAK);
}

// The upper bound that an annotation sets.
static Variance allowed_by(const AstTypeParam *param) {
    return when(param->variance != AST_VARIANCE_MINUS, VARIANCE_MAY_POS) |
           when(param->variance != AST_VARIANCE_PLUS, VARIANCE_MAY_NEG | VARIANCE_MAY_WEAK);
}

static Variance exactly(const AstTypeParam *param) {
    return param->variance == AST_VARIANCE_PLUS    ? VARIANCE_COVARIANT
           : param->variance == AST_VARIANCE_MINUS ? VARIANCE_CONTRAVARIANT
                                                   : VARIANCE_FULL;
}

// ---- The variance of each node of some types

typedef struct {
    Typer *typer;
    const Env *env;
    Map variances;
    TypeVec nodes; // Those in `variances`.
} Occurrences;

static Variance variance_of(const Occurrences *o, Type *type) {
    return (Variance)map_get(&o->variances, map_address(type_repr(type))).number;
}

static void occur(Occurrences *o, Type *type, Variance v);

static void occur_in_row(Occurrences *o, Type *variant, Variance v) {
    Row row = row_of(o->typer->arena, variant);
    for (size_t i = 0; i < row.entries.len; i++) {
        RowField *field = row_field_repr(row.entries.at[i].field);
        TypeVec args = field->args;
        for (size_t j = 0; j < args.len; j++)
            occur(o, args.at[j], field->kind == FIELD_PRESENT ? v : v & VARIANCE_UNKNOWN);
    }
    occur(o, row.more, v);
}

static void occur(Occurrences *o, Type *type, Variance v) {
    type = type_repr(type);
    Variance known = variance_of(o, type);
    if (!(v & ~known)) return;
    v |= known;
    if (!known) VEC_PUSH(o->typer->arena, &o->nodes, type);
    map_slot(o->typer->arena, &o->variances, map_address(type))->number = v;
    if (type->kind == TYPE_VARIANT) occur_in_row(o, type, v);
    const TypeDecl *decl = type->kind == TYPE_CONSTR && type->arity > 0
                               ? env_find_type(o->typer, o->env, type->path)
                               : NULL;
    for (size_t i = 0; i < type->arity; i++) {
        Variance inner = v;
        if (type->kind == TYPE_ARROW && i == 0)
            inner = flip(v) | when(v & MAY_OCCUR, VARIANCE_MAY_WEAK);
        else if (type->kind == TYPE_CONSTR)
            inner = decl ? compose(v, decl->variance[i]) : VARIANCE_UNKNOWN;
        else if (type->kind == TYPE_PACKAGE)
            inner = v & SURELY_OCCURS ? VARIANCE_FULL : VARIANCE_UNKNOWN;
        occur(o, type->args[i], inner);
    }
}

// ---- One definition, or one case of a GADT

typedef struct {
    Occurrences body;
    TypeVec roots; // The types of the body.
    TypeVec params;
    AstTypeParamVec written;
    Span span;
    bool is_abstract;
    bool keeps_annotations; // They are part of the result, not only checked against it.
} Definition;

static void add_root(Definition *d, Type *type, bool is_mutable) {
    VEC_PUSH(d->body.typer->arena, &d->roots, type);
    occur(&d->body, type, is_mutable ? VARIANCE_FULL : VARIANCE_COVARIANT);
}

static void add_labels(Definition *d, LabelDeclVec labels) {
    for (size_t i = 0; i < labels.len; i++) add_root(d, labels.at[i].type, labels.at[i].is_mutable);
}

static void add_constructor(Definition *d, const ConstructorDecl *constructor) {
    for (size_t i = 0; i < constructor->args.len; i++) add_root(d, constructor->args.at[i], false);
    add_labels(d, constructor->labels);
}

// Whether knowing the body is enough to know `type`.
static bool is_determined(Definition *d, Type *type, Map *visited) {
    Typer *t = d->body.typer;
    if (variance_of(&d->body, type) & VARIANCE_INJECTIVE) return true;
    if (type->kind == TYPE_VAR) return false;
    enum { UNSEEN, ASSUMED, REFUTED };
    MapValue *verdict = map_slot(t->arena, visited, map_address(type));
    if (verdict->number != UNSEEN) return verdict->number == ASSUMED;
    verdict->number = ASSUMED;
    bool is_known = true;
    for (TypeIter it = type_iter(t, type); is_known && type_next(&it);)
        is_known = is_determined(d, it.child, visited);
    Type *expansion = is_known ? NULL : type_expand_once(t, d->body.env, type, false);
    if (is_known || (expansion && is_determined(d, type_repr(expansion), visited))) return true;
    map_slot(t->arena, visited, map_address(type))->number = REFUTED;
    return false;
}

static void infer_constrained_injectivity(Definition *d) {
    for (size_t i = 0; d->is_abstract && i < d->params.len; i++) {
        Type *param = type_repr(d->params.at[i]);
        if (param->kind != TYPE_VAR && is_determined(d, param, &(Map){0}))
            occur(&d->body, param, VARIANCE_INJECTIVE);
    }
}

static Variance param_variance(const Definition *d, size_t i) {
    const AstTypeParam *written = &d->written.at[i];
    bool is_constrained = !type_is_var(d->params.at[i]);
    Variance v = variance_of(&d->body, d->params.at[i]);
    if (d->keeps_annotations || is_constrained) v |= allowed_by(written);
    if (!d->is_abstract || (written->is_injective && d->keeps_annotations)) v |= VARIANCE_INJECTIVE;
    if (!d->is_abstract && (v & SURELY_OCCURS) == SURELY_OCCURS) v = VARIANCE_FULL;
    if (!d->is_abstract && is_constrained) v |= exactly(written);
    if (d->is_abstract && !d->keeps_annotations) return v;
    return (v & ~VARIANCE_MAY_WEAK) | when(v & VARIANCE_MAY_NEG, VARIANCE_MAY_WEAK);
}

static const char *variance_name(Variance v) {
    return (v & MAY_OCCUR) == MAY_OCCUR ? "invariant"
           : v & VARIANCE_MAY_POS       ? "covariant"
                                        : "contravariant";
}

static void check_annotations(const Definition *d) {
    for (size_t i = 0; i < d->params.len; i++) {
        const AstTypeParam *written = &d->written.at[i];
        Variance v = variance_of(&d->body, d->params.at[i]);
        if (type_is_var(d->params.at[i]) && v & MAY_OCCUR & ~allowed_by(written))
            typer_error(d->body.typer, d->span,
                        "In this definition, parameter %zu is declared %s, but it is %s", i + 1,
                        variance_name(allowed_by(written)), variance_name(v));
        if (d->is_abstract && written->is_injective && !(v & VARIANCE_INJECTIVE))
            typer_error(d->body.typer, d->span,
                        "In this definition, parameter %zu is declared injective, but it is not",
                        i + 1);
    }
}

static bool is_among(TypeVec types, const Type *type) {
    for (size_t i = 0; i < types.len; i++)
        if (type_repr(types.at[i]) == type) return true;
    return false;
}

// A variable that is only part of a parameter may vary in the body only as it surely does there.
typedef struct {
    const Definition *definition;
    Occurrences in_params;
    TypeVec inner_vars;
    Map visited;
} InnerCheck;

static void check_inner_variable(InnerCheck *c, Type *type) {
    Typer *t = c->in_params.typer;
    if (map_slot(t->arena, &c->visited, map_address(type))->number++) return;
    Variance sure = 0;
    for (size_t i = 0; i < c->in_params.nodes.len; i++)
        if (types_equal(t, c->in_params.env, false, &type, &c->in_params.nodes.at[i], 1))
            sure |= variance_of(&c->in_params, c->in_params.nodes.at[i]);
    Variance covered =
        when(sure & VARIANCE_POS, VARIANCE_MAY_POS) | when(sure & VARIANCE_NEG, VARIANCE_MAY_NEG);
    if (!(variance_of(&c->definition->body, type) & MAY_OCCUR & ~covered)) return;
    if (is_among(c->inner_vars, type))
        typer_error(t, c->definition->span, "In this definition, the type variable %s %s",
                    type_text(t, c->in_params.env, type),
                    sure & VARIANCE_INJECTIVE
                        ? "has a variance that is not reflected in the type parameters"
                        : "cannot be deduced from the type parameters");
    for (TypeIter it = type_iter(t, type); type_next(&it);) check_inner_variable(c, it.child);
}

static void check_inner_variables(const Definition *d) {
    Typer *t = d->body.typer;
    InnerCheck check = {.definition = d, .in_params = {.typer = t, .env = d->body.env}};
    for (size_t i = 0; i < d->params.len; i++) {
        if (type_is_var(d->params.at[i])) continue;
        occur(&check.in_params, d->params.at[i], exactly(&d->written.at[i]));
        TypeVec vars = type_free_vars(t, d->params.at[i]);
        for (size_t j = 0; j < vars.len; j++)
            if (!is_among(d->params, vars.at[j])) VEC_PUSH(t->arena, &check.inner_vars, vars.at[j]);
    }
    for (size_t i = 0; check.inner_vars.len > 0 && i < d->roots.len; i++)
        check_inner_variable(&check, type_repr(d->roots.at[i]));
}

// Adds the definition's variances to `result`; or, if that is NULL, checks the annotations.
static void conclude(Definition *d, Variance *result) {
    infer_constrained_injectivity(d);
    if (!result) {
        check_annotations(d);
        check_inner_variables(d);
        return;
    }
    for (size_t i = 0; i < d->params.len; i++) result[i] |= param_variance(d, i);
}

// ---- Declarations

static Definition definition_of(Typer *t, const Env *env, const TypeDecl *decl,
                                AstTypeParamVec written) {
    return (Definition){.body = {.typer = t, .env = env},
                        .params = decl->params,
                        .written = written,
                        .span = decl->span,
                        .is_abstract = decl->kind == DECL_ABSTRACT,
                        .keeps_annotations = decl->is_private};
}

static void check_gadt_result(const Definition *d) {
    Typer *t = d->body.typer;
    for (size_t i = 0; i < d->params.len; i++) {
        if (d->written.at[i].variance == AST_VARIANCE_NONE) continue;
        Type *param = type_repr(d->params.at[i]);
        bool is_free = param->kind == TYPE_VAR;
        for (size_t j = 0; is_free && j < d->params.len; j++)
            is_free = j == i || !type_contains(t, d->params.at[j], param);
        if (!is_free)
            typer_error(t, d->span,
                        "In this GADT definition, the variance of parameter %zu cannot be checked",
                        i + 1);
    }
}

// `d` is a definition with an empty body.
static void conclude_case(Definition d, const ConstructorDecl *constructor, Variance *result) {
    d.keeps_annotations = true;
    if (constructor->result) {
        Type *built = type_repr(constructor->result);
        d.params = (TypeVec){built->args, built->arity, built->arity};
        check_gadt_result(&d);
    }
    add_constructor(&d, constructor);
    conclude(&d, result);
}

static bool is_gadt(const TypeDecl *decl) {
    for (size_t i = 0; i < decl->constructors.len; i++)
        if (decl->constructors.at[i].result) return true;
    return false;
}

static void conclude_decl(Typer *t, const Env *env, const TypeDecl *decl, AstTypeParamVec written,
                          Variance *result) {
    Definition d = definition_of(t, env, decl, written);
    if (is_gadt(decl)) {
        for (size_t i = 0; i < decl->constructors.len; i++)
            conclude_case(d, &decl->constructors.at[i], result);
        d.keeps_annotations = true;
    } else {
        for (size_t i = 0; i < decl->constructors.len; i++)
            add_constructor(&d, &decl->constructors.at[i]);
        add_labels(&d, decl->labels);
    }
    if (decl->manifest) add_root(&d, decl->manifest, false);
    conclude(&d, result);
}

static bool has_body(const TypeDecl *decl) {
    return decl->manifest || decl->kind == DECL_VARIANT || decl->kind == DECL_RECORD;
}

bool variance_update(Typer *t, const Env *env, TypeDecl *decl, AstTypeParamVec written) {
    if (decl->params.len == 0) return false;
    Variance *found = NEW(t->arena, Variance, decl->params.len);
    if (has_body(decl)) conclude_decl(t, env, decl, written, found);
    bool changed = false;
    for (size_t i = 0; i < decl->params.len; i++) {
        if (!has_body(decl))
            found[i] =
                allowed_by(&written.at[i]) |
                when(decl->kind == DECL_OPEN || written.at[i].is_injective, VARIANCE_INJECTIVE);
        else if (decl->kind != DECL_ABSTRACT && (found[i] & SURELY_OCCURS) == SURELY_OCCURS)
            found[i] = VARIANCE_FULL;
        changed |= (found[i] & ~decl->variance[i]) != 0;
        decl->variance[i] |= found[i];
    }
    return changed;
}

void variance_check(Typer *t, const Env *env, const TypeDecl *decl, AstTypeParamVec written) {
    if (decl->params.len > 0 && has_body(decl)) conclude_decl(t, env, decl, written, NULL);
}

void variance_check_extension(Typer *t, const Env *env, const TypeDecl *extended,
                              const ExtensionDecl *extension, AstTypeParamVec written) {
    if (written.len == 0) return;
    // A constructor must respect the variance with which the type itself was declared.
    AstTypeParamVec declared = {NEW(t->arena, AstTypeParam, written.len), written.len, written.len};
    for (size_t i = 0; i < written.len; i++) {
        Variance upper = extended->variance[i] & MAY_OCCUR;
        if (upper & ~allowed_by(&written.at[i]))
            typer_error(t, written.at[i].type->span,
                        "This extension does not match the variance of the type that it extends");
        declared.at[i].variance = upper == VARIANCE_MAY_POS   ? AST_VARIANCE_PLUS
                                  : upper == VARIANCE_MAY_NEG ? AST_VARIANCE_MINUS
                                                              : AST_VARIANCE_NONE;
    }
    Definition d = definition_of(t, env, extended, declared);
    d.params = extension->params;
    d.span = extension->constructor.span;
    conclude_case(d, &extension->constructor, NULL);
}
