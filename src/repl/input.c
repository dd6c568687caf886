#include "repl/input.h"

#include "runtime/value.h"

#include <ctype.h>
#include <dlfcn.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef enum { LINE_READ, LINE_INTERRUPTED, LINE_END } LineStatus;

struct Input {
    Arena *arena;
    Image *image;
    bool is_terminal, has_ended;
    Text buffer;
    size_t start; // Of what has not been handed out.

    // From libedit's imitation of readline; NULL without it.
    char *(*read_line)(const char *prompt);
    int (*add_history)(const char *line);
};

// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
static volatile sig_atomic_t was_interrupted;

static void on_interrupt(int signal_number) {
    (void)signal_number;
    was_interrupted = true;
    engine_interrupt();
}

// It is loaded at run time, so that fecho builds and runs without it.
static void load_editor(Input *in) {
    static const char *const names[] = {"libedit.so.2", "libedit.so.0", "libedit.so",
                                        "libedit.dylib"};
    void *library = NULL;
    for (size_t i = 0; i < COUNT_OF(names) && !library; i++) library = dlopen(names[i], RTLD_LAZY);
    void *read_line = library ? dlsym(library, "readline") : NULL;
    void *add_history = library ? dlsym(library, "add_history") : NULL;
    if (!read_line || !add_history) return;
    memcpy((void *)&in->read_line, (const void *)&read_line, sizeof read_line);
    memcpy((void *)&in->add_history, (const void *)&add_history, sizeof add_history);
    setlocale(LC_CTYPE, ""); // Or it would refuse what is not ASCII.
}

Input *input_new(Arena *a, Image *image) {
    Input *in = NEW(a, Input, 1);
    *in = (Input){.arena = a, .image = image, .buffer.arena = a};
    in->is_terminal = isatty(STDIN_FILENO);
    if (in->is_terminal && isatty(STDOUT_FILENO)) load_editor(in);
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt}, NULL);
    return in;
}

bool input_is_terminal(const Input *in) { return in->is_terminal; }

// ---- Lines

static LineStatus read_edited(Input *in, const char *prompt) {
    char *line = in->read_line(prompt);
    bool has_line = line != NULL;
    if (has_line && !was_interrupted) {
        if (*line) in->add_history(line);
        text_printf(&in->buffer, "%s\n", line);
    }
    free(line);
    return was_interrupted ? LINE_INTERRUPTED : has_line ? LINE_READ : LINE_END;
}

static LineStatus read_typed(Input *in, const char *prompt) {
    fputs(prompt, stdout);
    fflush(stdout);
    for (char c = 0; c != '\n'; text_putc(&in->buffer, c))
        if (read(STDIN_FILENO, &c, 1) != 1) return was_interrupted ? LINE_INTERRUPTED : LINE_END;
    return LINE_READ;
}

// Through the program's own `stdin`, so that a phrase can read the lines that follow it.
static LineStatus read_piped(Input *in) {
    uint64_t input_line = image_library_value(in->image, "Stdlib", "input_line", true);
    uint64_t channel = image_library_value(in->image, "Stdlib", "stdin", true);
    if (input_line == 0 || channel == 0) return LINE_END;
    Outcome outcome = engine_apply(input_line, &channel, 1);
    if (outcome.end != RUN_RETURNED) return LINE_END;

    text_add(&in->buffer, value_bytes(outcome.result), value_string_length(outcome.result));
    text_putc(&in->buffer, '\n');
    return LINE_READ;
}

static LineStatus read_line(Input *in, const char *prompt) {
    was_interrupted = false;
    if (!in->is_terminal) return read_piped(in);
    return in->read_line ? read_edited(in, prompt) : read_typed(in, prompt);
}

// ---- Phrases. The lexer would report an open string or comment, where this must wait for more.

// Each of these gives the end of what starts at `at`, in a text that ends with a NUL.

static const char *skip_string(const char *at, const char *end) {
    for (at++; at < end && *at != '"'; at++) at += *at == '\\';
    return MIN(at + 1, end);
}

static const char *skip_character(const char *at, const char *end) {
    if (end - at > 3 && at[1] == '\\' && at[3] == '\'') return at + 4;
    return end - at > 2 && at[2] == '\'' ? at + 3 : at + 1;
}

static const char *skip_quoted_string(const char *at, const char *end) {
    size_t len = strspn(at + 1, "abcdefghijklmnopqrstuvwxyz_");
    if (at[1 + len] != '|') return at + 1;
    for (const char *close = at + len + 2; close + len + 2 <= end; close++)
        if (*close == '|' && !memcmp(close + 1, at + 1, len) && close[len + 1] == '}')
            return close + len + 2;
    return end;
}

static const char *skip_word(const char *at) {
    while (isalnum((unsigned char)*at) || *at == '_' || *at == '\'') at++;
    return at;
}

// Just past the first `;;` that is a token, or NULL.
static const char *find_phrase_end(const char *at, const char *end) {
    for (size_t comments = 0; at < end;) {
        if (at[0] == ';' && at[1] == ';' && comments == 0) return at + 2;
        if (at[0] == '(' && at[1] == '*') {
            comments++;
            at += 2;
        } else if (at[0] == '*' && at[1] == ')' && comments > 0) {
            comments--;
            at += 2;
        } else {
            at = *at == '"'                    ? skip_string(at, end)
                 : *at == '\''                 ? skip_character(at, end)
                 : *at == '{'                  ? skip_quoted_string(at, end)
                 : isalpha((unsigned char)*at) ? skip_word(at)
                                               : at + 1;
        }
    }
    return NULL;
}

// Drops the blank lines before a phrase, so that its first line is line 1.
static void skip_blank_lines(Input *in) {
    const char *text = text_string(&in->buffer);
    for (size_t i = in->start; isspace((unsigned char)text[i]); i++)
        if (text[i] == '\n') in->start = i + 1;
    if (in->start == in->buffer.len) in->start = in->buffer.len = 0;
}

bool input_read_phrase(Input *in, Str *phrase) {
    for (bool may_be_whole = true;;) {
        skip_blank_lines(in);
        const char *text = text_string(&in->buffer), *limit = text + in->buffer.len;
        const char *start = text + in->start;
        const char *end = may_be_whole ? find_phrase_end(start, limit) : NULL;
        if (end || in->has_ended) {
            *phrase = (Str){start, (size_t)((end ? end : limit) - start)};
            in->start += phrase->len;
            return phrase->len > 0;
        }
        size_t old_len = in->buffer.len;
        LineStatus status = read_line(in, start == limit ? "# " : "  ");
        in->has_ended = status == LINE_END;
        may_be_whole = strstr(text_string(&in->buffer) + old_len, ";;") != NULL;
        if (status == LINE_INTERRUPTED) {
            puts("\nInterrupted.");
            in->start = in->buffer.len = 0;
        }
    }
}
