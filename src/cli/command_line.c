#include "cli/command_line.h"

#include "back/native/skip.h"
#include "compile/file.h"

#include <ctype.h>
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
    [COMMAND_EXEC] = {"exec", "-- COMMAND...", "run a build, and link its executables"},
    [COMMAND_ENV] = {"env", "", "print the variables that do the same"},
    [COMMAND_INSPECT] = {"inspect", "FILE", "say whether fecho made it, and from what"},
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
    EXEC = 1 << COMMAND_EXEC | 1 << COMMAND_ENV,
};

// clang-format off
//    id           spelling          value     commands     help
#define OPTIONS(X)                                                                                 \
    X(OUTPUT,      "-o",             "OUT",    BUILD,       "where to write the executable")       \
    X(INCLUDE,     "-I",             "DIR",    ANY,         "where else to find modules, headers") \
    X(LIBRARY_DIR, "-L",             "DIR",    ANY,         "where else to find C libraries")      \
    X(LIBRARY,     "-l",             "NAME",   ANY,         "link with a C library")               \
    X(TARGET,      "--target",       "TARGET", ANY,         "what to compile for")                 \
    X(OPTIMISE,    "-O",             NULL,     ANY | EXEC,  "run the whole optimiser (default)")   \
    X(PLAIN,       "-O0",            NULL,     ANY | EXEC,  "do not optimise")                     \
    X(BACKTRACES,  "-g",             NULL,     ANY | EXEC,  "be able to record backtraces")        \
    X(UNSAFE,      "--unsafe",       NULL,     ANY | EXEC,  "leave out bounds checks")             \
    X(RELEASE,     "--ocaml",        "RELEASE",ANY,         "that release's language, library")   \
    X(OPEN,        "-open",          "MODULE", ANY,         "open it first in every file")         \
    X(RECTYPES,    "-rectypes",      NULL,     ANY,         "allow any recursive type")            \
    X(PRINCIPAL,   "-principal",     NULL,     ANY,         "accepted, as by ocamlopt")            \
    X(NOLABELS,    "-nolabels",      NULL,     ANY,         "ignore labels that are required")     \
    X(NOASSERT,    "-noassert",      NULL,     ANY,         "leave out assertions")                \
    X(WEAK_ALIAS,  "-no-alias-deps", NULL,     ANY,         "an alias does not need its unit")     \
    X(WARNINGS,    "-w",             "SPEC",   ANY,         "choose warnings; -w -a for none")     \
    X(FORMAT,      "--error-format", "FORMAT", ANY,         "text (default) or json")              \
    X(SIGNATURE,   "-i",             NULL,     CHECK,       "print the inferred signature")        \
    X(ALL,         "--all",          NULL,     EMIT,        "show the library's code too")         \
    X(DOT,         "--dot",          NULL,     EMIT,        "print a graph for Graphviz")          \
    X(MACHINE,     "--machine",      NULL,     RUN,         "run on the abstract machine")         \
    X(STAGE,       "--stage",        "STAGE",  RUN | BUILD, "compile what that stage leaves")      \
    X(TRACE,       "--trace",        NULL,     RUN | EVAL,  "show each step")                      \
    X(SUBST,       "--subst",        NULL,     EVAL,        "evaluate by substitution")            \
    X(STRICT,      "--strict",       NULL,     EXEC,        "fail rather than let ocamlopt link")  \
    X(ONLY,        "--only",         "GLOB",   EXEC,        "link just these executables")         \
    X(MATCH,       "--match",        "METHOD", ANY | EXEC,  "tree (default) or naive")             \
    X(REPORT,      "--report",       NULL,     ANY | EXEC,  "say what the optimiser did")          \
    X(VERIFY,      "--verify",       NULL,     ANY | EXEC,  "check the IR after each pass")        \
    X(SKIP,        "--skip",         "PASS",   ANY | EXEC,  "leave one pass out")                  \
    X(TIME,        "--time-passes",  NULL,     ANY | EXEC,  "time each pass")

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
    CommandLine *line;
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
    VEC_PUSH(r->arena, &r->line->request.skipped_passes, name);
    StringVec passes = {0};
    pipeline_list_skippable(r->arena, &passes);
    ssa_list_skippable(r->arena, &passes);
    Text list = {.arena = r->arena};
    for (size_t i = 0; i < passes.len; i++) {
        if (strcmp(passes.at[i], name) == 0) return true;
        text_printf(&list, "%s%s", i > 0 ? ", " : "", passes.at[i]);
    }
    diag_error(r->diag, (Span){0}, "There is no pass called %s that can be skipped", name);
    diag_hint(r->diag, "These can: %s.", text_string(&list));
    return false;
}

