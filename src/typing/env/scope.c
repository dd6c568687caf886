// scope.c: what an unqualified name means, among definitions and opens.
// An `open` copies nothing, so a name is sought in each. Past a certain depth an index says which
// of the opened modules have the name, and the search takes whichever way is shorter.
#include "typing/env/entry.h"
#include "typing/types/typer.h"

enum { SHALLOW_OPENS = 16 };

typedef VEC(const Members *) MembersVec;

typedef struct OpenIndex {
    Map holders;    // From name_key to a MembersVec.
    Map is_indexed; // By Members.
} OpenIndex;

void members_each_name(Typer *t, const Members *members, BindName *bind, void *context) {
    for (size_t i = 0; i < members->items.len; i++)
        entry_each_name(t, &(Entry){.item = members->items.at[i]}, bind, context);
}

typedef struct {
    Arena *arena;
    const Opened *opened;
} Indexer;

static void index_name(void *context, uint64_t key, Binding *binding) {
    (void)binding;
    const Indexer *indexer = context;
    MapValue *slot = map_slot(indexer->arena, &indexer->opened->index->holders, key);
    if (!slot->pointer) slot->pointer = NEW(indexer->arena, MembersVec, 1);
    MembersVec *holders = slot->pointer;
    const Members *members = indexer->opened->members;
    if (holders->len == 0 || VEC_LAST(holders) != members)
        VEC_PUSH(indexer->arena, holders, members);
}

Opened *opened_new(Typer *t, const Opened *below, const Members *members) {
    Opened *opened = NEW(t->arena, Opened, 1);
    *opened = below ? *below : (Opened){.index = NEW(t->arena, OpenIndex, 1)};
    opened->members = members;
    opened->below = below;
    if (++opened->depth <= SHALLOW_OPENS) {
        opened->last_shallow = opened;
        return opened;
    }
    opened->latest = trie_add(t->arena, opened->latest, map_address(members), opened);
    if (map_slot(t->arena, &opened->index->is_indexed, map_address(members))->number++ == 0)
        members_each_name(t, members, index_name, &(Indexer){t->arena, opened});
    return opened;
}

// Of those in the index that have the name, the innermost that the search has not passed.
static const Opened *innermost_holder(const NameSearch *s, MembersVec holders) {
    const Opened *best = s->opened->last_shallow;
    for (size_t i = 0; i < holders.len; i++) {
        const Opened *opened = trie_find(s->env->opened->latest, map_address(holders.at[i]));
        if (opened && opened->depth <= s->opened->depth && opened->depth > best->depth)
            best = opened;
    }
    return best;
}

// Moves past the next `open` that has the name, unless a definition comes first.
static void seek_member(NameSearch *s) {
    uint32_t floor = s->own ? s->own->depth : 0;
    for (size_t steps = 0; !s->member && s->opened && s->opened->depth > floor; steps++) {
        if (s->opened->depth > SHALLOW_OPENS) {
            const MembersVec *holders = map_get(&s->opened->index->holders, s->key).pointer;
            if (!holders || steps >= holders->len)
                s->opened = innermost_holder(s, holders ? *holders : (MembersVec){0});
            if (s->opened->depth <= floor) return;
        }
        s->member = map_get(&s->opened->members->names, s->key).pointer;
        s->source = s->opened;
        s->opened = s->opened->below;
    }
}

static const Binding *next_binding(NameSearch *s) {
    seek_member(s);
    if (!s->member) s->source = NULL;
    const Binding **next = s->member ? &s->member : &s->own;
    const Binding *binding = *next;
    if (binding) *next = binding->shadowed;
    return binding;
}

NameSearch search_begin(const Env *env, uint64_t key) {
    return (NameSearch){
        .env = env, .key = key, .own = trie_find(env->names, key), .opened = env->opened};
}

const Binding *search_next(NameSearch *search) {
    const Binding *binding = next_binding(search);
    if (!binding || binding_vintage(binding) != VINTAGE_ADDED || !search->source ||
        !search->source->defers_additions)
        return binding;
    NameSearch ahead = *search;
    for (const Binding *older; (older = next_binding(&ahead));) {
        if (binding_vintage(older) == VINTAGE_ADDED) continue;
        *search = ahead;
        return older;
    }
    return binding;
}

const Binding *env_find_key(const Env *env, uint64_t key) {
    NameSearch search = search_begin(env, key);
    return search_next(&search);
}

const Binding *env_find_name(const Env *env, Namespace space, Symbol name) {
    return env_find_key(env, name_key(space, name));
}
