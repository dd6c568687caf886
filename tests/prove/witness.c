// witness.c: the line has the result or the exception, and then each block's item at the probe.
#include "tests/prove/witness.h"
#include "tests/prove/heap.h"

#include <inttypes.h>

enum { MOST_ITEMS = 2000 };

static int64_t evaluate(const Witness *w, Term *x) { return model_evaluate(w->model, x); }

static int64_t input_at(const Witness *w, size_t position) {
    size_t first = w->parameters.at[position].alias;
    return evaluate(w, heap_input(w->terms, w->target, w->parameters, first));
}

static int64_t probe_of(const Witness *w) {
    return evaluate(w, heap_probe_index(w->terms, w->target));
}

static bool is_block(const Witness *w, size_t position) {
    return w->parameters.at[position].kind >= PARAMETER_ARRAY;
}

// The words of the result, in an outcome that has one.
static TermVec result_in(const Witness *w, const Term *outcome) {
    uint32_t first = 1;
    for (size_t i = 0; i < w->parameters.len; i++) first += is_block(w, i);
    return (TermVec){outcome->args.at + first, outcome->args.len - first, 0};
}

static bool is_box(TermVec result) { return term_is(result.at[0], 2 * (int64_t)TAG_CUSTOM); }

// Outcomes

static const char *text_in(const Term *word) { return sym_text((Symbol){(uint32_t)word->number}); }

static void describe_result(const Witness *w, Text *out, TermVec result, bool is_raised) {
    for (size_t i = 0; is_raised && i + 1 < result.len; i++) {
        if (!term_is(result.at[i], 2 * (int64_t)TAG_STRING)) continue;
        text_puts(out, text_in(result.at[i + 1]));
        return;
    }
    int64_t first = evaluate(w, result.at[0]);
    if (is_box(result)) {
        text_int(out, evaluate(w, VEC_LAST(&result)));
    } else if (first & 1) {
        text_int(out, first >> 1);
    } else {
        text_puts(out, "the words");
        for (size_t i = 0; i < result.len; i++)
            text_printf(out, " %" PRId64, evaluate(w, result.at[i]));
    }
}

const char *witness_describe(const Witness *w, Term *behaviour) {
    Text out = {.arena = w->terms->arena};
    const Term *outcome = model_outcome(w->model, behaviour);
    int64_t ending = evaluate(w, outcome->args.at[0]);
    if (ending >= ENDING_FAULTS) {
        bool has_reason = term_is_constant(outcome->args.at[0]) && outcome->args.len == 2 &&
                          outcome->args.at[1]->number > 0;
        text_printf(&out, "nothing sure, as it %s",
                    has_reason ? text_in(outcome->args.at[1])
                               : "goes outside a block, or makes a division that traps");
        return text_string(&out);
    }
    describe_result(w, &out, result_in(w, outcome), ending == ENDING_RAISES);
    for (size_t i = 0, word = 0; i < w->parameters.len; i++) {
        word += is_block(w, i);
        if (!is_block(w, i) || probe_of(w) >= input_at(w, i)) continue;
        int64_t item = evaluate(w, outcome->args.at[word]);
        text_printf(&out, " %" PRId64,
                    w->parameters.at[i].kind == PARAMETER_BYTES ? item : item >> 1);
    }
    return text_string(&out);
}

bool witness_is_printable(const Witness *w) {
    for (size_t i = 0; i < w->parameters.len; i++)
        if (is_block(w, i) && input_at(w, i) > MOST_ITEMS) return false;
    const Term *outcome = model_outcome(w->model, w->behaviour);
    int64_t ending = evaluate(w, outcome->args.at[0]);
    if (ending != ENDING_RETURNS) return ending == ENDING_RAISES;
    return is_box(result_in(w, outcome)) || result_in(w, outcome).len == 1;
}

// Programs

