// members.c: collects the instance variables and methods of an object or of a class signature.
// The row of self lists only the public methods. A private one becomes public if it gets there.
#include "typing/classes/class_checker.h"
#include "typing/decl/type_expr.h"
#include "typing/report/clash.h"
#include "typing/unify/expand.h"

ObjectScope *object_scope_begin(Typer *t) {
    ObjectScope *s = NEW(t->arena, ObjectScope, 1);
    s->typer = t;
    s->self = type_new_object(t, (MethodVec){0}, type_new_var(t));
    s->self->is_pinned = true;
    return s;
}

MemberState *member_find(const MemberTable *table, Symbol name) {
    return map_get(&table->by_name, name.id).pointer;
}

static MemberState *member_add(Typer *t, MemberTable *table, ClassMember member) {
    MemberState *state = NEW(t->arena, MemberState, 1);
    state->member = member;
    VEC_PUSH(t->arena, &table->list, state);
    map_slot(t->arena, &table->by_name, member.name.id)->pointer = state;
    return state;
}

static void agree(Typer *t, const Env *env, Span span, const char *noun, ClassMember member,
                  Type *known) {
    Clash clash = {0};
    if (type_unify(t, env, member.type, known, &clash)) return;
    const char *intro = arena_printf(t->arena, "The %s %s has type", noun, sym_text(member.name));
    clash_report(t, env, span, &clash, intro, "but is expected to have type");
    typer_abort(t);
}

MemberState *declare_variable(ObjectScope *s, const Env *env, Span span, ClassMember variable) {
    Typer *t = s->typer;
    MemberState *state = member_find(&s->variables, variable.name);
    if (!state) return member_add(t, &s->variables, variable);
    if (state->member.is_mutable != variable.is_mutable)
        typer_error(t, span, "The instance variable %s is %s, so it cannot be redefined as %s",
                    sym_text(variable.name), variable.is_mutable ? "immutable" : "mutable",
                    variable.is_mutable ? "mutable" : "immutable");
    agree(t, env, span, "instance variable", variable, state->member.type);
    state->member.is_virtual &= variable.is_virtual;
    return state;
}

static void make_public(ObjectScope *s, const Env *env, Span span, ClassMember method) {
    Typer *t = s->typer;
    MethodVec one = {&(Method){method.name, method.type}, 1, 1};
    Type *rest = object_rest(s->self);
    if (rest->kind == TYPE_VAR &&
        type_try_unify(t, env, rest, type_new_methods(t, one, type_new_var(t), t->types.level)))
        return;
    type_unify_or_abort(t, env, span, (TypePair){s->self, type_new_object(t, one, type_new_var(t))},
                        "The type of self is", "but this method needs it to be");
}

MemberState *declare_method(ObjectScope *s, const Env *env, Span span, ClassMember method) {
    Typer *t = s->typer;
    MemberState *state = member_find(&s->methods, method.name);
    Type *listed = object_find(s->self, method.name);
    Type *known = state ? state->member.type : listed;
    if (!method.type) method.type = known ? known : type_new_mono(t, type_new_var(t));
    if (known) agree(t, env, span, "method", method, known);
    if (listed) agree(t, env, span, "method", method, listed);
    if (!listed && !method.is_private) make_public(s, env, span, method);
    if (!state) return member_add(t, &s->methods, method);
    state->member.is_virtual &= method.is_virtual;
    state->member.is_private &= method.is_private;
    return state;
}

void declare_inherited(ObjectScope *s, const Env *env, Span span, const ClassType *parent) {
    Typer *t = s->typer;
    if (class_type_arity(parent) > 0)
        typer_error(t, span, "This class still takes %zu argument(s), so it cannot be inherited",
                    class_type_arity(parent));
    type_unify_or_abort(t, env, span, (TypePair){parent->type, s->self},
                        "In this inherited class, self has type", "but here it has type");
    for (size_t i = 0; i < parent->methods.len; i++)
        declare_method(s, env, span, parent->methods.at[i]);
    for (size_t i = 0; i < parent->variables.len; i++)
        declare_variable(s, env, span, parent->variables.at[i]);
}

void declare_constraint(ObjectScope *s, const Env *env, const AstMember *ast) {
    Typer *t = s->typer;
    Type *left = type_of_ast(t, env, ast->type, VARS_OPEN);
    Type *right = type_of_ast(t, env, ast->other, VARS_OPEN);
    type_unify_or_abort(t, env, ast->span, (TypePair){left, right},
                        "The class constraints are not consistent. Type",
                        "is not compatible with type");
}

// ---- The finished type

static ClassMemberVec list_members(Typer *t, const MemberTable *table) {
    ClassMemberVec members = {0};
    for (size_t i = 0; i < table->list.len; i++)
        VEC_PUSH(t->arena, &members, table->list.at[i]->member);
    class_members_sort(&members);
    return members;
}

ClassType object_scope_finish(ObjectScope *s, const Env *env, Span span) {
    ClassType type = {.type = s->self,
                      .variables = list_members(s->typer, &s->variables),
                      .methods = list_members(s->typer, &s->methods)};
    class_type_settle(s->typer, env, span, &type);
    return type;
}

void class_type_settle(Typer *t, const Env *env, Span span, ClassType *type) {
    ClassMemberVec declared = type->methods;
    ClassMemberVec methods = {NEW(t->arena, ClassMember, declared.len), declared.len, declared.len};
    for (size_t i = 0; i < declared.len; i++) methods.at[i] = declared.at[i];
    MethodVec listed =
        object_row(t->arena, type_expand_head(t, env, class_type_self(type))).methods;
    methods_sort_by_text(&listed);
    for (size_t i = 0; i < listed.len; i++) {
        ClassMember method = {listed.at[i].name, listed.at[i].type, .is_virtual = true};
        const ClassMember *known = class_members_find(declared, method.name);
        if (!known) VEC_PUSH(t->arena, &methods, method);
        if (known && !known->is_private) continue;
        type->name = NULL;
        if (!known) continue;
        agree(t, env, span, "method", *known, method.type);
        methods.at[known - declared.at].is_private = false;
        diag_warning(t->diag, span, WARNING_IMPLICIT_PUBLIC_METHODS,
                     "the private method %s was made public implicitly.", sym_text(method.name));
    }
    class_members_sort(&methods);
    type->methods = methods;
}

static void list_virtual(Text *out, const char *noun, ClassMemberVec members) {
    bool is_first = true;
    for (size_t i = 0; i < members.len; i++) {
        if (!members.at[i].is_virtual) continue;
        if (is_first) text_printf(out, "\nThese %ss are undefined:", noun);
        text_printf(out, " %s", sym_text(members.at[i].name));
        is_first = false;
    }
}

void refuse_virtual_members(Typer *t, Span span, const ClassType *type, const char *noun) {
    Text names = {.arena = t->arena};
    list_virtual(&names, "method", type->methods);
    list_virtual(&names, "instance variable", type->variables);
    if (names.len == 0) return;
    diag_error(t->diag, span, "This %s has virtual members%s", noun, text_string(&names));
    if (noun[0] == 'c') diag_hint(t->diag, "Define them, or write `%s virtual`.", noun);
    typer_abort(t);
}
