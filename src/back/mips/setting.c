#include "back/mips/setting.h"

#include "runtime/os.h"

enum { LEAST_BYTES = 16 << 10, MOST_BYTES = 128 << 20, SPIM_PAGE_BYTES = 4096 };

size_t mips_setting(const char *variable, size_t by_default) {
    size_t bytes = fecho_os_setting(variable);
    if (bytes == 0) return by_default;
    if (bytes < LEAST_BYTES) return LEAST_BYTES;
    return bytes > MOST_BYTES ? MOST_BYTES : bytes - bytes % SPIM_PAGE_BYTES;
}
