// objects.c: calling methods from C.
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/mlvalues.h"

// In a program that links C code, a method table ends with a block that lists the hash of each
// method's name, followed by its index in the table.
value caml_get_public_method(value object, value tag) {
    value table = Field(object, 0);
    value listing = Field(table, Wosize_val(table) - 1);
    for (mlsize_t i = 0; i < Wosize_val(listing); i += 2)
        if (Field(listing, i) == tag) return Field(table, Long_val(Field(listing, i + 1)));
    return 0;
}
