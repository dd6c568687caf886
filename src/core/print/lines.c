// lines.c: indentation and line breaks.
#include "core/print/printer.h"

#include <string.h>

enum { MAX_INDENT = 48, LINE_WIDTH = 100, SHORT_LINE_WIDTH = 80, HANGING_INDENT = 4 };

void print_new_line(Printer *pr, size_t indent) {
    put(pr, "\n");
    text_spaces(pr->out, MIN(indent, MAX_INDENT));
}

bool print_pull_up(Printer *pr, size_t start) {
    Text *out = pr->out;
    if (out->len - start > MAX_INDENT + SHORT_LINE_WIDTH) return false;
    if (memchr(out->at + start + 1, '\n', out->len - start - 1)) return false;
    size_t line = start, text = start + 1;
    while (line > 0 && out->at[line - 1] != '\n') line--;
    while (text < out->len && out->at[text] == ' ') text++;
    size_t len = out->len - text;
    if (start - line + 1 + len > SHORT_LINE_WIDTH) return false;
    out->at[start] = ' ';
    memmove(out->at + start + 1, out->at + text, len);
    out->len = start + 1 + len;
    return true;
}

// How much of the line to keep: up to the last space within `room` that is outside literals, or
// else through the last such bracket, or else up to the first of either past it.
static size_t find_break(const char *line, size_t len, size_t room) {
    size_t space = 0, bracket = 0;
    bool is_in_string = false;
    for (size_t i = 0; i < len && (i < room || space + bracket == 0); i++) {
        if (line[i] == '\\') {
            i++;
        } else if (!is_in_string && line[i] == '\'' && i + 2 < len && line[i + 2] == '\'') {
            i += 2;
        } else if (line[i] == '"') {
            is_in_string = !is_in_string;
        } else if (line[i] == ' ' && !is_in_string) {
            space = i;
        } else if (line[i] == '(' && !is_in_string) {
            bracket = i + 1;
        }
    }
    return space > 0 ? space : bracket > 0 ? bracket : len;
}

static void put_line(Text *out, const char *line, size_t len) {
    size_t indent = 0;
    while (indent < len && line[indent] == ' ') indent++;
    for (size_t start = indent, margin = indent; start < len; margin = indent + HANGING_INDENT) {
        size_t rest = len - start, room = LINE_WIDTH - margin;
        size_t piece = rest <= room ? rest : find_break(line + start, rest, room);
        if (start > indent) text_putc(out, '\n');
        text_spaces(out, margin);
        text_add(out, line + start, piece);
        start += piece;
        if (start < len && line[start] == ' ') start++;
    }
    text_putc(out, '\n');
}

void print_wrapped(Text *out, const Text *lines) {
    size_t start = 0;
    while (start < lines->len && lines->at[start] == '\n') start++;
    while (start < lines->len) {
        const char *end = memchr(lines->at + start, '\n', lines->len - start);
        size_t len = end ? (size_t)(end - lines->at) - start : lines->len - start;
        put_line(out, lines->at + start, len);
        start += len + 1;
    }
}
