// releases.c: selects the part of the library that belongs to a release.
#include "typing/types/releases.h"
#include "typing/types/typer.h"

static Release release_of(Typer *t, const AstAttr *attr) {
    Release release = RELEASE_4_13;
    if (!release_parse(ast_attr_text(attr), &release))
        typer_error(t, attr->span, "This attribute takes a release, such as \"5.1\"");
    return release;
}

// The attribute that keeps a declaration out, or NULL.
static const AstAttr *exclusion(Typer *t, AstAttrVec attrs) {
    if (attrs.len == 0) return NULL;
    const AstAttr *since = ast_attr_find(attrs, "fecho.since");
    const AstAttr *before = ast_attr_find(attrs, "fecho.before");
    if (!t->language.is_release_given) {
        if (ast_attr_find(attrs, "fecho.withheld")) return since;
        return ast_attr_find(attrs, "fecho.kept") ? NULL : before;
    }
    if (since && t->language.release < release_of(t, since)) return since;
    return before && t->language.release >= release_of(t, before) ? before : NULL;
}

// ---- Selecting

typedef struct {
    Typer *typer;
    Unit *unit;
    bool is_in_module_type;
} Selector;

// `name` may be none.
static bool keeps(const Selector *s, AstAttrVec attrs, Symbol name) {
    Typer *t = s->typer;
    const AstAttr *reason = exclusion(t, attrs);
    if (reason && name.id)
        map_slot(t->arena, &s->unit->absences, name.id)->pointer = (void *)reason;
    if (reason) return false;
    return !s->is_in_module_type || t->language.is_release_given ||
           !ast_attr_find(attrs, "fecho.added");
}

static void select_items(Selector s, AstItemVec *items);
static void select_in_module(Selector s, AstModule *module);

static void select_in_module_type(Selector s, AstModuleType *type) {
    if (!type) return;
    if (type->kind == AST_MODULE_TYPE_SIGNATURE) select_items(s, &type->items);
    if (type->kind == AST_MODULE_TYPE_WITH) select_in_module_type(s, type->with.base);
    if (type->kind == AST_MODULE_TYPE_OF) select_in_module(s, type->module);
    if (type->kind != AST_MODULE_TYPE_FUNCTOR) return;
    select_in_module_type((Selector){s.typer, s.unit, true}, type->functor.param.type);
    select_in_module_type(s, type->functor.result);
}

static void select_in_module(Selector s, AstModule *module) {
    if (!module) return;
    switch (module->kind) {
    case AST_MODULE_STRUCTURE: select_items(s, &module->items); break;
    case AST_MODULE_FUNCTOR:
        select_in_module_type((Selector){s.typer, s.unit, true}, module->functor.param.type);
        select_in_module(s, module->functor.body);
        break;
    case AST_MODULE_APPLY:
        select_in_module(s, module->apply.functor);
        select_in_module(s, module->apply.arg);
        break;
    case AST_MODULE_CONSTRAINT:
        select_in_module(s, module->constraint.module);
        select_in_module_type(s, module->constraint.type);
        break;
    case AST_MODULE_PATH:
    case AST_MODULE_UNPACK:
    case AST_MODULE_EXTENSION: break;
    }
}

static void select_in_type(const Selector *s, AstTypeDecl *decl) {
    uint32_t count = 0;
    for (size_t i = 0; i < decl->ctors.len; i++)
        if (keeps(s, decl->ctors.at[i].attrs, decl->ctors.at[i].name.sym))
            decl->ctors.at[count++] = decl->ctors.at[i];
    decl->ctors.len = count;
    count = 0;
    for (size_t i = 0; i < decl->fields.len; i++)
        if (keeps(s, decl->fields.at[i].attrs, decl->fields.at[i].name.sym))
            decl->fields.at[count++] = decl->fields.at[i];
    decl->fields.len = count;
}

static bool select_types(const Selector *s, AstTypeDeclVec *decls) {
    uint32_t count = 0;
    for (size_t i = 0; i < decls->len; i++) {
        if (!keeps(s, decls->at[i]->attrs, decls->at[i]->name.sym)) continue;
        select_in_type(s, decls->at[i]);
        decls->at[count++] = decls->at[i];
    }
    decls->len = count;
    return count > 0;
}

