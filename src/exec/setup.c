#include "exec/setup.h"

#include "compile/file.h"
#include "exec/formats/md5.h"
#include "toolchain/cache_folder.h"
#include "toolchain/envelope.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define SETUP_FILE "fecho-setup"

static const struct {
    const char *name;
    WrappedTool tool;
} wrappers[] = {
    {"ocamlc", TOOL_OCAMLC},
    {"ocamlc.opt", TOOL_OCAMLC},
    {"ocamlc.byte", TOOL_OCAMLC},
    {"ocamlopt", TOOL_OCAMLOPT},
    {"ocamlopt.opt", TOOL_OCAMLOPT},
    {"ocamlopt.byte", TOOL_OCAMLOPT},
    {"ocamlbuild", TOOL_OCAMLBUILD},
    {"ocamlbuild.native", TOOL_OCAMLBUILD},
    {"ocamlbuild.byte", TOOL_OCAMLBUILD},
    {CAPTURE_TOOL, TOOL_CAPTURE},
};

bool setup_wraps(const char *name, WrappedTool *tool) {
    for (size_t i = 0; i < COUNT_OF(wrappers); i++) {
        *tool = wrappers[i].tool;
        if (strcmp(name, wrappers[i].name) == 0) return true;
    }
    return false;
}

const char *setup_real_tool(const Setup *setup, const char *name) {
    for (size_t i = 0; i < setup->real_tools.len; i++)
        if (!strcmp(file_base_name(setup->real_tools.at[i]), name)) return setup->real_tools.at[i];
    return NULL;
}

// ---- Finding OCaml

// The folders of PATH that hold wrappers, or else those that do not.
static StringVec path_folders(Arena *a, bool of_wrappers) {
    StringVec all = workspace_search_path(a), chosen = {0};
    for (size_t i = 0; i < all.len; i++)
        if (file_exists(file_join(a, all.at[i], SETUP_FILE)) == of_wrappers)
            VEC_PUSH(a, &chosen, all.at[i]);
    return chosen;
}

static void add_real_tool(Arena *a, Setup *setup, StringVec folders, const char *name) {
    const char *path =
        setup_real_tool(setup, name) ? NULL : workspace_find_program(a, folders, name);
    if (!path) return;
    // Only the folder is resolved, since a tool may go by the name that it was started with.
    const char *folder = file_resolve(a, file_join(a, file_folder(a, path), "."));
    if (folder) VEC_PUSH(a, &setup->real_tools, file_join(a, folder, name));
}

// dune takes all of OCaml's tools from the folder of the first ocamlc, so the wrappers' has them
// all.
static void find_real_tools(Arena *a, Setup *setup) {
    StringVec path = path_folders(a, false), names = {0};
    add_real_tool(a, setup, path, "ocamlc");
    if (setup->real_tools.len == 0) return;
    add_real_tool(a, setup, path, "ocamlbuild");
    file_list_folder(a, file_folder(a, setup->real_tools.at[0]), &names);
    // Each comes from where the PATH has it, as a project may have its own ocamlfind or the like.
    for (size_t i = 0; i < names.len; i++)
        if (strncmp(names.at[i], "ocaml", strlen("ocaml")) == 0)
            add_real_tool(a, setup, path, names.at[i]);
}

static const char *configured(Arena *a, const char *configuration, const char *name) {
    const char *key = arena_printf(a, "\n%s: ", name);
    const char *value = strstr(arena_printf(a, "\n%s", configuration), key);
    if (!value) return "";
    value += strlen(key);
    return arena_string(a, value, strcspn(value, "\r\n"));
}

static const char *obstacle_in(Arena *a, const char *configuration, Setup *setup) {
    bool is_known = release_parse((Str){setup->version, strlen(setup->version)}, &setup->release);
    if (!is_known || (setup->release != RELEASE_4_13 && setup->release != RELEASE_5_3))
        return arena_printf(a, "this is OCaml %s, and fecho knows the files of 4.13 and 5.3",
                            setup->version);
    if (strcmp(configured(a, configuration, "architecture"), "amd64") != 0 ||
        strcmp(configured(a, configuration, "system"), "linux") != 0)
        return "this OCaml does not compile for x86-64 Linux";
    if (strcmp(configured(a, configuration, "flat_float_array"), "true") != 0)
        return "this OCaml was configured without flat arrays of floats";
    return NULL;
}

static bool find_ocaml(Workspace *w, Setup *setup) {
    Arena *a = w->arena;
    find_real_tools(a, setup);
    if (setup->real_tools.len == 0) {
        diag_error(w->diag, (Span){0}, "There is no ocamlc on the PATH");
        diag_hint(w->diag, "The project's own OCaml still compiles each unit. With opam, run "
                           "`opam exec -- fecho exec -- ...`.");
        return false;
    }
    StringVec command = {0};
    VEC_PUSH(a, &command, setup->real_tools.at[0]);
    VEC_PUSH(a, &command, "-config");
    if (!workspace_run_tool(w, command, "describe OCaml")) return false;
    const char *configuration = workspace_tool_output(w).at;
    setup->version = configured(a, configuration, "version");
    setup->library_dir = configured(a, configuration, "standard_library");
    setup->obstacle = obstacle_in(a, configuration, setup);
    return true;
}

// ---- The folder

