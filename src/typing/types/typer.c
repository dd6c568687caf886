// typer.c: the type checker's context, and how it gives up.
#include "typing/types/typer.h"

const Language *typer_language(const Typer *t) {
    static const Language of_library = {0};
    const Unit *unit = unit_current(t);
    if (!unit) return &t->language;
    const Language *own = unit_is_in_interface(unit) ? unit->files.interface_language
                                                     : unit->files.implementation_language;
    return unit->is_library ? &of_library : own ? own : &t->language;
}

_Noreturn void typer_abort(Typer *t) {
    if (!t->on_error) diag_bug("a type error was raised outside any unit");
    if (t->types.pending_hint) diag_hint(t->diag, "%s", t->types.pending_hint);
    t->types.pending_hint = NULL;
    longjmp(*t->on_error, 1);
}

_Noreturn void typer_error(Typer *t, Span span, const char *fmt, ...) {
    Text message = {.arena = t->arena};
    va_list args;
    va_start(args, fmt);
    text_vprintf(&message, fmt, args);
    va_end(args);
    diag_error(t->diag, span, "%s", text_string(&message));
    typer_abort(t);
}

void typer_restore_types(Typer *t, const TypeState *state) {
    TypeState restored = *state;
    restored.node_count = t->types.node_count;
    restored.last_mark = t->types.last_mark;
    t->types = restored;
}

void typer_apply_attribute(Typer *t, const AstAttr *attr) {
    if (!ast_attr_is(attr, "warning")) return;
    Str spec = ast_attr_text(attr);
    if (!spec.at || !diag_apply_warning_spec(t->diag, spec))
        diag_warning(
            t->diag, attr->span, WARNING_ATTRIBUTE_PAYLOAD,
            "illegal payload for attribute 'warning': it takes one string, such as \"-8\"");
}

WarningState typer_enter_attributes(Typer *t, AstAttrVec attrs) {
    WarningState outer = diag_warning_state(t->diag);
    for (size_t i = 0; i < attrs.len; i++) typer_apply_attribute(t, attrs.at[i]);
    return outer;
}

_Noreturn void typer_refuse_extension(Typer *t, const AstAttr *extension) {
    typer_error(t, extension->name.span, "Uninterpreted extension '%s'.",
                sym_text(extension->name.sym));
}
