// lower.c: puts the program together from the user's units and what they reach of the library.
//
//   library units, each after those that it uses
//   join uncaught(exn) = CamlinternalUncaught.handle exn in
//   the user's units
//   Stdlib.do_at_exit ()
#include "lower/lowerer.h"

struct UnitCode {
    const Unit *unit;
    Expr *first;
    Expr **last; // The hole after its code.
    VEC(UnitCode *) uses;
    StepState placing;
};

typedef struct {
    BodyWriter *write;
    const void *data;
    Place place;
} DeferredBody;

void lower_bind(Lowerer *l, const Ident *ident, Bound bound) {
    VEC_GROW(l->arena, &l->idents, (size_t)ident->stamp + 1);
    l->idents.at[ident->stamp] = bound;
}

void lower_bind_var(Lowerer *l, const Ident *ident, Var var) {
    VarInfo *info = core_info(l->p, var);
    if (info->name.id == 0 && !info->constant) info->name = ident->name;
    lower_bind(l, ident, bound_var(var));
}

void lower_enter_name(Lowerer *l, Symbol name) {
    ScopeName *inner = NEW(l->arena, ScopeName, 1);
    *inner = (ScopeName){name, l->place.names};
    l->place.names = inner;
}

static void enter_unit(Lowerer *l, const Unit *unit, UnitCode *code) {
    l->place = (Place){.unit = unit, .code = code, .module = unit->name, .runs_once = true};
    lower_enter_name(l, unit->name);
}

static void lower_unit(Lowerer *l, Builder *b, const Unit *unit, UnitCode *code) {
    if (!unit->structure) return;
    Place outer = l->place;
    enter_unit(l, unit, code);
    Bound structure = lower_structure(l, b, unit->structure);
    lower_bind(l, unit->ident, lower_coerce(l, b, structure, unit->coercion));
    l->place = outer;
}

static void use_library_unit(Lowerer *l, Unit *unit) {
    UnitCode *code = map_get(&l->library_by_unit, map_address(unit)).pointer;
    if (!code) {
        typed_require_unit(l->typed, unit);
        code = NEW(l->arena, UnitCode, 1);
        code->unit = unit;
        map_slot(l->arena, &l->library_by_unit, map_address(unit))->pointer = code;
        VEC_PUSH(l->arena, &l->library, code);
        Builder b = {.p = l->p, .hole = &code->first};
        lower_unit(l, &b, unit, code);
        code->last = b.hole;
    }
    UnitCode *user = l->place.code;
    if (user && user != code) VEC_PUSH(l->arena, &user->uses, code);
}

static Bound import(Lowerer *l, const Ident *ident) {
    Bound bound = {.kind = BOUND_IMPORT, .count = l->p->globals.len};
    VEC_PUSH(l->p->arena, &l->p->globals, ((Global){ident->name, REP_VALUE}));
    VEC_PUSH(l->p->arena, &l->piece->imports, ident->path.root);
    lower_bind(l, ident, bound);
    return bound;
}

Bound lower_ident(Lowerer *l, Span span, const Ident *ident) {
    if (!l->piece && ident->unit && ident->unit->is_library) use_library_unit(l, ident->unit);
    if (ident->stamp < l->idents.len && l->idents.at[ident->stamp].kind != BOUND_NOTHING)
        return l->idents.at[ident->stamp];
    if (l->piece) return import(l, ident);
    if (!ident->unit) diag_bug("%s is used before it is bound", sym_text(ident->name));
    diag_error(l->typed->diag, span, "No implementation of module %s comes before this use of it",
               sym_text(ident->name));
    typed_abort(l->typed);
}

Var lower_library_value(Lowerer *l, Builder *b, const char *module, const char *name) {
    const ValueDecl *decl = typed_library_value(l->typed, module, name);
    if (!decl || !decl->address) {
        diag_error(l->typed->diag, b->span, "The standard library is damaged: it has no %s.%s",
                   module, name);
        typed_abort(l->typed);
    }
    return lower_address(l, b, decl->address);
}

// ---- Functions' bodies

