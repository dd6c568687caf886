// foreign.c: calls from the machine to C. The compiler exports the runtime that it is linked with,
// so the dynamic linker finds those functions as it finds the C library's.
#include "vm/state.h"
#include "vm/statics.h"

#include <dlfcn.h>

// Integers and floats travel in separate registers on the hosts that fecho runs on, and a function
// ignores those that it does not take. So one type, for each kind of result, serves to call any.
enum { MOST_WORDS = 8, MOST_FLOATS = 4 };
#define WORD_PARAMETERS value, value, value, value, value, value, value, value
typedef value PlainFunction(WORD_PARAMETERS);
typedef value WordFunction(WORD_PARAMETERS, double, double, double, double);
typedef double FloatFunction(WORD_PARAMETERS, double, double, double, double);
#define WORD_ARGUMENTS(w) (w)[0], (w)[1], (w)[2], (w)[3], (w)[4], (w)[5], (w)[6], (w)[7]

static bool is_callable(const char *signature) {
    size_t words = 0, floats = 0;
    for (const char *letter = signature; *letter != '>'; letter++) {
        floats += *letter == 'f';
        words += *letter != 'f';
    }
    return words <= MOST_WORDS && floats <= MOST_FLOATS;
}

Foreign *foreign_find(Arena *a, const char *name, const char *signature) {
    Foreign *f = NEW(a, Foreign, 1);
    *f = (Foreign){.name = name, .signature = arena_string(a, signature, strlen(signature))};
    void *program = dlopen(NULL, RTLD_LAZY);
    void *address = program && is_callable(signature) ? dlsym(program, name) : NULL;
    memcpy((void *)&f->address, (const void *)&address, sizeof f->address);
    return f;
}

value foreign_missing(const Foreign *f) {
    const char *message =
        arena_printf(&engine.arena, "the abstract machine has no C function %s", f->name);
    value exception = static_block(&engine.arena, 0, 2);
    value_fields(exception)[0] = engine.failure;
    value_fields(exception)[1] = static_string(&engine.arena, (Str){message, strlen(message)});
    return exception;
}

value foreign_call(const Foreign *f, const value *slots, const Word *sources, size_t count) {
    value words[MOST_WORDS] = {0};
    for (size_t i = 0; i < count; i++) words[i] = slots[sources[i].number];
    return ((PlainFunction *)f->address)(WORD_ARGUMENTS(words));
}

value foreign_call_unboxed(const Foreign *f, const value *slots, const Word *sources) {
    value words[MOST_WORDS] = {0};
    double floats[MOST_FLOATS] = {0};
    size_t word_count = 0, float_count = 0;
    const char *letter = f->signature;
    for (; *letter != '>'; letter++) {
        value argument = slots[(sources++)->number];
        if (*letter == 'f') {
            floats[float_count++] = as_double(argument);
        } else {
            words[word_count++] = *letter == 'i' ? (value)value_to_int(argument) : argument;
        }
    }
    if (letter[1] == 'f')
        return as_bits(((FloatFunction *)f->address)(WORD_ARGUMENTS(words), floats[0], floats[1],
                                                     floats[2], floats[3]));
    value result = ((WordFunction *)f->address)(WORD_ARGUMENTS(words), floats[0], floats[1],
                                                floats[2], floats[3]);
    switch (letter[1]) {
    case 'i': return value_of_int((int64_t)result);
    case 'l': return (value)(int64_t)(int32_t)result;
    case '\0': return VALUE_UNIT;
    default: return result;
    }
}
