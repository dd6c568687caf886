// pattern.c: typing patterns.
#include "typing/infer/pattern.h"

#include "typing/decl/type_expr.h"
#include "typing/env/env.h"
#include "typing/infer/constant.h"
#include "typing/infer/disambiguate.h"
#include "typing/infer/parts.h"
#include "typing/report/clash.h"
#include "typing/report/type_print.h"
#include "typing/types/decl_walk.h"
#include "typing/types/levels.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"
#include "typing/unify/unify.h"

static const char actual_intro[] = "This pattern matches values of type";
static const char expected_intro[] = "but a pattern was expected which matches values of type";

TypedPattern *typed_pattern_new(Typer *t, const Env *env, TypedPatternKind kind, Span span,
                                Type *type) {
    TypedPattern *pattern = NEW(t->arena, TypedPattern, 1);
    *pattern = (TypedPattern){.kind = kind, .span = span, .type = type, .env = env};
    return pattern;
}

static TypedPattern *node(PatternTyper *p, TypedPatternKind kind, Span span, Type *type) {
    return typed_pattern_new(p->typer, p->env, kind, span, type_instance(p->typer, type));
}

static void add_arg(PatternTyper *p, TypedPattern *pattern, const AstPat *ast, Type *expected) {
    TypedPattern *arg = pattern_check(p, ast, expected);
    VEC_PUSH(p->typer->arena, &pattern->args, arg);
}

void pattern_unify(Typer *t, const Env *env, Span span, Type *actual, Type *expected) {
    type_unify_or_abort(t, env, span, (TypePair){actual, expected}, actual_intro, expected_intro);
}

static void expect(PatternTyper *p, Span span, Type *actual, Type *expected) {
    pattern_unify(p->typer, p->env, span, actual, type_instance(p->typer, expected));
}

// `shape` was made one level up, with variables for its parts, which learn their types here.
static void expect_shape(PatternTyper *p, Span span, Type *shape, Type *expected) {
    expect(p, span, shape, expected);
    type_end_parts(p->typer, true, &shape, 1);
}

// The T of `T list`, `T array` or `T lazy_t`.
static Type *element_type(PatternTyper *p, Span span, PredefType container, Type *expected) {
    type_enter_level(p->typer);
    Type *element = type_new_var(p->typer);
    expect_shape(p, span, predef_apply(p->typer, container, element), expected);
    return element;
}

void pattern_check_escape(Typer *t, const Env *env, Span span, Type *type, int32_t level) {
    Clash clash = {0};
    if (type_can_leave(t, env, type, level, &clash)) return;
    clash_report(t, env, span, &clash, actual_intro, NULL);
    typer_abort(t);
}

// ---- Literals

static TypedPattern *check_literal(PatternTyper *p, Span span, const AstConst *constant,
                                   Type *expected) {
    Literal literal = literal_of_ast(p->typer, span, constant);
    TypedPattern *pattern = node(p, TPAT_LITERAL, span, literal_type(p->typer, literal));
    pattern->literal = literal;
    expect(p, span, pattern->type, expected);
    return pattern;
}

static TypedPattern *check_range(PatternTyper *p, const AstPat *ast, Type *expected) {
    const AstConst *low = &ast->range.low;
    const AstConst *high = &ast->range.high;
    if (low->kind != AST_CONST_CHAR || high->kind != AST_CONST_CHAR)
        typer_error(p->typer, ast->span, "Only character intervals are supported in patterns");
    TypedPattern *pattern = check_literal(p, ast->span, low, expected);
    if (low->byte == high->byte) return pattern;
    pattern->kind = TPAT_RANGE;
    pattern->range.low = MIN(low->byte, high->byte);
    pattern->range.high = MAX(low->byte, high->byte);
    return pattern;
}

// ---- Variables

static PatternVar *find_var(const PatternTyper *p, Symbol name) {
    uint64_t place = map_get(&p->places, name.id).number;
    bool is_current =
        place && place <= p->vars.len && sym_eq(p->vars.at[place - 1].ident->name, name);
    return is_current ? &p->vars.at[place - 1] : NULL;
}