Fun *lower_new_fun(Lowerer *l, Symbol name, Span span) {
    Fun *fun = core_fun(l->p, core_var(l->p, name, shape_of(SHAPE_BLOCK)), span, NO_VARS);
    fun->module = l->place.module;
    fun->is_library = l->place.code != NULL;
    return fun;
}

static void write_body(Lowerer *l, Fun *fun, DeferredBody body) {
    Place outer = l->place;
    l->place = body.place;
    l->place.runs_once = false;
    Builder b = build_body(l->p, fun);
    body.write(l, &b, fun, body.data);
    l->place = outer;
}

void lower_write_body_if_used(Lowerer *l, Fun *fun, BodyWriter *write, const void *data) {
    DeferredBody *body = NEW(l->arena, DeferredBody, 1);
    *body = (DeferredBody){write, data, l->place};
    map_slot(l->arena, &l->deferred, fun->var.id)->pointer = body;
    fun->params = lower_new_params(l, 1);
    fun->body = core_expr(l->p, EXPR_UNREACHABLE, fun->span, NO_VARS);
}

void lower_write_body(Lowerer *l, Fun *fun, BodyWriter *write, const void *data) {
    if (l->place.code && l->place.runs_once) {
        lower_write_body_if_used(l, fun, write, data);
    } else {
        write_body(l, fun, (DeferredBody){write, data, l->place});
    }
}

// Writes the deferred functions that `code` names.
static void write_bodies_named_in(Lowerer *l, Expr *code) {
    const Span *inherited = map_get(&l->wanted_at, map_address(code)).pointer;
    ExprVec nodes = core_nodes(l->arena, code);
    for (size_t n = 0; n < nodes.len; n++) {
        VarVec operands = nodes.at[n]->operands;
        for (size_t i = 0; i < operands.len; i++) {
            Fun *fun = core_fun_of(l->p, operands.at[i]);
            DeferredBody *body = fun ? map_get(&l->deferred, fun->var.id).pointer : NULL;
            if (!body) continue;
            map_slot(l->arena, &l->deferred, fun->var.id)->pointer = NULL;
            Span span = nodes.at[n]->span;
            if (inherited) body->place.wanted_at = *inherited;
            if (!core_is_library_span(l->p, span)) body->place.wanted_at = span;
            write_body(l, fun, *body);
            map_slot(l->arena, &l->wanted_at, map_address(fun->body))->pointer =
                &body->place.wanted_at;
            VEC_PUSH(l->arena, &l->unscanned, fun->body);
        }
    }
}

static void write_reachable_bodies(Lowerer *l, Expr *user_code) {
    ExprVec *pending = &l->unscanned;
    VEC_PUSH(l->arena, pending, user_code);
    size_t units_seen = 0;
    while (pending->len > 0 || units_seen < l->library.len) {
        Expr *code = pending->len > 0 ? VEC_POP(pending) : l->library.at[units_seen++]->first;
        write_bodies_named_in(l, code);
    }
}

// ---- The whole program

// Puts a library unit at `hole`, after those that it uses, and gives the next hole.
static Expr **place_unit(UnitCode *code, Expr **hole) {
    if (code->placing == STEP_DONE) return hole;
    if (code->placing == STEP_RUNNING)
        diag_bug("the library's module %s depends on itself", sym_text(code->unit->name));
    code->placing = STEP_RUNNING;
    for (size_t i = 0; i < code->uses.len; i++) hole = place_unit(code->uses.at[i], hole);
    code->placing = STEP_DONE;
    if (!code->first) return hole;
    *hole = code->first;
    return code->last;
}

static void report_uncaught(Lowerer *l, Builder *b, Var exception) {
    static const char *const handlers[][2] = {
        [SITES_NEVER] = {"CamlinternalUncaught", "handle"},
        [SITES_ON_REQUEST] = {"CamlinternalUncaught", "handle_with_site"},
        [SITES_TRACED] = {"CamlinternalBacktrace", "handle_uncaught"}};
    const char *const *handler = handlers[l->options->raise_sites];
    build_call(b, lower_library_value(l, b, handler[0], handler[1]), VARS(l->p, exception));
    build_unreachable(b);
}

