#include "syntax/binary/zstd.h"

#include <dlfcn.h>
#include <string.h>

typedef size_t Decompress(void *to, size_t room, const void *from, size_t size);

const char *zstd_decompress(Str compressed, char *bytes, size_t size) {
    void *library = dlopen("libzstd.so.1", RTLD_LAZY | RTLD_NODELETE);
    void *symbol = library ? dlsym(library, "ZSTD_decompress") : NULL;
    if (!symbol) return "it is compressed, and libzstd.so.1 is not installed";
    Decompress *decompress;
    memcpy(&decompress, &symbol, sizeof decompress);
    // An error's code is too large to be a size.
    bool is_whole = decompress(bytes, size, compressed.at, compressed.len) == size;
    dlclose(library);
    return is_whole ? NULL : "it is damaged";
}
