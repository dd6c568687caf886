// disambiguate.c: type-directed choice among constructors and fields of the same name.
#include "typing/infer/disambiguate.h"

#include "typing/env/env.h"
#include "typing/env/scope.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

// Thousands of types may share a name. After this many, the expected type is asked for its own: any
// that is in scope could differ from that only in being private.
enum { NEAREST_CANDIDATES = 8 };

static bool is_reachable(Typer *t, const Env *env, const AstPath *name, Path *type) {
    return name->kind == AST_PATH_NAME || env_prefix_defines(t, env, name, type);
}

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

static const ConstructorDesc *constructor_of_type(Typer *t, const Env *env, const AstPath *name,
                                                  Path *type) {
    const ConstructorDesc *own = env_find_constructor(t, env, type, name->name);
    NameSearch search = env_search(t, env, NAMESPACE_CONSTRUCTOR, name);
    const ConstructorDesc *candidate;
    for (size_t i = 0; (candidate = search_next_constructor(t, &search)); i++) {
        if (is_same_type(t, env, candidate->type_path, type)) return candidate;
        if (i == NEAREST_CANDIDATES && own && !own->is_private && is_reachable(t, env, name, type))
            return own;
    }
    return name->kind == AST_PATH_NAME ? own : NULL;
}

const ConstructorDesc *choose_constructor(Typer *t, const Env *env, const AstPath *name,
                                          Type *expected, const char *what) {
    Type *head = NULL;
    const TypeDecl *decl = type_concrete_decl(t, env, expected, &head);
    const ConstructorDesc *chosen =
        decl && decl->kind != DECL_RECORD ? constructor_of_type(t, env, name, head->path) : NULL;
    // One of another type leads to a clash, which shows both types.
    if (!chosen) chosen = env_lookup_constructor(t, env, name);
    if (!chosen && decl && decl->kind == DECL_VARIANT && name->kind == AST_PATH_NAME)
        refuse_name(t, env, name, expected, what);
    if (!chosen) env_unbound(t, env, NAMESPACE_CONSTRUCTOR, name);
    if (chosen->address) unit_note_use(t, chosen->address);
    return chosen;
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
    const LabelDesc *own = env_find_label(t, env, record, name->name);
    NameSearch search = env_search(t, env, NAMESPACE_LABEL, name);
    const LabelDesc *candidate;
    for (size_t i = 0; (candidate = search_next_label(t, &search)); i++) {
        if (is_same_type(t, env, candidate->type_path, record)) return candidate;
        if (i == NEAREST_CANDIDATES && own && !own->is_private &&
            is_reachable(t, env, name, record))
            return own;
    }
    return name->kind == AST_PATH_NAME ? own : NULL;
}

static bool has_all_labels(Typer *t, const Env *env, Path *record, NameVec names) {
    for (size_t i = 0; i < names.len; i++)
        if (!env_find_label(t, env, record, names.at[i]->name)) return false;
    return true;
}

// Every record that has all the names is a candidate for each, so the rarest is the one to search
// by.
static const AstPath *rarest_name(Typer *t, const Env *env, const AstPath *first, NameVec names) {
    NameSearch *searches = NEW(t->arena, NameSearch, names.len);
    for (size_t i = 0; i < names.len; i++) {
        if (names.at[i]->prefix != first->prefix) return first;
        searches[i] = env_search(t, env, NAMESPACE_LABEL, names.at[i]);
    }
    for (size_t i = 0; names.len > 1; i = (i + 1) % names.len)
        if (!search_next_label(t, &searches[i])) return names.at[i];
    return first;
}

// Among the first `most` records that have `name`, the innermost that has all the names. Failing
// that, `*larger` becomes the innermost that has others too.
static Path *find_record(Typer *t, const Env *env, const AstPath *name, NameVec names,
                         bool is_complete, size_t most, Path **larger) {
    NameSearch search = env_search(t, env, NAMESPACE_LABEL, name);
    for (const LabelDesc *label; most-- > 0 && (label = search_next_label(t, &search));) {
        if (!has_all_labels(t, env, label->type_path, names)) continue;
        if (!is_complete || label->siblings.len == names.len) return label->type_path;
        if (!*larger) *larger = label->type_path;
    }
    return NULL;
}

// The innermost candidate whose record has all the names.
static const LabelDesc *guess_label(Typer *t, const Env *env, const AstPath *name, NameVec names,
                                    bool is_complete) {
    NameSearch search = env_search(t, env, NAMESPACE_LABEL, name);
    const LabelDesc *innermost = search_next_label(t, &search);
    if (!innermost) env_unbound(t, env, NAMESPACE_LABEL, name);
    if (!search_next_label(t, &search)) return innermost;
    Path *larger = NULL;
    Path *record = find_record(t, env, name, names, is_complete, NEAREST_CANDIDATES, &larger);
    if (!record)
        record = find_record(t, env, rarest_name(t, env, name, names), names, is_complete, SIZE_MAX,
                             &larger);
    if (!record) record = larger;
    return record ? env_find_label(t, env, record, name->name) : innermost;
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
