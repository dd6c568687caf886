// bundle.c: relies on the runtime's layout, in which only what is at file scope starts a line.
#include "back/c/bundle.h"

#include <ctype.h>
#include <string.h>

#define PREFIX "fecho_"
#define INCLUDE "#include \""

typedef struct {
    Text *out;
    RuntimeFiles files;
    bool *is_added;
    Map definer; // By Symbol: one more than the index of a source file.
    VEC(size_t) needed;
} Bundler;

static bool starts_with(const char *text, const char *start) {
    return !strncmp(text, start, strlen(start));
}

static bool is_name_letter(char letter) { return isalnum((unsigned char)letter) || letter == '_'; }

static Str line_at(const char *text) {
    size_t len = strcspn(text, "\n");
    return (Str){text, len + (text[len] == '\n')};
}

// The next name with the runtime's prefix, which is taken off the line.
static Symbol next_public_name(Str *line) {
    const char *end = line->at + line->len;
    for (const char *at = line->at; at < end;) {
        const char *name = at;
        while (at < end && is_name_letter(*at)) at++;
        if (at == name) at++;
        if (!starts_with(name, PREFIX)) continue;
        *line = (Str){at, (size_t)(end - at)};
        return sym_intern(name, (size_t)(at - name));
    }
    return (Symbol){0};
}

// The public name that a line declares or defines, if any.
static Symbol declared_name(Str line) {
    if (!is_name_letter(*line.at) || starts_with(line.at, "static ")) return (Symbol){0};
    line.len = strcspn(line.at, "(=;{/\n");
    return next_public_name(&line);
}

static void add_file(Bundler *b, size_t index);

// Only the headers for stubs name one another by a relative path.
static void add_included(Bundler *b, const char *name) {
    const char *folder = starts_with(name, "runtime/") ? "" : "runtime/include/caml/";
    const char *path =
        arena_printf(b->out->arena, "%s%.*s", folder, (int)strcspn(name, "\""), name);
    for (size_t i = 0; i < b->files.len; i++) {
        if (strcmp(b->files.at[i].path, path) != 0) continue;
        add_file(b, i);
        return;
    }
    diag_bug("the installed runtime lacks %s", path);
}

static void note_uses(Bundler *b, Str line) {
    if (starts_with(line.at, "//")) return;
    for (Symbol name; (name = next_public_name(&line)).id;) {
        size_t definer = (size_t)map_get(&b->definer, name.id).number;
        if (definer && !b->is_added[definer - 1]) VEC_PUSH(b->out->arena, &b->needed, definer - 1);
    }
}

static void add_line(Bundler *b, Str line) {
    if (starts_with(line.at, INCLUDE)) {
        add_included(b, line.at + strlen(INCLUDE));
        return;
    }
    Str uses = line;
    if (declared_name(line).id) {
        size_t skipped = starts_with(line.at, "extern ") ? strlen("extern ") : 0;
        line = (Str){line.at + skipped, line.len - skipped};
        text_puts(b->out, "static ");
        next_public_name(&uses);
    }
    note_uses(b, uses);
    text_add(b->out, line.at, line.len);
}

static void add_text(Bundler *b, const char *text) {
    for (Str line = line_at(text); line.len; line = line_at(line.at + line.len)) add_line(b, line);
}

static void add_file(Bundler *b, size_t index) {
    if (b->is_added[index]) return;
    b->is_added[index] = true;
    text_putc(b->out, '\n');
    add_text(b, b->files.at[index].text);
}

static void note_definitions(Bundler *b, size_t index) {
    RuntimeFile file = b->files.at[index];
    if (file.path[strlen(file.path) - 1] != 'c') return;
    for (Str line = line_at(file.text); line.len; line = line_at(line.at + line.len)) {
        Symbol name = declared_name(line);
        if (name.id) map_slot(b->out->arena, &b->definer, name.id)->number = index + 1;
    }
}

void bundle_with_runtime(Text *out, const char *client, RuntimeFiles runtime) {
    Bundler b = {.out = out, .files = runtime, .is_added = NEW(out->arena, bool, runtime.len)};
    for (size_t i = 0; i < runtime.len; i++) note_definitions(&b, i);
    add_text(&b, client);
    for (size_t i = 0; i < b.needed.len; i++) add_file(&b, b.needed.at[i]);
}
