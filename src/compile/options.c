#include "compile/options.h"

#include "back/native/skip.h"
#include "compile/file.h"

#include <string.h>
#include <strings.h>

static const struct {
    const char *name, *operands, *help;
} commands[] = {
    [COMMAND_RUN] = {"run", "FILE... [-- ARG...]", "compile a program and run it"},
    [COMMAND_BUILD] = {"build", "FILE... [-o OUT]", "write an executable"},
    [COMMAND_CHECK] = {"check", "[-i] FILE...", "report errors and warnings"},
    [COMMAND_EMIT] = {"emit", "STAGE FILE...", "print the program at one stage"},
    [COMMAND_EVAL] = {"eval", "FILE", "evaluate by the big-step semantics"},
    [COMMAND_REPL] = {"repl", "", "start the interactive toplevel"},
    [COMMAND_HELP] = {"help", "", "print this text (also --help)"},
    [COMMAND_VERSION] = {"version", "", "print the version (also --version)"},
};

// Sets of commands.
enum {
    RUN = 1 << COMMAND_RUN,
    BUILD = 1 << COMMAND_BUILD,
    CHECK = 1 << COMMAND_CHECK,
    EMIT = 1 << COMMAND_EMIT,
    EVAL = 1 << COMMAND_EVAL,
    ANY = RUN | BUILD | CHECK | EMIT | EVAL | 1 << COMMAND_REPL,
};

// clang-format off
//    id           spelling          value     commands     help
#define OPTIONS(X)                                                                                 \
    X(OUTPUT,      "-o",             "OUT",    BUILD,       "where to write the executable")       \
    X(INCLUDE,     "-I",             "DIR",    ANY,         "where else to look for modules")      \
    X(LIBRARY,     "-l",             "NAME",   ANY,         "link with a C library")               \
    X(TARGET,      "--target",       "TARGET", ANY,         "what to compile for")                 \
    X(OPTIMISE,    "-O",             NULL,     ANY,         "run the whole optimiser (default)")   \
    X(PLAIN,       "-O0",            NULL,     ANY,         "do not optimise")                     \
    X(UNSAFE,      "--unsafe",       NULL,     ANY,         "leave out bounds checks")             \
    X(WARNINGS,    "-w",             "SPEC",   ANY,         "choose warnings; -w -a for none")     \
    X(FORMAT,      "--error-format", "FORMAT", ANY,         "text (default) or json")              \
    X(SIGNATURE,   "-i",             NULL,     CHECK,       "print the inferred signature")        \
    X(ALL,         "--all",          NULL,     EMIT,        "show the library's code too")         \
    X(DOT,         "--dot",          NULL,     EMIT,        "print a graph for Graphviz")          \
    X(MACHINE,     "--machine",      NULL,     RUN,         "run on the abstract machine")         \
    X(STAGE,       "--stage",        "STAGE",  RUN | BUILD, "compile what that stage leaves")      \
    X(TRACE,       "--trace",        NULL,     RUN | EVAL,  "show each step")                      \
    X(SUBST,       "--subst",        NULL,     EVAL,        "evaluate by substitution")            \
    X(MATCH,       "--match",        "METHOD", ANY,         "tree (default) or naive")             \
    X(REPORT,      "--report",       NULL,     ANY,         "say what the optimiser did")          \
    X(VERIFY,      "--verify",       NULL,     ANY,         "check the IR after each pass")        \
    X(SKIP,        "--skip",         "PASS",   ANY,         "leave one pass out")                  \
    X(TIME,        "--time-passes",  NULL,     ANY,         "time each pass")

#define AS_ENUM(id, ...) OPTION_##id,
typedef enum { OPTIONS(AS_ENUM) OPTION_COUNT } Option;
#define AS_INFO(id, ...) {__VA_ARGS__},
// clang-format on

static const struct {
    const char *spelling, *value;
    unsigned commands;
    const char *help;
} option_info[] = {OPTIONS(AS_INFO)};

typedef struct {
    Arena *arena;
    Diag *diag;
    Options *options;
    char **next, **end;
    bool has_command;
    bool was_given[OPTION_COUNT];
} Reader;

static bool refer_to_help(Reader *r) {
    diag_hint(r->diag, "`fecho --help` lists the commands and options.");
    return false;
}

