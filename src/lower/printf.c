// printf.c: a function of Printf, applied to a literal format, becomes code for just that format,
// so that the program needs no interpreter of formats.
//   fprintf out "%5d: %s"  =>  (fun out n s -> write_string out (pad Right 5 (string_of_int n));
//                                              write_string out ": ";
//                                              write_string out s) out
// Like the interpreter, that function does nothing until it has its last argument.
#include "lower/lowerer.h"

#include <string.h>

static const char convert_module[] = "CamlinternalConvert";

typedef enum { SINK_CHANNEL, SINK_BUFFER, SINK_STRING } Sink;

// Its parameters are the continuation, the channel or buffer, and the format, or some of them.
typedef struct {
    const char *name;
    Sink sink;
    bool takes_continuation;
    const char *standard_channel; // In place of a parameter.
} Printer;

static const Printer printers[] = {
    {"printf", SINK_CHANNEL, false, "stdout"}, {"eprintf", SINK_CHANNEL, false, "stderr"},
    {"fprintf", SINK_CHANNEL, false, NULL},    {"kfprintf", SINK_CHANNEL, true, NULL},
    {"bprintf", SINK_BUFFER, false, NULL},     {"kbprintf", SINK_BUFFER, true, NULL},
    {"sprintf", SINK_STRING, false, NULL},     {"ksprintf", SINK_STRING, true, NULL},
    {"kprintf", SINK_STRING, true, NULL},
};

typedef struct {
    Lowerer *l;
    Builder *b;
    Sink sink;
    Var target;    // Unit for a string.
    VarVec params; // Grows as the items ask for arguments.
    VarVec pieces; // Of a string.
} Writer;

// The fields of an item's constructor, whose last is the rest of the format.
typedef TypedExpr *const *Fields;

// Writes the code for one item. `converter` is from its row in the table of items.
typedef void ItemWriter(Writer *w, Fields fields, const char *converter);

typedef struct {
    const char *constructor;
    ItemWriter *write;
    const char *converter;
} Item;

static bool is_named(const TypedExpr *e, const char *constructor) {
    return strcmp(sym_text(e->constructor->name), constructor) == 0;
}

static Var next_argument(Writer *w) {
    Var param = core_temp(w->l->p, REP_VALUE);
    VEC_PUSH(w->l->p->arena, &w->params, param);
    return param;
}

static Var constant(Writer *w, const TypedExpr *e) { return lower_value(w->l, w->b, e); }

static Var call(Writer *w, Var function, VarVec args) {
    return build_call(w->b, function, args)->results.at[0];
}

static Var call_library(Writer *w, const char *module, const char *name, VarVec args) {
    return call(w, lower_library_value(w->l, w->b, module, name), args);
}

static Var convert(Writer *w, const char *name, VarVec args) {
    return call_library(w, convert_module, name, args);
}

// ---- Output

static void put_string(Writer *w, Var text) {
    VarVec args = VARS(w->l->p, w->target, text);
    switch (w->sink) {
    case SINK_CHANNEL: convert(w, "write_string", args); break;
    case SINK_BUFFER: call_library(w, "Buffer", "add_string", args); break;
    case SINK_STRING: VEC_PUSH(w->l->arena, &w->pieces, text); break;
    }
}

static Var string_of_char(Writer *w, Var c) {
    int64_t code;
    if (!core_is_int(w->l->p, c, &code)) return convert(w, "char", VARS(w->l->p, c));
    char byte = (char)code;
    return core_string(w->l->p, (Str){&byte, 1});
}

static void put_char(Writer *w, Var c) {
    VarVec args = VARS(w->l->p, w->target, c);
    switch (w->sink) {
    case SINK_CHANNEL: convert(w, "write_char", args); break;
    case SINK_BUFFER: call_library(w, "Buffer", "add_char", args); break;
    case SINK_STRING: put_string(w, string_of_char(w, c)); break;
    }
}

// Always a new string, even of one piece.
static Var join_pieces(Writer *w) {
    Program *p = w->l->p;
    Var list = core_data_int(p, 0);
    for (size_t i = w->pieces.len; i-- > 0;)
        list = lower_block(w->l, w->b, 0, VARS(p, w->pieces.at[i], list), shape_of(SHAPE_BLOCK));
    return lower_shaped(w->l, convert(w, "join", VARS(p, list)), shape_of(SHAPE_STRING));
}