static void push_var(PatternTyper *p, PatternVar var) {
    VEC_PUSH(p->typer->arena, &p->vars, var);
    map_slot(p->typer->arena, &p->places, var.ident->name.id)->number = p->vars.len;
}

static Ident *bind(PatternTyper *p, AstName name, Type *type) {
    Typer *t = p->typer;
    if (find_var(p, name.sym))
        typer_error(t, name.span, "Variable %s is bound several times in this matching",
                    sym_text(name.sym));
    MapValue *ident = map_slot(t->arena, &p->idents, name.sym.id);
    if (!ident->pointer) ident->pointer = typer_ident(t, name.sym, t->types.level);
    push_var(p, (PatternVar){.ident = ident->pointer, .type = type, .span = name.span});
    return ident->pointer;
}

TypedPattern *pattern_bind_name(PatternTyper *p, AstName name, Type *type) {
    TypedPattern *pattern = typed_pattern_new(p->typer, p->env, TPAT_VAR, name.span, type);
    pattern->ident = bind(p, name, type);
    return pattern;
}

static TypedPattern *check_unpack(PatternTyper *p, const AstPat *ast, Type *expected) {
    if (!ast->name.sym.id) return node(p, TPAT_ANY, ast->span, expected);
    TypedPattern *pattern = pattern_bind_name(p, ast->name, type_instance(p->typer, expected));
    VEC_LAST(&p->vars).is_module = true;
    return pattern;
}

static TypedPattern *check_alias(PatternTyper *p, const AstPat *ast, Type *expected) {
    Typer *t = p->typer;
    TypedPattern *inner = pattern_check(p, ast->alias.pat, expected);
    type_enter_level(t);
    Type *type = pattern_alias_type(t, p->env, inner);
    type_leave_level(t);
    type_generalize(t, type);
    TypedPattern *pattern = node(p, TPAT_ALIAS, ast->span, inner->type);
    VEC_PUSH(t->arena, &pattern->args, inner);
    pattern->ident = bind(p, ast->alias.name, type);
    VEC_LAST(&p->vars).is_alias = true;
    return pattern;
}

// ---- Tuples, lists, arrays and records

static TypedPattern *check_tuple(PatternTyper *p, const AstPat *ast, Type *expected) {
    Typer *t = p->typer;
    Type *tuple = type_repr(expected);
    Type **parts = tuple->args;
    if (tuple->kind != TYPE_TUPLE || tuple->arity != ast->items.len) {
        type_enter_level(t);
        tuple = type_new(t, TYPE_TUPLE, t->types.level, ast->items.len);
        parts = tuple->args;
        for (size_t i = 0; i < ast->items.len; i++) parts[i] = type_new_var(t);
        expect_shape(p, ast->span, tuple, expected);
    }
    TypedPattern *pattern =
        node(p, TPAT_TUPLE, ast->span, type_generic(type_new_tuple(t, parts, ast->items.len)));
    for (size_t i = 0; i < ast->items.len; i++) add_arg(p, pattern, ast->items.at[i], parts[i]);
    return pattern;
}

static TypedPattern *check_container(PatternTyper *p, const AstPat *ast, Type *expected) {
    bool is_lazy = ast->kind == AST_PAT_LAZY;
    Type *element = element_type(p, ast->span, is_lazy ? PREDEF_LAZY : PREDEF_ARRAY, expected);
    TypedPattern *pattern = node(p, is_lazy ? TPAT_LAZY : TPAT_ARRAY, ast->span, expected);
    if (is_lazy) add_arg(p, pattern, ast->inner, element);
    for (size_t i = 0; !is_lazy && i < ast->items.len; i++)
        add_arg(p, pattern, ast->items.at[i], element);
    return pattern;
}

static Type *field_type(PatternTyper *p, Span span, const LabelDesc *label, Type *expected) {
    Typer *t = p->typer;
    type_enter_level(t);
    Type *record = NULL;
    Type *field = type_instance_poly(t, label_instance(t, label, &record), false, NULL);
    expect(p, span, record, expected);
    type_end_parts(t, true, &field, 1);
    return field;
}

