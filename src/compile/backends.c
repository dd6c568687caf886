#include "compile/backends.h"

#include "back/c/cgen.h"
#include "back/mips/mips.h"
#include "back/x86_64/x86_64.h"

#include <string.h>

#if defined(__x86_64__) && defined(__linux__)
#define HOST_BACKEND "x86-64"
#else
#define HOST_BACKEND "c"
#endif

// clang-format off
static const Backend backends[] = {
//   name      target          emit         assembly  stages  runtime
    {"x86-64", &x86_64_target, x86_64_emit, true,     true,   NULL},
    {"c",      &cgen_target,   cgen_emit,   false,    true,   "runtime"},
    {"wasm",   &cgen_target,   cgen_emit,   false,    true,   "runtime"},
    {"mips",   &mips_target,   mips_emit,   true,     false,  "runtime/mips"},
};
// clang-format on

void backend_list(Text *out) {
    for (size_t i = 0; i < COUNT_OF(backends); i++)
        text_printf(out, "%s%s", i > 0 ? " " : "", backends[i].name);
}

const Backend *backend_find(Diag *diag, const char *name) {
    if (!name) name = HOST_BACKEND;
    for (size_t i = 0; i < COUNT_OF(backends); i++)
        if (strcmp(backends[i].name, name) == 0) return &backends[i];
    Text names = {.arena = diag_sources(diag)->arena};
    backend_list(&names);
    diag_error(diag, (Span){0}, "There is no target called %s", name);
    diag_hint(diag, "Choose one of: %s", text_string(&names));
    return NULL;
}
