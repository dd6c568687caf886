// ocaml_command.h: what a command line of ocamlc or ocamlopt asks for.
#ifndef EXEC_FORMATS_OCAML_COMMAND_H
#define EXEC_FORMATS_OCAML_COMMAND_H

#include "base/language.h"

typedef enum {
    OCAML_LINK,
    OCAML_COMPILE, // -c
    OCAML_ARCHIVE, // -a
    OCAML_PACK,    // -pack
    OCAML_PLUGIN,  // -shared
    OCAML_QUERY,   // It prints something, or stops before it has written an object.
} OcamlMode;

const char *ocaml_mode_option(OcamlMode mode); // NULL if it has none.

typedef enum {
    INPUT_IMPLEMENTATION,
    INPUT_INTERFACE,
    INPUT_C_SOURCE,
    INPUT_UNIT,         // .cmx or .cmo
    INPUT_LIBRARY,      // .cmxa or .cma
    INPUT_FOREIGN,      // An object or a library of C's.
    INPUT_LINKER_WORDS, // -cclib
} OcamlInputKind;

typedef struct {
    OcamlInputKind kind;
    const char *text;
} OcamlInput;
typedef VEC(OcamlInput) OcamlInputVec;

// A string that was not given is NULL.
typedef struct {
    OcamlMode mode;
    StringVec options;    // All but -o, the mode and the inputs, with response files read.
    OcamlInputVec inputs; // In order.
    const char *output;

    StringVec include_dirs;   // As written: +NAME is within OCaml's library.
    StringVec language_flags; // Those that bear on what a source means.
    const char *for_pack, *interface_suffix, *interface_file;
    bool preprocesses;

    bool links_all, omits_autolink;
    StringVec c_options;    // Each -ccopt, which is text for a shell.
    const char *c_compiler; // -cc
    // An option that fecho cannot honour, when it compiles a source or when it links.
    const char *unsupported_in_source, *unsupported_in_link;
} OcamlCommand;

// Whatever OCaml would refuse is a query, so that OCaml gets to say why.
OcamlCommand ocaml_command_read(Arena *a, StringVec arguments);

// Applies `language_flags`.
Language ocaml_language(Arena *a, Release release, StringVec flags);

// Splits text as a shell would. False if it would also expand or redirect something.
bool shell_words(Arena *a, const char *text, StringVec *words);

#endif