// ---- Widths and precisions, whose arguments come before the value's

// NO_VAR if the format gives none. A literal one is the last field of its constructor.
static Var amount(Writer *w, const TypedExpr *e) {
    if (is_named(e, "No_padding") || is_named(e, "No_precision")) return NO_VAR;
    if (is_named(e, "Arg_padding") || is_named(e, "Arg_precision")) return next_argument(w);
    return constant(w, e->args.at[e->args.len - 1]);
}

static void put_padded(Writer *w, const TypedExpr *padding, Var width, Var text) {
    if (width.id != 0)
        text = convert(w, "pad", VARS(w->l->p, constant(w, padding->args.at[0]), width, text));
    put_string(w, text);
}

// ---- Items

static void write_text(Writer *w, Fields fields, const char *converter) {
    (void)converter;
    if (fields[0]->literal.kind == LITERAL_CHAR)
        put_char(w, constant(w, fields[0]));
    else
        put_string(w, constant(w, fields[0]));
}

static void write_char(Writer *w, Fields fields, const char *converter) {
    (void)fields;
    Var c = next_argument(w);
    if (converter)
        put_string(w, convert(w, converter, VARS(w->l->p, c)));
    else
        put_char(w, c);
}

// fields: padding
static void write_padded(Writer *w, Fields fields, const char *converter) {
    Var width = amount(w, fields[0]);
    Var value = next_argument(w);
    put_padded(w, fields[0], width,
               converter ? convert(w, converter, VARS(w->l->p, value)) : value);
}

// fields: conversion, padding, precision
static void write_integer(Writer *w, Fields fields, const char *converter) {
    Program *p = w->l->p;
    Var width = amount(w, fields[1]);
    Var precision = amount(w, fields[2]);
    Var n = next_argument(w);
    bool is_plain = strcmp(converter, "int") == 0 && precision.id == 0 &&
                    (is_named(fields[0], "Int_d") || is_named(fields[0], "Int_i"));
    if (!is_plain) {
        VarVec args = VARS(p, constant(w, fields[0]), precision.id ? precision : core_int(p, 0), n);
        put_padded(w, fields[1], width, convert(w, converter, args));
    } else if (width.id == 0 && w->sink == SINK_CHANNEL) {
        convert(w, "write_int", VARS(p, w->target, n));
    } else {
        put_padded(w, fields[1], width, call_library(w, "Stdlib", "string_of_int", VARS(p, n)));
    }
}

// fields: (flag, kind), padding, precision
static void write_float(Writer *w, Fields fields, const char *converter) {
    Program *p = w->l->p;
    const TypedExpr *flag = fields[0]->args.at[0], *kind = fields[0]->args.at[1];
    Var width = amount(w, fields[1]);
    Var precision = amount(w, fields[2]);
    Var x = next_argument(w);
    if (precision.id == 0) precision = convert(w, "default_precision", VARS(p, constant(w, kind)));
    Var text =
        is_named(flag, "Float_flag_") && is_named(kind, "Float_f")
            ? convert(w, "fixed", VARS(p, precision, x))
            : convert(w, converter, VARS(p, constant(w, flag), constant(w, kind), precision, x));
    put_padded(w, fields[1], width, text);
}

static void write_flush(Writer *w, Fields fields, const char *converter) {
    (void)fields;
    if (w->sink == SINK_CHANNEL) call_library(w, "Stdlib", converter, VARS(w->l->p, w->target));
}

static void run_printer(Writer *w, Var printer, VarVec args) {
    Var result = call(w, printer, args);
    if (w->sink == SINK_STRING) put_string(w, result);
}

static void write_alpha(Writer *w, Fields fields, const char *converter) {
    (void)fields, (void)converter;
    Var printer = next_argument(w);
    run_printer(w, printer, VARS(w->l->p, w->target, next_argument(w)));
}

static void write_theta(Writer *w, Fields fields, const char *converter) {
    (void)fields, (void)converter;
    run_printer(w, next_argument(w), VARS(w->l->p, w->target));
}

