// exceptions.c: <caml/fail.h> and <caml/printexc.h>.
#include "runtime/stubs/stubs.h"

#include "runtime/include/caml/printexc.h"

#include <inttypes.h>
#include <stdio.h>

// The fields of the block of constructors, in the order of the compiler's PREDEFINED_EXCEPTIONS.
typedef enum {
    EXN_OUT_OF_MEMORY,
    EXN_SYS_ERROR,
    EXN_FAILURE,
    EXN_INVALID_ARGUMENT,
    EXN_END_OF_FILE,
    EXN_DIVISION_BY_ZERO,
    EXN_NOT_FOUND,
    EXN_MATCH_FAILURE,
    EXN_STACK_OVERFLOW,
    EXN_SYS_BLOCKED_IO,
    EXN_ASSERT_FAILURE,
    EXN_UNDEFINED_RECURSIVE_MODULE,
} Predefined;

// Making

value caml_exception_constant(value constructor) { return constructor; }

value caml_exception_with_args(value constructor, int count, value arguments[]) {
    CAMLparam1(constructor);
    CAMLxparamN(arguments, count);
    value exception = caml_alloc((size_t)count + 1, 0);
    Store_field(exception, 0, constructor);
    for (int i = 0; i < count; i++) Store_field(exception, i + 1, arguments[i]);
    CAMLreturn(exception);
}

value caml_exception_with_arg(value constructor, value argument) {
    return caml_alloc_2(0, constructor, argument);
}

value caml_exception_with_string(value constructor, const char *message) {
    CAMLparam1(constructor);
    value text = caml_copy_string(message);
    CAMLreturn(caml_exception_with_arg(constructor, text));
}

value caml_exception_failure_value(value message) {
    return caml_exception_with_arg(fecho_stubs_exception(EXN_FAILURE), message);
}
value caml_exception_invalid_argument_value(value message) {
    return caml_exception_with_arg(fecho_stubs_exception(EXN_INVALID_ARGUMENT), message);
}
value caml_exception_sys_error(value message) {
    return caml_exception_with_arg(fecho_stubs_exception(EXN_SYS_ERROR), message);
}
value caml_exception_failure(const char *message) {
    return caml_exception_failure_value(caml_copy_string(message));
}
value caml_exception_invalid_argument(const char *message) {
    return caml_exception_invalid_argument_value(caml_copy_string(message));
}
value caml_exception_array_bound_error(void) {
    return caml_exception_invalid_argument("index out of bounds");
}

value caml_exception_end_of_file(void) { return fecho_stubs_exception(EXN_END_OF_FILE); }
value caml_exception_not_found(void) { return fecho_stubs_exception(EXN_NOT_FOUND); }
value caml_exception_out_of_memory(void) { return fecho_stubs_exception(EXN_OUT_OF_MEMORY); }
value caml_exception_stack_overflow(void) { return fecho_stubs_exception(EXN_STACK_OVERFLOW); }
value caml_exception_sys_blocked_io(void) { return fecho_stubs_exception(EXN_SYS_BLOCKED_IO); }
value caml_exception_zero_divide(void) { return fecho_stubs_exception(EXN_DIVISION_BY_ZERO); }

// Raising

void caml_raise_with_args(value constructor, int count, value arguments[]) {
    caml_raise(caml_exception_with_args(constructor, count, arguments));
}
void caml_raise_with_arg(value constructor, value argument) {
    caml_raise(caml_exception_with_arg(constructor, argument));
}
void caml_raise_with_string(value constructor, const char *message) {
    caml_raise(caml_exception_with_string(constructor, message));
}
void caml_invalid_argument(const char *message) {
    caml_raise(caml_exception_invalid_argument(message));
}
void caml_invalid_argument_value(value message) {
    caml_raise(caml_exception_invalid_argument_value(message));
}

void caml_raise_constant(value constructor) { caml_raise(constructor); }
void caml_failwith(const char *message) { caml_raise(caml_exception_failure(message)); }
void caml_failwith_value(value message) { caml_raise(caml_exception_failure_value(message)); }
void caml_raise_sys_error(value message) { caml_raise(caml_exception_sys_error(message)); }
void caml_array_bound_error(void) { caml_raise(caml_exception_array_bound_error()); }
void caml_raise_end_of_file(void) { caml_raise(caml_exception_end_of_file()); }
void caml_raise_not_found(void) { caml_raise(caml_exception_not_found()); }
void caml_raise_out_of_memory(void) { caml_raise(caml_exception_out_of_memory()); }
void caml_raise_stack_overflow(void) { caml_raise(caml_exception_stack_overflow()); }
void caml_raise_sys_blocked_io(void) { caml_raise(caml_exception_sys_blocked_io()); }
void caml_raise_zero_divide(void) { caml_raise(caml_exception_zero_divide()); }

// Printing

// These three have one argument, a tuple, which is printed as if it were several.
static bool has_tuple_argument(value constructor) {
    return constructor == fecho_stubs_exception(EXN_MATCH_FAILURE) ||
           constructor == fecho_stubs_exception(EXN_ASSERT_FAILURE) ||
           constructor == fecho_stubs_exception(EXN_UNDEFINED_RECURSIVE_MODULE);
}

static void print_exception_arguments(FILE *out, value block, size_t first) {
    for (size_t i = first; i < value_size(block); i++) {
        value argument = value_fields(block)[i];
        fputs(i == first ? "(" : ", ", out);
        if (value_is_int(argument))
            fprintf(out, "%" PRId64, value_to_int(argument));
        else if (value_tag(argument) == TAG_STRING)
            fprintf(out, "\"%s\"", value_bytes(argument));
        else
            fputc('_', out);
    }
    fputc(')', out);
}

static void print_exception(FILE *out, value exception) {
    bool is_constant = value_tag(exception) == TAG_OBJECT;
    value constructor = is_constant ? exception : value_fields(exception)[0];
    fputs(value_bytes(value_fields(constructor)[0]), out);
    if (is_constant) return;
    if (has_tuple_argument(constructor))
        print_exception_arguments(out, value_fields(exception)[1], 0);
    else
        print_exception_arguments(out, exception, 1);
}

char *caml_format_exception(value exception) {
    char *text = NULL;
    size_t length;
    FILE *out = open_memstream(&text, &length);
    if (!out) return NULL;
    print_exception(out, exception);
    fclose(out);
    return text;
}

void caml_fatal_uncaught_exception(value exception) {
    fputs("Fatal error: exception ", stderr);
    print_exception(stderr, exception);
    fputc('\n', stderr);
    exit(2);
}
