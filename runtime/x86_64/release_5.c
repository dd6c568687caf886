// release_5.c: what a stub reaches if it was compiled against OCaml 5.3's own headers, as those of
// installed libraries are. Their macros find the local roots through a variable of the thread.
#include "runtime/stubs/stubs.h"

#include <stdlib.h>

enum { LOCAL_ROOTS_IN_5_3 = 160 }; // Its offset in that release's caml_domain_state.
#define STATE_AS_IN_5_3 ((char *)&fecho_domain_state.local_roots - LOCAL_ROOTS_IN_5_3)

void *caml_get_domain_state(void);
_Noreturn void caml_bad_caml_state(void);

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
_Thread_local void *caml_state = STATE_AS_IN_5_3;

void *caml_get_domain_state(void) { return caml_state; }

// A stub calls it only if caml_state is NULL.
_Noreturn void caml_bad_caml_state(void) { abort(); }