static bool choose_format(Reader *r, const char *value) {
    bool is_json;
    if (!choose(r, OPTION_FORMAT, value, "text", "json", &is_json)) return false;
    if (is_json) r->line->request.style = DIAG_JSON;
    diag_set_style(r->diag, r->line->request.style);
    return true;
}

static const char *release_list(Arena *a) {
    Text list = {.arena = a};
    for (Release release = 0; release < RELEASE_COUNT; release++)
        text_printf(&list, release > 0 ? " %s" : "%s", release_name(release));
    return text_string(&list);
}

static bool choose_release(Reader *r, const char *value) {
    Language *language = &r->line->request.language;
    language->is_release_given = true;
    if (release_parse((Str){value, strlen(value)}, &language->release)) return true;
    diag_error(r->diag, (Span){0}, "fecho does not know the release %s of OCaml", value);
    diag_hint(r->diag, "--ocaml takes one of %s", release_list(r->arena));
    return false;
}

static bool add_open(Reader *r, const char *path) {
    VEC_PUSH(r->arena, &r->line->request.language.opens, path);
    for (const char *name = path; isupper((unsigned char)*name);) {
        name += strcspn(name, ".");
        if (!*name++) return true;
    }
    diag_error(r->diag, (Span){0}, "-open takes a module, such as M or M.N, not %s", path);
    return false;
}

static void add_include_dir(Reader *r, const char *folder) {
    VEC_PUSH(r->arena, &r->line->request.include_dirs, folder);
    // +NAME is a folder of the library, and to the C compiler -I- is an option of its own.
    if (folder[0] == '+') return;
    VEC_PUSH(r->arena, &r->line->foreign.include_dirs,
             folder[0] == '/' ? folder : file_join(r->arena, ".", folder));
}

static bool apply_option(Reader *r, Option option, const char *value) {
    CommandLine *line = r->line;
    Request *request = &line->request;
    r->was_given[option] = true;
    switch (option) {
    case OPTION_OUTPUT: line->output = value; break;
    case OPTION_INCLUDE: add_include_dir(r, value); break;
    case OPTION_LIBRARY_DIR:
        VEC_PUSH(r->arena, &line->foreign.library_dirs, *value ? value : ".");
        break;
    case OPTION_LIBRARY: VEC_PUSH(r->arena, &line->foreign.libraries, value); break;
    case OPTION_TARGET: request->target = value; break;
    case OPTION_OPTIMISE: request->level = LEVEL_OPTIMISED; break;
    case OPTION_PLAIN: request->level = LEVEL_PLAIN; break;
    case OPTION_BACKTRACES: request->keeps_backtraces = true; break;
    case OPTION_UNSAFE: request->is_unsafe = true; break;
    case OPTION_RELEASE: return choose_release(r, value);
    case OPTION_OPEN: return add_open(r, value);
    case OPTION_RECTYPES: request->language.has_recursive_types = true; break;
    case OPTION_PRINCIPAL: request->language.is_principal = true; break;
    case OPTION_NOLABELS: request->language.ignores_labels = true; break;
    case OPTION_NOASSERT: request->language.skips_assertions = true; break;
    case OPTION_WEAK_ALIAS: request->language.has_weak_aliases = true; break;
    case OPTION_WARNINGS: VEC_PUSH(r->arena, &request->warnings, value); break;
    case OPTION_FORMAT: return choose_format(r, value);
    case OPTION_SIGNATURE: break;
    case OPTION_ALL: request->with_library = true; break;
    case OPTION_DOT: request->as_dot = true; break;
    case OPTION_MACHINE: line->machine = true; break;
    case OPTION_STAGE: request->stage = value; break;
    case OPTION_TRACE: line->trace = true; break;
    case OPTION_SUBST: line->subst = true; break;
    case OPTION_STRICT: line->is_strict = true; break;
    case OPTION_ONLY: VEC_PUSH(r->arena, &line->only, value); break;
    case OPTION_MATCH: return choose(r, option, value, "tree", "naive", &request->match_naive);
    case OPTION_REPORT: request->reports = true; break;
    case OPTION_VERIFY: request->verifies = true; break;
    case OPTION_SKIP: return skip_pass(r, value);
    case OPTION_TIME: request->times_passes = true; break;
    case OPTION_COUNT: break;
    }
    return true;
}

