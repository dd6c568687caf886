#include "close/code_table.h"

#include "core/build.h"

enum { LANES = 2, LANE_BYTES = 8 };

// One walk over all that a program runs and all the static data that it reaches.
typedef struct {
    const Program *p;
    Arena *arena;
    uint64_t lanes[LANES];
    bool *is_seen;  // By variable.
    VarVec pending; // Constants whose contents are still to be taken in.
    VarVec code;    // Of every closure.
} Survey;

static void take_word(Survey *s, uint64_t word) {
    s->lanes[0] = map_hash_mix(s->lanes[0], word);
    s->lanes[1] = map_hash_mix(s->lanes[1] + 1, s->lanes[0]);
}

static void take_bytes(Survey *s, Str bytes) {
    take_word(s, bytes.len ? map_hash_bytes(bytes.at, bytes.len) : 0);
}

static void take_symbol(Survey *s, Symbol name) {
    take_bytes(s, (Str){sym_text(name), sym_len(name)});
}

// In closed Core, a function is named in a list only as the code of a closure.
static void take_vars(Survey *s, VarVec vars) {
    take_word(s, vars.len);
    for (size_t i = 0; i < vars.len; i++) {
        Var v = vars.at[i];
        take_word(s, map_pair(v.id, core_rep(s->p, v)));
        if (s->is_seen[v.id]) continue;
        s->is_seen[v.id] = true;
        if (core_constant(s->p, v))
            VEC_PUSH(s->arena, &s->pending, v);
        else if (core_fun_of(s->p, v))
            VEC_PUSH(s->arena, &s->code, v);
    }
}

static void take_node(Survey *s, const Expr *e) {
    take_word(s, map_pair(e->kind, e->handler.id));
    take_vars(s, e->operands);
    take_vars(s, e->results);
    if (e->kind == EXPR_PRIM) {
        take_word(s, e->prim.op);
        take_word(s, (uint64_t)e->prim.index);
        if (e->prim.op == PRIM_EXTERN) take_symbol(s, e->prim.callee->name);
    } else if (core_is_call(e)) {
        take_word(s, e->call.code.id);
    } else if (e->kind == EXPR_JUMP) {
        take_word(s, e->target.id);
    } else if (e->kind == EXPR_SWITCH) {
        for (size_t i = 0; i < e->branch.cases.len; i++) {
            take_word(s, (uint64_t)e->branch.cases.at[i].low);
            take_word(s, (uint64_t)e->branch.cases.at[i].high);
        }
    }
}

static Survey survey(Arena *a, const Program *p) {
    Survey s = {.p = p, .arena = a, .is_seen = NEW(a, bool, p->vars.len)};
    take_symbol(&s, sym_of(p->target->name));
    FunVec funs = core_funs(a, p);
    for (size_t f = 0; f < funs.len; f++) {
        take_vars(&s, funs.at[f]->params);
        ExprVec nodes = core_own_nodes(a, funs.at[f]->body);
        for (size_t n = 0; n < nodes.len; n++) take_node(&s, nodes.at[n]);
    }
    while (s.pending.len > 0) {
        const Const *constant = core_constant(p, VEC_POP(&s.pending));
        take_word(&s, map_pair(constant->kind, constant->tag));
        take_word(&s, (uint64_t)constant->number);
        take_bytes(&s, constant->bytes);
        take_vars(&s, constant->fields);
    }
    return s;
}

static Str digest_of(Arena *a, const Survey *s) {
    const size_t length = (size_t)LANES * LANE_BYTES;
    char *bytes = NEW(a, char, length);
    for (size_t i = 0; i < length; i++)
        bytes[i] = (char)(s->lanes[i / LANE_BYTES] >> 8 * (i % LANE_BYTES));
    return (Str){bytes, length};
}

Str code_table_digest(Arena *a, const Program *p) {
    Survey s = survey(a, p);
    return digest_of(a, &s);
}

bool code_table_is_needed(const Program *p) {
    Arena scratch = {0};
    bool is_needed = false;
    FunVec funs = core_funs(&scratch, p);
    for (size_t f = 0; f < funs.len && !is_needed; f++) {
        ExprVec nodes = core_own_nodes(&scratch, funs.at[f]->body);
        for (size_t n = 0; n < nodes.len; n++) {
            const Expr *e = nodes.at[n];
            is_needed |= e->kind == EXPR_PRIM && e->prim.op == PRIM_EXTERN &&
                         sym_is(e->prim.callee->name, "fecho_marshal_functions");
        }
    }
    arena_free(&scratch);
    return is_needed;
}

static Var make_table(Arena *scratch, Program *p) {
    Survey s = survey(scratch, p);
    VarVec fields = VARS(p, core_string(p, digest_of(scratch, &s)));
    for (size_t i = 0; i < s.code.len; i++) {
        Const closure = {
            .kind = CONST_CLOSURE, .tag = TAG_CLOSURE, .fields = VARS(p, s.code.at[i])};
        Var entry = core_static(p, closure, shape_of(SHAPE_BLOCK));
        VEC_PUSH(p->arena, &fields, entry);
    }
    return core_block(p, 0, fields, shape_of(SHAPE_BLOCK));
}

void code_table_install(Program *p) {
    if (!code_table_is_needed(p)) return;
    Arena scratch = {0};
    Var table = make_table(&scratch, p);
    arena_free(&scratch);
    Extern *add = NEW(p->arena, Extern, 1);
    *add =
        (Extern){.name = sym_of("fecho_code_register"), .signature = "v>v", .effects = FX_WRITES};
    Expr *rest = p->main->body;
    Builder b = build_body(p, p->main);
    build_extern(&b, add, VARS(p, table));
    *b.hole = rest;
}
