// address_class.h: where a block lies. Static data cannot be told from what C owns.
#ifndef CAML_ADDRESS_CLASS_H
#define CAML_ADDRESS_CLASS_H

#include "mlvalues.h"

#define Is_young(v) \
    (Bp_val(v) > (char *)Caml_state->young_start && Bp_val(v) < (char *)Caml_state->young_end)
#define Is_in_heap(address) caml_is_in_old_space(Val_op(address))
#define Is_in_heap_or_young(address) (Is_in_heap(address) || Is_young(address))
#define Is_in_value_area(address) 1

CAML_BEGIN_DECLARATIONS

int caml_is_in_old_space(value block);

CAML_END_DECLARATIONS

#endif
