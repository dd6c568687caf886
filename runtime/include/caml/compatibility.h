// compatibility.h: the names without `caml_` that OCaml 4 also had. They would take common words
// from a stub, so they exist only under --ocaml 4.x, and not if CAML_NAME_SPACE is defined.
#ifndef CAML_COMPATIBILITY_H
#define CAML_COMPATIBILITY_H

#if defined(FECHO_OCAML_MAJOR) && FECHO_OCAML_MAJOR < 5 && !defined(CAML_NAME_SPACE)
#define alloc caml_alloc
#define alloc_array caml_alloc_array
#define alloc_custom caml_alloc_custom
#define alloc_final caml_alloc_final
#define alloc_shr caml_alloc_shr
#define alloc_small caml_alloc_small
#define alloc_string caml_alloc_string
#define alloc_tuple caml_alloc_tuple
#define array_bound_error caml_array_bound_error
#define callback caml_callback
#define callback2 caml_callback2
#define callback2_exn caml_callback2_exn
#define callback3 caml_callback3
#define callback3_exn caml_callback3_exn
#define callbackN caml_callbackN
#define callbackN_exn caml_callbackN_exn
#define callback_exn caml_callback_exn
#define check_urgent_gc caml_check_urgent_gc
#define convert_flag_list caml_convert_flag_list
#define convert_signal_number caml_convert_signal_number
#define copy_double caml_copy_double
#define copy_int32 caml_copy_int32
#define copy_int64 caml_copy_int64
#define copy_nativeint caml_copy_nativeint
#define copy_string caml_copy_string
#define copy_string_array caml_copy_string_array
#define deserialize_block_1 caml_deserialize_block_1
#define deserialize_block_2 caml_deserialize_block_2
#define deserialize_block_4 caml_deserialize_block_4
#define deserialize_block_8 caml_deserialize_block_8
#define deserialize_block_float_8 caml_deserialize_block_float_8
#define deserialize_error caml_deserialize_error
#define deserialize_float_4 caml_deserialize_float_4
#define deserialize_float_8 caml_deserialize_float_8
#define deserialize_sint_1 caml_deserialize_sint_1
#define deserialize_sint_2 caml_deserialize_sint_2
#define deserialize_sint_4 caml_deserialize_sint_4
#define deserialize_sint_8 caml_deserialize_sint_8
#define deserialize_uint_1 caml_deserialize_uint_1
#define deserialize_uint_2 caml_deserialize_uint_2
#define deserialize_uint_4 caml_deserialize_uint_4
#define deserialize_uint_8 caml_deserialize_uint_8
#define enter_blocking_section caml_enter_blocking_section
#define failwith caml_failwith
#define hash_variant caml_hash_variant
#define initialize caml_initialize
#define invalid_argument caml_invalid_argument
#define leave_blocking_section caml_leave_blocking_section
#define minor_collection caml_minor_collection
#define modify caml_modify
#define raise_constant caml_raise_constant
#define raise_end_of_file caml_raise_end_of_file
#define raise_not_found caml_raise_not_found
#define raise_out_of_memory caml_raise_out_of_memory
#define raise_stack_overflow caml_raise_stack_overflow
#define raise_sys_blocked_io caml_raise_sys_blocked_io
#define raise_sys_error caml_raise_sys_error
#define raise_with_arg caml_raise_with_arg
#define raise_with_string caml_raise_with_string
#define raise_zero_divide caml_raise_zero_divide
#define register_custom_operations caml_register_custom_operations
#define register_global_root caml_register_global_root
#define remove_global_root caml_remove_global_root
#define serialize_block_1 caml_serialize_block_1
#define serialize_block_2 caml_serialize_block_2
#define serialize_block_4 caml_serialize_block_4
#define serialize_block_8 caml_serialize_block_8
#define serialize_block_float_8 caml_serialize_block_float_8
#define serialize_float_4 caml_serialize_float_4
#define serialize_float_8 caml_serialize_float_8
#define serialize_int_1 caml_serialize_int_1
#define serialize_int_2 caml_serialize_int_2
#define serialize_int_4 caml_serialize_int_4
#define serialize_int_8 caml_serialize_int_8
#define stat_alloc caml_stat_alloc
#define stat_free caml_stat_free
#define stat_resize caml_stat_resize
#define string_length caml_string_length
#define sys_error caml_sys_error
#define mlraise caml_raise
#endif

#endif
