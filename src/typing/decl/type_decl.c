// type_decl.c: translates type definitions.
// The members of a recursive group are translated while each stands for an abstract type, or for an
// unknown one if it is an abbreviation. Whatever was assumed of those is then checked against the
// real definitions.
#include "typing/decl/type_decl.h"

#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

enum { MOST_BLOCK_CONSTRUCTORS = 246 }; // The tags above these belong to the runtime.

static void unify_or_abort(Typer *t, const Env *env, Span span, Type *actual, Type *expected) {
    Clash clash = {0};
    if (type_unify(t, env, actual, expected, &clash)) return;
    clash_report(t, env, span, &clash, "The type constraints are not consistent. Type",
                 "is not compatible with type");
    typer_abort(t);
}

static bool is_repeated(Typer *t, Map *seen, Symbol name) {
    return map_slot(t->arena, seen, name.id)->number++ > 0;
}

// ---- Constructors and fields

TypeVec type_decl_params(Typer *t, AstTypeParamVec params) {
    TypeVec types = {0};
    for (size_t i = 0; i < params.len; i++) {
        Type *param = type_of_param(t, params.at[i].type);
        VEC_PUSH(t->arena, &types, param);
    }
    return types;
}

static LabelDeclVec translate_labels(Typer *t, const Env *env, AstFieldDeclVec fields,
                                     VarPolicy policy) {
    LabelDeclVec labels = {0};
    Map seen = {0};
    for (size_t i = 0; i < fields.len; i++) {
        const AstFieldDecl *field = &fields.at[i];
        if (is_repeated(t, &seen, field->name.sym))
            typer_error(t, field->name.span, "Two labels are named %s", sym_text(field->name.sym));
        LabelDecl label = {field->name.sym, field->span, field->is_mutable,
                           type_of_ast(t, env, field->type, policy)};
        VEC_PUSH(t->arena, &labels, label);
    }
    return labels;
}

static void translate_arguments(Typer *t, const Env *env, const AstCtorDecl *ast, VarPolicy policy,
                                ConstructorDecl *constructor) {
    for (size_t i = 0; i < ast->args.len; i++) {
        Type *arg = type_of_ast(t, env, ast->args.at[i], policy);
        VEC_PUSH(t->arena, &constructor->args, arg);
    }
    constructor->labels = translate_labels(t, env, ast->fields, policy);
}

ConstructorDecl type_decl_constructor(Typer *t, const Env *env, const AstCtorDecl *ast,
                                      Path *owner) {
    ConstructorDecl constructor = {.name = ast->name.sym, .span = ast->span};
    if (!ast->result) {
        translate_arguments(t, env, ast, VARS_CLOSED, &constructor);
        return constructor;
    }

    map_slot(t->arena, &t->gadt_names, ast->name.sym.id)->number = 1;

    // A GADT constructor has variables of its own.
    TypeVars *outer = type_vars_enter(t);
    type_enter_level(t);
    for (size_t i = 0; i < ast->vars.len; i++) {
        const AstName *var = &ast->vars.at[i];
        type_of_param(t, &(AstType){.kind = AST_TYPE_VAR, .span = var->span, .var = var->sym});
    }
    VarPolicy policy = ast->vars.len > 0 ? VARS_CLOSED : VARS_OPEN;
    translate_arguments(t, env, ast, policy, &constructor);
    constructor.result = type_repr(type_of_ast(t, env, ast->result, policy));
    type_leave_level(t);
    type_vars_leave(t, outer);
    if (constructor.result->kind != TYPE_CONSTR || constructor.result->path != owner)
        typer_error(t, ast->result->span,
                    "The constructor %s must build a value of type %s, not of type %s",
                    sym_text(constructor.name), path_text(t->arena, owner),
                    type_text(t, env, constructor.result));
    return constructor;
}

static ConstructorDeclVec translate_constructors(Typer *t, const Env *env, const AstTypeDecl *ast,
                                                 Path *path) {
    ConstructorDeclVec constructors = {0};
    Map seen = {0};
    size_t block_count = 0;
    for (size_t i = 0; i < ast->ctors.len; i++) {
        const AstCtorDecl *written = &ast->ctors.at[i];
        if (is_repeated(t, &seen, written->name.sym))
            typer_error(t, written->name.span, "Two constructors are named %s",
                        sym_text(written->name.sym));
        ConstructorDecl constructor = type_decl_constructor(t, env, written, path);
        block_count += !constructor_is_constant(&constructor);
        VEC_PUSH(t->arena, &constructors, constructor);
    }
    if (block_count > MOST_BLOCK_CONSTRUCTORS)
        typer_error(t, ast->span, "Too many constructors with arguments: the maximum is %d",
                    MOST_BLOCK_CONSTRUCTORS);
    return constructors;
}

