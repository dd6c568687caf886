// program.c: answers questions about a typed program.
#include "typing/tree/program.h"
#include "typing/env/env.h"
#include "typing/env/module_type.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

TypedProgram typed_program_of(Typer *checker) {
    return (TypedProgram){checker->arena, checker->diag, &checker->predef, &checker->language,
                          checker};
}

static bool try_consume(Typer *t, void (*consume)(void *context), void *context) {
    jmp_buf here;
    t->on_error = &here;
    if (setjmp(here)) return false;
    consume(context);
    return true;
}

bool typed_consume(const TypedProgram *program, void (*consume)(void *context), void *context) {
    jmp_buf *outer = program->checker->on_error;
    bool succeeded = try_consume(program->checker, consume, context);
    program->checker->on_error = outer;
    return succeeded;
}

_Noreturn void typed_abort(const TypedProgram *program) { typer_abort(program->checker); }

UnitVec typed_units(const TypedProgram *program) { return program->checker->units.linked; }

void typed_require_unit(const TypedProgram *program, Unit *unit) {
    if (!program->checker->seam->unit_implement(program->checker, unit)) typed_abort(program);
}

const ValueDecl *typed_library_value(const TypedProgram *program, const char *module,
                                     const char *name) {
    return program->checker->seam->library_value(program->checker, module, name);
}

Type *typed_type_head(const TypedProgram *program, const Env *env, Type *type) {
    return type_expand_head(program->checker, env, type);
}

Type *typed_type_head_private(const TypedProgram *program, const Env *env, Type *type) {
    return type_expand_head_private(program->checker, env, type);
}

const TypeDecl *typed_type_decl(const TypedProgram *program, const Env *env, Path *type) {
    return env_find_type(program->checker, env, type);
}

int64_t typed_module_size(const TypedProgram *program, const Env *env, ModuleType *type) {
    type = module_type_scrape(program->checker, env, type);
    if (type->kind != MTY_SIGNATURE) return type->kind == MTY_FUNCTOR ? -1 : 0;
    SigItemVec items = signature_items(program->checker, type->signature);
    int64_t size = 0;
    for (size_t i = 0; i < items.len; i++) size += sig_item_has_field(&items.at[i]);
    return size;
}

bool typed_has_equations(const Env *env) { return env_has_local_equations(env); }

Path *typed_normal_path(const TypedProgram *program, const Env *env, Path *path) {
    return env_normalize_path(program->checker, env, path);
}

Ident *typed_new_ident(const TypedProgram *program, Symbol name) {
    return typer_ident(program->checker, name, SCOPE_GLOBAL);
}
