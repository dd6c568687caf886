// disambiguate.c: type-directed choice among constructors and fields of the same name.
#include "typing/infer/disambiguate.h"

#include "typing/env/env.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

// The type that `path` re-exports, if it does.
static Path *original_path(Typer *t, const Env *env, Path *path) {
    for (;;) {
        const TypeDecl *decl = env_find_type(t, env, path);
        const Type *manifest = decl && decl->manifest ? type_repr(decl->manifest) : NULL;
        bool is_alias = manifest && manifest->kind == TYPE_CONSTR;
        Path *next = is_alias ? manifest->path : env_normalize_path(t, env, path);
        if (next == path) return path;
        path = next;
    }
}

static bool is_same_type(Typer *t, const Env *env, Path *a, Path *b) {
    return a == b || original_path(t, env, a) == original_path(t, env, b);
}

static _Noreturn void refuse_name(Typer *t, const Env *env, const AstPath *name, Type *expected,
                                  const char *what) {
    Type *head = NULL;
    const TypeDecl *decl = type_concrete_decl(t, env, expected, &head);
    Text owner = {.arena = t->arena};
    env_print_path(t, env, &owner, NAMESPACE_TYPE, head->path);
    diag_error(t->diag, name->span,
               "This %s is expected to have type %s\nThere is no %s %s within type %s", what,
               type_text(t, env, expected), decl->kind == DECL_RECORD ? "field" : "constructor",
               env_name_text(t, name), text_string(&owner));
    SymbolVec names = {0};
    for (size_t i = 0; i < decl->constructors.len; i++)
        VEC_PUSH(t->arena, &names, decl->constructors.at[i].name);
    for (size_t i = 0; i < decl->labels.len; i++)
        VEC_PUSH(t->arena, &names, decl->labels.at[i].name);
    if (name->kind == AST_PATH_NAME) env_hint_spelling(t, name->name, names);
    typer_abort(t);
}

// ---- Constructors

const ConstructorDesc *choose_constructor(Typer *t, const Env *env, const AstPath *name,
                                          Type *expected, const char *what) {
    ConstructorDescVec candidates = env_lookup_constructors(t, env, name);
    Type *head = NULL;
    const TypeDecl *decl = type_concrete_decl(t, env, expected, &head);
    bool is_known = decl && decl->kind != DECL_RECORD;
    if (is_known) {
        for (size_t i = 0; i < candidates.len; i++)
            if (is_same_type(t, env, candidates.at[i]->type_path, head->path))
                return candidates.at[i];
        const ConstructorDesc *hidden = name->kind == AST_PATH_NAME
                                            ? env_find_constructor(t, env, head->path, name->name)
                                            : NULL;
        if (hidden) return hidden;
    }
    // One of another type leads to a clash, which shows both types.
    if (candidates.len > 0) return candidates.at[0];
    if (is_known && decl->kind == DECL_VARIANT && name->kind == AST_PATH_NAME)
        refuse_name(t, env, name, expected, what);
    env_unbound(t, env, NAMESPACE_CONSTRUCTOR, name);
}

_Noreturn void refuse_constructor_arity(Typer *t, Span span, const ConstructorDesc *constructor,
                                        size_t given) {
    typer_error(t, span,
                "The constructor %s expects %u argument(s), but is applied here to %zu argument(s)",
                sym_text(constructor->name), constructor->args.len, given);
}

_Noreturn void refuse_inline_record_escape(Typer *t, Span span) {
    typer_error(t, span, "This form is not allowed as the type of the inlined record could escape");
}

// ---- Fields

static Path *record_path(Typer *t, const Env *env, Type *type) {
    Type *head = NULL;
    const TypeDecl *decl = type_concrete_decl(t, env, type, &head);
    return decl && decl->kind == DECL_RECORD ? head->path : NULL;
}

bool type_is_record(Typer *t, const Env *env, Type *type) { return record_path(t, env, type); }

static const LabelDesc *label_of_type(Typer *t, const Env *env, const AstPath *name, Path *record) {
    LabelDescVec candidates = env_lookup_labels(t, env, name);
    for (size_t i = 0; i < candidates.len; i++)
        if (is_same_type(t, env, candidates.at[i]->type_path, record)) return candidates.at[i];
    return name->kind == AST_PATH_NAME ? env_find_label(t, env, record, name->name) : NULL;
}

