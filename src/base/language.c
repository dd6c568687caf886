// language.c: the names of the releases.
#include "base/language.h"

#include <ctype.h>
#include <string.h>

const char *release_name(Release release) {
#define AS_NAME(id, name) name,
    static const char *const names[] = {RELEASES(AS_NAME)};
#undef AS_NAME
    return names[release];
}

static bool is_patch_level(Str text) {
    for (size_t i = 1; i < text.len; i++)
        if (!isdigit((unsigned char)text.at[i])) return false;
    return text.len > 1 && text.at[0] == '.';
}

bool release_parse(Str text, Release *release) {
    for (Release known = 0; known < RELEASE_COUNT; known++) {
        size_t len = strlen(release_name(known));
        if (text.len < len || memcmp(text.at, release_name(known), len) != 0) continue;
        if (text.len > len && !is_patch_level((Str){text.at + len, text.len - len})) continue;
        *release = known;
        return true;
    }
    return false;
}
