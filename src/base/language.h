// language.h: which OCaml a source is written in: the release, and the flags that bear on meaning.
#ifndef BASE_LANGUAGE_H
#define BASE_LANGUAGE_H

#include "base/vec.h"

// clang-format off
#define RELEASES(X) \
    X(4_13, "4.13") X(4_14, "4.14") X(5_0, "5.0") X(5_1, "5.1") X(5_2, "5.2") X(5_3, "5.3")

#define AS_RELEASE(id, name) RELEASE_##id,
typedef enum { RELEASES(AS_RELEASE) RELEASE_COUNT } Release;
#undef AS_RELEASE
// clang-format on

const char *release_name(Release release);
// Takes "5.1", or "5.1.1". False if it names no release that fecho knows.
bool release_parse(Str text, Release *release);

// {0} is the default: 4.13, with whatever can be added without changing a program's meaning.
typedef struct {
    bool is_release_given;
    Release release;

    // As for ocamlopt.
    bool has_recursive_types; // -rectypes
    bool is_principal;        // -principal
    bool ignores_labels;      // -nolabels
    bool skips_assertions;    // -noassert
    bool has_weak_aliases;    // -no-alias-deps
    VEC(const char *) opens;  // -open: paths such as "M.N".
} Language;

// For what `release` added, and which no earlier program could contain.
static inline bool language_allows(const Language *language, Release release) {
    return !language->is_release_given || language->release >= release;
}

// For what `release` changed, so that an earlier program may mean something else or be refused.
static inline bool language_follows(const Language *language, Release release) {
    return language->is_release_given && language->release >= release;
}

#endif