static void write_item(const Witness *w, Text *out, size_t position, int64_t index) {
    const char *name = sym_text(w->parameters.at[position].name);
    if (w->parameters.at[position].kind == PARAMETER_CELL)
        text_printf(out, "%s.%s", name, index == 0 ? "first" : "second");
    else if (w->parameters.at[position].kind == PARAMETER_ARRAY)
        text_printf(out, "%s.(%" PRId64 ")", name, index);
    else
        text_printf(out, "Bytes.get_uint8 %s %" PRId64, name, index);
}

// Sets the items that the function looks at.
static void write_contents(const Witness *w, Text *out, size_t position) {
    Arena *a = w->terms->arena;
    bool is_bytes = w->parameters.at[position].kind == PARAMETER_BYTES;
    TermVec parts = term_parts(a, w->behaviour, &(Map){0});
    Map is_set = {0};
    for (size_t p = 0; p < parts.len; p++) {
        Term *item = parts.at[p];
        if (item->op != TERM_ITEM || item->number != (int64_t)position) continue;
        int64_t index = evaluate(w, item->args.at[0]) / (is_bytes ? 1 : w->target->word_bytes);
        if (index < 0 || index >= input_at(w, position) || map_slot(a, &is_set, index)->number++)
            continue;
        text_puts(out, "  ");
        if (is_bytes)
            text_printf(out, "Bytes.set_uint8 %s %" PRId64,
                        sym_text(w->parameters.at[position].name), index);
        else
            write_item(w, out, position, index);
        text_printf(out, " %s%" PRId64 ";\n", is_bytes ? "" : "<- ", evaluate(w, item));
    }
}

static void write_input(const Witness *w, Text *out, size_t position) {
    static const char *const affixes[][2] = {
        [PARAMETER_INT] = {"", ""},
        [PARAMETER_INT32] = {"", "l"},
        [PARAMETER_INT64] = {"", "L"},
        [PARAMETER_ARRAY] = {"Array.make ", " 0"},
        [PARAMETER_BYTES] = {"Bytes.make ", " '\\000'"},
    };
    Parameter parameter = w->parameters.at[position];
    text_printf(out, "  let %s = ", sym_text(parameter.name));
    if (parameter.alias < position)
        text_puts(out, sym_text(w->parameters.at[parameter.alias].name));
    else if (parameter.kind == PARAMETER_CELL)
        text_puts(out, "{ first = 0; second = 0 }");
    else
        text_printf(out, "%s%" PRId64 "%s", affixes[parameter.kind][0], input_at(w, position),
                    affixes[parameter.kind][1]);
    text_puts(out, " in\n");
    if (is_block(w, position)) write_contents(w, out, position);
}

static const char *printer_of(const Witness *w) {
    const Term *outcome = model_outcome(w->model, w->behaviour);
    if (evaluate(w, outcome->args.at[0]) != ENDING_RETURNS) return "\"no exception\"";
    TermVec result = result_in(w, outcome);
    if (!is_box(result)) return result.len == 1 ? "string_of_int (Obj.magic r)" : "\"a block\"";
    return term_is(result.at[2], BOX_INT32) ? "Int32.to_string (Obj.magic r)"
                                            : "Int64.to_string (Obj.magic r)";
}

void witness_write_call(const Witness *w, Text *out) {
    text_puts(out, "let () =\n");
    for (size_t i = 0; i < w->parameters.len; i++) write_input(w, out, i);
    text_puts(out, "  print_string\n    (match Sys.opaque_identity f");
    for (size_t i = 0; i < w->parameters.len; i++)
        text_printf(out, " %s", sym_text(w->parameters.at[i].name));
    text_printf(out, " with\n     | r -> ignore r; %s\n     | exception e -> name e);\n",
                printer_of(w));
    for (size_t i = 0; i < w->parameters.len; i++) {
        if (!is_block(w, i) || probe_of(w) >= input_at(w, i)) continue;
        text_puts(out, "  print_char ' '; print_int (");
        write_item(w, out, i, probe_of(w));
        text_puts(out, ");\n");
    }
    text_puts(out, "  print_char '\\n'\n");
}
