// command_line.h: reads the words of a command.
#ifndef CLI_COMMAND_LINE_H
#define CLI_COMMAND_LINE_H

#include "compile/request.h"
#include "toolchain/toolchain.h"

typedef enum {
    COMMAND_RUN,
    COMMAND_BUILD,
    COMMAND_CHECK,
    COMMAND_EMIT,
    COMMAND_EVAL,
    COMMAND_REPL,
    COMMAND_EXEC,
    COMMAND_ENV,
    COMMAND_INSPECT,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

typedef struct {
    Command command;
    StringVec words;      // All of them, up to any --
    size_t command_index; // Among those.
    Request request;
    ForeignCode foreign;
    StringVec program_args;     // After --
    const char *output;         // -o, or NULL.
    bool machine, trace, subst; // --machine, --trace, --subst
    const char *inspected;      // The operand of `inspect`.
    bool is_strict;             // --strict
    StringVec only;             // --only
} CommandLine;

// Adds to `line`, and applies --error-format to `diag`. False after reporting an error.
bool command_line_read(Arena *a, Diag *diag, int argc, char **argv, CommandLine *line);

void command_line_print_help(Text *out);

#endif
