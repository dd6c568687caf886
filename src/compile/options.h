// options.h: the command line.
#ifndef COMPILE_OPTIONS_H
#define COMPILE_OPTIONS_H

#include "base/diag.h"
#include "opt/pipeline.h"

typedef VEC(const char *) StringVec;

typedef enum {
    COMMAND_RUN,
    COMMAND_BUILD,
    COMMAND_CHECK,
    COMMAND_EMIT,
    COMMAND_EVAL,
    COMMAND_REPL,
    COMMAND_HELP,
    COMMAND_VERSION,
} Command;

// A string that was not given is NULL.
typedef struct {
    Command command;
    StringVec words;        // The whole command line, up to any --
    StringVec sources;      // .ml and .mli files, in order.
    StringVec link_inputs;  // .c, .o and .a files and -lNAME, in order.
    StringVec include_dirs; // -I
    StringVec program_args; // After --
    const char *output;     // -o
    const char *target;     // --target
    const char *stage;      // The operand of `emit`, or of --stage.

    PassOptions passes; // Optimises unless given -O0.
    bool has_level;     // -O or -O0 was given.

    bool machine, trace, subst; // --machine, --trace, --subst
    bool print_signature;       // -i
    bool as_dot, with_library;  // --dot, --all
    bool is_unsafe, match_naive, report;
    bool json_errors;
} Options;

// Applies -w and --error-format to `diag`. False after reporting an error.
bool options_parse(Arena *a, Diag *diag, int argc, char **argv, Options *options);

void options_print_help(Text *out);

#endif