// ---- Private rows

static bool has_row_variable(const AstType *type) {
    while (type->kind == AST_TYPE_ALIAS) type = type->alias.type;
    if (type->kind == AST_TYPE_CLASS || (type->kind == AST_TYPE_OBJECT && type->object.is_open))
        return true;
    return type->kind == AST_TYPE_VARIANT && (type->variant.is_open || type->variant.is_upper);
}

TypeDecl *type_decl_private_row(Typer *t, const AstTypeDecl *ast) {
    if (!ast->is_private || ast->kind != AST_DECL_ABSTRACT || !ast->manifest ||
        !has_row_variable(ast->manifest))
        return NULL;
    TypeDecl *row = type_decl_abstract(t, ast->params.len, ast->span);
    for (size_t i = 0; i < row->params.len; i++) row->variance[i] = 0;
    variance_update(t, t->predef.env, row, ast->params);
    return row;
}

static void fix_private_row(Typer *t, const Env *env, TypeDecl *decl, Path *row_path) {
    Type *head = decl->manifest = type_expand_head(t, env, decl->manifest);
    Type *end = type_row_end(head);
    Row row = head->kind == TYPE_VARIANT ? row_of(t->arena, head) : (Row){0};
    if (row_is_static(&row) || end == head || end->kind != TYPE_VAR)
        typer_error(t, decl->span, "This private row type has no row variable to make private");
    for (size_t i = 0; i < decl->params.len; i++)
        if (type_contains(t, decl->params.at[i], end))
            typer_error(t, decl->span,
                        "The row variable of a private row type cannot be part of a parameter");
    row.is_fixed = true;
    if (head->kind == TYPE_VARIANT) type_set_row(t, head, row);
    type_link(t, end, type_new_constr(t, row_path, decl->params.at, decl->params.len));
}

// ---- One definition

// The parameters and the manifest, at the current level. `constraints` gets the two sides of each.
static TypeDecl *translate_head(Typer *t, const Env *env, const AstTypeDecl *ast, bool has_row,
                                TypeVec *constraints) {
    TypeDecl *decl = NEW(t->arena, TypeDecl, 1);
    decl->span = ast->span;
    decl->is_private = ast->is_private;
    decl->params = type_decl_params(t, ast->params);
    decl->variance = NEW(t->arena, Variance, decl->params.len);
    for (size_t i = 0; i < ast->constraints.len; i++) {
        Type *left = type_of_ast(t, env, ast->constraints.at[i].left, VARS_OPEN);
        Type *right = type_of_ast(t, env, ast->constraints.at[i].right, VARS_OPEN);
        VEC_PUSH(t->arena, constraints, left);
        VEC_PUSH(t->arena, constraints, right);
    }
    if (ast->manifest)
        decl->manifest = type_of_ast(t, env, ast->manifest, has_row ? VARS_OPEN : VARS_CLOSED);
    return decl;
}

static void apply_constraints(Typer *t, const Env *env, const AstTypeDecl *ast, TypeVec sides) {
    for (size_t i = 0; i < sides.len / 2; i++)
        unify_or_abort(t, env, ast->constraints.at[i].span, sides.at[2 * i], sides.at[2 * i + 1]);
}

static TypeDecl *translate(Typer *t, const Env *env, const AstTypeDecl *ast, Path *path,
                           Path *row) {
    TypeVars *outer = type_vars_enter(t);
    type_enter_level(t);
    TypeVec constraints = {0};
    TypeDecl *decl = translate_head(t, env, ast, row != NULL, &constraints);
    decl->is_unboxed = layout_is_unboxed(t, ast);
    enum { OBJECT_TAG = 248 }; // Such a record is compared and hashed by its second field.
    if (ast_attr_find(ast->attrs, "fecho.identity")) decl->tag = OBJECT_TAG;
    switch (ast->kind) {
    case AST_DECL_ABSTRACT: decl->kind = DECL_ABSTRACT; break;
    case AST_DECL_OPEN: decl->kind = DECL_OPEN; break;
    case AST_DECL_VARIANT:
        decl->kind = DECL_VARIANT;
        decl->constructors = translate_constructors(t, env, ast, path);
        break;
    case AST_DECL_RECORD:
        decl->kind = DECL_RECORD;
        decl->labels = translate_labels(t, env, ast->fields, VARS_CLOSED);
        decl->record_repr = layout_record(t, env, decl);
        break;
    }
    apply_constraints(t, env, ast, constraints);
    if (row) fix_private_row(t, env, decl, row);
    type_leave_level(t);
    type_vars_leave(t, outer);
    return decl;
}

