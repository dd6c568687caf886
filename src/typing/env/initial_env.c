// initial_env.c: defines the predefined types and exceptions.
#include "typing/env/env.h"

#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"

static Ident *predefined_ident(Typer *t, const char *name) {
    Ident *ident = typer_ident(t, sym_of(name), SCOPE_GLOBAL);
    ident->is_predefined = true;
    ident->path.is_global = true;
    return ident;
}

// `first` and `second` are the arguments, each optional.
static ConstructorDecl constructor_of(Typer *t, const char *name, Type *first, Type *second) {
    ConstructorDecl constructor = {.name = sym_of(name)};
    if (first) VEC_PUSH(t->arena, &constructor.args, first);
    if (second) VEC_PUSH(t->arena, &constructor.args, second);
    return constructor;
}

static void add_constructor(Typer *t, TypeDecl *decl, const char *name, Type *first, Type *second) {
    ConstructorDecl constructor = constructor_of(t, name, first, second);
    decl->kind = DECL_VARIANT;
    VEC_PUSH(t->arena, &decl->constructors, constructor);
}

static void define_types(Typer *t, TypeDecl *const *decls) {
    add_constructor(t, decls[PREDEF_UNIT], "()", NULL, NULL);
    add_constructor(t, decls[PREDEF_BOOL], "false", NULL, NULL);
    add_constructor(t, decls[PREDEF_BOOL], "true", NULL, NULL);

    TypeDecl *list = decls[PREDEF_LIST];
    add_constructor(t, list, "[]", NULL, NULL);
    add_constructor(t, list, "::", list->params.at[0],
                    generic_constr(t, t->predef.paths[PREDEF_LIST], list->params));

    TypeDecl *option = decls[PREDEF_OPTION];
    add_constructor(t, option, "None", NULL, NULL);
    add_constructor(t, option, "Some", option->params.at[0], NULL);

    decls[PREDEF_EXN]->kind = DECL_OPEN;
    decls[PREDEF_ARRAY]->variance[0] = VARIANCE_FULL;
    list->variance[0] = option->variance[0] = VARIANCE_COVARIANT;
    decls[PREDEF_LAZY]->variance[0] = VARIANCE_COVARIANT;
    static const PredefType immediates[] = {PREDEF_INT, PREDEF_CHAR, PREDEF_BOOL, PREDEF_UNIT};
    for (size_t i = 0; i < COUNT_OF(immediates); i++)
        decls[immediates[i]]->immediacy = IMMEDIATE_ALWAYS;
}

static void add_types(Typer *t) {
#define AS_ROW(id, name, arity) {name, arity},
    static const struct {
        const char *name;
        size_t arity;
    } types[] = {PREDEF_TYPES(AS_ROW)};
#undef AS_ROW
    Predef *predef = &t->predef;
    TypeDecl *decls[PREDEF_TYPE_COUNT];
    for (size_t i = 0; i < PREDEF_TYPE_COUNT; i++) {
        decls[i] = type_decl_abstract(t, types[i].arity, (Span){0});
        predef->paths[i] = path_ident(predefined_ident(t, types[i].name));
    }
    define_types(t, decls);
    for (size_t i = 0; i < PREDEF_TYPE_COUNT; i++)
        predef->env = env_add_type(t, predef->env, predef->paths[i]->root, decls[i]);
}

static Path *add_unnamed_type(Typer *t, const char *name, const TypeDecl *decl) {
    Ident *ident = predefined_ident(t, name);
    t->predef.env = env_add_unnamed_type(t, t->predef.env, ident, decl);
    return path_ident(ident);
}

static void add_effect_types(Typer *t) {
    TypeDecl *eff = type_decl_abstract(t, 1, (Span){0});
    eff->kind = DECL_OPEN;
    eff->variance[0] = VARIANCE_FULL;
    t->predef.eff = add_unnamed_type(t, "eff", eff);
    TypeDecl *continuation = type_decl_abstract(t, 2, (Span){0});
    continuation->variance[0] = VARIANCE_CONTRAVARIANT | VARIANCE_MAY_WEAK;
    continuation->variance[1] = VARIANCE_COVARIANT;
    t->predef.continuation = add_unnamed_type(t, "continuation", continuation);
}

static Type *exception_argument(Typer *t, PredefException which) {
    Type *string = type_generic(predef_type(t, PREDEF_STRING));
    if (which == PREDEF_SYS_ERROR || which == PREDEF_FAILURE || which == PREDEF_INVALID_ARGUMENT)
        return string;
    if (which != PREDEF_MATCH_FAILURE && which != PREDEF_ASSERT_FAILURE &&
        which != PREDEF_UNDEFINED_RECURSIVE_MODULE)
        return NULL;
    Type *place[] = {string, type_generic(predef_type(t, PREDEF_INT)),
                     type_generic(predef_type(t, PREDEF_INT))};
    return type_generic(type_new_tuple(t, place, COUNT_OF(place)));
}

static void add_exceptions(Typer *t) {
#define AS_NAME(id, name) name,
    static const char *const names[] = {PREDEF_EXCEPTIONS(AS_NAME)};
#undef AS_NAME
    Predef *predef = &t->predef;
    for (PredefException i = 0; i < PREDEF_EXCEPTION_COUNT; i++) {
        ExtensionDecl *decl = NEW(t->arena, ExtensionDecl, 1);
        decl->type_path = predef->paths[PREDEF_EXN];
        decl->constructor = constructor_of(t, names[i], exception_argument(t, i), NULL);
        predef->exceptions[i] = predefined_ident(t, names[i]);
        predef->env = env_add_extension(t, predef->env, predef->exceptions[i], decl);
    }
}

static const ConstructorDesc *constructor_at(Typer *t, PredefType type, size_t index) {
    return env_find_constructors(t, t->predef.env, t->predef.paths[type]).at[index];
}

void env_define_predefined(Typer *t) {
    Predef *predef = &t->predef;
    predef->env = env_empty(t);
    add_types(t);
    add_exceptions(t);
    add_effect_types(t);
    predef->unit = constructor_at(t, PREDEF_UNIT, 0);
    predef->bools[0] = constructor_at(t, PREDEF_BOOL, 0);
    predef->bools[1] = constructor_at(t, PREDEF_BOOL, 1);
    predef->nil = constructor_at(t, PREDEF_LIST, 0);
    predef->cons = constructor_at(t, PREDEF_LIST, 1);
    predef->none = constructor_at(t, PREDEF_OPTION, 0);
    predef->some = constructor_at(t, PREDEF_OPTION, 1);
}

const Env *env_predefined(Typer *t) {
    const Env *env = t->predef.env;
    if (!language_allows(typer_language(t), RELEASE_5_3)) return env;
    Path *later[] = {t->predef.eff, t->predef.continuation};
    for (size_t i = 0; i < COUNT_OF(later); i++)
        env = env_add_type(t, env, later[i]->root, env_find_type(t, env, later[i]));
    return env;
}
