// typer.h: the state that all of the type checker shares.
#ifndef TYPING_TYPES_TYPER_H
#define TYPING_TYPES_TYPER_H

#include "base/diag.h"
#include "typing/types/predef.h"
#include "typing/types/seam.h"
#include "typing/types/unit.h"

#include <setjmp.h>

struct Typer {
    Arena *arena;
    Diag *diag;
    const Seam *seam;
    jmp_buf *on_error; // Where typer_abort goes.
    Language language; // Of the user's units. Its release also selects from the library.
    IdentSupply idents;
    TypeState types;
    Predef predef;
    Units units;
    TypeVec weak_types; // Those of the structure items so far that were not fully generalised.
    Map tags_by_hash;
    bool has_tag_collision;
    Map gadt_names;         // Of every constructor declared with a result type.
    Map tail_mod_cons;      // By stamp: the recursive functions that are marked so.
    bool has_applied_paths; // Some source text has a path such as F(X).t.
    bool has_recursive_modules;
    bool has_narrow_words; // The target's are 32 bits, which limits the user's literals.
    // Optional: false if the compiler has a primitive of that name, but not of that arity.
    bool (*is_primitive_arity)(Symbol name, uint32_t arity);
    bool is_hopeless; // After the latest error, checking the rest of the unit would only repeat it.
};

// Of the unit being typed. The library is written in the default language.
const Language *typer_language(const Typer *t);

// Gives up on the unit being typed, after an error has been reported.
_Noreturn void typer_abort(Typer *t);
_Noreturn void typer_error(Typer *t, Span span, const char *fmt, ...) PRINTF_LIKE(3, 4);

// Goes back to a saved state, or to a fresh one, without reusing any id or mark.
void typer_restore_types(Typer *t, const TypeState *state);

// Applies any [@warning] among `attrs`. Returns the state to restore afterwards.
WarningState typer_enter_attributes(Typer *t, AstAttrVec attrs);
void typer_apply_attribute(Typer *t, const AstAttr *attr);

// Reports [%name ...], which only a preprocessor could give a meaning.
_Noreturn void typer_refuse_extension(Typer *t, const AstAttr *extension);

static inline Ident *typer_ident(Typer *t, Symbol name, int32_t scope) {
    return ident_new(&t->idents, name, scope);
}

#endif
