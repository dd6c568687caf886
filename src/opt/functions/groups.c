#include "opt/functions/groups.h"

#include "core/rewrite.h"

#include <string.h>

typedef struct Member Member;
typedef VEC(Member *) MemberVec;

typedef struct {
    Member *inside; // The member whose body is being walked, if any.
    MemberVec stack;
    uint32_t visits;
} Group;

struct Member {
    Fun *fun;
    Group *group;
    MemberVec needs;
    bool needs_itself;
    bool is_placed;
    uint32_t order, low; // Of Tarjan's algorithm; 0 until visited.
};

typedef struct {
    Program *p;
    Arena *arena;
    Member **members; // By variable.
    bool changed;
} Splitter;

static void place_components(Splitter *s, Member *m, Builder *b) {
    Group *group = m->group;
    m->order = m->low = ++group->visits;
    VEC_PUSH(s->arena, &group->stack, m);
    for (size_t i = 0; i < m->needs.len; i++) {
        Member *needed = m->needs.at[i];
        if (needed->order == 0) place_components(s, needed, b);
        if (!needed->is_placed) m->low = MIN(m->low, needed->low);
    }
    if (m->low != m->order) return;
    size_t first = group->stack.len - 1;
    while (group->stack.at[first] != m) first--;
    FunVec funs = {0};
    for (size_t i = first; i < group->stack.len; i++) {
        group->stack.at[i]->is_placed = true;
        VEC_PUSH(s->p->arena, &funs, group->stack.at[i]->fun);
    }
    group->stack.len = (uint32_t)first;
    build_funs(b, funs, funs.len > 1 || m->needs_itself);
}

static void walk(Splitter *s, Expr *e);

// Gives what followed the group.
static Expr *split_group(Splitter *s, Expr *e) {
    FunVec funs = e->funs.list;
    Group *group = NEW(s->arena, Group, 1);
    Member *members = NEW(s->arena, Member, funs.len);
    for (size_t i = 0; i < funs.len; i++) {
        members[i] = (Member){.fun = funs.at[i], .group = group};
        s->members[funs.at[i]->var.id] = &members[i];
    }
    for (size_t i = 0; i < funs.len; i++) {
        group->inside = &members[i];
        walk(s, funs.at[i]->body);
    }
    group->inside = NULL;
    Expr *rest = e->next;
    if (funs.len == 1) {
        s->changed |= e->funs.is_recursive != members[0].needs_itself;
        e->funs.is_recursive = members[0].needs_itself;
        return rest;
    }
    Expr *first = NULL;
    Builder b = {.p = s->p, .hole = &first, .span = e->span};
    for (size_t i = 0; i < funs.len; i++)
        if (members[i].order == 0) place_components(s, &members[i], &b);
    if (first && first->funs.list.len == funs.len &&
        memcmp(first->funs.list.at, funs.at, funs.len * sizeof *funs.at) == 0) {
        s->changed |= !e->funs.is_recursive;
        e->funs.is_recursive = true;
        return rest;
    }
    s->changed = true;
    *b.hole = rest;
    *e = first ? *first : *rest;
    return funs.len == 0 ? e : rest;
}

static void note_use(Splitter *s, Var v) {
    Member *used = s->members[v.id];
    Member *user = used ? used->group->inside : NULL;
    if (!user) return;
    if (user == used) {
        user->needs_itself = true;
    } else {
        VEC_PUSH(s->arena, &user->needs, used);
    }
}

static void walk(Splitter *s, Expr *e) {
    while (e) {
        if (e->kind == EXPR_FUNS && (e->funs.is_recursive || e->funs.list.len > 1)) {
            e = split_group(s, e);
            continue;
        }
        for (size_t i = 0; i < e->operands.len; i++) note_use(s, e->operands.at[i]);
        size_t last = 0;
        for (; core_child(e, last + 1); last++) walk(s, *core_child(e, last));
        e = core_child(e, last) ? *core_child(e, last) : NULL;
    }
}

bool groups_split(Program *p) {
    Arena scratch = {0};
    Splitter s = {.p = p, .arena = &scratch, .members = NEW(&scratch, Member *, p->vars.len)};
    walk(&s, p->main->body);
    arena_free(&scratch);
    return s.changed;
}
