// include_module.c: subtyping between module types, and the coercion that witnesses it.
// The items of the actual signature enter the environment as they are, and those of the expected
// one are rewritten to refer to them.
#include "typing/classes/classes.h"
#include "typing/decl/include_decl.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/modules/inclusion.h"
#include "typing/report/signature_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"

#include <string.h>

// One comparison. The first mismatch ends it.
typedef struct {
    Typer *typer;
    bool is_silent;       // Nobody will read the explanation.
    const char *mismatch; // The explanation.
    Span actual_span, expected_span;
    const char *hint;   // May be NULL.
    size_t alias_count; // How many fields have been taken from aliases.
} Inclusion;

static bool fail(Inclusion *in, const char *explanation) {
    in->mismatch = explanation;
    return false;
}

static bool fail_within(Inclusion *in, const char *place, Symbol name) {
    return fail(in, arena_printf(in->typer->arena, "In %s%s%s:\n%s", place, name.id ? " " : "",
                                 sym_text(name), in->mismatch));
}

static bool fail_modules(Inclusion *in, const Env *env, ModuleType *actual, ModuleType *expected) {
    if (in->is_silent) return fail(in, "");
    Typer *t = in->typer;
    return fail(in, arena_printf(t->arena, "Modules do not match:\n  %s\nis not included in\n  %s",
                                 module_type_text(t, env, actual, 2),
                                 module_type_text(t, env, expected, 2)));
}

static bool fail_items(Inclusion *in, const Env *env, const SigItem *actual,
                       const SigItem *expected, const char *reason) {
    if (in->is_silent) return fail(in, "");
    Typer *t = in->typer;
    SigItem have = *actual;
    SigItem want = *expected;
    bool is_class = have.kind == SIG_CLASS;
    if (have.kind == SIG_TYPE || have.kind == SIG_CLASS_TYPE || is_class)
        have.place = want.place = GROUP_FIRST;
    in->actual_span = have.span;
    in->expected_span = want.span;
    return fail(in,
                arena_printf(t->arena, "The %s%s do not match:\n  %s\nis not included in\n  %s%s%s",
                             sig_item_noun(have.kind), is_class ? "es" : "s",
                             sig_item_text(t, env, &have, 2), sig_item_text(t, env, &want, 2),
                             *reason ? "\n" : "", reason));
}

static bool include(Inclusion *in, const Env *env, ModuleType *actual, ModuleType *expected,
                    const Coercion **coercion);

// ---- Items

// Each must be included in the other with nothing to do at run time.
static const char *compare_module_types(Typer *t, const Env *env, const SigItem *actual,
                                        const SigItem *expected) {
    if (!expected->module) return NULL;
    ModuleType *have =
        actual->module ? actual->module : module_type_ident(t, path_ident(actual->ident));
    const Coercion *forth;
    const Coercion *back;
    if (!include_try(t, env, have, expected->module, &forth) ||
        !include_try(t, env, expected->module, have, &back))
        return "";
    return forth || back ? "Their items are in different orders." : NULL;
}

static bool include_submodule(Inclusion *in, const Env *env, const SigItem *actual,
                              const SigItem *expected, const Coercion **coercion) {
    Typer *t = in->typer;
    ModuleType *type = actual->module;
    bool is_same_name = type->kind == MTY_IDENT && expected->module->kind == MTY_IDENT &&
                        type->path == expected->module->path;
    if (type->kind != MTY_ALIAS && !is_same_name)
        type = module_type_strengthen(t, env, type, path_ident(actual->ident), true);
    return include(in, env, type, expected->module, coercion) ||
           fail_within(in, "module", actual->ident->name);
}