// A format with any other item is left to the interpreter.
static const Item items[] = {
    {"String_literal", write_text, NULL}, {"Char_literal", write_text, NULL},
    {"Char", write_char, NULL},           {"Caml_char", write_char, "caml_char"},
    {"String", write_padded, NULL},       {"Caml_string", write_padded, "caml_string"},
    {"Bool", write_padded, "bool"},       {"Int", write_integer, "int"},
    {"Int32", write_integer, "int32"},    {"Nativeint", write_integer, "nativeint"},
    {"Int64", write_integer, "int64"},    {"Float", write_float, "float"},
    {"Flush", write_flush, "flush"},      {"Alpha", write_alpha, NULL},
    {"Theta", write_theta, NULL},
};

// ---- Recognising a call

static const Item *find_item(const TypedExpr *e) {
    for (size_t i = 0; i < COUNT_OF(items); i++)
        if (is_named(e, items[i].constructor)) return &items[i];
    return NULL;
}

static const TypedExpr *rest_of(const TypedExpr *item) { return item->args.at[item->args.len - 1]; }

static bool is_constant(const TypedExpr *e) {
    if (e->kind != TEXP_CONSTRUCT && e->kind != TEXP_TUPLE) return e->kind == TEXP_LITERAL;
    for (size_t i = 0; i < e->args.len; i++)
        if (!is_constant(e->args.at[i])) return false;
    return true;
}

// A program may also write the constructors itself, around any expressions.
static bool is_simple_format(const TypedExpr *format) {
    if (format->kind != TEXP_CONSTRUCT || !is_constant(format->args.at[1])) return false;
    for (const TypedExpr *e = format->args.at[0]; e->kind == TEXP_CONSTRUCT; e = rest_of(e)) {
        if (!find_item(e)) return is_named(e, "End_of_format");
        for (size_t i = 0; i + 1 < e->args.len; i++)
            if (!is_constant(e->args.at[i])) return false;
    }
    return false;
}

static const Printer *find_printer(const TypedExpr *e) {
    const Address *address = e->kind == TEXP_VALUE ? e->value.decl->address : NULL;
    const Unit *unit = address ? address->root->unit : NULL;
    if (!unit || !unit->is_library || strcmp(sym_text(unit->name), "Printf") != 0) return NULL;
    for (size_t i = 0; i < COUNT_OF(printers); i++)
        if (strcmp(sym_text(e->value.path->name), printers[i].name) == 0) return &printers[i];
    return NULL;
}

static bool takes_target(const Printer *printer) {
    return printer->sink != SINK_STRING && !printer->standard_channel;
}

// ---- The function

// Gives the parameters of the body that it writes at `b`.
static VarVec write_body(Lowerer *l, Builder *b, const Printer *printer, const TypedExpr *format) {
    Program *p = l->p;
    Writer w = {.l = l, .b = b, .sink = printer->sink, .target = core_unit(p)};
    Var continuation = printer->takes_continuation ? next_argument(&w) : NO_VAR;
    if (takes_target(printer)) w.target = next_argument(&w);
    if (printer->standard_channel)
        w.target = lower_library_value(l, b, "Stdlib", printer->standard_channel);

    for (const TypedExpr *e = format->args.at[0]; e->args.len > 0; e = rest_of(e)) {
        const Item *item = find_item(e);
        item->write(&w, e->args.at, item->converter);
    }

    bool is_string = w.sink == SINK_STRING;
    if (printer->takes_continuation)
        build_tail_call(b, continuation, VARS(p, is_string ? join_pieces(&w) : w.target));
    else
        build_return(b, VARS(p, is_string ? join_pieces(&w) : core_unit(p)));
    return w.params;
}

Var lower_printf(Lowerer *l, Builder *b, const TypedExpr *function, TypedExprVec *args) {
    const Printer *printer = find_printer(function);
    if (!printer) return NO_VAR;
    size_t format_at = (size_t)printer->takes_continuation + (size_t)takes_target(printer);
    if (format_at >= args->len || !is_simple_format(args->at[format_at])) return NO_VAR;

    Fun *fun = lower_new_fun(l, sym_of(printer->name), b->span);
    fun->is_generated = true;
    Builder body = build_body(l->p, fun);
    fun->params = write_body(l, &body, printer, args->at[format_at]);
    args->len--;
    for (size_t i = format_at; i < args->len; i++) args->at[i] = args->at[i + 1];

    bool prints_now = fun->params.len == 0;
    if (prints_now) fun->params = lower_new_params(l, 1);
    build_fun(b, fun, false);
    if (!prints_now) return fun->var;
    return build_call(b, fun->var, VARS(l->p, core_unit(l->p)))->results.at[0];
}