// ---- Groups

typedef struct {
    const AstTypeDecl *ast;
    Ident *ident;
    Path *row;
    Type *assumed; // What the abbreviation was taken for while the group was translated.
    TypeDecl *decl;
} Member;
typedef VEC(Member) MemberVec;

static SigItem type_item(Ident *ident, const TypeDecl *decl, GroupPlace place) {
    return (SigItem){
        .kind = SIG_TYPE, .place = place, .span = decl->span, .ident = ident, .type = decl};
}

// Names the members, and declares their private rows.
static MemberVec declare_members(Typer *t, const Env **env, AstTypeDeclVec decls,
                                 SigItemVec *items) {
    int32_t scope = type_new_scope(t);
    MemberVec members = {0};
    for (size_t i = 0; i < decls.len; i++) {
        Member member = {.ast = decls.at[i], .ident = typer_ident(t, decls.at[i]->name.sym, scope)};
        const TypeDecl *row = type_decl_private_row(t, member.ast);
        if (row) {
            Ident *ident = typer_ident(t, row_type_name(t, member.ident->name), scope);
            member.row = path_ident(ident);
            *env = env_add_unnamed_type(t, *env, ident, row);
            VEC_PUSH(t->arena, items, type_item(ident, row, GROUP_NONE));
        }
        VEC_PUSH(t->arena, &members, member);
    }
    return members;
}

static void refuse_gadts(Typer *t, AstTypeDeclVec decls) {
    for (size_t i = 0; i < decls.len; i++)
        for (size_t j = 0; j < decls.at[i]->ctors.len; j++)
            if (decls.at[i]->ctors.at[j].result)
                typer_error(t, decls.at[i]->ctors.at[j].span,
                            "GADT case syntax cannot be used in a 'nonrec' block.");
}

static const Env *add_placeholders(Typer *t, const Env *env, MemberVec members) {
    for (size_t i = 0; i < members.len; i++) {
        Member *member = &members.at[i];
        const AstTypeDecl *ast = member->ast;
        TypeDecl *placeholder = type_decl_abstract(t, ast->params.len, ast->span);
        if (ast->manifest) placeholder->manifest = member->assumed = type_new_var(t);
        env = env_add_type(t, env, member->ident, placeholder);
    }
    return env;
}

// Whether the translation learnt something of the abbreviation, or put it into a definition.
static bool was_assumed(const Member *member, uint32_t mark_of_definitions) {
    return member->assumed &&
           (member->assumed->kind != TYPE_VAR || member->assumed->mark == mark_of_definitions);
}

static void check_assumptions(Typer *t, const Env *env, MemberVec members, const TypeGroup *group) {
    TypeVec written = {0};
    for (size_t i = 0; i < members.len; i++) {
        TypeVec types = type_decl_types(t, members.at[i].decl);
        for (size_t j = 0; j < types.len; j++) VEC_PUSH(t->arena, &written, types.at[j]);
    }
    TypeVec nodes = types_nodes(t, written);
    MemberVec assumed = {0};
    for (size_t i = 0; nodes.len > 0 && i < members.len; i++)
        if (was_assumed(&members.at[i], nodes.at[0]->mark))
            VEC_PUSH(t->arena, &assumed, members.at[i]);
    for (size_t i = 0; i < assumed.len; i++)
        unify_or_abort(t, env, assumed.at[i].ast->span, assumed.at[i].decl->manifest,
                       assumed.at[i].assumed);
    if (assumed.len > 0) type_group_check_cycles(t, env, group);
}

// True if that changed them.
static bool update_properties(Typer *t, const Env *env, const Member *member) {
    Immediacy before = member->decl->immediacy;
    member->decl->immediacy = layout_immediacy(t, env, member->decl, member->ast);
    return variance_update(t, env, member->decl, member->ast->params) ||
           member->decl->immediacy != before;
}