static bool include_item(Inclusion *in, const Env *env, const SigItem *actual,
                         const SigItem *expected, const Coercion **coercion) {
    Typer *t = in->typer;
    const char *reason = NULL;
    *coercion = NULL;
    switch (actual->kind) {
    case SIG_VALUE: reason = include_value(t, env, actual->value, expected->value); break;
    case SIG_TYPE:
        reason = include_type(t, env, path_ident(actual->ident), actual->type, expected->type);
        break;
    case SIG_EXTENSION:
        reason = include_extension(t, env, actual->extension, expected->extension);
        break;
    case SIG_CLASS:
    case SIG_CLASS_TYPE:
        reason = include_class(t, env, actual->class_decl, expected->class_decl);
        break;
    case SIG_MODULE: return include_submodule(in, env, actual, expected, coercion);
    case SIG_MODULE_TYPE: reason = compare_module_types(t, env, actual, expected); break;
    }
    return !reason || fail_items(in, env, actual, expected, reason);
}

// ---- Signatures

// An item of the actual signature.
typedef struct {
    const SigItem *item;
    uint32_t position;
} Provided;

typedef struct {
    SigItemVec source;
    Provided *items; // Parallel to it.
    Map by_name;
    uint32_t field_count;
} Provision;

static Provision index_items(Typer *t, SigItemVec items) {
    Provision provision = {.source = items, .items = NEW(t->arena, Provided, items.len)};
    for (size_t i = 0; i < items.len; i++) {
        const SigItem *item = &items.at[i];
        provision.items[i] = (Provided){item, provision.field_count};
        provision.field_count += sig_item_has_field(item);
        map_slot(t->arena, &provision.by_name, map_pair(item->kind, item->ident->name.id))
            ->pointer = &provision.items[i];
    }
    return provision;
}

// The type `t#row` is provided by whatever provides t.
static const Provided *find_provided(const Provision *provision, const SigItem *wanted) {
    Symbol name = wanted->ident->name;
    if (wanted->kind == SIG_TYPE && is_row_type_name(name))
        name = sym_intern(sym_text(name), strcspn(sym_text(name), "#"));
    return map_get(&provision->by_name, map_pair(wanted->kind, name.id)).pointer;
}

static void suspect_misspelling(Inclusion *in, SigItemVec actual, SigItemVec expected,
                                const SigItem *wanted) {
    Typer *t = in->typer;
    SymbolVec names = {0};
    for (size_t i = 0; i < actual.len; i++)
        if (actual.at[i].kind == wanted->kind) VEC_PUSH(t->arena, &names, actual.at[i].ident->name);
    names = env_closest_names(t, wanted->ident->name, names);
    if (names.len > 0 && !sig_items_find(expected, wanted->kind, names.at[0]))
        in->hint = arena_printf(t->arena, "The module defines %s. Should that be %s?",
                                sym_text(names.at[0]), sym_text(wanted->ident->name));
}

static bool pair_items(Inclusion *in, const Env *env, const Provision *provision,
                       SigItemVec expected, Subst *subst) {
    Typer *t = in->typer;
    Text missing = {.arena = t->arena};
    for (size_t i = 0; i < expected.len; i++) {
        const SigItem *wanted = &expected.at[i];
        const Provided *found = find_provided(provision, wanted);
        if (found && sig_item_binds_path(wanted))
            subst_add_path(t, subst, wanted->kind, path_ident(wanted->ident),
                           path_ident(found->item->ident));
        if (found || (wanted->kind == SIG_TYPE && is_row_type_name(wanted->ident->name))) continue;
        if (wanted->is_ghost && missing.len > 0) continue;
        if (in->is_silent) return fail(in, "");
        if (missing.len == 0) {
            in->expected_span = wanted->span;
            suspect_misspelling(in, provision->source, expected, wanted);
        }
        text_printf(&missing, "%sThe %s %s is required but not provided", missing.len ? "\n" : "",
                    sig_item_noun(wanted->kind), sym_text(wanted->ident->name));
        if (wanted->kind == SIG_VALUE)
            text_printf(&missing, ":\n  %s", sig_item_text(t, env, wanted, 2));
    }
    return missing.len == 0 || fail(in, text_string(&missing));
}

