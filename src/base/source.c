#include "base/source.h"

#include <string.h>

Source *sources_add(Sources *s, const char *path, Str text, bool is_library) {
    Source *file = NEW(s->arena, Source, 1);
    file->path = arena_string(s->arena, path, strlen(path));
    file->text = (Str){arena_string(s->arena, text.at ? text.at : "", text.len), text.len};
    file->is_library = is_library;
    if (!is_library) file->language = s->language;
    // The end of a file is a position too, so one offset separates it from the next.
    const Source *previous = s->files.len ? VEC_LAST(&s->files) : NULL;
    file->base = previous ? previous->base + (uint32_t)previous->text.len + 1 : 1;

    VEC_PUSH(s->arena, &file->line_starts, 0);
    for (uint32_t i = 0; i < text.len; i++)
        // NOLINTNEXTLINE(*.NullDereference): an empty vector has no capacity, so it grows.
        if (text.at[i] == '\n') VEC_PUSH(s->arena, &file->line_starts, i + 1);
    VEC_PUSH(s->arena, &s->files, file);
    return file;
}

uint32_t sources_add_place(Sources *s, Source *file, Position place) {
    VEC_PUSH(s->arena, &file->places, place);
    return file->base + file->places.len - 1;
}

void sources_end_places(Sources *s, Source *file) {
    char *blanks = NEW(s->arena, char, file->places.len + 1);
    file->text = (Str){memset(blanks, ' ', file->places.len), file->places.len};
}

const Source *sources_find(const Sources *s, uint32_t offset) {
    uint32_t low = 0, high = s->files.len;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (s->files.at[middle]->base <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? s->files.at[low - 1] : NULL;
}

uint32_t source_line_index(const Source *file, uint32_t offset) {
    uint32_t low = 0, high = file->line_starts.len;
    while (high - low > 1) {
        uint32_t middle = low + (high - low) / 2;
        if (file->line_starts.at[middle] <= offset - file->base)
            low = middle;
        else
            high = middle;
    }
    return low;
}

Str source_line(const Source *file, uint32_t index) {
    size_t start = file->line_starts.at[index];
    bool is_last = index + 1 == file->line_starts.len;
    size_t end = is_last ? file->text.len : file->line_starts.at[index + 1] - 1;
    return (Str){file->text.at + start, end - start};
}

static const LineDirective *directive_before(const Source *file, uint32_t offset) {
    uint32_t low = 0, high = file->directives.len;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (file->directives.at[middle].offset <= offset - file->base)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? &file->directives.at[low - 1] : NULL;
}

Position sources_position(const Sources *s, uint32_t offset) {
    const Source *file = sources_find(s, offset);
    if (!file) return (Position){"_none_", 0, 0};
    if (offset - file->base < file->places.len) return file->places.at[offset - file->base];
    uint32_t index = source_line_index(file, offset);
    Position position = {file->path, index + 1, offset - file->base - file->line_starts.at[index]};
    const LineDirective *directive = directive_before(file, offset);
    if (directive) {
        uint32_t first = source_line_index(file, file->base + directive->offset);
        position.path = directive->path;
        position.line = directive->line + (index - first);
    }
    return position;
}

uint32_t sources_end_column(const Sources *s, Span span) {
    const Source *file = sources_find(s, span.start);
    if (file && file->places.len > 0) return sources_position(s, span.end).column;
    return sources_position(s, span.start).column + (span.end - span.start);
}

Str sources_text(const Sources *s, Span span) {
    const Source *file = sources_find(s, span.start);
    if (!file || span.end < span.start) return (Str){"", 0};
    size_t start = span.start - file->base;
    return (Str){file->text.at + start, MIN(span.end - span.start, file->text.len - start)};
}