static Str seal_setup(Arena *a, const Setup *setup) {
    Text fields = {.arena = a};
    fields_add_strings(&fields, setup->options);
    fields_add_strings(&fields, setup->real_tools);
    fields_add_string(&fields, setup->version);
    fields_add_string(&fields, setup->library_dir);
    fields_add_string(&fields, setup->obstacle);
    fields_add_number(&fields, setup->release);
    fields_add_string(&fields, setup->identity);
    return envelope_seal(a, ENVELOPE_SETTINGS, &fields);
}

static bool fill_folder(Arena *a, const char *folder, const char *fecho, const Setup *setup) {
    for (size_t i = 0; i < setup->real_tools.len; i++) {
        const char *real = setup->real_tools.at[i], *name = file_base_name(real);
        WrappedTool tool;
        if (symlink(setup_wraps(name, &tool) ? fecho : real, file_join(a, folder, name)) != 0)
            return false;
    }
    return symlink(fecho, file_join(a, folder, CAPTURE_TOOL)) == 0 &&
           file_write(file_join(a, folder, SETUP_FILE), seal_setup(a, setup), false);
}

// It takes its name only once it is whole, and another run may get there first.
static bool make_folder(Arena *a, const char *fecho, const Setup *setup) {
    char *draft = arena_printf(a, "%s-XXXXXX", setup->folder);
    if (!mkdtemp(draft)) return false;
    if (fill_folder(a, draft, fecho, setup) && rename(draft, setup->folder) == 0) return true;
    int error = errno;
    file_remove_folder(draft);
    errno = error;
    return error == EEXIST || error == ENOTEMPTY;
}

const char *setup_identity(Arena *a, const char *fecho, const char *home) {
    Text identity = {.arena = a};
    text_puts(&identity, fecho);
    cache_add_file_identity(&identity, fecho);
    cache_add_file_identity(&identity, file_join(a, home, "libfecho.a"));
    cache_add_tree_identity(&identity, file_join(a, home, "stdlib"));
    return md5_in_hex(a, (Str){identity.at, identity.len});
}

bool setup_make(Workspace *w, const char *fecho, const char *home, StringVec options,
                Setup *setup) {
    Arena *a = w->arena;
    *setup = (Setup){.options = options, .identity = setup_identity(a, fecho, home)};
    if (!find_ocaml(w, setup)) return false;
    const char *parent = cache_make_folder(a, "exec");
    if (parent) {
        Text key = {.arena = a};
        fields_add(&key, seal_setup(a, setup));
        // The wrappers hide from a build tool that the compiler itself has been replaced.
        cache_add_file_identity(&key, setup->real_tools.at[0]);
        setup->folder = file_join(a, parent, md5_in_hex(a, (Str){key.at, key.len}));
        if (strchr(setup->folder, ':'))
            errno = EINVAL;
        else if (file_exists(file_join(a, setup->folder, SETUP_FILE)) ||
                 make_folder(a, fecho, setup))
            return true;
    }
    diag_error(w->diag, (Span){0}, "Cannot make a folder of wrappers in the cache: %s",
               strerror(errno));
    diag_hint(w->diag,
              "Set XDG_CACHE_HOME to a folder that you can write to, with no colon in its path.");
    return false;
}

static const char *read_setup(Arena *a, Setup *setup) {
    Str file;
    if (!file_read(a, file_join(a, setup->folder, SETUP_FILE), &file)) return strerror(errno);
    FieldReader r = {.arena = a};
    const char *problem = envelope_open(&file, ENVELOPE_SETTINGS, &r.rest);
    if (problem) return problem;
    setup->options = fields_take_strings(&r);
    setup->real_tools = fields_take_strings(&r);
    setup->version = fields_take(&r).at;
    setup->library_dir = fields_take(&r).at;
    setup->obstacle = fields_take_string(&r);
    setup->release = (Release)(fields_take_number(&r) % RELEASE_COUNT);
    setup->identity = fields_take(&r).at;
    return r.has_failed ? "it is damaged" : NULL;
}

bool setup_load(Arena *a, Diag *diag, const char *argv0, Setup *setup) {
    const char *wrapper =
        strchr(argv0, '/') ? argv0 : workspace_find_program(a, path_folders(a, true), argv0);
    *setup = (Setup){.folder = wrapper ? file_resolve(a, file_join(a, file_folder(a, wrapper), "."))
                                       : NULL};
    const char *problem = setup->folder ? read_setup(a, setup) : "its folder is not on the PATH";
    if (!problem) return true;
    diag_error(diag, (Span){0}, "fecho was started as %s, and cannot read its setup: %s", argv0,
               problem);
    diag_hint(diag, "Run the build under `fecho exec`, or run `eval $(fecho env)` again.");
    return false;
}

StringVec setup_environment(Arena *a, const Setup *setup) {
    Text path = {.arena = a};
    text_puts(&path, setup->folder);
    StringVec folders = path_folders(a, false), variables = {0};
    for (size_t i = 0; i < folders.len; i++) text_printf(&path, ":%s", folders.at[i]);
    VEC_PUSH(a, &variables, "PATH");
    VEC_PUSH(a, &variables, text_string(&path));
    // This prevails over any path that findlib.conf gives. Of two settings the first counts.
    static const char ours[] = "ocamlc=ocamlc ocamlopt=ocamlopt";
    const char *theirs = getenv("OCAMLFIND_COMMANDS");
    VEC_PUSH(a, &variables, "OCAMLFIND_COMMANDS");
    bool has_ours = theirs && strncmp(theirs, ours, strlen(ours)) == 0;
    VEC_PUSH(a, &variables,
             has_ours ? theirs
             : theirs ? arena_printf(a, "%s %s", ours, theirs)
                      : ours);
    return variables;
}
