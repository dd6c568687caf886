// inline_hint.h: what [@inline] or [@inlined] asks for, from the type checker to the optimiser.
#ifndef BASE_INLINE_HINT_H
#define BASE_INLINE_HINT_H

typedef enum { INLINE_DEFAULT, INLINE_ALWAYS, INLINE_NEVER } InlineHint;

#endif
