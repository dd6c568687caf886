// source.h: source files, and positions in them.
#ifndef BASE_SOURCE_H
#define BASE_SOURCE_H

#include "base/language.h"

// Every file has its own range of offsets, none of them 0, so a span names its file and {0} means
// "nowhere".
typedef struct {
    uint32_t start, end;
} Span;

static inline Span span_join(Span first, Span last) { return (Span){first.start, last.end}; }

// `# line "path"`: the line that starts at `offset` has that number, in that file.
typedef struct {
    uint32_t offset, line;
    const char *path;
} LineDirective;

// As users see it, after line directives. Lines count from 1 and columns from 0.
typedef struct {
    const char *path;
    uint32_t line, column;
} Position;

typedef struct {
    const char *path;
    Str text;          // Decoded, and followed by a NUL.
    uint32_t base;     // The offset of text.at[0].
    bool is_library;   // Part of the standard library.
    Language language; // In which it is written.

    // Offsets here count from the start of the text, and increase.
    VEC(uint32_t) line_starts;
    VEC(LineDirective) directives; // Added by the lexer.

    // A source that came as a tree has blanks for text, and the position of each offset here.
    VEC(Position) places;
} Source;

// {.arena = a} is empty.
typedef struct {
    Arena *arena;
    Language language;   // Of the user's files. The library's are in the default one.
    VEC(Source *) files; // In order of base.
} Sources;

// Copies `text`, which is already decoded (see encoding.h).
Source *sources_add(Sources *s, const char *path, Str text, bool is_library);

// For the latest source, if it was added with no text. The first gives the offset of the place.
uint32_t sources_add_place(Sources *s, Source *file, Position place);
void sources_end_places(Sources *s, Source *file);

const Source *sources_find(const Sources *s, uint32_t offset); // NULL for offset 0.
Position sources_position(const Sources *s, uint32_t offset);

// The column at which `span` would end, if it were all on its first line.
uint32_t sources_end_column(const Sources *s, Span span);

// The index in `line_starts` of the line that holds `offset`, whatever the directives say.
uint32_t source_line_index(const Source *file, uint32_t offset);
// That line, without its newline.
Str source_line(const Source *file, uint32_t index);
// What was written at `span`, or nothing for {0}.
Str sources_text(const Sources *s, Span span);

#endif