static bool find_source(Inclusion *in, const Env *env, const Provided *found, const SigItem *wanted,
                        CoercedField *field) {
    Typer *t = in->typer;
    const SigItem *item = found->item;
    if (sig_item_has_field(item)) {
        field->kind = SOURCE_FIELD;
        field->position = found->position;
    } else if (item->kind == SIG_VALUE) {
        field->kind = SOURCE_PRIMITIVE;
        field->primitive = item->value;
        field->type = wanted->value->type;
        field->env = env;
    } else {
        field->kind = SOURCE_ALIAS;
        field->address = env_module_address(t, env, item->module->path);
        in->alias_count++;
        if (!field->address)
            return fail(in, arena_printf(t->arena, "The module %s does not exist at run time",
                                         path_text(t->arena, item->module->path)));
    }
    return true;
}

static void add_alias_roots(Typer *t, Coercion *coercion, const Provision *provision,
                            size_t count) {
    for (size_t i = 0; i < count; i++) {
        const Provided *provided = &provision->items[i];
        if (provided->item->kind == SIG_MODULE && !provided->item->is_absent)
            VEC_PUSH(t->arena, &coercion->roots,
                     ((AliasRoot){provided->item->ident, provided->position}));
    }
}

static bool changes_nothing(const Coercion *coercion, uint32_t field_count) {
    for (size_t i = 0; i < coercion->fields.len; i++) {
        const CoercedField *field = &coercion->fields.at[i];
        if (field->kind != SOURCE_FIELD || field->position != i || field->coercion) return false;
    }
    return coercion->fields.len == field_count;
}

static bool include_signature(Inclusion *in, const Env *env, Signature *actual_signature,
                              Signature *expected_signature, const Coercion **result) {
    Typer *t = in->typer;
    SigItemVec actual = signature_items(t, actual_signature);
    SigItemVec expected = signature_items(t, expected_signature);
    Provision provision = index_items(t, actual);
    Subst *subst = subst_new(t);
    if (!pair_items(in, env, &provision, expected, subst)) return false;

    env = env_add_unnamed_items(t, env, actual);
    Coercion *coercion = NEW(t->arena, Coercion, 1);
    size_t alias_count = in->alias_count;
    for (size_t i = 0; i < expected.len; i++) {
        const Provided *found = find_provided(&provision, &expected.at[i]);
        SigItem wanted = subst_item(t, subst, &expected.at[i]);
        CoercedField field = {0};
        if (!found) continue;
        if (!include_item(in, env, found->item, &wanted, &field.coercion)) return false;
        if (!sig_item_has_field(&wanted)) continue;
        if (!find_source(in, env, found, &wanted, &field)) return false;
        VEC_PUSH(t->arena, &coercion->fields, field);
    }
    if (in->alias_count > alias_count) add_alias_roots(t, coercion, &provision, actual.len);
    if (!changes_nothing(coercion, provision.field_count)) *result = coercion;
    return true;
}

// ---- Module types

static bool include_functor(Inclusion *in, const Env *env, ModuleType *actual, ModuleType *expected,
                            const Coercion **result) {
    Typer *t = in->typer;
    if (!actual->param_type != !expected->param_type)
        return fail_modules(in, env, actual, expected);
    Coercion coercion = {.kind = COERCE_FUNCTOR};
    ModuleType *actual_result = actual->result;
    ModuleType *expected_result = expected->result;
    if (actual->param_type) {
        const Ident *named = expected->param ? expected->param : actual->param;
        Ident *param = typer_ident(t, named ? named->name : sym_of("Arg"), t->types.level);
        if (!include(in, env, expected->param_type, actual->param_type, &coercion.argument))
            return fail_within(in, "the functor's parameter", (Symbol){0});
        env = env_add_parameter(t, env, param, expected->param_type);
        actual_result = functor_result(t, actual, path_ident(param));
        expected_result = functor_result(t, expected, path_ident(param));
    }
    if (!include(in, env, actual_result, expected_result, &coercion.result)) return false;
    if (coercion.argument || coercion.result)
        *result = arena_copy(t->arena, &coercion, 1, sizeof coercion);
    return true;
}