// Sets `*is_second` to whether `value` is the second of two choices.
static bool choose(Reader *r, Option option, const char *value, const char *first,
                   const char *second, bool *is_second) {
    *is_second = strcmp(value, second) == 0;
    if (*is_second || strcmp(value, first) == 0) return true;
    diag_error(r->diag, (Span){0}, "%s takes %s or %s, not %s", option_info[option].spelling, first,
               second, value);
    return false;
}

static bool skip_pass(Reader *r, const char *name) {
    VEC_PUSH(r->arena, &r->options->passes.skip, sym_of(name));
    if (pipeline_can_skip(name) || ssa_can_skip(name)) return true;
    diag_error(r->diag, (Span){0}, "There is no pass called %s that can be skipped", name);
    diag_hint(r->diag, "--time-passes lists the passes.");
    return false;
}

static bool choose_warnings(Reader *r, const char *spec) {
    if (diag_apply_warning_spec(r->diag, (Str){spec, strlen(spec)})) return true;
    diag_error(r->diag, (Span){0}, "%s is not a list of warnings", spec);
    diag_hint(r->diag, "Write, for example, -w +27-8 or -w -a.");
    return false;
}

static bool apply_option(Reader *r, Option option, const char *value) {
    Options *o = r->options;
    r->was_given[option] = true;
    switch (option) {
    case OPTION_OUTPUT: o->output = value; break;
    case OPTION_INCLUDE: VEC_PUSH(r->arena, &o->include_dirs, value); break;
    case OPTION_LIBRARY:
        VEC_PUSH(r->arena, &o->link_inputs, arena_printf(r->arena, "-l%s", value));
        break;
    case OPTION_TARGET: o->target = value; break;
    case OPTION_OPTIMISE:
    case OPTION_PLAIN:
        o->passes.optimise = option == OPTION_OPTIMISE;
        o->has_level = true;
        break;
    case OPTION_UNSAFE: o->is_unsafe = true; break;
    case OPTION_WARNINGS: return choose_warnings(r, value);
    case OPTION_FORMAT:
        if (!choose(r, option, value, "text", "json", &o->json_errors)) return false;
        if (o->json_errors) diag_set_style(r->diag, DIAG_JSON);
        break;
    case OPTION_SIGNATURE: o->print_signature = true; break;
    case OPTION_ALL: o->with_library = true; break;
    case OPTION_DOT: o->as_dot = true; break;
    case OPTION_MACHINE: o->machine = true; break;
    case OPTION_STAGE: o->stage = value; break;
    case OPTION_TRACE: o->trace = true; break;
    case OPTION_SUBST: o->subst = true; break;
    case OPTION_MATCH: return choose(r, option, value, "tree", "naive", &o->match_naive);
    case OPTION_REPORT: o->report = true; break;
    case OPTION_VERIFY: o->passes.verify = true; break;
    case OPTION_SKIP: return skip_pass(r, value);
    case OPTION_TIME: o->passes.time_passes = true; break;
    case OPTION_COUNT: break;
    }
    return true;
}

// A value is the next word, or is joined to the option: -Idir, --target=c.
static bool read_option(Reader *r, const char *word) {
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const char *spelling = option_info[option].spelling;
        if (strncmp(word, spelling, strlen(spelling)) != 0) continue;
        const char *rest = word + strlen(spelling);
        bool is_long = spelling[1] == '-', takes_value = option_info[option].value != NULL;
        if (*rest && (!takes_value || (is_long && *rest != '='))) continue;
        if (*rest || !takes_value) return apply_option(r, option, *rest ? rest + is_long : rest);
        if (r->next < r->end) return apply_option(r, option, *r->next++);
        diag_error(r->diag, (Span){0}, "%s needs a value: %s %s", spelling, spelling,
                   option_info[option].value);
        return false;
    }
    diag_error(r->diag, (Span){0}, "Unknown option %s", word);
    return refer_to_help(r);
}

static bool read_command(Reader *r, const char *word) {
    r->has_command = true;
    for (Command command = 0; command < COUNT_OF(commands); command++) {
        r->options->command = command;
        if (strcmp(word, commands[command].name) == 0) return true;
    }
    diag_error(r->diag, (Span){0}, "Unknown command %s", word);
    if (strcmp(file_extension(word), ".ml") != 0) return refer_to_help(r);
    diag_hint(r->diag, "To run that file: fecho run %s", word);
    return false;
}

