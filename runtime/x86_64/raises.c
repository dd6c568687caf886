// raises.c: says where an uncaught exception was raised.
#include "runtime/x86_64/raises.h"
#include "runtime/prims/backtrace.h"
#include "runtime/x86_64/native.h"

#include <stdio.h>

uint64_t fecho_raise_sites; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

value fecho_latest_raise(value unit) {
    (void)unit;
    return value_of_int((int64_t)(fecho_raise_sites >> 8 * SITE_OF_RAISE));
}

value fecho_report_raise(value site) {
    size_t file = value_to_size(site) >> SITE_LINE_BITS;
    size_t line = value_to_size(site) - (file << SITE_LINE_BITS);
    if (file == 0 || !backtrace_is_in_environment()) return VALUE_UNIT;
    const char *name = fecho_raising_files;
    while (--file > 0) name += strlen(name) + 1;
    fprintf(stderr, "Raised at file \"%s\", line %zu\n", name, line);
    return VALUE_UNIT;
}