static bool include_alias(Inclusion *in, const Env *env, ModuleType *actual, ModuleType *expected,
                          const Coercion **coercion) {
    Typer *t = in->typer;
    if (expected->kind == MTY_ALIAS)
        return actual->path == expected->path ||
               env_normalize_module(t, env, actual->path) ==
                   env_normalize_module(t, env, expected->path) ||
               fail_modules(in, env, actual, expected);
    ModuleType *target = module_type_at(t, env, actual->path, true);
    return target ? include(in, env, target, expected, coercion)
                  : fail_modules(in, env, actual, expected);
}

static bool include(Inclusion *in, const Env *env, ModuleType *actual, ModuleType *expected,
                    const Coercion **coercion) {
    Typer *t = in->typer;
    *coercion = NULL;
    if (actual->kind == MTY_ALIAS) return include_alias(in, env, actual, expected, coercion);
    if (actual->kind == MTY_IDENT && expected->kind == MTY_IDENT &&
        env_normalize_module_type(t, env, actual->path) ==
            env_normalize_module_type(t, env, expected->path))
        return true;
    ModuleType *have = module_type_expand(t, env, actual);
    ModuleType *want = module_type_expand(t, env, expected);
    if (have->kind == MTY_SIGNATURE && want->kind == MTY_SIGNATURE)
        return include_signature(in, env, have->signature, want->signature, coercion);
    if (have->kind == MTY_FUNCTOR && want->kind == MTY_FUNCTOR)
        return include_functor(in, env, have, want, coercion);
    return fail_modules(in, env, actual, expected);
}

// ---- Entry points

static void note_declaration(Typer *t, Span error, Span declaration, const char *role) {
    const Source *source = sources_find(diag_sources(t->diag), declaration.start);
    if (source && !source->is_library && declaration.start != error.start)
        diag_note(t->diag, declaration, "%s", role);
}

static _Noreturn void report(const Inclusion *in, Span span, const char *headline) {
    Typer *t = in->typer;
    if (!span.start) span = in->actual_span.start ? in->actual_span : in->expected_span;
    diag_error(t->diag, span, "%s\n%s", headline, in->mismatch);
    if (in->hint) diag_hint(t->diag, "%s", in->hint);
    note_declaration(t, span, in->expected_span, "Expected declaration");
    note_declaration(t, span, in->actual_span, "Actual declaration");
    typer_abort(t);
}

bool include_try(Typer *t, const Env *env, ModuleType *actual, ModuleType *expected,
                 const Coercion **coercion) {
    return include(&(Inclusion){.typer = t, .is_silent = true}, env, actual, expected, coercion);
}

const Coercion *include_check(Typer *t, const Env *env, Span span, const char *headline,
                              ModuleType *actual, ModuleType *expected) {
    Inclusion in = {.typer = t};
    const Coercion *coercion;
    if (!include(&in, env, actual, expected, &coercion)) report(&in, span, headline);
    return coercion;
}

void include_check_item(Typer *t, const Env *env, Span span, const char *headline,
                        const SigItem *actual, const SigItem *expected) {
    Inclusion in = {.typer = t};
    const Coercion *coercion;
    if (!include_item(&in, env, actual, expected, &coercion)) report(&in, span, headline);
}

void include_check_application(Typer *t, const Env *env, Span span, Path *path) {
    ModuleType *functor = env_find_module(t, env, path->parent);
    ModuleType *argument = module_type_at(t, env, path->argument, true);
    if (!functor || !argument) return;
    functor = module_type_scrape(t, env, functor);
    const char *name = path_text(t->arena, path->parent);
    if (functor->kind != MTY_FUNCTOR)
        typer_error(t, span, "The module %s is not a functor, so it cannot be applied", name);
    if (!functor->param_type)
        typer_error(t, span, "The functor %s is generative, so it cannot be applied in a type",
                    name);
    const char *headline = arena_printf(
        t->arena, "The functor application %s is ill-typed:", path_text(t->arena, path));
    include_check(t, env, span, headline, argument, functor->param_type);
}
