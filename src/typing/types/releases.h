// releases.h: one library source for every release of OCaml.
// An item, a constructor or a field of the library may carry these attributes:
//   fecho.since "5.1"    OCaml has it from that release on.
//   fecho.before "5.0"   OCaml has it only before that release.
// When no release is asked for, the first kind are present and the second absent, but for these:
//   fecho.withheld       It is absent.
//   fecho.kept           It is present.
//   fecho.added          Programs were built without it. It is present, but see VINTAGE_ADDED; and
//                        a module type leaves it out, so that no module has to provide it.
// A whole unit has `since` or `before` as a floating attribute at the top of its interface.
#ifndef TYPING_TYPES_RELEASES_H
#define TYPING_TYPES_RELEASES_H

#include "typing/types/unit.h"

// Removes what the release lacks, at any depth.
void releases_select(Typer *t, Unit *unit, AstItemVec *items);

// The attribute by which the release lacks this unit of the library, or NULL.
const AstAttr *releases_exclude_unit(Typer *t, Unit *unit);
// Adds a hint to the latest error, about `name`, which the attribute `reason` excluded.
void releases_hint(Typer *t, const char *name, const AstAttr *reason);

// Dates the `count` items that `ast` has just declared.
void releases_date_items(Typer *t, const AstItem *ast, SigItem *items, size_t count);

#endif
