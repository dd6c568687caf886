// print.h: Core as text, for people.
#ifndef CORE_PRINT_PRINT_H
#define CORE_PRINT_PRINT_H

#include "core/core.h"

typedef struct {
    bool with_library;
    bool marks_calls; // With `tail`, and with `apply` if they are unknown.
} PrintOptions;

// If the program keeps names, its data is shown as in the source. If not, it is shown as it is laid
// out, with tags and boxes.
void core_print(Text *out, const Program *p, PrintOptions options);

#endif
