#include "repl/names.h"

#include "typing/report/signature_print.h"
#include "typing/types/typer.h"

static bool try_lookup(Typer *t, const Env *env, Namespace space, const AstPath *name,
                       Found *found) {
    jmp_buf on_error;
    t->on_error = &on_error;
    if (setjmp(on_error) != 0) return false;
    switch (space) {
    case NAMESPACE_VALUE: found->value = env_lookup_value(t, env, name); break;
    case NAMESPACE_TYPE: found->type = env_lookup_type(t, env, name); break;
    case NAMESPACE_MODULE:
        found->path = env_normalize_module(t, env, env_lookup_module(t, env, name));
        return env_find_module(t, env, found->path) != NULL; // This reads a unit's interface.
    case NAMESPACE_CLASS:
    case NAMESPACE_CLASS_TYPE: found->found_class = env_lookup_class(t, env, space, name); break;
    case NAMESPACE_MODULE_TYPE: found->path = env_lookup_module_type(t, env, name); break;
    default:
        found->constructor = env_lookup_constructor(t, env, name);
        return found->constructor != NULL;
    }
    return true;
}

bool lookup_quietly(Typer *t, const Env *env, Namespace space, const AstPath *name, Found *found) {
    jmp_buf *on_error = t->on_error;
    bool is_bound = try_lookup(t, env, space, name, found);
    t->on_error = on_error;
    diag_render(t->diag, &(Text){.arena = t->arena});
    return is_bound;
}

static void show_item(Text *out, Typer *t, const Env *env, Symbol name, SigItem item) {
    item.ident = typer_ident(t, name, SCOPE_GLOBAL);
    text_printf(out, "%s\n", sig_item_text(t, env, &item, 0));
}

static void show_type(Text *out, Typer *t, const Env *env, Symbol name, const TypeDecl *decl) {
    show_item(out, t, env, name, (SigItem){.kind = SIG_TYPE, .place = GROUP_FIRST, .type = decl});
}

static void show_constructor(Text *out, Typer *t, const Env *env, const ConstructorDesc *c) {
    if (!c->extension) {
        show_type(out, t, env, c->type_path->name, env_find_type(t, env, c->type_path));
        return;
    }
    GroupPlace place = c->type_path == t->predef.paths[PREDEF_EXN] ? GROUP_NONE : GROUP_FIRST;
    show_item(out, t, env, c->name,
              (SigItem){.kind = SIG_EXTENSION, .place = place, .extension = c->extension});
}

bool show_name(Text *out, Typer *t, const Env *env, const AstPath *name) {
    size_t start = out->len;
    Found found;
    if (lookup_quietly(t, env, NAMESPACE_VALUE, name, &found))
        show_item(out, t, env, name->name, (SigItem){.kind = SIG_VALUE, .value = found.value.decl});
    if (lookup_quietly(t, env, NAMESPACE_CLASS, name, &found))
        show_item(out, t, env, name->name,
                  (SigItem){.kind = SIG_CLASS, .class_decl = found.found_class.decl});
    else if (lookup_quietly(t, env, NAMESPACE_CLASS_TYPE, name, &found))
        show_item(out, t, env, name->name,
                  (SigItem){.kind = SIG_CLASS_TYPE, .class_decl = found.found_class.decl});
    if (lookup_quietly(t, env, NAMESPACE_TYPE, name, &found))
        show_type(out, t, env, name->name, found.type.decl);
    if (lookup_quietly(t, env, NAMESPACE_CONSTRUCTOR, name, &found))
        show_constructor(out, t, env, found.constructor);
    if (lookup_quietly(t, env, NAMESPACE_MODULE, name, &found))
        show_item(out, t, env, name->name,
                  (SigItem){.kind = SIG_MODULE, .module = env_find_module(t, env, found.path)});
    if (lookup_quietly(t, env, NAMESPACE_MODULE_TYPE, name, &found)) {
        ModuleType *type = env_find_module_type(t, env, found.path);
        show_item(out, t, env, name->name, (SigItem){.kind = SIG_MODULE_TYPE, .module = type});
    }
    return out->len > start;
}