// Each of these would otherwise be read as one of our one-letter options with a value joined to it.
static bool is_foreign_option(const char *word) {
    static const char *const of_ocamlopt[] = {"-labels",
                                              "-linkall",
                                              "-linkpkg",
                                              "-linscan",
                                              "-opaque",
                                              "-output-obj",
                                              "-output-complete-obj",
                                              "-output-complete-exe",
                                              "-warn-error",
                                              "-warn-help",
                                              "-where",
                                              "-with-runtime",
                                              "-without-runtime"};
    for (size_t i = 0; i < COUNT_OF(of_ocamlopt); i++)
        if (strcmp(word, of_ocamlopt[i]) == 0) return true;
    return false;
}

// The option's value is the next word.
static bool read_lone_option(Reader *r, Option option) {
    const char *spelling = option_info[option].spelling, *value = option_info[option].value;
    if (!value) return apply_option(r, option, "");
    if (r->next < r->end) return apply_option(r, option, *r->next++);
    diag_error(r->diag, (Span){0}, "%s needs a value: %s %s", spelling, spelling, value);
    return false;
}

// The value that `word` joins to this option, as in -Idir and --target=c, or else NULL.
static const char *joined_value(Option option, const char *word) {
    const char *spelling = option_info[option].spelling;
    size_t len = strlen(spelling);
    if (!option_info[option].value || strncmp(word, spelling, len) != 0) return NULL;
    if (spelling[1] == '-') return word[len] == '=' ? word + len + 1 : NULL;
    return len == 2 && !is_foreign_option(word) ? word + len : NULL;
}

static bool read_option(Reader *r, const char *word) {
    for (Option option = 0; option < OPTION_COUNT; option++)
        if (strcmp(word, option_info[option].spelling) == 0) return read_lone_option(r, option);
    for (Option option = 0; option < OPTION_COUNT; option++) {
        const char *value = joined_value(option, word);
        if (value) return apply_option(r, option, value);
    }
    diag_error(r->diag, (Span){0}, "Unknown option %s", word);
    return refer_to_help(r);
}

static bool read_command(Reader *r, const char *word) {
    r->has_command = true;
    r->line->command_index = r->line->words.len;
    for (Command command = 0; command < COUNT_OF(commands); command++) {
        r->line->command = command;
        if (strcmp(word, commands[command].name) == 0) return true;
    }
    diag_error(r->diag, (Span){0}, "Unknown command %s", word);
    if (strcmp(file_extension(word), ".ml") != 0) return refer_to_help(r);
    diag_hint(r->diag, "To run that file: fecho run %s", word);
    return false;
}

static bool is_foreign_file(const char *path) {
    const char *extension = file_extension(path);
    if (!strcmp(extension, ".c") || !strcmp(extension, ".o") || !strcmp(extension, ".a"))
        return true;
    // A shared library's name may end with its version, as in libz.so.1.2.
    const char *shared = strstr(file_base_name(path), ".so");
    return shared &&
           strspn(shared + strlen(".so"), ".0123456789") == strlen(shared + strlen(".so"));
}

// These are always there, but a command written for ocamlopt names them.
static bool is_bundled_archive(const char *path) {
    static const char *const names[] = {"bigarray", "dynlink", "stdlib", "str", "unix"};
    const char *extension = file_extension(path);
    if (strcmp(extension, ".cmxa") != 0 && strcmp(extension, ".cma") != 0) return false;
    size_t len = (size_t)(extension - path);
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strlen(names[i]) == len && strncmp(path, names[i], len) == 0) return true;
    return false;
}

// A file with no extension is a script.
static bool read_file_name(Reader *r, const char *path) {
    const char *extension = file_extension(path);
    if (is_bundled_archive(path)) return true;
    if (is_foreign_file(path)) {
        // The C compiler would take a leading @ for a file of options.
        if (path[0] == '@') path = file_join(r->arena, ".", path);
        VEC_PUSH(r->arena, &r->line->foreign.files, path);
        return true;
    }
    if (!*extension || !strcasecmp(extension, ".ml") || !strcmp(extension, ".mli")) {
        VEC_PUSH(r->arena, &r->line->request.sources, path);
        return true;
    }
    diag_error(r->diag, (Span){0}, "%s is not an .ml, .mli, .c, .o, .a or .so file", path);
    if (!strcmp(extension, ".mll") || !strcmp(extension, ".mly"))
        diag_hint(r->diag, "Run the lexer or parser generator first, and name the .ml it writes.");
    else if (r->line->command == COMMAND_RUN)
        diag_hint(r->diag, "The program's own arguments go after --");
    return false;
}

static bool takes_sources(Command command) { return (ANY & 1U << command) != 0; }

static bool refer_to_usage(Reader *r) {
    Command command = r->line->command;
    diag_hint(r->diag, "Usage: fecho %s %s", commands[command].name, commands[command].operands);
    return false;
}

