// signature_print.h: signatures, written as OCaml writes them.
#ifndef TYPING_REPORT_SIGNATURE_PRINT_H
#define TYPING_REPORT_SIGNATURE_PRINT_H

#include "typing/types/decl.h"

// One item after another, each ending in a newline. For a unit, pass its `env` and `signature`.
void signature_print(Typer *t, const Env *env, Text *out, Signature *signature);

// For messages: no final newline, and continuation lines are indented by `indent`.
const char *sig_item_text(Typer *t, const Env *env, const SigItem *item, size_t indent);
const char *module_type_text(Typer *t, const Env *env, ModuleType *type, size_t indent);

#endif
