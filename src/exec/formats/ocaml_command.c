#include "exec/formats/ocaml_command.h"

#include "base/text.h"
#include "compile/file.h"

#include <string.h>

// Each list has a space before and after every word.
static const char options_with_values[] =
    " -H -I -alert -args -args0 -cc -cclib -ccopt -cmi-file -color -dflambda-let -dllib -dllpath"
    " -dump-dir -error-style -for-pack -impl -inline -inline-alloc-cost -inline-branch-cost"
    " -inline-branch-factor -inline-call-cost -inline-indirect-cost -inline-lifting-benefit"
    " -inline-max-depth -inline-max-unroll -inline-prim-cost -inline-toplevel -intf -intf-suffix"
    " -intf_suffix -keywords -match-context-rows -o -open -plugin -pp -ppx -rounds"
    " -runtime-variant -save-ir-after -stop-after -unbox-closures-factor -use-prims -use-runtime"
    " -use_runtime -w -warn-error - ";
static const char queries[] = " -i -v -vnum -version --version -where -config -config-var -help"
                              " --help -warn-help -depend -stop-after ";
static const char language_flags[] =
    " -open -rectypes -principal -nolabels -noassert -no-alias-deps -alias-deps -labels"
    " -no-principal -no-rectypes ";
static const char unsupported_in_source[] = " -unsafe-string -unboxed-types ";
static const char unsupported_in_link[] =
    " -output-obj -output-complete-obj -output-complete-exe -without-runtime -runtime-variant"
    " -nopervasives -afl-instrument ";

static bool is_listed(Arena *a, const char *list, const char *word) {
    return !strchr(word, ' ') && strstr(list, arena_printf(a, " %s ", word));
}

static bool input_kind_of(const char *path, const char *interface_suffix, OcamlInputKind *kind) {
    static const struct {
        const char *extension;
        OcamlInputKind kind;
    } kinds[] = {
        {".ml", INPUT_IMPLEMENTATION}, {".mlt", INPUT_IMPLEMENTATION}, {".c", INPUT_C_SOURCE},
        {".cmx", INPUT_UNIT},          {".cmo", INPUT_UNIT},           {".cmi", INPUT_UNIT},
        {".cmxa", INPUT_LIBRARY},      {".cma", INPUT_LIBRARY},        {".o", INPUT_FOREIGN},
        {".a", INPUT_FOREIGN},         {".so", INPUT_FOREIGN},
    };
    const char *extension = file_extension(path);
    for (size_t i = 0; i < COUNT_OF(kinds); i++) {
        *kind = kinds[i].kind;
        if (strcmp(extension, kinds[i].extension) == 0) return true;
    }
    *kind = INPUT_INTERFACE;
    return strcmp(extension, interface_suffix) == 0;
}

typedef struct {
    Arena *arena;
    OcamlCommand command;
    StringVec pending; // The next word is the last.
    bool is_query;
} CommandReader;

static void push_words(CommandReader *r, StringVec words) {
    for (size_t i = words.len; i-- > 0;) VEC_PUSH(r->arena, &r->pending, words.at[i]);
}

static void add_input(CommandReader *r, OcamlInputKind kind, const char *text) {
    VEC_PUSH(r->arena, &r->command.inputs, ((OcamlInput){kind, text}));
}

static void add_file(CommandReader *r, const char *path) {
    OcamlInputKind kind;
    r->is_query |= !input_kind_of(path, r->command.interface_suffix, &kind);
    add_input(r, kind, path);
}

static void read_response_file(CommandReader *r, const char *path, char separator) {
    enum { MOST_WORDS = 1 << 22 }; // A file may name itself.
    Str rest = {0};
    r->is_query |=
        r->pending.len + r->command.options.len > MOST_WORDS || !file_read(r->arena, path, &rest);
    StringVec words = {0};
    while (rest.len > 0) {
        const char *end = memchr(rest.at, separator, rest.len);
        size_t len = end ? (size_t)(end - rest.at) : rest.len;
        bool has_return = separator == '\n' && len > 0 && rest.at[len - 1] == '\r';
        VEC_PUSH(r->arena, &words, arena_string(r->arena, rest.at, len - has_return));
        len += end != NULL;
        rest = (Str){rest.at + len, rest.len - len};
    }
    push_words(r, words);
}

const char *ocaml_mode_option(OcamlMode mode) {
    static const char *const modes[] = {[OCAML_COMPILE] = "-c",
                                        [OCAML_ARCHIVE] = "-a",
                                        [OCAML_PACK] = "-pack",
                                        [OCAML_PLUGIN] = "-shared"};
    return mode < COUNT_OF(modes) ? modes[mode] : NULL;
}

// False if it is one to keep among `options`.
static bool take_option(CommandReader *r, const char *name, const char *value) {
    for (OcamlMode mode = OCAML_COMPILE; mode < OCAML_QUERY; mode++) {
        if (strcmp(name, ocaml_mode_option(mode)) != 0) continue;
        r->is_query |= r->command.mode != OCAML_LINK && r->command.mode != mode;
        r->command.mode = mode;
        return true;
    }
    if (!strcmp(name, "-o"))
        r->command.output = value;
    else if (!strcmp(name, "-impl"))
        add_input(r, INPUT_IMPLEMENTATION, value);
    else if (!strcmp(name, "-intf"))
        add_input(r, INPUT_INTERFACE, value);
    else if (!strcmp(name, "-cclib"))
        add_input(r, INPUT_LINKER_WORDS, value);
    else if (!strcmp(name, "-"))
        add_file(r, value);
    else if (!strcmp(name, "-args") || !strcmp(name, "-args0"))
        read_response_file(r, value, !strcmp(name, "-args") ? '\n' : '\0');
    else
        return false;
    return true;
}