static bool read_word(Reader *r, const char *word) {
    CommandLine *line = r->line;
    if (strcmp(word, "--") == 0) {
        while (r->next < r->end) VEC_PUSH(r->arena, &line->program_args, *r->next++);
        return true;
    }
    if (word[0] == '-') return read_option(r, word);
    if (!r->has_command) return read_command(r, word);
    if (line->command == COMMAND_INSPECT && !line->inspected) {
        line->inspected = word;
        return true;
    }
    if (!takes_sources(line->command)) {
        diag_error(r->diag, (Span){0}, "`fecho %s` does not take %s", commands[line->command].name,
                   word);
        return refer_to_usage(r);
    }
    if (line->command != COMMAND_EMIT || line->request.stage) return read_file_name(r, word);
    line->request.stage = word;
    return true;
}

static bool check_combination(Reader *r) {
    const CommandLine *line = r->line;
    const char *name = commands[line->command].name, *problem = NULL;
    for (Option option = 0; option < OPTION_COUNT; option++) {
        if (!r->was_given[option] || option_info[option].commands & 1U << line->command) continue;
        diag_error(r->diag, (Span){0}, "%s does not apply to `fecho %s`",
                   option_info[option].spelling, name);
        return refer_to_help(r);
    }
    if (line->request.sources.len == 0 && takes_sources(line->command) &&
        line->command != COMMAND_REPL)
        problem = "No .ml or .mli file was given";
    else if (line->command == COMMAND_INSPECT && !line->inspected)
        problem = "No file was given";
    else if (line->command == COMMAND_EXEC)
        problem = line->program_args.len == 0 ? "No command was given after --" : NULL;
    else if (line->program_args.len > 0 && line->command != COMMAND_RUN &&
             line->command != COMMAND_EVAL)
        problem = "Arguments after -- are for a program that is run";
    else if (line->machine && (line->request.stage || line->request.target))
        problem = "--machine cannot be combined with --stage or --target";
    else if (line->trace && line->command == COMMAND_RUN && !line->machine)
        problem = "--trace needs --machine";
    if (!problem) return true;
    diag_error(r->diag, (Span){0}, "%s", problem);
    return refer_to_usage(r);
}

static Goal goal_of(const Reader *r) {
    if (r->line->command == COMMAND_CHECK)
        return r->was_given[OPTION_SIGNATURE] ? GOAL_SIGNATURES : GOAL_CHECK;
    return r->line->command == COMMAND_EMIT ? GOAL_STAGE : GOAL_PROGRAM;
}

bool command_line_read(Arena *a, Diag *diag, int argc, char **argv, CommandLine *line) {
    Reader r = {.arena = a, .diag = diag, .line = line, .next = argv + 1, .end = argv + argc};
    while (r.next < r.end) {
        const char *word = *r.next++;
        bool wants_help = !strcmp(word, "--help") || !strcmp(word, "-help") || !strcmp(word, "-h");
        if (wants_help || !strcmp(word, "--version") || !strcmp(word, "-version")) {
            line->command = wants_help ? COMMAND_HELP : COMMAND_VERSION;
            return true;
        }
        char **first = r.next - 1;
        if (!read_word(&r, word)) return false;
        while (first < r.next && strcmp(word, "--") != 0) VEC_PUSH(a, &line->words, *first++);
        if (line->command == COMMAND_HELP || line->command == COMMAND_VERSION) return true;
    }
    line->request.goal = goal_of(&r);
    line->request.links_c_code = foreign_code_exists(&line->foreign);
    if (r.has_command) return check_combination(&r);
    diag_error(diag, (Span){0}, "No command was given. To run a program: fecho run FILE.ml");
    return refer_to_help(&r);
}

static void print_row(Text *out, const char *name, const char *operands, const char *help) {
    const char *usage = arena_printf(out->arena, "%s %s", name, operands ? operands : "");
    text_printf(out, "  %-26s%s\n", usage, help);
}

void command_line_print_help(Text *out) {
    text_puts(out, "fecho compiles OCaml as one whole program.\n\n"
                   "Usage: fecho COMMAND [OPTION...] FILE...\n\nCommands:\n");
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        print_row(out, commands[i].name, commands[i].operands, commands[i].help);
    text_puts(out, "\nOptions, before or after the files:\n");
    for (size_t i = 0; i < OPTION_COUNT; i++)
        print_row(out, option_info[i].spelling, option_info[i].value, option_info[i].help);
    text_printf(out, "\nReleases: %s", release_list(out->arena));
}