static bool select_bindings(const Selector *s, AstBindingVec *bindings) {
    uint32_t count = 0;
    for (size_t i = 0; i < bindings->len; i++)
        if (keeps(s, bindings->at[i].attrs, (Symbol){0})) bindings->at[count++] = bindings->at[i];
    bindings->len = count;
    return count > 0;
}

// Of a group, those of its first member.
static AstAttrVec attributes_of(const AstItem *item) {
    if (item->kind == AST_ITEM_LET) return item->let.bindings.at[0].attrs;
    if (item->kind == AST_ITEM_TYPE) return item->types.decls.at[0]->attrs;
    if (item->kind == AST_ITEM_MODULE) return item->module->attrs;
    if (item->kind == AST_ITEM_EXCEPTION && item->attrs.len == 0) return item->exception->attrs;
    return item->attrs;
}

static Symbol name_of(const AstItem *item) {
    if (item->kind == AST_ITEM_VALUE) return item->value.name.sym;
    if (item->kind == AST_ITEM_MODULE) return item->module->name.sym;
    if (item->kind == AST_ITEM_MODULE_TYPE) return item->module_type.name.sym;
    return item->kind == AST_ITEM_EXCEPTION ? item->exception->name.sym : (Symbol){0};
}

// False if nothing is left of it.
static bool select_in_item(Selector s, AstItem *item) {
    if (item->kind == AST_ITEM_LET) return select_bindings(&s, &item->let.bindings);
    if (item->kind == AST_ITEM_TYPE) return select_types(&s, &item->types.decls);
    if (!keeps(&s, attributes_of(item), name_of(item))) return false;
    if (item->kind == AST_ITEM_MODULE) {
        select_in_module(s, item->module->module);
        select_in_module_type(s, item->module->type);
    } else if (item->kind == AST_ITEM_INCLUDE) {
        select_in_module(s, item->include.module);
        select_in_module_type(s, item->include.type);
    } else if (item->kind == AST_ITEM_MODULE_TYPE) {
        // Programs cannot have relied on a module type that is itself new.
        s.is_in_module_type = !ast_attr_find(item->attrs, "fecho.added");
        select_in_module_type(s, item->module_type.type);
    }
    return true;
}

static void select_items(Selector s, AstItemVec *items) {
    uint32_t count = 0;
    for (size_t i = 0; i < items->len; i++)
        if (select_in_item(s, items->at[i])) items->at[count++] = items->at[i];
    items->len = count;
}

void releases_select(Typer *t, Unit *unit, AstItemVec *items) {
    select_items((Selector){.typer = t, .unit = unit}, items);
}

// ---- Units

const AstAttr *releases_exclude_unit(Typer *t, Unit *unit) {
    AstItemVec items = unit_items(t, unit, unit->files.interface_path != NULL);
    AstAttrVec attrs = {0};
    for (size_t i = 0; i < items.len && items.at[i]->kind == AST_ITEM_ATTRIBUTE; i++)
        VEC_PUSH(t->arena, &attrs, items.at[i]->attribute);
    return exclusion(t, attrs);
}

void releases_hint(Typer *t, const char *name, const AstAttr *reason) {
    Release release = release_of(t, reason);
    bool came = ast_attr_is(reason, "fecho.since");
    diag_hint(t->diag, "%s %s OCaml %s. To have it, give --ocaml %s", name,
              came ? "came with" : "was removed in", release_name(release),
              release_name(came ? release : release - 1));
}

// ---- Vintages

void releases_date_items(Typer *t, const AstItem *ast, SigItem *items, size_t count) {
    if (t->language.is_release_given || !unit_current_is_library(t)) return;
    AstAttrVec attrs = attributes_of(ast);
    Vintage vintage = ast_attr_find(attrs, "fecho.added")   ? VINTAGE_ADDED
                      : ast_attr_find(attrs, "fecho.since") ? VINTAGE_LATER
                                                            : VINTAGE_ORIGINAL;
    for (size_t i = 0; i < count; i++) {
        // A declaration that changed has a twin, by which 4.13 has the name too.
        bool changed = map_get(&unit_current(t)->absences, items[i].ident->name.id).pointer;
        if (vintage == VINTAGE_ADDED || (vintage == VINTAGE_LATER && !changed))
            items[i].vintage = vintage;
    }
}