// Variance and immediacy are least fixed points over the group. The first round settles what
// depends on no other member, which an unboxed type may reach without naming it.
static void infer_properties(Typer *t, const Env *env, MemberVec members, const TypeGroup *group) {
    bool changed = false;
    for (size_t i = 0; i < members.len; i++) changed |= update_properties(t, env, &members.at[i]);
    if (!changed) return;
    const MemberIndexVec *users = type_group_users(t, env, group, false);
    bool *is_settled = NEW(t->arena, bool, members.len);
    MemberIndexVec queue = {0};
    for (uint32_t i = 0; i < members.len; i++) VEC_PUSH(t->arena, &queue, i);
    for (size_t next = 0; next < queue.len; next++) {
        uint32_t member = queue.at[next];
        is_settled[member] = true;
        if (!update_properties(t, env, &members.at[member])) continue;
        for (size_t i = 0; i < users[member].len; i++) {
            uint32_t user = users[member].at[i];
            if (is_settled[user]) VEC_PUSH(t->arena, &queue, user);
            is_settled[user] = false;
        }
    }
}

static void check_properties(Typer *t, const Env *env, const TypeDecl *decl,
                             const AstTypeDecl *ast) {
    variance_check(t, env, decl, ast->params);
    if (decl->immediacy < layout_declared_immediacy(ast))
        typer_error(t, ast->span,
                    "A type that is marked as immediate must hold no pointer, like int or bool");
}

SigItemVec type_decl_group(Typer *t, const Env **env, AstTypeDeclVec decls, bool is_recursive) {
    if (!is_recursive) refuse_gadts(t, decls);
    SigItemVec items = {0};
    MemberVec members = declare_members(t, env, decls, &items);
    size_t row_count = items.len;
    TypeGroup group = {0};

    type_enter_level(t);
    const Env *provisional = is_recursive ? add_placeholders(t, *env, members) : *env;
    for (size_t i = 0; i < members.len; i++) {
        Member *member = &members.at[i];
        Path *path = path_ident(member->ident);
        member->decl = translate(t, provisional, member->ast, path, member->row);
        GroupPlace place = i > 0 ? GROUP_NEXT : is_recursive ? GROUP_FIRST : GROUP_NONE;
        VEC_PUSH(t->arena, &items, type_item(member->ident, member->decl, place));
        type_group_add(t, &group, path);
    }
    *env = env_add_items(t, *env, (SigItemVec){items.at + row_count, members.len, members.len});
    type_group_check_cycles(t, *env, &group);
    check_assumptions(t, *env, members, &group);
    type_leave_level(t);

    for (size_t i = 0; i < members.len; i++) type_decl_generalize(t, members.at[i].decl);
    for (size_t i = 0; i < members.len; i++) type_decl_check_closed(t, *env, members.at[i].decl);
    type_group_check_regular(t, *env, &group);
    type_group_check_constraints(t, *env, &group);
    infer_properties(t, *env, members, &group);
    for (size_t i = 0; i < members.len; i++) {
        const Member *member = &members.at[i];
        check_properties(t, *env, member->decl, member->ast);
        layout_check_separable(t, *env, member->decl);
        type_decl_check_reexport(t, *env, path_ident(member->ident), member->decl);
    }
    return items;
}

// ---- `with type`

static void inherit_definition(Typer *t, const Env *env, const AstTypeDecl *ast, TypeDecl *decl,
                               const TypeDecl *original) {
    const TypeDecl *instance = type_decl_instance(t, original);
    for (size_t i = 0; i < decl->params.len; i++)
        unify_or_abort(t, env, ast->params.at[i].type->span, decl->params.at[i],
                       instance->params.at[i]);
    if (instance->kind == DECL_ABSTRACT) return;
    decl->kind = instance->kind;
    decl->constructors = instance->constructors;
    decl->labels = instance->labels;
    decl->record_repr = instance->record_repr;
    decl->is_unboxed = instance->is_unboxed;
    decl->is_private |= instance->is_private;
}

const TypeDecl *type_decl_refine(Typer *t, const Env *env, const AstTypeDecl *ast, Path *row,
                                 const Env *inner, const TypeDecl *original) {
    TypeVars *outer = type_vars_enter(t);
    type_enter_level(t);
    TypeVec constraints = {0};
    TypeDecl *decl = translate_head(t, env, ast, row != NULL, &constraints);
    if (decl->params.len == original->params.len) inherit_definition(t, inner, ast, decl, original);
    apply_constraints(t, inner, ast, constraints);
    if (row) fix_private_row(t, inner, decl, row);
    type_leave_level(t);
    type_vars_leave(t, outer);

    type_decl_generalize(t, decl);
    type_decl_check_closed(t, inner, decl);
    variance_update(t, inner, decl, ast->params);
    decl->immediacy = layout_immediacy(t, inner, decl, ast);
    check_properties(t, inner, decl, ast);
    return decl;
}
