// backtraces.c: the library speaks to these passes through three C functions that do not exist.
//   fecho_backtrace_wanted ()       stands wherever a program can look at a backtrace
//   fecho_backtrace_is_traced ()    becomes a constant
//   fecho_backtrace_walks_stack ()  does too
#include "opt/functions/backtraces.h"

#include "core/rewrite.h"
#include "core/trace.h"

#include <ctype.h>
#include <string.h>

static bool calls_c(const Expr *e, const char *name) {
    return is_prim(e, PRIM_EXTERN) && sym_is(e->prim.callee->name, name);
}

static void call_c(Builder *b, const char *name, const char *signature, VarVec operands) {
    Extern *callee = NEW(b->p->arena, Extern, 1);
    *callee = (Extern){.name = sym_of(name), .signature = signature, .effects = FX_WRITES};
    build_extern(b, callee, operands);
}

static Var site_or_empty(Program *p, Var site) { return site.id ? site : core_data_int(p, 0); }

// Gives the builder of a new handler for `e`, whose parameter is `exception`.
static Builder intercept(Program *p, Expr *e, Var exception) {
    Builder b;
    Expr *moved = rewrite_detach(p, e, &b);
    Join *handler = build_join(&b, VARS(p, exception), false);
    moved->handler = handler->label;
    build_node(&b, moved);
    return build_at(&b, &handler->body);
}

// Sites

// The function whose nodes are being visited.
typedef struct {
    const char *name; // NULL outside any.
    Symbol module;
    const char *file; // That of `scope`.
    Var scope;
} Owner;

typedef enum { TAIL_UNKNOWN, TAIL_STAYS, TAIL_LEAVES } TailVerdict;

typedef struct {
    Program *p;
    Arena *arena;
    Map tail_verdicts; // By a function's variable.
} Marker;

static const char *unit_name(Arena *a, const char *path) {
    const char *slash = strrchr(path, '/'), *base = slash ? slash + 1 : path;
    char *name = arena_string(a, base, strcspn(base, "."));
    name[0] = (char)toupper((unsigned char)name[0]);
    return name;
}

static Var slot_at(Marker *m, Owner *owner, Span span, SlotKind kind) {
    const Source *source = sources_find(m->p->sources, span.start);
    if (!source) return NO_VAR;
    const char *file = sources_position(m->p->sources, span.start).path;
    if (file != owner->file) {
        const char *name = owner->name ? owner->name : unit_name(m->arena, source->path);
        owner->scope = trace_scope(m->p, name, file, source->is_library);
        owner->file = file;
    }
    return trace_slot(m->p, owner->scope, span, kind);
}

static Owner owner_of(Marker *m, const Fun *fun, const Owner *outer) {
    static const char anonymous[] = "(fun)";
    bool is_nested = outer->name && sym_eq(outer->module, fun->module);
    const char *prefix = is_nested ? outer->name : sym_text(fun->module);
    Symbol name = core_info(m->p, fun->var)->name;
    const char *dot = strrchr(prefix, '.');
    if (fun->is_functor || (!name.id && dot && !strcmp(dot + 1, anonymous)))
        return (Owner){.name = prefix, .module = fun->module};
    // Only a class puts a name in lower case into a module's path.
    bool is_in_class = !is_nested && dot && !isupper((unsigned char)dot[1]);
    const char *separator = !fun->is_method ? "." : is_in_class ? "#" : ".object#";
    const char *own = name.id ? sym_text(name) : anonymous;
    return (Owner){.name = arena_printf(m->arena, "%s%s%s", prefix, separator, own),
                   .module = fun->module};
}

static const Fun *library_callee(const Program *p, const Expr *call) {
    const Fun *callee = core_fun_of(p, call->operands.at[0]);
    bool is_exact = callee && callee->params.len + 1 == call->operands.len;
    return is_exact && callee->is_library ? callee : NULL;
}

static bool is_primitive_in_ocaml(const Program *p, const Fun *fun) {
    static const char *const names[][2] = {
        {"Array", "make"},           {"Array", "create_float"}, {"Bytes", "create"},
        {"Stdlib", "int_of_string"}, {"Sys", "getenv"},         {"Stdlib", "float_of_string"},
        {"Int32", "of_string"},      {"Int64", "of_string"},    {"Nativeint", "of_string"}};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (sym_is(fun->module, names[i][0]) && sym_is(core_info(p, fun->var)->name, names[i][1]))
            return true;
    return false;
}

