// checker.c: puts the layers of the type checker together.
#include "typing/classes/classes.h"
#include "typing/env/env.h"
#include "typing/modules/inclusion.h"
#include "typing/modules/modules.h"
#include "typing/modules/unit.h"

static const Seam seam = {
    .let_module = module_type_let,
    .let_exception = module_type_let_exception,
    .let_open = module_type_let_open,
    .pack = package_pack,
    .object = object_expr_infer,
    .coerces_self = object_coerces_self,
    .package_is_subtype = package_is_subtype,
    .unit_signature = unit_signature,
    .check_application = include_check_application,
    .check_instance = rec_module_check_instance,
    .unit_implement = unit_implement,
    .library_value = unit_library_value,
};

Typer *typer_new(Arena *a, Diag *diag, UnitLoader loader) {
    Typer *t = NEW(a, Typer, 1);
    t->arena = a;
    t->diag = diag;
    t->seam = &seam;
    t->idents.arena = a;
    t->units.loader = loader;
    type_state_init(t);
    env_define_predefined(t);
    return t;
}
