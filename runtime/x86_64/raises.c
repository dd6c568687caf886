// raises.c: says where an uncaught exception was raised.
#include "runtime/x86_64/raises.h"
#include "runtime/x86_64/native.h"

#include <stdio.h>
#include <stdlib.h>

uint64_t fecho_raise_sites; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

value fecho_latest_raise(value unit) {
    (void)unit;
    return value_of_int((int64_t)(fecho_raise_sites >> 8 * SITE_OF_RAISE));
}

// OCAMLRUNPARAM is a list such as "s=4M,b".
static bool environment_asks(void) {
    for (const char *item = getenv("OCAMLRUNPARAM"); item; item = strchr(item, ',')) {
        if (*item == ',') item++;
        if (*item == 'b') return strncmp(item, "b=0", 3) != 0;
    }
    return false;
}

value fecho_report_raise(value site, value is_wanted) {
    size_t file = value_to_size(site) >> SITE_LINE_BITS;
    size_t line = value_to_size(site) - (file << SITE_LINE_BITS);
    if (file == 0 || !(value_to_int(is_wanted) || environment_asks())) return VALUE_UNIT;
    const char *name = fecho_raising_files;
    while (--file > 0) name += strlen(name) + 1;
    fprintf(stderr, "Raised at file \"%s\", line %zu\n", name, line);
    return VALUE_UNIT;
}
