// clash.h: reporting that two types could not be related.
#ifndef TYPING_REPORT_CLASH_H
#define TYPING_REPORT_CLASH_H

#include "typing/unify/unify.h"

// Reports "`actual_intro` T1 `expected_intro` T2", and where they differ. The caller may add hints,
// and then calls typer_abort. With no `expected_intro`, only the first type is shown.
void clash_report(Typer *t, const Env *env, Span span, const Clash *clash, const char *actual_intro,
                  const char *expected_intro);
void type_unify_or_abort(Typer *t, const Env *env, Span span, TypePair types,
                         const char *actual_intro, const char *expected_intro);

#endif