static void warn_of_unnamed_fields(Typer *t, Span span, const TypedPattern *record) {
    if (!diag_warning_is_on(t->diag, WARNING_MISSING_RECORD_FIELD_PATTERN)) return;
    Text names = {.arena = t->arena};
    for (size_t i = 0; i < record->args.len; i++)
        if (record->args.at[i]->kind == TPAT_ANY && record->args.at[i]->is_generated)
            text_printf(&names, "%s%s", names.len ? ", " : "",
                        sym_text(record->labels.at[i]->name));
    if (names.len > 0)
        diag_warning(t->diag, span, WARNING_MISSING_RECORD_FIELD_PATTERN,
                     "this record pattern does not bind %s. Name them, or add '; _'",
                     text_string(&names));
}

static TypedPattern *check_record(PatternTyper *p, const AstPat *ast, Type *expected) {
    Typer *t = p->typer;
    NameVec names = {0};
    for (size_t i = 0; i < ast->record.fields.len; i++)
        VEC_PUSH(t->arena, &names, ast->record.fields.at[i].label);
    LabelDescVec named = choose_labels(t, p->env, names, false, expected, "record pattern");
    LabelDescVec labels = named.at[0]->siblings;
    const AstPat **written = NEW(t->arena, const AstPat *, labels.len);
    for (size_t i = 0; i < named.len; i++)
        written[named.at[i]->index] = ast->record.fields.at[i].pat;

    TypedPattern *pattern = node(p, TPAT_RECORD, ast->span, expected);
    pattern->labels = labels;
    for (size_t i = 0; i < labels.len; i++) {
        Type *field = field_type(p, ast->span, labels.at[i], expected);
        AstPat any = {.kind = AST_PAT_ANY, .span = ast->span};
        add_arg(p, pattern, written[i] ? written[i] : &any, field);
        if (!written[i]) VEC_LAST(&pattern->args)->is_generated = true;
    }
    if (!ast->record.is_open) warn_of_unnamed_fields(t, ast->span, pattern);
    return pattern;
}

// ---- Constructors

static Symbol existential_name(Typer *t, const ConstructorDesc *constructor, const Type *var) {
    return sym_of(arena_printf(t->arena, "$%s%s%s", sym_text(constructor->name),
                               var->name.id ? "_'" : "", sym_text(var->name)));
}

static void expect_result(PatternTyper *p, Span span, const ConstructorDesc *constructor,
                          Type *result, Type *expected) {
    Typer *t = p->typer;
    if (!constructor->is_gadt || !p->scope) {
        expect(p, span, result, expected);
        return;
    }
    // Only the indices may be refined, not the type that they index.
    result = type_repr(result);
    Type *head = type_new_constr(t, result->path, result->args, result->arity);
    for (size_t i = 0; i < head->arity; i++) head->args[i] = type_new_var(t);
    expect(p, span, head, expected);

    p->has_gadt = true;
    Clash clash = {0};
    if (type_unify_gadt(t, &p->env, p->scope, result, type_instance(t, expected), &clash)) return;
    clash_report(t, p->env, span, &clash, actual_intro, expected_intro);
    typer_abort(t);
}

static Ident *add_named_type(PatternTyper *p, Symbol name, const TypeDecl *decl) {
    Typer *t = p->typer;
    SigItem named = {.kind = SIG_TYPE, .ident = typer_ident(t, name, p->scope), .type = decl};
    VEC_PUSH(t->arena, &p->named_types, named);
    p->env = env_add_item(t, p->env, &named);
    return named.ident;
}

// C (type a b) (p : t): the names go to the existential types that t puts them in the place of.
static void name_existentials(PatternTyper *p, const AstPat *ast, TypeVec args, TypeVec hidden) {
    Typer *t = p->typer;
    AstNameVec names = ast->construct.existentials;
    const AstPat *arg = ast->construct.arg;
    Map unclaimed = {0};
    for (size_t i = 0; i < names.len; i++) {
        Ident *ident = add_named_type(p, names.at[i].sym, type_decl_local(t));
        map_slot(t->arena, &unclaimed, map_address(path_ident(ident)))->number = 1;
    }
    Type *whole = args.len == 1 ? args.at[0] : type_new_tuple(t, args.at, args.len);
    expect(p, arg->span, whole, type_of_annotation(p->typer, p->env, arg->constraint.type));
    bool is_exact = hidden.len == names.len;
    for (size_t i = 0; is_exact && i < hidden.len; i++) {
        const Type *type = type_repr(hidden.at[i]);
        is_exact = type->kind == TYPE_CONSTR &&
                   map_slot(t->arena, &unclaimed, map_address(type->path))->number-- == 1;
    }
    if (!is_exact)
        typer_error(t, arg->constraint.type->span,
                    "This type does not bind all existentials in the constructor");
}

