// type_graph.c: groups of types, and how their members mention each other.
#include "typing/decl/type_decl.h"
#include "typing/env/env.h"
#include "typing/types/decl_walk.h"
#include "typing/types/typer.h"

void type_group_add(Typer *t, TypeGroup *group, Path *path) {
    VEC_PUSH(t->arena, &group->paths, path);
    map_slot(t->arena, &group->members, map_address(path))->number = group->paths.len;
}

static bool mentions_owner(const TypeGroup *group, const Path *path) {
    if (map_get(&group->owners, path->root->stamp).number) return true;
    for (; path; path = path->parent)
        if (path->argument && mentions_owner(group, path->argument)) return true;
    return false;
}

bool type_group_has(const TypeGroup *group, const Path *path) {
    return map_get(&group->members, map_address(path)).number ||
           (group->owners.len > 0 && mentions_owner(group, path));
}

MemberIndexVec *type_group_users(Typer *t, const Env *env, const TypeGroup *group,
                                 bool as_abbreviations) {
    MemberIndexVec *users = NEW(t->arena, MemberIndexVec, group->paths.len);
    for (uint32_t i = 0; i < group->paths.len; i++) {
        TypeDecl decl = *env_find_type(t, env, group->paths.at[i]);
        if (as_abbreviations && !decl.manifest) continue;
        if (as_abbreviations) decl.constructors.len = decl.labels.len = 0;
        TypeVec nodes = types_nodes(t, type_decl_types(t, &decl));
        for (size_t n = 0; n < nodes.len; n++) {
            if (nodes.at[n]->kind != TYPE_CONSTR) continue;
            uint64_t place = map_get(&group->members, map_address(nodes.at[n]->path)).number;
            if (place) VEC_PUSH(t->arena, &users[place - 1], i);
        }
    }
    return users;
}

// ---- Strongly connected components, by paths (Gabow 2000)

typedef struct {
    Typer *typer;
    const MemberIndexVec *users;
    uint32_t *heights; // 0 until reached; then its place on `stack`, from 1; then SETTLED.
    MemberIndexVec stack, roots;
    uint32_t
        *knots; // For each member, the one that stands for its knot, from 1; 0 if it is in none.
} KnotSearch;

enum { SETTLED = INT32_MAX };

static void find_knots(KnotSearch *s, uint32_t member) {
    VEC_PUSH(s->typer->arena, &s->stack, member);
    uint32_t height = s->heights[member] = s->stack.len;
    VEC_PUSH(s->typer->arena, &s->roots, height);
    bool uses_itself = false;
    for (size_t i = 0; i < s->users[member].len; i++) {
        uint32_t user = s->users[member].at[i];
        uses_itself |= user == member;
        if (s->heights[user] == 0) find_knots(s, user);
        while (VEC_LAST(&s->roots) > s->heights[user]) s->roots.len--;
    }
    if (VEC_LAST(&s->roots) != height) return;
    s->roots.len--;
    bool is_knot = uses_itself || s->stack.len > height;
    while (s->stack.len >= height) {
        uint32_t tied = VEC_POP(&s->stack);
        s->heights[tied] = SETTLED;
        if (is_knot) s->knots[tied] = member + 1;
    }
}

TypeGroupVec type_group_knots(Typer *t, const Env *env, const TypeGroup *group) {
    uint32_t count = group->paths.len;
    KnotSearch search = {.typer = t,
                         .users = type_group_users(t, env, group, true),
                         .heights = NEW(t->arena, uint32_t, count),
                         .knots = NEW(t->arena, uint32_t, count)};
    TypeGroupVec knots = {NEW(t->arena, TypeGroup, count), 0, count};
    Map places = {0};
    for (uint32_t i = 0; i < count; i++) {
        if (search.heights[i] == 0) find_knots(&search, i);
        if (search.knots[i] == 0) continue;
        MapValue *place = map_slot(t->arena, &places, search.knots[i]);
        if (!place->number) place->number = ++knots.len;
        type_group_add(t, &knots.at[place->number - 1], group->paths.at[i]);
    }
    return knots;
}