static Expr *lower_user_code(Lowerer *l) {
    Program *p = l->p;
    Expr *code = NULL;
    Builder b = {.p = p, .hole = &code};
    lower_offer_stand_ins(l, &b);

    Var exception = core_var(p, sym_of("exn"), shape_of(SHAPE_BLOCK));
    core_info(p, exception)->is_uncaught = true;
    Join *uncaught = build_join(&b, VARS(p, exception), false);
    Builder report = build_at(&b, &uncaught->body);
    report_uncaught(l, &report, exception);

    b.handler = uncaught->label;
    UnitVec units = typed_units(l->typed);
    for (size_t i = 0; i < units.len; i++) lower_unit(l, &b, units.at[i], NULL);
    b.span = (Span){0};
    const char *ending = l->options->links_c_code ? "CamlinternalStubs" : "Stdlib";
    build_call(&b, lower_library_value(l, &b, ending, "do_at_exit"), VARS(p, core_unit(p)));
    build_return(&b, VARS(p, core_unit(p)));
    return code;
}

// What `open struct ... end` binds is no field, but later phrases see it too.
static IdentVec phrase_definitions(Arena *a, const TypedStructure *phrase) {
    IdentVec idents = {0};
    for (size_t i = 0; i < phrase->fields.len; i++) VEC_PUSH(a, &idents, phrase->fields.at[i]);
    for (size_t i = 0; i < phrase->items.len; i++) {
        const TypedItem *item = phrase->items.at[i];
        for (size_t k = 0; item->kind == TITEM_INCLUDE && k < item->include.fields.len; k++)
            VEC_PUSH(a, &idents, item->include.fields.at[k]);
    }
    return idents;
}

static void lower_main_of_piece(Lowerer *l, Piece *piece) {
    Builder b = build_body(l->p, l->p->main);
    piece->imports = piece->exports = (IdentVec){0};
    if (piece->phrase) {
        enter_unit(l, piece->unit, NULL);
        lower_structure(l, &b, piece->phrase);
        piece->exports = phrase_definitions(l->p->arena, piece->phrase);
    } else {
        lower_unit(l, &b, piece->unit, NULL);
        VEC_PUSH(l->p->arena, &piece->exports, piece->unit->ident);
    }
    VarVec values = lower_var_list(l, piece->exports.len);
    for (size_t i = 0; i < piece->exports.len; i++)
        values.at[i] = lower_address(l, &b, &piece->exports.at[i]->address);
    build_return(&b, VARS(l->p, lower_block(l, &b, 0, values, shape_of(SHAPE_BLOCK))));
    write_reachable_bodies(l, l->p->main->body);
    lower_finish_objects(l);
}

static void lower_main(void *lowerer) {
    Lowerer *l = lowerer;
    for (size_t i = 0; i < EXN_COUNT; i++)
        lower_bind(l, l->typed->predef->exceptions[i], bound_var(l->p->exceptions[i]));
    l->empty_block = core_block(l->p, 0, NO_VARS, shape_of(SHAPE_BLOCK));
    l->p->method_names.may_grow = l->piece != NULL;
    l->p->method_names.are_called_from_c = l->options->links_c_code;
    if (l->piece) {
        lower_main_of_piece(l, l->piece);
        return;
    }

    Expr *user_code = lower_user_code(l);
    write_reachable_bodies(l, user_code);
    Expr **hole = &l->p->main->body;
    for (size_t i = 0; i < l->library.len; i++) hole = place_unit(l->library.at[i], hole);
    *hole = user_code;
    lower_finish_objects(l);
}

bool lower_program(Program *p, Typer *typer, const LowerOptions *options) {
    return lower_piece(p, typer, options, NULL);
}

bool lower_piece(Program *p, Typer *typer, const LowerOptions *options, Piece *piece) {
    Arena scratch = {0};
    TypedProgram typed = typed_program_of(typer);
    Lowerer l = {.p = p, .arena = &scratch, .typed = &typed, .options = options, .piece = piece};
    bool draws = options->matches && options->matches_as_dot;
    if (draws) text_puts(options->matches, "digraph matches {\n");
    bool succeeded = typed_consume(&typed, lower_main, &l);
    if (draws) text_puts(options->matches, "}\n");
    arena_free(&scratch);
    return succeeded;
}