static bool is_named(Typer *t, const Env *env, const Map *named, Type *type) {
    type = type_expand_head(t, env, type);
    return type->kind == TYPE_CONSTR && map_get(named, map_address(type->path)).number;
}

// Since 5.3 a name may also go to a type that the constructor's result has just brought in. Those
// have the stamps above `older`.
static void name_fresh_types(PatternTyper *p, const AstPat *ast, TypeVec args, TypeVec hidden,
                             uint32_t older) {
    Typer *t = p->typer;
    AstNameVec names = ast->construct.existentials;
    const AstType *annotation = ast->construct.arg->constraint.type;
    TypeDecl **aliases = NEW(t->arena, TypeDecl *, names.len);
    for (size_t i = 0; i < names.len; i++) {
        aliases[i] = type_decl_abstract(t, 0, names.at[i].span);
        aliases[i]->manifest = type_new_var(t);
        add_named_type(p, names.at[i].sym, aliases[i]);
    }
    Type *whole = args.len == 1 ? args.at[0] : type_new_tuple(t, args.at, args.len);
    expect(p, ast->construct.arg->span, whole, type_of_annotation(t, p->env, annotation));
    Map named = {0};
    for (size_t i = 0; i < names.len; i++) {
        const Type *type = type_expand_head(t, p->env, aliases[i]->manifest);
        bool is_fresh = type->kind == TYPE_CONSTR && type->path->kind == PATH_IDENT &&
                        type->path->root->stamp > older;
        if (!is_fresh || map_slot(t->arena, &named, map_address(type->path))->number++ > 0)
            typer_error(t, annotation->span,
                        "The name %s must go to an existential type of its own, which this "
                        "constructor introduces",
                        sym_text(names.at[i].sym));
        aliases[i]->manifest = generic_constr(t, type->path, (TypeVec){0});
    }
    for (size_t i = 0; i < hidden.len; i++)
        if (!is_named(t, p->env, &named, hidden.at[i]))
            typer_error(t, annotation->span,
                        "This type does not bind all existentials in the constructor");
}

// The types of the arguments, with generic structure.
static TypeVec argument_types(PatternTyper *p, const AstPat *ast,
                              const ConstructorDesc *constructor, Type *expected) {
    Typer *t = p->typer;
    bool names_them = ast->construct.existentials.len > 0;
    if (!p->scope && (names_them || constructor->existentials.len > 0))
        typer_error(t, ast->span,
                    "Existential types are not allowed in this binding,\n"
                    "but the constructor %s introduces them",
                    sym_text(constructor->name));
    bool names_more = ast->construct.existentials.len > constructor->existentials.len &&
                      language_allows(typer_language(t), RELEASE_5_3);
    uint32_t older = t->idents.last_stamp;
    type_enter_level(t);
    TypeVec hidden = {0};
    for (size_t i = 0; i < constructor->existentials.len; i++) {
        Symbol name = existential_name(t, constructor, type_repr(constructor->existentials.at[i]));
        Type *type = names_them && !names_more ? type_new_var(t)
                                               : type_new_existential(t, &p->env, name, p->scope);
        VEC_PUSH(t->arena, &hidden, type);
    }
    TypeCopy copy = type_copy_begin(t);
    copy.keep_names = constructor->is_gadt;
    for (size_t i = 0; i < hidden.len; i++)
        type_copy_bind(&copy, constructor->existentials.at[i], hidden.at[i]);
    Type *result = type_copy(&copy, constructor->result);
    TypeVec args = type_copy_each(&copy, constructor->args);
    type_copy_end(&copy);
    for (size_t i = 0; i < args.len; i++)
        if (type_contains_any(t, args.at[i], hidden)) VEC_PUSH(t->arena, &p->packed, args.at[i]);
    expect_result(p, ast->span, constructor, result, expected);
    if (names_more)
        name_fresh_types(p, ast, args, hidden, older);
    else if (names_them)
        name_existentials(p, ast, args, hidden);
    type_end_parts(t, true, args.at, args.len);
    return args;
}