// Whether no chain of tail calls from a function of the library comes to unknown code. Within a
// cycle of several functions the answer is no.
static bool stays_in_library(Marker *m, const Fun *fun) {
    MapValue *verdict = map_slot(m->arena, &m->tail_verdicts, fun->var.id);
    if (verdict->number != TAIL_UNKNOWN) return verdict->number == TAIL_STAYS;
    verdict->number = TAIL_LEAVES;
    ExprVec nodes = core_own_nodes(m->arena, fun->body);
    for (size_t i = 0; i < nodes.len; i++) {
        if (nodes.at[i]->kind != EXPR_TAIL_CALL) continue;
        const Fun *callee = library_callee(m->p, nodes.at[i]);
        if (callee != fun && !(callee && stays_in_library(m, callee))) return false;
    }
    map_slot(m->arena, &m->tail_verdicts, fun->var.id)->number = TAIL_STAYS;
    return true;
}

// The user's tail call to `failwith` or `Hashtbl.find` keeps its frame, which is the one that they
// want to see. No loop of tail calls can pass through it, so the stack stays bounded.
static void keep_frame(Marker *m, Expr *call) {
    const Fun *callee = library_callee(m->p, call);
    if (core_is_library_span(m->p, call->span) || !callee || !stays_in_library(m, callee)) return;
    call->kind = EXPR_CALL;
    call->results = vars_temps(m->p, 1);
    call->next = core_expr(m->p, EXPR_RETURN, call->span, vars_copy(m->p, call->results));
}

// Gives the raise, which has moved. The trace of a jump gets a handler of its own, which is never
// entered, so that the optimiser may still treat the jump as any other.
static Expr *mark_raise(Marker *m, Owner *owner, Expr *e) {
    Builder b;
    Expr *raise = rewrite_detach(m->p, e, &b);
    if (raise->kind == EXPR_JUMP) {
        Join *unused = build_join(&b, vars_temps(m->p, 1), false);
        unused->body = core_expr(m->p, EXPR_UNREACHABLE, raise->span, NO_VARS);
        b.handler = unused->label;
    }
    if (raise->raised != RAISED_ONWARD) b.site = slot_at(m, owner, raise->span, SLOT_RAISE);
    // A handler that ignores the exception has lost its parameter.
    Var exception = raise->operands.len ? raise->operands.at[0] : core_unit(m->p);
    trace_raise(&b, exception, raise->raised == RAISED_ANEW);
    build_node(&b, raise);
    return raise;
}

// A C stub raises where no generated code sees it. Gives the call, which has moved.
static Expr *mark_stub(Marker *m, Expr *e, Var site) {
    Var exception = core_temp(m->p, REP_VALUE);
    Builder handler = intercept(m->p, e, exception);
    handler.site = site;
    trace_raise(&handler, exception, true);
    build_raise_as(&handler, exception, RAISED_UNTRACED);
    return e->next->next;
}

static bool is_division(Prim op) {
    return op == PRIM_DIV || op == PRIM_MOD || op == PRIM_WDIV || op == PRIM_WMOD;
}

static void mark_block(Marker *m, Owner *owner, Expr *e) {
    for (; e; e = e->next) {
        if (e->kind == EXPR_TAIL_CALL) keep_frame(m, e);
        if (e->kind == EXPR_CALL) {
            const Fun *callee = library_callee(m->p, e);
            bool is_primitive = callee && is_primitive_in_ocaml(m->p, callee);
            e->call.site = slot_at(m, owner, e->span, is_primitive ? SLOT_PRIMITIVE : SLOT_CALL);
        } else if (e->kind == EXPR_PRIM && core_effects(e) & FX_RAISES) {
            Var site = slot_at(m, owner, e->span, is_division(e->prim.op) ? SLOT_RAISE : SLOT_CALL);
            if (e->prim.op == PRIM_EXTERN)
                e = mark_stub(m, e, site);
            else
                e->prim.site = site;
        } else if (e->kind == EXPR_RAISE || e->kind == EXPR_JUMP) {
            if (e->raised != RAISED_UNTRACED) e = mark_raise(m, owner, e);
        } else if (e->kind == EXPR_FUNS) {
            for (size_t i = 0; i < e->funs.list.len; i++) {
                Owner inner = owner_of(m, e->funs.list.at[i], owner);
                mark_block(m, &inner, e->funs.list.at[i]->body);
            }
        } else {
            for (size_t i = 0; core_nested(e, i); i++) mark_block(m, owner, *core_nested(e, i));
        }
    }
}

