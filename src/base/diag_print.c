#include "base/diag_print.h"

#include "base/encoding.h"

#include <string.h>

// A quotation shows this many lines at each end of a span, and this many bytes of a line.
enum { EDGE_LINES = 3, MAX_QUOTED_BYTES = 200, CONTEXT_BYTES = 60 };

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define MAGENTA "\033[1;35m"
#define CYAN "\033[1;36m"
#define RESET "\033[0m"

typedef struct {
    Text *out;
    const Sources *sources;
    bool has_colour;
} Printer;

static void set_colour(Printer *p, const char *colour) {
    if (p->has_colour) text_puts(p->out, colour);
}

// The character at `*at`, read as Latin-1 where it is not UTF-8.
static uint32_t next_character(Str text, size_t *at) {
    uint32_t code = 0;
    size_t len = utf8_decode((Str){text.at + *at, text.len - *at}, &code);
    *at += len ? len : 1;
    return code;
}

// Control characters in a source must not reach the terminal.
static void put_visible(Text *out, uint32_t code) {
    bool is_control = (code < ' ' && code != '\t') || (code >= 0x7F && code < 0xA0);
    utf8_encode(out, is_control ? '?' : code);
}

// Prints line `index`, and under it a mark for each of its characters within `span`.
static void quote_line(Printer *p, const Source *file, uint32_t index, Span span, int gutter,
                       const char *colour) {
    Str line = source_line(file, index);
    uint32_t start = file->base + file->line_starts.at[index];
    size_t from = span.start > start ? span.start - start : 0, to = span.end - start;
    if (span.start < start)
        while (from < line.len && (line.at[from] == ' ' || line.at[from] == '\t')) from++;
    size_t first = line.len > MAX_QUOTED_BYTES && from > CONTEXT_BYTES ? from - CONTEXT_BYTES : 0;
    size_t last = MIN(line.len, first + MAX_QUOTED_BYTES);

    uint32_t number = sources_position(p->sources, start).line;
    text_printf(p->out, "%*u | %s", gutter, number, first ? "..." : "");
    for (size_t at = first; at < last;) put_visible(p->out, next_character(line, &at));
    text_puts(p->out, last < line.len ? "...\n" : "\n");
    if (from >= line.len && span.start < start) return;

    text_spaces(p->out, (size_t)gutter + (first ? 6 : 3));
    size_t at = first;
    while (at < MIN(from, last)) text_putc(p->out, next_character(line, &at) == '\t' ? '\t' : ' ');
    set_colour(p, colour);
    do {
        text_putc(p->out, '^');
        if (at < last) next_character(line, &at);
    } while (at < MIN(to, last));
    set_colour(p, RESET);
    text_putc(p->out, '\n');
}

static void print_location(Printer *p, Span span, const char *colour) {
    const Source *file = sources_find(p->sources, span.start);
    if (!file) return;
    span.end = MIN(MAX(span.start, span.end), file->base + (uint32_t)file->text.len);
    Position start = sources_position(p->sources, span.start);
    Position end = sources_position(p->sources, span.end);
    set_colour(p, BOLD);
    text_printf(p->out, "File \"%s\", ", start.path);
    if (end.line > start.line)
        text_printf(p->out, "lines %u-%u", start.line, end.line);
    else
        text_printf(p->out, "line %u", start.line);
    text_printf(p->out, ", characters %u-%u:", start.column, end.column);
    set_colour(p, RESET);
    text_putc(p->out, '\n');
    if (file->places.len > 0) return;

    int gutter = 1;
    for (uint32_t n = MAX(start.line, end.line); n >= 10; n /= 10) gutter++;
    uint32_t first = source_line_index(file, span.start), last = source_line_index(file, span.end);
    for (uint32_t index = first; index <= last; index++) {
        if (index == first + EDGE_LINES && last - index >= EDGE_LINES + 1) {
            text_puts(p->out, "...\n");
            index = last - EDGE_LINES + 1;
        }
        quote_line(p, file, index, span, gutter, colour);
    }
}

