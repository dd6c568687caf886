// primitives.h: the C functions behind the library. stdlib/camlinternalRuntime.ml describes each.
#ifndef RUNTIME_PRIMITIVES_H
#define RUNTIME_PRIMITIVES_H

#include "runtime/value.h"

// blocks.c
value fecho_block_create(value tag, value size);
value fecho_block_copy(value tag, value block);
value fecho_block_truncate(value block, value size);
value fecho_add_offset(value block, value offset);
value fecho_floats_create(value length);
value fecho_array_make(value length, value item);
value fecho_array_sub(value array, value start, value length);
value fecho_array_append(value first, value second);
value fecho_array_concat(value arrays);
value fecho_array_fill(value array, value start, value length, value item);
value fecho_array_blit(value source, value from, value target, value to, value length);

// shapes.c
value fecho_check_shape(value v, value expected, value field, value path, value line);

// strings.c
value fecho_bytes_create(value length);
value fecho_bytes_blit(value source, value from, value target, value to, value length);
value fecho_bytes_fill(value bytes, value start, value length, value byte);
value fecho_bytes_index(value bytes, value start, value stop, value byte);
value fecho_bytes_range_equal(value a, value a_start, value b, value b_start, value length);
value fecho_string_compare(value a, value b);
value fecho_string_equal(value a, value b);

// backtrace.c: see stdlib/internal/camlinternalBacktrace.ml.
value fecho_backtrace_start(value is_always_recording);
value fecho_backtrace_ask(value is_asked);
value fecho_backtrace_is_asked(value unit);
value fecho_backtrace_freeze(value unit);
value fecho_backtrace_add(value exception, value site, value starts_anew);
value fecho_backtrace_is_of(value exception);
value fecho_backtrace_sites(value unit);
value fecho_backtrace_restore(value exception, value sites);
value fecho_backtrace_recode(value site_or_entry);

// compare.c
value fecho_compare(value a, value b);
value fecho_compare_partial(value a, value b);
value fecho_equal(value a, value b);

// hash.c
value fecho_hash(value meaningful, value total, value seed, value v);
value fecho_hash_int(value seed, value number);
value fecho_hash_string(value seed, value string);

// marshal_write.c, marshal_read.c and marshal_code.c
value fecho_marshal(value root, value shares, value is_for_32_bits);
value fecho_marshal_functions(value root, value shares, value is_for_32_bits);
value fecho_unmarshal(value message, value start, value length);
value fecho_unmarshal_problem(value unit);
value fecho_code_register(value table);

// reachable.c
value fecho_reachable_words(value root, value counts_static);

// weak.c
value fecho_ephemeron_create(value keys);
value fecho_ephemeron_has(value ephemeron, value slot);
value fecho_ephemeron_get(value ephemeron, value slot);
value fecho_ephemeron_set(value ephemeron, value slot, value option);

// floats.c
value fecho_float_format(value conversion, value precision, value number);
value fecho_float_parse(value string);
double fecho_float_ldexp(double x, intptr_t exponent);
double fecho_float_mantissa(double x);
intptr_t fecho_float_exponent(double x);

// files.c
value fecho_last_error(value unit);
value fecho_error_text(value error);
value fecho_error_would_block(value error);
value fecho_fd_open(value path, value flags, value permissions);
value fecho_fd_close(value fd);
value fecho_fd_read(value fd, value bytes, value start, value length);
value fecho_fd_write(value fd, value bytes, value start, value length);
value fecho_fd_seek(value fd, value offset, value origin);
value fecho_fd_position(value fd);
value fecho_fd_is_terminal(value fd);
value fecho_file_kind(value path);
value fecho_file_remove(value path);
value fecho_file_rename(value from, value to);
value fecho_folder_create(value path, value permissions);
value fecho_folder_remove(value path);
value fecho_folder_change(value path);
value fecho_folder_current(value unit);
value fecho_folder_read(value path);

// process.c
value fecho_argument_count(value unit);
value fecho_argument(value index);
value fecho_arguments(value unit);
value fecho_executable_name(value unit);
value fecho_getenv(value name);
value fecho_command(value command);
double fecho_cpu_time(value unit);
double fecho_wall_time(value unit);
value fecho_random_seed(value unit);
value fecho_fresh_id(value unit);
value fecho_exit(value status);

// named_values.c
value fecho_register_named_value(value name, value v);
value *fecho_named_value(const char *name); // Its address never changes. NULL for an unknown name.
void fecho_visit_named_values(void (*visit)(const value *held, char *name));

// stubs/control.c: see src/close/callbacks.c.
value fecho_stubs_init(value exceptions, value apply);
value fecho_callback_failed(value unit);

// stubs/startup.c
value fecho_stubs_defer_exit(value at_exit);

// signals.c
value fecho_signal_number(value number);
value fecho_signal_portable_number(value number);
value fecho_signal_ignore(value number, value ignored);
value fecho_signal_catch(value number);
value fecho_signal_take(value unit);
value fecho_signal_release(value number);

// poll.c
value fecho_poll_enable(value action);
value fecho_poll_request(value unit);
value fecho_poll_is_due(value unit);
value fecho_poll_accept(value unit); // Gives the closure to call.

// finalisers.c
value fecho_finaliser_add(value block, value action, value sees_block);
value fecho_finaliser_is_ready(value unit);
value fecho_finaliser_action(value unit);
value fecho_finaliser_take(value unit);

// gc.c and gc_census.c
value fecho_gc_minor(value unit);
value fecho_gc_full(value unit);
value fecho_gc_tune(value nursery_words, value overhead);
value fecho_gc_counter(value which);
value fecho_recursion_limit(value unit);
value fecho_gc_census(value record);
value fecho_gc_stack_words(value unit);
value fecho_gc_compact(value unit);

#endif