static AstPatVec written_arguments(PatternTyper *p, Span span, const ConstructorDesc *constructor,
                                   AstPat *arg) {
    Typer *t = p->typer;
    size_t arity = constructor->args.len;
    AstPatVec args = {0};
    if (arg && arg->kind == AST_PAT_TUPLE && arity > 1) {
        args = arg->items;
    } else if (arg && arg->kind == AST_PAT_ANY) {
        if (arity == 0)
            diag_warning(t->diag, arg->span, WARNING_WILDCARD_ARG_TO_CONSTANT_CONSTR,
                         "wildcard pattern given as argument to a constant constructor");
        while (args.len < arity) VEC_PUSH(t->arena, &args, arg);
    } else if (arg) {
        VEC_PUSH(t->arena, &args, arg);
    }
    if (args.len != arity) refuse_constructor_arity(t, span, constructor, args.len);
    return args;
}

static void check_inline_record_pattern(Typer *t, const AstPat *ast) {
    if (ast->kind == AST_PAT_CONSTRAINT) refuse_inline_record_escape(t, ast->span);
    if (ast->kind == AST_PAT_ALIAS) check_inline_record_pattern(t, ast->alias.pat);
    for (size_t i = 0; ast->kind == AST_PAT_OR && i < ast->items.len; i++)
        check_inline_record_pattern(t, ast->items.at[i]);
}

static TypedPattern *check_construct(PatternTyper *p, const AstPat *ast, Type *expected) {
    Typer *t = p->typer;
    const ConstructorDesc *constructor =
        choose_constructor(t, p->env, ast->construct.path, expected, "variant pattern");
    AstPat *arg = ast->construct.arg;
    bool is_annotated = arg && arg->kind == AST_PAT_CONSTRAINT;
    bool names_existentials = ast->construct.existentials.len > 0;
    if (names_existentials && !is_annotated)
        typer_error(t, ast->span, "Existential types named in a pattern need a type constraint");
    if (arg && constructor->inline_record) check_inline_record_pattern(t, arg);
    // An annotation of several arguments is on none of them.
    bool annotates_all = is_annotated && (names_existentials || constructor->args.len > 1);
    AstPatVec args =
        written_arguments(p, ast->span, constructor, annotates_all ? arg->constraint.pat : arg);
    TypeVec types = argument_types(p, ast, constructor, expected);
    if (annotates_all && !names_existentials)
        expect(p, arg->span,
               type_instance(t, type_of_annotation(p->typer, p->env, arg->constraint.type)),
               type_generic(type_new_tuple(t, types.at, types.len)));
    TypedPattern *pattern = node(p, TPAT_CONSTRUCT, ast->span, expected);
    pattern->constructor = constructor;
    for (size_t i = 0; i < args.len; i++) add_arg(p, pattern, args.at[i], types.at[i]);
    return pattern;
}

// Cell by cell, since the program may have its own `::` and `[]`.
static TypedPattern *check_list(PatternTyper *p, const AstPat *ast, Type *expected) {
    Typer *t = p->typer;
    AstPath cons = {.name = sym_of("::"), .span = ast->span};
    AstPath nil = {.name = sym_of("[]"), .span = ast->span};
    AstPat cell = {.kind = AST_PAT_CONSTRUCT, .span = ast->span, .construct.path = &cons};
    TypedPattern *first = NULL;
    TypedPattern **rest = &first;
    for (size_t i = 0; i < ast->items.len; i++) {
        if (i > 0) cell.span.start = ast->items.at[i]->span.start;
        const ConstructorDesc *constructor =
            choose_constructor(t, p->env, &cons, expected, "variant pattern");
        if (constructor->args.len != 2) refuse_constructor_arity(t, cell.span, constructor, 2);
        TypeVec types = argument_types(p, &cell, constructor, expected);
        TypedPattern *pattern = *rest = node(p, TPAT_CONSTRUCT, cell.span, expected);
        pattern->constructor = constructor;
        add_arg(p, pattern, ast->items.at[i], types.at[0]);
        VEC_PUSH(t->arena, &pattern->args, NULL);
        rest = &pattern->args.at[1];
        expected = types.at[1];
    }
    cell.construct.path = &nil;
    *rest = check_construct(p, &cell, expected);
    return first;
}