// Later lines of `text` are indented by `indent`.
static void print_labelled(Printer *p, const char *colour, const char *label, const char *text,
                           size_t indent) {
    set_colour(p, colour);
    text_puts(p->out, label);
    set_colour(p, RESET);
    text_puts(p->out, ": ");
    Str rest = {text, strlen(text)};
    for (size_t at = 0; at < rest.len;) {
        uint32_t code = next_character(rest, &at);
        if (code != '\n') {
            put_visible(p->out, code);
        } else if (at < rest.len) {
            text_putc(p->out, '\n');
            text_spaces(p->out, indent);
        }
    }
    text_putc(p->out, '\n');
}

static void print_for_people(Printer *p, const Diagnostic *d) {
    const char *colour = d->is_error ? RED : MAGENTA;
    print_location(p, d->main.span, colour);
    if (d->warning) {
        Text label = {.arena = p->out->arena};
        const char *name = warning_name(d->warning);
        text_printf(&label, d->is_error ? "Error (warning %d" : "Warning %d", d->warning);
        if (name) text_printf(&label, " [%s]", name);
        if (d->is_error) text_putc(&label, ')');
        print_labelled(p, colour, text_string(&label), d->main.text, 0);
    } else {
        print_labelled(p, colour, "Error", d->main.text, strlen("Error: "));
    }
    for (size_t i = 0; i < d->hints.len; i++)
        print_labelled(p, CYAN, "Hint", d->hints.at[i], strlen("Hint: "));
    for (size_t i = 0; i < d->notes.len; i++) {
        print_location(p, d->notes.at[i].span, CYAN);
        print_labelled(p, CYAN, "Note", d->notes.at[i].text, strlen("Note: "));
    }
}

static void json_string(Text *out, const char *string) {
    Str text = {string, strlen(string)};
    text_putc(out, '"');
    for (size_t at = 0; at < text.len;) {
        uint32_t code = next_character(text, &at);
        if (code == '"' || code == '\\')
            text_printf(out, "\\%c", (char)code);
        else if (code == '\n')
            text_puts(out, "\\n");
        else if (code < ' ')
            text_printf(out, "\\u%04x", code);
        else
            utf8_encode(out, code);
    }
    text_putc(out, '"');
}

static void json_message(Printer *p, Message message) {
    if (message.span.start) {
        Position start = sources_position(p->sources, message.span.start);
        Position end = sources_position(p->sources, MAX(message.span.start, message.span.end));
        text_puts(p->out, "\"file\":");
        json_string(p->out, start.path);
        text_printf(p->out, ",\"start\":{\"line\":%u,\"column\":%u}", start.line, start.column);
        text_printf(p->out, ",\"end\":{\"line\":%u,\"column\":%u},", end.line, end.column);
    }
    text_puts(p->out, "\"message\":");
    json_string(p->out, message.text);
}

static void print_json(Printer *p, const Diagnostic *d) {
    text_printf(p->out, "{\"severity\":\"%s\",", d->is_error ? "error" : "warning");
    if (d->warning) text_printf(p->out, "\"number\":%d,", d->warning);
    json_message(p, d->main);
    text_puts(p->out, ",\"hints\":[");
    for (size_t i = 0; i < d->hints.len; i++) {
        if (i > 0) text_putc(p->out, ',');
        json_string(p->out, d->hints.at[i]);
    }
    text_puts(p->out, "],\"notes\":[");
    for (size_t i = 0; i < d->notes.len; i++) {
        text_puts(p->out, i > 0 ? ",{" : "{");
        json_message(p, d->notes.at[i]);
        text_putc(p->out, '}');
    }
    text_puts(p->out, "]}\n");
}

void diag_print(Text *out, const Sources *sources, const Diagnostic *diagnostic, DiagStyle style) {
    Printer printer = {out, sources, style == DIAG_COLOUR};
    if (style == DIAG_JSON)
        print_json(&printer, diagnostic);
    else
        print_for_people(&printer, diagnostic);
}