static bool has_all_labels(Typer *t, const Env *env, Path *record, NameVec names) {
    for (size_t i = 0; i < names.len; i++)
        if (!env_find_label(t, env, record, names.at[i]->name)) return false;
    return true;
}

// The innermost candidate whose record has all the names.
static const LabelDesc *guess_label(Typer *t, const Env *env, const AstPath *name, NameVec names,
                                    bool is_complete) {
    LabelDescVec candidates = env_lookup_labels(t, env, name);
    if (candidates.len == 0) env_unbound(t, env, NAMESPACE_LABEL, name);
    const LabelDesc *larger = NULL;
    for (size_t i = 0; candidates.len > 1 && i < candidates.len; i++) {
        const LabelDesc *candidate = candidates.at[i];
        if (!has_all_labels(t, env, candidate->type_path, names)) continue;
        if (!is_complete || candidate->siblings.len == names.len) return candidate;
        if (!larger) larger = candidate;
    }
    return larger ? larger : candidates.at[0];
}

// A module written before one field holds for all.
static NameVec share_prefix(Typer *t, NameVec names) {
    AstPath *prefix = NULL;
    for (size_t i = 0; !prefix && i < names.len; i++)
        if (names.at[i]->kind == AST_PATH_DOT) prefix = names.at[i]->prefix;
    if (!prefix) return names;
    NameVec qualified = {0};
    for (size_t i = 0; i < names.len; i++) {
        AstPath *name = arena_copy(t->arena, names.at[i], 1, sizeof *name);
        if (name->kind == AST_PATH_NAME) name->prefix = prefix;
        name->kind = AST_PATH_DOT;
        VEC_PUSH(t->arena, &qualified, name);
    }
    return qualified;
}

static _Noreturn void refuse_mixed_labels(Typer *t, const Env *env, const AstPath *name,
                                          const LabelDesc *first) {
    const LabelDesc *stranger = guess_label(t, env, name, (NameVec){0}, false);
    typer_error(t, name->span,
                "The record field %s belongs to the type %s\n"
                "but is mixed here with fields of type %s",
                env_name_text(t, name), type_text(t, env, stranger->record),
                type_text(t, env, first->record));
}

LabelDescVec choose_labels(Typer *t, const Env *env, NameVec names, bool is_complete,
                           Type *expected, const char *what) {
    if (names.len > 1) names = share_prefix(t, names);
    Path *known = record_path(t, env, expected);
    const LabelDesc *guess = known ? NULL : guess_label(t, env, names.at[0], names, is_complete);
    Path *record = guess ? guess->type_path : known;
    LabelDescVec labels = {NEW(t->arena, const LabelDesc *, names.len), names.len, names.len};
    Map seen = {0};
    for (size_t i = 0; i < names.len; i++) {
        const AstPath *name = names.at[i];
        const LabelDesc *label = guess && i == 0 ? guess : label_of_type(t, env, name, record);
        // Under another prefix, it must mean the same on its own.
        if (guess && label && name->prefix != names.at[0]->prefix &&
            !is_same_type(t, env, guess_label(t, env, name, names, is_complete)->type_path,
                          guess->type_path))
            label = NULL;
        if (!label && !guess) refuse_name(t, env, name, expected, what);
        if (!label) refuse_mixed_labels(t, env, name, guess);
        if (names.len > 1 && map_slot(t->arena, &seen, label->index)->number++ > 0)
            typer_error(t, name->span, "The record field %s is defined several times",
                        sym_text(name->name));
        labels.at[i] = label;
    }
    return labels;
}

Type *label_instance(Typer *t, const LabelDesc *label, Type **record) {
    TypeCopy copy = type_copy_begin(t);
    *record = type_copy(&copy, label->record);
    Type *field = type_copy(&copy, label->type);
    type_copy_end(&copy);
    return field;
}

void label_keep(Typer *t, const Env *env, Span span, const LabelDesc *label, Type *from, Type *to) {
    TypePair pairs[] = {{.actual = from}, {.actual = to}, {0}};
    pairs[2].actual =
        type_instance_poly(t, label_instance(t, label, &pairs[0].expected), false, NULL);
    pairs[2].expected =
        type_instance_poly(t, label_instance(t, label, &pairs[1].expected), false, NULL);
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        type_unify_or_abort(t, env, span, pairs[i], "This record involves the type",
                            "where it should have type");
}
