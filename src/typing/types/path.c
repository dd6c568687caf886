// path.c: identifiers and paths.
#include "typing/types/path.h"

Ident *ident_new(IdentSupply *supply, Symbol name, int32_t scope) {
    Ident *ident = NEW(supply->arena, Ident, 1);
    *ident = (Ident){.name = name, .stamp = ++supply->last_stamp, .scope = scope};
    ident->path = (Path){
        .kind = PATH_IDENT, .name = name, .scope = scope, .newest = ident->stamp, .root = ident};
    ident->address.root = ident;
    return ident;
}

static Path *child_of(Arena *a, Path *parent, PathKind kind, Symbol name, Path *argument) {
    if (!parent->children) parent->children = NEW(a, Map, 1);
    // Addresses are even, so a name's key never equals an argument's.
    uint64_t key = argument ? map_address(argument) : map_pair(name.id, (uint32_t)kind << 1 | 1);
    MapValue *slot = map_slot(a, parent->children, key);
    if (slot->pointer) return slot->pointer;
    Path *path = NEW(a, Path, 1);
    *path = (Path){.kind = kind,
                   .name = name,
                   .scope = argument ? MAX(parent->scope, argument->scope) : parent->scope,
                   .newest = argument ? MAX(parent->newest, argument->newest) : parent->newest,
                   .root = parent->root,
                   .parent = parent,
                   .argument = argument,
                   .is_global = parent->is_global && (!argument || argument->is_global)};
    slot->pointer = path;
    return path;
}

Path *path_dot(Arena *a, Path *module, Symbol name) {
    return child_of(a, module, PATH_DOT, name, NULL);
}

Path *path_apply(Arena *a, Path *functor, Path *argument) {
    return child_of(a, functor, PATH_APPLY, (Symbol){0}, argument);
}

Path *path_inline(Arena *a, Path *owner, Symbol name) {
    return child_of(a, owner, PATH_INLINE, name, NULL);
}

bool path_mentions(const Path *path, const Ident *ident) {
    if (path->root == ident) return true;
    for (; path; path = path->parent)
        if (path->argument && path_mentions(path->argument, ident)) return true;
    return false;
}

bool path_has_apply(const Path *path) {
    for (; path; path = path->parent)
        if (path->kind == PATH_APPLY) return true;
    return false;
}

void path_print(Text *out, const Path *path) {
    if (path->parent) path_print(out, path->parent);
    if (path->kind == PATH_APPLY) {
        text_putc(out, '(');
        path_print(out, path->argument);
        text_putc(out, ')');
    } else if (path->name.id) {
        if (path->parent) text_putc(out, '.');
        text_puts(out, sym_text(path->name));
    }
}

const char *path_text(Arena *a, const Path *path) {
    Text out = {.arena = a};
    path_print(&out, path);
    return text_string(&out);
}
