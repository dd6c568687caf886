// path.h: identifiers, which name one binding each, and the paths that lead from them.
//   p ::= ident  |  p.name  |  p(p)  |  the inline record of a constructor
// Both are unique: two idents, or two paths, are the same only if their pointers are equal.
#ifndef TYPING_TYPES_PATH_H
#define TYPING_TYPES_PATH_H

#include "base/map.h"
#include "base/symbol.h"
#include "base/text.h"

typedef struct Ident Ident;
typedef struct Path Path;
typedef struct Unit Unit;
typedef VEC(Ident *) IdentVec;
typedef VEC(Path *) PathVec;

// The scope of what is visible everywhere: predefined names and compilation units.
enum { SCOPE_GLOBAL = 0 };

typedef enum { PATH_IDENT, PATH_DOT, PATH_APPLY, PATH_INLINE } PathKind;

struct Path {
    PathKind kind;
    Symbol name;   // The last component. PATH_INLINE: the constructor. None for PATH_APPLY.
    int32_t scope; // The greatest scope of its idents: a type below this level may not mention it.
    uint32_t newest; // The greatest stamp of its idents.
    Ident *root;     // The leftmost ident; for PATH_IDENT, the ident itself.
    Path *parent;    // PATH_DOT: the module. PATH_APPLY: the functor. PATH_INLINE: the variant
                     // type, or the extension constructor.
    Path *argument;  // PATH_APPLY.
    Map *children;   // The paths whose parent this is, which keeps them unique.
    bool is_global;  // All its idents are units or predefined, so it means the same everywhere.
    const struct TypeDecl *global_type; // Remembers what env_find_type gave for a global path.
};

// Where a value, extension constructor or module is at run time, with all aliases followed.
//   a ::= ident  |  field `position` of the module at a
// The ident is bound by the typed tree, or is predefined, or names a compilation unit.
typedef struct Address Address;
struct Address {
    Ident *root;
    const Address *parent; // NULL if this is `root` itself.
    uint32_t position;
};

struct Ident {
    Symbol name;
    uint32_t stamp; // Dense, from 1, over the whole program.
    int32_t scope;  // The level at which it was bound.
    bool is_predefined;
    bool is_recursive_module; // Then each use is noted in `Units.recursive_uses`.
    Unit *unit;               // Set only in the ident that names a compilation unit.
    uint32_t uses;            // How often an address rooted here has been handed out.
    Path path;                // This ident as a path.
    Address address;          // And as an address.
};

// Makes idents. {.arena = a} has made none.
typedef struct {
    Arena *arena;
    uint32_t last_stamp;
} IdentSupply;

Ident *ident_new(IdentSupply *supply, Symbol name, int32_t scope);

static inline Path *path_ident(Ident *ident) { return &ident->path; }
Path *path_dot(Arena *a, Path *module, Symbol name);
Path *path_apply(Arena *a, Path *functor, Path *argument);

// The type of the inline record of constructor `name` of the variant `owner`. For an extension
// constructor, `owner` is the constructor's own path and `name` is none.
Path *path_inline(Arena *a, Path *owner, Symbol name);

bool path_mentions(const Path *path, const Ident *ident);
bool path_has_apply(const Path *path);

// As in source text, with nothing left out: `Stdlib.Map.Make(String).t`.
void path_print(Text *out, const Path *path);
const char *path_text(Arena *a, const Path *path);

#endif
