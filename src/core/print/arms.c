// arms.c: shows the tests that tell a type's constructors apart as one flat `match`.
//   let t = is_int(l) in                           match l with
//   if t then e else let x = l.(0) in e'     =>    | [] -> e
//                                                  | x :: _ -> e'
#include "core/print/printer.h"

enum { MAX_LISTED_CONSTRUCTORS = 3 };

// The constants of a type, or its blocks.
typedef struct {
    ConstructorVec constructors;
    size_t first_field;
    bool is_last; // So `_` can stand for those that no case has.
} Family;

static const Naming *naming_of(const Printer *pr, Var v) {
    static const Naming none = {0};
    const Naming *naming = core_info(pr->p, v)->naming;
    return naming ? naming : &none;
}

// The x of `v = op(x)`, if that is shown where v is used. Else NO_VAR.
static Var tested_by(const Printer *pr, Var v, Prim op) {
    const ShownVar *shown = &pr->vars[v.id];
    return shown->is_folded && shown->node->prim.op == op ? shown->node->operands.at[0] : NO_VAR;
}

static void add_arm(Printer *pr, Arms *arms, Family family, const bool *is_chosen, Expr *body) {
    Text pattern = {.arena = pr->arena};
    Arm arm = {.first_field = family.first_field, .body = body};
    size_t count = 0;
    for (size_t i = 0; i < family.constructors.len; i++) {
        if (!is_chosen[i]) continue;
        arm.constructor = &family.constructors.at[i];
        text_printf(&pattern, "%s%s%s", count++ > 0 ? " | " : "", sym_text(arm.constructor->name),
                    arm.constructor->arity > 0 ? " _" : "");
    }
    if (count != 1) arm.pattern = text_string(&pattern);
    if (count == 0 || (count > MAX_LISTED_CONSTRUCTORS && family.is_last)) arm.pattern = "_";
    VEC_PUSH(pr->arena, &arms->arms, arm);
}

static void add_cases(Printer *pr, Arms *arms, Family family, CaseVec cases, Expr *otherwise) {
    bool *is_left = NEW(pr->arena, bool, family.constructors.len);
    for (size_t i = 0; i < family.constructors.len; i++) is_left[i] = true;
    for (size_t i = 0; i < cases.len; i++) {
        Case one = cases.at[i];
        Family range = {.first_field = family.first_field};
        if (one.low >= 0 && one.high < family.constructors.len) {
            range.constructors.at = family.constructors.at + one.low;
            range.constructors.len = (uint32_t)(one.high - one.low + 1);
        }
        bool *of_range = range.constructors.len > 0 ? is_left + one.low : is_left;
        add_arm(pr, arms, range, of_range, one.body);
        for (size_t k = 0; k < range.constructors.len; k++) of_range[k] = false;
    }
    if (otherwise) add_arm(pr, arms, family, is_left, otherwise);
}

static void add_switch(Printer *pr, Arms *arms, Family family, const Expr *e) {
    add_cases(pr, arms, family, e->branch.cases, e->branch.otherwise);
}

static bool switches_on(const Expr *e, Var v) {
    return e->kind == EXPR_SWITCH && var_eq(e->operands.at[0], v);
}

static bool switches_on_tag(const Printer *pr, const Expr *e, Var v) {
    return e->kind == EXPR_PRIM && e->prim.op == PRIM_GET_TAG && var_eq(e->operands.at[0], v) &&
           switches_on(e->next, e->results.at[0]) && pr->vars[e->results.at[0].id].uses == 1;
}

static void add_both_families(Printer *pr, Arms *arms, Expr *if_constant, Expr *if_block) {
    const Naming *naming = naming_of(pr, arms->subject);
    Family constants = {.constructors = naming->constants};
    Family blocks = {.constructors = naming->blocks, .is_last = true};
    if (switches_on(if_constant, arms->subject)) {
        add_switch(pr, arms, constants, if_constant);
    } else {
        add_cases(pr, arms, constants, (CaseVec){0}, if_constant);
    }
    if (switches_on_tag(pr, if_block, arms->subject)) {
        add_switch(pr, arms, blocks, if_block->next);
    } else {
        add_cases(pr, arms, blocks, (CaseVec){0}, if_block);
    }
}