// The branch that is not taken goes at once, so that even at -O0 it links nothing.
static void answer(Program *p, Expr *e, bool truth) {
    Builder b;
    Expr *question = rewrite_detach(p, e, &b), *rest = question->next;
    if (rest->kind == EXPR_SWITCH && var_eq(rest->operands.at[0], question->results.at[0])) {
        CaseVec cases = rest->branch.cases;
        rest = rest->branch.otherwise;
        for (size_t i = 0; i < cases.len; i++)
            if (cases.at[i].low <= truth && truth <= cases.at[i].high) rest = cases.at[i].body;
    }
    rewrite_bind(&b, question->results, VARS(p, core_int(p, truth)), rest);
}

bool backtraces_prepare(Program *p, Analyses *analyses) {
    static const char wanted[] = "fecho_backtrace_wanted";
    ExprVec nodes = analyses_nodes(analyses);
    for (size_t i = 0; i < nodes.len && p->backtraces == BACKTRACES_IF_WANTED; i++)
        if (calls_c(nodes.at[i], wanted)) p->backtraces = BACKTRACES_ON_REQUEST;
    p->is_traced = p->backtraces >= BACKTRACES_ON_REQUEST;

    bool changed = p->is_traced;
    for (size_t i = nodes.len; i-- > 0;) {
        Expr *e = nodes.at[i];
        if (calls_c(e, wanted))
            answer(p, e, false);
        else if (calls_c(e, "fecho_backtrace_is_traced"))
            answer(p, e, p->is_traced);
        else if (calls_c(e, "fecho_backtrace_walks_stack"))
            answer(p, e, p->is_traced && p->target->notes_raise_sites);
        else
            continue;
        changed = true;
    }
    if (!p->is_traced) return changed;

    Arena scratch = {0};
    mark_block(&(Marker){.p = p, .arena = &scratch}, &(Owner){0}, p->main->body);
    arena_free(&scratch);
    Expr *rest;
    Builder top = rewrite_insert(p, &p->main->body, (Span){0}, &rest);
    Var is_always = core_int(p, p->backtraces == BACKTRACES_ALWAYS);
    call_c(&top, "fecho_backtrace_start", "v>v", VARS(p, is_always));
    *top.hole = rest;
    return true;
}

// Without a walk of the stack

static void record(Builder *b, Var exception, Var site, bool starts_anew) {
    Program *p = b->p;
    call_c(b, "fecho_backtrace_add", "vvv>v",
           VARS(p, exception, site_or_empty(p, site), core_int(p, starts_anew)));
}

static bool passes_exceptions(const Program *p, const Expr *e) {
    const Fun *callee = direct_callee(p, e);
    return trace_site(e).id != 0 && core_effects(e) & FX_RAISES && !(callee && callee->is_pure);
}

bool backtraces_expand(Program *p, Analyses *analyses) {
    if (!p->is_traced || p->target->notes_raise_sites) return false;
    ExprVec nodes = analyses_nodes(analyses);
    for (size_t i = 0; i < nodes.len; i++) {
        Expr *e = nodes.at[i];
        if (is_prim(e, PRIM_TRACE)) {
            Builder b;
            Expr *trace = rewrite_detach(p, e, &b);
            record(&b, trace->operands.at[0], b.site, trace->prim.index);
            *b.hole = trace->next;
        } else if (passes_exceptions(p, e)) {
            bool is_primitive = e->kind == EXPR_PRIM;
            Var exception = core_temp(p, REP_VALUE);
            Builder handler = intercept(p, e, exception);
            record(&handler, exception, handler.site, is_primitive);
            build_raise_as(&handler, exception, RAISED_UNTRACED);
        }
    }
    p->is_traced = false;
    return true;
}