// ---- Polymorphic variants

static TypedPattern *variant_node(PatternTyper *p, Span span, Symbol tag, Type *type) {
    TypedPattern *pattern = node(p, TPAT_VARIANT, span, type);
    pattern->tag = tag;
    VEC_PUSH(p->typer->arena, &p->variants, pattern);
    return pattern;
}

// The type of the tag's argument, if it has one.
static TypeVec tag_argument(PatternTyper *p, const AstPat *ast, Type *expected) {
    Typer *t = p->typer;
    Symbol tag = ast->variant.tag;
    // Unification would take time in proportion to the row.
    Type *head = type_expand_head(t, p->env, expected);
    bool is_plain = head->kind == TYPE_VARIANT && head->level != LEVEL_GENERIC &&
                    !env_has_local_equations(p->env);
    const RowField *known = is_plain ? variant_find(head, tag) : NULL;
    if (known && known->args.len == (ast->variant.arg != NULL) &&
        (known->kind == FIELD_PRESENT ||
         (known->is_matched && known->is_constant == !ast->variant.arg)))
        return known->args;

    type_enter_level(t);
    TypeVec args = {0};
    if (ast->variant.arg) VEC_PUSH(t->arena, &args, type_new_var(t));
    RowEntry entry = {tag, row_field_either(t, args.len == 0, args, true)};
    if (known || !is_plain || !variant_try_add(t, p->env, head, entry)) {
        Row row = {.more = type_new_var(t)};
        VEC_PUSH(t->arena, &row.entries, entry);
        expect(p, ast->span, type_new_variant(t, row), expected);
    }
    type_end_parts(t, true, args.at, args.len);
    return args;
}

static TypedPattern *check_variant(PatternTyper *p, const AstPat *ast, Type *expected) {
    variant_note_tag(p->typer, ast->variant.tag);
    TypeVec args = tag_argument(p, ast, expected);
    TypedPattern *pattern = variant_node(p, ast->span, ast->variant.tag, expected);
    if (ast->variant.arg) add_arg(p, pattern, ast->variant.arg, args.at[0]);
    return pattern;
}

// Balanced, so that many alternatives do not make a deep tree.
static TypedPattern *join(PatternTyper *p, TypedPattern **sides, size_t count, Type *type) {
    if (count <= 1) return count ? sides[0] : NULL;
    TypedPattern *pattern =
        node(p, TPAT_OR, span_join(sides[0]->span, sides[count - 1]->span), type);
    size_t half = count - count / 2;
    TypedPattern *left = join(p, sides, half, type);
    TypedPattern *right = join(p, sides + half, count - half, type);
    VEC_PUSH(p->typer->arena, &pattern->args, left);
    VEC_PUSH(p->typer->arena, &pattern->args, right);
    pattern->is_generated = left->is_generated && right->is_generated;
    return pattern;
}

// #t
static TypedPattern *check_tags_of_type(PatternTyper *p, const AstPat *ast, Type *expected) {
    Typer *t = p->typer;
    FoundType found = env_lookup_type(t, p->env, ast->path);
    Row row = {.name = found.path, .more = type_new_var(t)};
    for (size_t i = 0; i < found.decl->params.len; i++)
        VEC_PUSH(t->arena, &row.name_args, type_new_var(t));
    Type *named = type_new_constr(t, found.path, row.name_args.at, row.name_args.len);
    Type *variant = type_expand_head(t, p->env, named);
    Row tags = variant->kind == TYPE_VARIANT ? row_of(t->arena, variant) : (Row){0};
    row.entries = row_live_entries(t, tags.entries, false);
    if (!row_is_static(&tags) || row.entries.len == 0)
        typer_error(t, ast->path->span, "The type %s is not a variant type",
                    env_name_text(t, ast->path));

    Type *type = type_new_var(t);
    TypedPatternVec sides = {0};
    for (size_t i = 0; i < row.entries.len; i++) {
        RowEntry *entry = &row.entries.at[i];
        TypeVec args = entry->field->args;
        entry->field = row_field_either(t, args.len == 0, args, true);
        TypedPattern *side = variant_node(p, ast->span, entry->tag, type);
        side->is_generated = true;
        if (args.len > 0) VEC_PUSH(t->arena, &side->args, node(p, TPAT_ANY, ast->span, args.at[0]));
        VEC_PUSH(t->arena, &sides, side);
    }
    type_link(t, type, type_new_variant(t, row));
    expect(p, ast->span, type, expected);
    return join(p, sides.at, sides.len, type);
}