static void note_option(CommandReader *r, const char *name, const char *value) {
    Arena *a = r->arena;
    OcamlCommand *c = &r->command;
    VEC_PUSH(a, &c->options, name);
    if (value) VEC_PUSH(a, &c->options, value);
    if (is_listed(a, language_flags, name)) {
        VEC_PUSH(a, &c->language_flags, name);
        if (value) VEC_PUSH(a, &c->language_flags, value);
    }
    r->is_query |= is_listed(a, queries, name);
    if (is_listed(a, unsupported_in_source, name)) c->unsupported_in_source = name;
    if (is_listed(a, unsupported_in_link, name)) c->unsupported_in_link = name;
    if (!strcmp(name, "-I") || !strcmp(name, "-H")) VEC_PUSH(a, &c->include_dirs, value);
    if (!strcmp(name, "-ccopt")) VEC_PUSH(a, &c->c_options, value);
    if (!strcmp(name, "-cc")) c->c_compiler = value;
    if (!strcmp(name, "-for-pack")) c->for_pack = value;
    if (!strcmp(name, "-cmi-file")) c->interface_file = value;
    if (!strcmp(name, "-intf-suffix") || !strcmp(name, "-intf_suffix")) c->interface_suffix = value;
    c->preprocesses |= !strcmp(name, "-pp") || !strcmp(name, "-ppx");
    c->links_all |= !strcmp(name, "-linkall");
    c->omits_autolink |= !strcmp(name, "-noautolink");
}

// A value is the next word, or follows an equals sign.
static void read_option(CommandReader *r, const char *word) {
    size_t len = strcspn(word, "=");
    const char *name = arena_string(r->arena, word, len), *value = NULL;
    if (is_listed(r->arena, options_with_values, name)) {
        r->is_query |= !word[len] && r->pending.len == 0;
        if (r->is_query) return;
        value = word[len] ? word + len + 1 : VEC_POP(&r->pending);
    } else {
        name = word;
    }
    if (!take_option(r, name, value)) note_option(r, name, value);
}

OcamlCommand ocaml_command_read(Arena *a, StringVec arguments) {
    CommandReader r = {.arena = a, .command.interface_suffix = ".mli"};
    push_words(&r, arguments);
    while (r.pending.len > 0 && !r.is_query) {
        const char *word = VEC_POP(&r.pending);
        if (word[0] == '-')
            read_option(&r, word);
        else
            add_file(&r, word);
    }
    if (r.is_query || r.command.inputs.len == 0) r.command.mode = OCAML_QUERY;
    return r.command;
}

Language ocaml_language(Arena *a, Release release, StringVec flags) {
    Language language = {.is_release_given = true, .release = release};
    for (size_t i = 0; i < flags.len; i++) {
        const char *flag = flags.at[i];
        if (!strcmp(flag, "-open") && i + 1 < flags.len)
            VEC_PUSH(a, &language.opens, flags.at[++i]);
        else if (!strcmp(flag, "-rectypes") || !strcmp(flag, "-no-rectypes"))
            language.has_recursive_types = !strcmp(flag, "-rectypes");
        else if (!strcmp(flag, "-principal") || !strcmp(flag, "-no-principal"))
            language.is_principal = !strcmp(flag, "-principal");
        else if (!strcmp(flag, "-nolabels") || !strcmp(flag, "-labels"))
            language.ignores_labels = !strcmp(flag, "-nolabels");
        else if (!strcmp(flag, "-no-alias-deps") || !strcmp(flag, "-alias-deps"))
            language.has_weak_aliases = !strcmp(flag, "-no-alias-deps");
        else if (!strcmp(flag, "-noassert"))
            language.skips_assertions = true;
    }
    return language;
}

// Takes one word from the front of `*text`.
static bool take_shell_word(const char **text, Text *word) {
    const char *at = *text;
    for (char quote = 0; *at && (quote || !strchr(" \t\n", *at)); at++) {
        if (*at == quote) {
            quote = '\0';
        } else if (!quote && strchr("'\"", *at)) {
            quote = *at;
        } else if (quote != '\'' && *at == '\\' && at[1] && (!quote || strchr("$`\"\\", at[1]))) {
            text_putc(word, *++at);
        } else if ((quote != '\'' && strchr("$`", *at)) || (!quote && strchr("*?[;&|<>()", *at))) {
            return false;
        } else {
            text_putc(word, *at);
        }
    }
    *text = at;
    return true;
}

bool shell_words(Arena *a, const char *text, StringVec *words) {
    while (*(text += strspn(text, " \t\n"))) {
        Text word = {.arena = a};
        if (!take_shell_word(&text, &word)) return false;
        VEC_PUSH(a, words, text_string(&word));
    }
    return true;
}
