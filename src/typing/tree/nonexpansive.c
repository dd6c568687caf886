// nonexpansive.c: the value restriction: which expressions may be generalised.
#include "typing/tree/typed_class.h"
#include "typing/tree/typed_module.h"

static bool are_nonexpansive(TypedExpr *const *parts, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (parts[i] && !expr_is_nonexpansive(parts[i])) return false;
    return true;
}

static bool application_is_nonexpansive(const TypedExpr *e) {
    const TypedExpr *function = e->apply.function;
    bool raises = typed_is_primitive(function, "%raise") ||
                  typed_is_primitive(function, "%reraise") ||
                  typed_is_primitive(function, "%raise_notrace");
    bool calls_nothing = !e->args.at[0] || (raises && e->args.len == 1);
    return calls_nothing && expr_is_nonexpansive(function) &&
           are_nonexpansive(e->args.at, e->args.len);
}

static bool match_is_nonexpansive(const TypedExpr *e) {
    for (size_t i = 0; i < e->match.cases.len; i++) {
        const TypedCase *c = &e->match.cases.at[i];
        if (c->exception || !are_nonexpansive((TypedExpr *[]){c->guard, c->body}, 2)) return false;
    }
    return expr_is_nonexpansive(e->match.subject);
}

static bool record_is_nonexpansive(const TypedExpr *e) {
    for (size_t i = 0; i < e->args.len; i++)
        if (e->args.at[i] && e->record.labels.at[i]->is_mutable) return false;
    return are_nonexpansive(e->args.at, e->args.len) && are_nonexpansive(&e->record.base, 1);
}

static bool object_is_nonexpansive(const TypedExpr *e) {
    // A class with parameters does nothing until it has them, as far as its type can tell.
    if (e->object->kind == OBJECT_NEW) return type_repr(e->type)->kind == TYPE_ARROW;
    if (e->object->kind != OBJECT_IMMEDIATE) return false;
    const TypedClass *body = e->object->body;
    for (size_t i = 0; i < body->object->members.len; i++) {
        const TypedMember *member = body->object->members.at[i];
        if (member->kind == MEMBER_INHERIT) return false;
        if (member->kind == MEMBER_VARIABLE &&
            (member->is_mutable || !expr_is_nonexpansive(member->expr)))
            return false;
    }
    return true;
}

bool expr_is_nonexpansive(const TypedExpr *e) {
    for (;;) {
        switch (e->kind) {
        case TEXP_VALUE:
        case TEXP_LITERAL:
        case TEXP_FUNCTION:
        case TEXP_EXTENSION:
        case TEXP_UNREACHABLE: return true;
        case TEXP_TRY:
        case TEXP_SET_FIELD:
        case TEXP_WHILE:
        case TEXP_FOR: return false;
        case TEXP_APPLY: return application_is_nonexpansive(e);
        case TEXP_MATCH: return match_is_nonexpansive(e);
        case TEXP_RECORD: return record_is_nonexpansive(e);
        case TEXP_ARRAY: return e->args.len == 0;
        case TEXP_OBJECT: return object_is_nonexpansive(e);
        case TEXP_PACK: return module_is_nonexpansive(e->module);
        case TEXP_LET:
            for (size_t i = 0; i < e->let.bindings.len; i++)
                if (!expr_is_nonexpansive(e->let.bindings.at[i].value)) return false;
            e = e->let.body;
            break;
        case TEXP_LET_ITEM:
            if (!module_item_is_nonexpansive(e->let_item.item)) return false;
            e = e->let_item.body;
            break;
        case TEXP_IF:
            if (e->args.len == 3 && !expr_is_nonexpansive(e->args.at[1])) return false;
            e = VEC_LAST(&e->args);
            break;
        case TEXP_SEQUENCE: e = VEC_LAST(&e->args); break;
        case TEXP_TUPLE:
        case TEXP_CONSTRUCT:
        case TEXP_VARIANT:
        case TEXP_FIELD:
        case TEXP_ASSERT:
        case TEXP_LAZY:
            if (e->args.len == 0) return true;
            if (!are_nonexpansive(e->args.at, e->args.len - 1)) return false;
            e = VEC_LAST(&e->args);
            break;
        }
    }
}

// ---- Modules

bool module_item_is_nonexpansive(const TypedItem *item) {
    switch (item->kind) {
    case TITEM_EVAL: return true;
    case TITEM_LET:
        for (size_t i = 0; i < item->let.bindings.len; i++)
            if (!expr_is_nonexpansive(item->let.bindings.at[i].value)) return false;
        return true;
    case TITEM_EXTENSIONS:
        for (size_t i = 0; i < item->extensions.len; i++)
            if (!item->extensions.at[i].rebind) return false;
        return true;
    case TITEM_MODULE: return module_is_nonexpansive(item->module.module);
    case TITEM_REC_MODULES:
        for (size_t i = 0; i < item->rec_modules.len; i++)
            if (!module_is_nonexpansive(item->rec_modules.at[i].module)) return false;
        return true;
    case TITEM_CLASSES: return false;
    case TITEM_INCLUDE: return module_is_nonexpansive(item->include.module);
    }
    diag_bug("corrupt TypedItem kind %d", (int)item->kind);
}

bool module_is_nonexpansive(const TypedModule *module) {
    switch (module->kind) {
    case TMOD_ADDRESS:
    case TMOD_FUNCTOR: return true;
    case TMOD_APPLY: return false;
    case TMOD_COERCE: return module_is_nonexpansive(module->body);
    case TMOD_UNPACK: return expr_is_nonexpansive(module->expr);
    case TMOD_STRUCTURE:
        for (size_t i = 0; i < module->structure->items.len; i++)
            if (!module_item_is_nonexpansive(module->structure->items.at[i])) return false;
        return true;
    }
    diag_bug("corrupt TypedModule kind %d", (int)module->kind);
}