// ---- The forms that may hold `exception`

static TypedCase check_sides(PatternTyper *p, const AstPat *ast, Type *expected, bool is_case);

static _Noreturn void refuse_one_sided(PatternTyper *p, Span span, const PatternVar *var) {
    typer_error(p->typer, span, "Variable %s must occur on both sides of this | pattern",
                sym_text(var->ident->name));
}

// The variables from `start` on must be those of `first`, with the same types.
static void match_variables(PatternTyper *p, Span span, PatternVarVec first, size_t start) {
    Typer *t = p->typer;
    Map is_in_first = {0};
    for (size_t i = 0; i < first.len; i++) {
        PatternVar *var = &first.at[i];
        const PatternVar *twin = find_var(p, var->ident->name);
        if (!twin) refuse_one_sided(p, span, var);
        map_slot(t->arena, &is_in_first, var->ident->stamp)->number = 1;
        var->type = type_instance(t, var->type);
        Clash clash = {0};
        if (type_unify(t, p->env, var->type, type_instance(t, twin->type), &clash)) continue;
        clash_report(t, p->env, span, &clash,
                     arena_printf(t->arena,
                                  "The variable %s on the left of this or-pattern has type",
                                  sym_text(var->ident->name)),
                     "but on the right it has type");
        typer_abort(t);
    }
    for (size_t i = start; i < p->vars.len; i++)
        if (!map_get(&is_in_first, p->vars.at[i].ident->stamp).number)
            refuse_one_sided(p, span, &p->vars.at[i]);
}

// What an alternative teaches holds only within it.
static TypedCase check_alternative(PatternTyper *p, const AstPat *ast, Type *expected,
                                   bool is_case) {
    Typer *t = p->typer;
    const Env *env = p->env;
    int32_t scope = p->scope;
    size_t start = p->vars.len;
    uint32_t named_count = p->named_types.len;
    type_enter_level(t);
    if (scope) p->scope = t->types.level;
    TypedCase sides = check_sides(p, ast, expected, is_case);
    type_leave_level(t);
    for (size_t i = start; p->has_gadt && i < p->vars.len; i++)
        pattern_check_escape(t, p->env, p->vars.at[i].span, p->vars.at[i].type, t->types.level);
    p->env = env;
    p->scope = scope;
    p->named_types.len = named_count;
    return sides;
}

static TypedCase check_or(PatternTyper *p, const AstPat *ast, Type *expected, bool is_case) {
    Typer *t = p->typer;
    uint32_t start = p->vars.len;
    PatternVarVec first = {0};
    TypedPatternVec values = {0};
    TypedPatternVec exceptions = {0};
    for (size_t i = 0; i < ast->items.len; i++) {
        TypedCase sides = check_alternative(p, ast->items.at[i], expected, is_case);
        if (sides.pattern) VEC_PUSH(t->arena, &values, sides.pattern);
        if (sides.exception) VEC_PUSH(t->arena, &exceptions, sides.exception);
        for (size_t k = start; i == 0 && k < p->vars.len; k++)
            VEC_PUSH(t->arena, &first, p->vars.at[k]);
        if (i > 0) match_variables(p, ast->span, first, start);
        p->vars.len = start;
    }
    for (size_t i = 0; i < first.len; i++) push_var(p, first.at[i]);
    Type *exn = predef_type(t, PREDEF_EXN);
    TypedCase sides = {.pattern = join(p, values.at, values.len, expected),
                       .exception = join(p, exceptions.at, exceptions.len, exn)};
    if (sides.pattern && !sides.exception) sides.pattern->span = ast->span;
    return sides;
}

