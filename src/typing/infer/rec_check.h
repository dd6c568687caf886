// rec_check.h: the right sides that `let rec` allows (Reynaud, Scherer and Yallop 2021).
#ifndef TYPING_INFER_REC_CHECK_H
#define TYPING_INFER_REC_CHECK_H

#include "typing/tree/typed.h"

// Aborts if a right side could read a variable of the group before that has its value.
void rec_check_bindings(Typer *t, TypedBindingVec bindings);

// The same for what a group of classes evaluates when it is defined.
void rec_check_classes(Typer *t, const TypedItem *classes);

#endif
