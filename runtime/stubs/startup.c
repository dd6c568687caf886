// startup.c: starts and ends the OCaml part of a program whose `main` is in C.
#include "runtime/stubs/stubs.h"

typedef struct {
    size_t starts; // Less the shutdowns.
    bool has_run;
    value at_exit;
} Embedding;

static Embedding embedding; // NOLINT(cppcoreguidelines-avoid-non-const-global-variables)

value fecho_stubs_defer_exit(value at_exit) {
    if (!embedding.has_run) return value_of_bool(false);
    embedding.at_exit = at_exit;
    caml_register_global_root(&embedding.at_exit);
    return value_of_bool(true);
}

void caml_startup(char_os **argv) {
    if (embedding.starts++ > 0) return;
    if (embedding.has_run) caml_fatal_error("caml_startup was called after caml_shutdown");
    embedding.has_run = true;
    int argc = 0;
    while (argv[argc]) argc++;
    fecho_run_main(argc, argv);
    fecho_stubs_end_program();
}

value caml_startup_exn(char_os **argv) {
    caml_startup(argv);
    return VALUE_UNIT;
}

void caml_main(char_os **argv) { caml_startup(argv); }
void caml_startup_pooled(char_os **argv) { caml_startup(argv); }
value caml_startup_pooled_exn(char_os **argv) { return caml_startup_exn(argv); }

void caml_shutdown(void) {
    if (embedding.starts == 0) caml_fatal_error("caml_shutdown has no caml_startup before it");
    if (--embedding.starts == 0) caml_callback_exn(embedding.at_exit, VALUE_UNIT);
}