static TypedCase check_constraint(PatternTyper *p, const AstPat *ast, Type *expected,
                                  bool is_case) {
    if (ast->constraint.type->kind == AST_TYPE_POLY)
        typer_error(p->typer, ast->span,
                    "A polymorphic annotation is only allowed after `let name`");
    Type *type = type_of_annotation(p->typer, p->env, ast->constraint.type);
    expect(p, ast->span, type_instance(p->typer, type), expected);
    TypedCase sides = check_sides(p, ast->constraint.pat, type, is_case);
    if (sides.pattern) sides.pattern->annotation = type;
    return sides;
}

static TypedCase check_open(PatternTyper *p, const AstPat *ast, Type *expected, bool is_case) {
    Typer *t = p->typer;
    const Env *outer = p->env;
    Path *module = env_lookup_module(t, outer, ast->open.path);
    p->env = env_open(t, outer, ast->open.path->span, module);
    size_t first_named = p->named_types.len;
    TypedCase sides = check_sides(p, ast->open.pat, expected, is_case);
    p->env = env_with_names_of(t, p->env, outer);
    for (size_t i = first_named; i < p->named_types.len; i++)
        p->env = env_add_item(t, p->env, &p->named_types.at[i]);
    return sides;
}

static TypedCase check_sides(PatternTyper *p, const AstPat *ast, Type *expected, bool is_case) {
    if (ast->kind == AST_PAT_OR) return check_or(p, ast, expected, is_case);
    if (ast->kind == AST_PAT_CONSTRAINT) return check_constraint(p, ast, expected, is_case);
    if (ast->kind == AST_PAT_OPEN) return check_open(p, ast, expected, is_case);
    if (ast->kind == AST_PAT_EXCEPTION && is_case)
        return (TypedCase){.exception =
                               pattern_check(p, ast->inner, predef_type(p->typer, PREDEF_EXN))};
    return (TypedCase){.pattern = pattern_check(p, ast, expected)};
}

TypedCase pattern_check_case(PatternTyper *p, const AstPat *ast, Type *expected) {
    return check_sides(p, ast, expected, true);
}

TypedPattern *pattern_check(PatternTyper *p, const AstPat *ast, Type *expected) {
    switch (ast->kind) {
    case AST_PAT_ANY: return node(p, TPAT_ANY, ast->span, expected);
    case AST_PAT_VAR: return pattern_bind_name(p, ast->name, type_instance(p->typer, expected));
    case AST_PAT_ALIAS: return check_alias(p, ast, expected);
    case AST_PAT_CONST: return check_literal(p, ast->span, &ast->constant, expected);
    case AST_PAT_RANGE: return check_range(p, ast, expected);
    case AST_PAT_TUPLE: return check_tuple(p, ast, expected);
    case AST_PAT_LIST: return check_list(p, ast, expected);
    case AST_PAT_ARRAY:
    case AST_PAT_LAZY: return check_container(p, ast, expected);
    case AST_PAT_CONSTRUCT: return check_construct(p, ast, expected);
    case AST_PAT_VARIANT: return check_variant(p, ast, expected);
    case AST_PAT_RECORD: return check_record(p, ast, expected);
    case AST_PAT_TYPE: return check_tags_of_type(p, ast, expected);
    case AST_PAT_UNPACK: return check_unpack(p, ast, expected);
    case AST_PAT_OR:
    case AST_PAT_CONSTRAINT:
    case AST_PAT_OPEN: return check_sides(p, ast, expected, false).pattern;
    case AST_PAT_EXCEPTION:
        typer_error(p->typer, ast->span, "Exception patterns are not allowed in this position");
    case AST_PAT_EFFECT:
        typer_error(p->typer, ast->span,
                    "An effect pattern must be the whole of a case of `match` or `try`");
    case AST_PAT_EXTENSION: typer_refuse_extension(p->typer, ast->extension);
    }
    diag_bug("corrupt AstPat kind %d", (int)ast->kind);
}