static void add_integers(Printer *pr, Arms *arms, const Expr *e) {
    for (size_t i = 0; i < e->branch.cases.len; i++) {
        Case one = e->branch.cases.at[i];
        const char *pattern = arena_printf(pr->arena, "%lld", (long long)one.low);
        if (one.high != one.low)
            pattern = arena_printf(pr->arena, "%s..%lld", pattern, (long long)one.high);
        VEC_PUSH(pr->arena, &arms->arms, ((Arm){.pattern = pattern, .body = one.body}));
    }
    if (e->branch.otherwise)
        VEC_PUSH(pr->arena, &arms->arms, ((Arm){.pattern = "_", .body = e->branch.otherwise}));
}

Arms print_find_arms(Printer *pr, const Expr *e) {
    Var tested = e->operands.at[0];
    Var sum = tested_by(pr, tested, PRIM_IS_INT), block = tested_by(pr, tested, PRIM_GET_TAG);
    Var function = tested_by(pr, tested, PRIM_GET_FIELD);
    CaseVec cases = e->branch.cases;
    bool is_if = cases.len == 1 && cases.at[0].low == 0 && cases.at[0].high == 0 &&
                 e->branch.otherwise != NULL;
    Arms arms = {.subject = tested};
    if (is_if && naming_of(pr, sum)->blocks.len > 0) {
        arms.subject = sum;
        add_both_families(pr, &arms, e->branch.otherwise, cases.at[0].body);
    } else if (naming_of(pr, block)->blocks.len > 0) {
        arms.subject = block;
        add_switch(pr, &arms, (Family){naming_of(pr, block)->blocks, 0, true}, e);
    } else if (naming_of(pr, function)->numbered.len > 0) {
        arms = (Arms){.subject = function, .is_numbered = true};
        add_switch(pr, &arms, (Family){naming_of(pr, function)->numbered, 1, true}, e);
    } else if (naming_of(pr, tested)->constants.len > 0) {
        add_switch(pr, &arms, (Family){naming_of(pr, tested)->constants, 0, true}, e);
    } else if (!is_if || core_info(pr->p, tested)->naming) {
        add_integers(pr, &arms, e);
    }
    return arms;
}

// Names each argument of the constructor after the variables that the arm loads it into.
static const char **name_arguments(Printer *pr, Var subject, const Arm *arm) {
    const char **names = NEW(pr->arena, const char *, arm->constructor->arity);
    Arena scratch = {0};
    ExprVec nodes = core_own_nodes(&scratch, arm->body);
    for (size_t n = 0; n < nodes.len; n++) {
        const Expr *e = nodes.at[n];
        if (e->kind != EXPR_PRIM || e->prim.op != PRIM_GET_FIELD) continue;
        size_t position = (size_t)e->prim.index - arm->first_field;
        ShownVar *loaded = &pr->vars[e->results.at[0].id];
        if (!var_eq(e->operands.at[0], subject) || position >= arm->constructor->arity) continue;
        if (!names[position]) names[position] = print_bind(pr, e->results.at[0], "t");
        loaded->name = names[position];
        loaded->is_in_pattern = true;
    }
    arena_free(&scratch);
    for (size_t i = 0; i < arm->constructor->arity; i++)
        if (!names[i]) names[i] = "_";
    return names;
}

void print_pattern(Printer *pr, Var subject, const Arm *arm) {
    if (arm->pattern || arm->constructor->arity == 0) {
        put(pr, arm->pattern ? arm->pattern : sym_text(arm->constructor->name));
        return;
    }
    const char **names = name_arguments(pr, subject, arm);
    if (sym_is(arm->constructor->name, "::") && arm->constructor->arity == 2) {
        text_printf(pr->out, "%s :: %s", names[0], names[1]);
        return;
    }
    put(pr, sym_text(arm->constructor->name));
    for (size_t i = 0; i < arm->constructor->arity; i++)
        text_printf(pr->out, "%s%s", i == 0 ? "(" : ", ", names[i]);
    put(pr, ")");
}
