// values.c: makes and compares values.
#include "teach/eval/evaluator.h"

#include <math.h>
#include <string.h>

const TermConstructor unit_constructor = {.name = "()"};
const TermConstructor false_constructor = {.name = "false"};
const TermConstructor true_constructor = {.name = "true", .tag = 1};
const TermConstructor tuple_constructor = {.form = FORM_TUPLE, .name = ""};

Value make_unit(void) {
    static const Data unit = {.constructor = &unit_constructor};
    return data_value(&unit);
}

Value make_bool(bool b) {
    static const Data no = {.constructor = &false_constructor};
    static const Data yes = {.constructor = &true_constructor};
    return data_value(b ? &yes : &no);
}

Value make_string(Evaluator *ev, Str first, Str second) {
    String *string = eval_heap_allocate(&ev->heap, sizeof(String) + first.len + second.len + 1);
    string->len = first.len + second.len;
    if (first.len > 0) memcpy(string->bytes, first.at, first.len);
    if (second.len > 0) memcpy(string->bytes + first.len, second.at, second.len);
    return (Value){VALUE_STRING, .string = string};
}

Data *make_data(Evaluator *ev, const TermConstructor *constructor, size_t count) {
    Data *data = eval_heap_allocate(&ev->heap, sizeof(Data) + count * sizeof(Value));
    data->constructor = constructor;
    data->count = count;
    return data;
}

static Value raise_with(Evaluator *ev, PredefException which, const Value *argument) {
    Data *exception = make_data(ev, &ev->exceptions[which], argument != NULL);
    if (argument) exception->fields[0] = *argument;
    return (Value){VALUE_DATA, .is_raised = true, .data = exception};
}

Value raise_predefined(Evaluator *ev, PredefException which, const char *message) {
    if (!message) return raise_with(ev, which, NULL);
    Value text = make_string(ev, (Str){message, strlen(message)}, (Str){0});
    return raise_with(ev, which, &text);
}

Value raise_located(Evaluator *ev, PredefException which, const Term *at) {
    Position position = sources_position(ev->sources, at->offset);
    Data *place = make_data(ev, &tuple_constructor, 3);
    place->fields[0] = make_string(ev, (Str){position.path, strlen(position.path)}, (Str){0});
    place->fields[1] = make_int(position.line);
    place->fields[2] = make_int(position.column);
    Value argument = data_value(place);
    return raise_with(ev, which, &argument);
}

static Order compare_integers(int64_t a, int64_t b) { return (Order)((a > b) - (a < b)); }

static Order compare_reals(double a, double b, bool is_total) {
    if (!isnan(a) && !isnan(b)) return (Order)((a > b) - (a < b));
    return is_total ? compare_integers(!isnan(a), !isnan(b)) : ORDER_NONE;
}

static Order compare_strings(const String *a, const String *b) {
    int order = memcmp(a->bytes, b->bytes, MIN(a->len, b->len));
    return order != 0 ? compare_integers(order, 0)
                      : compare_integers((int64_t)a->len, (int64_t)b->len);
}

// Constructors with no arguments come first.
static Order compare_constructors(const Data *a, const Data *b) {
    Order order = compare_integers(a->count > 0, b->count > 0);
    return order != ORDER_EQUAL ? order
                                : compare_integers(a->constructor->tag, b->constructor->tag);
}

// The last field is compared by the loop, so a list takes no stack.
Order compare_values(Value a, Value b, bool is_total) {
    for (;;) {
        switch (a.kind) {
        case VALUE_INT:
        case VALUE_CHAR: return compare_integers(a.integer, b.integer);
        case VALUE_FLOAT: return compare_reals(a.real, b.real, is_total);
        case VALUE_STRING: return compare_strings(a.string, b.string);
        case VALUE_CLOSURE:
        case VALUE_BUILTIN:
            return is_total && a.closure == b.closure ? ORDER_EQUAL : ORDER_FUNCTIONS;
        case VALUE_DATA: break;
        }
        Order order = compare_constructors(a.data, b.data);
        if (order != ORDER_EQUAL || a.data->count == 0) return order;
        size_t last = a.data->count - 1;
        for (size_t i = 0; i < last; i++) {
            order = compare_values(a.data->fields[i], b.data->fields[i], is_total);
            if (order != ORDER_EQUAL) return order;
        }
        a = a.data->fields[last];
        b = b.data->fields[last];
    }
}