// A file with no extension is a script.
static bool read_file_name(Reader *r, const char *path) {
    const char *extension = file_extension(path);
    if (!strcmp(extension, ".c") || !strcmp(extension, ".o") || !strcmp(extension, ".a")) {
        // The C compiler would take a leading @ for a file of options.
        if (path[0] == '@') path = file_join(r->arena, ".", path);
        VEC_PUSH(r->arena, &r->options->link_inputs, path);
        return true;
    }
    if (!*extension || !strcasecmp(extension, ".ml") || !strcmp(extension, ".mli")) {
        VEC_PUSH(r->arena, &r->options->sources, path);
        return true;
    }
    diag_error(r->diag, (Span){0}, "%s is not an .ml, .mli, .c, .o or .a file", path);
    if (!strcmp(extension, ".mll") || !strcmp(extension, ".mly"))
        diag_hint(r->diag, "Run the lexer or parser generator first, and name the .ml it writes.");
    else if (r->options->command == COMMAND_RUN)
        diag_hint(r->diag, "The program's own arguments go after --");
    return false;
}

static bool read_word(Reader *r, const char *word) {
    Options *o = r->options;
    if (strcmp(word, "--") == 0) {
        while (r->next < r->end) VEC_PUSH(r->arena, &o->program_args, *r->next++);
        return true;
    }
    if (word[0] == '-') return read_option(r, word);
    if (!r->has_command) return read_command(r, word);
    if (o->command != COMMAND_EMIT || o->stage) return read_file_name(r, word);
    o->stage = word;
    return true;
}

static bool check_combination(Reader *r) {
    const Options *o = r->options;
    const char *name = commands[o->command].name, *problem = NULL;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        if (!r->was_given[option] || option_info[option].commands & 1U << o->command) continue;
        diag_error(r->diag, (Span){0}, "%s does not apply to `fecho %s`",
                   option_info[option].spelling, name);
        return refer_to_help(r);
    }
    if (o->sources.len == 0 && o->command != COMMAND_REPL)
        problem = "No .ml or .mli file was given";
    else if (o->program_args.len > 0 && o->command != COMMAND_RUN && o->command != COMMAND_EVAL)
        problem = "Arguments after -- are for a program that is run";
    else if (o->machine && (o->stage || o->target))
        problem = "--machine cannot be combined with --stage or --target";
    else if (o->trace && o->command == COMMAND_RUN && !o->machine)
        problem = "--trace needs --machine";
    if (!problem) return true;
    diag_error(r->diag, (Span){0}, "%s", problem);
    diag_hint(r->diag, "Usage: fecho %s %s", name, commands[o->command].operands);
    return false;
}

bool options_parse(Arena *a, Diag *diag, int argc, char **argv, Options *options) {
    *options = (Options){.passes.optimise = true};
    Reader r = {.arena = a, .diag = diag, .options = options, .next = argv + 1, .end = argv + argc};
    while (r.next < r.end) {
        const char *word = *r.next++;
        bool wants_help = !strcmp(word, "--help") || !strcmp(word, "-help") || !strcmp(word, "-h");
        if (wants_help || !strcmp(word, "--version") || !strcmp(word, "-version")) {
            options->command = wants_help ? COMMAND_HELP : COMMAND_VERSION;
            return true;
        }
        char **first = r.next - 1;
        if (!read_word(&r, word)) return false;
        while (first < r.next && strcmp(word, "--") != 0) VEC_PUSH(a, &options->words, *first++);
        if (options->command == COMMAND_HELP || options->command == COMMAND_VERSION) return true;
    }
    if (r.has_command) return check_combination(&r);
    diag_error(diag, (Span){0}, "No command was given. To run a program: fecho run FILE.ml");
    return refer_to_help(&r);
}

static void print_row(Text *out, const char *name, const char *operands, const char *help) {
    const char *usage = arena_printf(out->arena, "%s %s", name, operands ? operands : "");
    text_printf(out, "  %-26s%s\n", usage, help);
}

void options_print_help(Text *out) {
    text_puts(out, "fecho compiles OCaml as one whole program.\n\n"
                   "Usage: fecho COMMAND [OPTION...] FILE...\n\nCommands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        print_row(out, commands[i].name, commands[i].operands, commands[i].help);
    text_puts(out, "\nOptions, before or after the files:\n");
    for (size_t i = 0; i < OPTION_COUNT; i++)
        print_row(out, option_info[i].spelling, option_info[i].value, option_info[i].help);
}
