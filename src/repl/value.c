// value.c: a value is first written on one line with marks for its boxes, then broken to fit.
#include "repl/value.h"

#include "base/literal_print.h"
#include "repl/names.h"
#include "runtime/value.h"
#include "typing/env/env.h"
#include "typing/env/scope.h"
#include "typing/types/typer.h"
#include "typing/unify/expand.h"

#include <inttypes.h>
#include <string.h>

enum { LINE_WIDTH = 78, MOST_INDENT = 60, MOST_DEPTH = 100, MOST_STEPS = 300, MOST_BYTES = 1000 };

// No control character is ever printed as itself.
#define OPEN "\1"
#define CLOSE "\2"
#define BREAK "\3"

typedef struct {
    Text *out;
    const Image *image;
    Typer *t;
    const Env *env;
    size_t depth, steps;
    VEC(value) enclosing; // The lists' cells and other blocks that are being printed.
} Printer;

// A value and its type. With no type it is a float that is stored flat.
typedef struct {
    Type *type;
    value v;
} Typed;

// `is_argument`: it follows a constructor, so it needs parentheses unless it is atomic.
static void print(Printer *p, Typed x, bool is_argument);

static void put(const Printer *p, const char *text) { text_puts(p->out, text); }

static bool is_exhausted(const Printer *p) { return p->steps > MOST_STEPS; }

// False if the block is part of itself.
static bool enter_block(Printer *p, value block) {
    if (value_is_int(block)) return true;
    for (size_t i = 0; i < p->enclosing.len; i++) {
        if (p->enclosing.at[i] != block) continue;
        put(p, "<cycle>");
        return false;
    }
    VEC_PUSH(p->out->arena, &p->enclosing, block);
    return true;
}

// ---- Literals

static void print_signed(const Printer *p, const char *digits, bool is_argument) {
    text_printf(p->out, is_argument && digits[0] == '-' ? "(%s)" : "%s", digits);
}

static void print_integer(const Printer *p, int64_t number, const char *suffix, bool is_argument) {
    print_signed(p, arena_printf(p->out->arena, "%" PRId64 "%s", number, suffix), is_argument);
}

static void print_float(const Printer *p, value bits, bool is_argument) {
    Text digits = {.arena = p->out->arena};
    literal_print_float(&digits, value_double_at(value_of_address(&bits), 0));
    print_signed(p, text_string(&digits), is_argument);
}

static void print_string(const Printer *p, value string) {
    size_t len = value_string_length(string);
    literal_print_string(p->out, (Str){value_bytes(string), MIN(len, MOST_BYTES)});
    if (len > MOST_BYTES) text_printf(p->out, "... (* string length %zu; truncated *)", len);
}

// ---- Sequences

// False once no more items are to be shown.
static bool print_item(Printer *p, size_t index, const char *separator, Typed item) {
    if (index > 0) text_printf(p->out, "%s" BREAK, separator);
    print(p, item, false);
    return !is_exhausted(p);
}

static void print_tuple(Printer *p, Type *const *types, size_t count, const value *fields) {
    put(p, "(" OPEN);
    for (size_t i = 0; i < count && print_item(p, i, ",", (Typed){types[i], fields[i]});) i++;
    put(p, ")" CLOSE);
}

static void print_list(Printer *p, Type *element, value list) {
    put(p, "[" OPEN);
    for (size_t i = 0; !value_is_int(list) && !is_exhausted(p); list = value_fields(list)[1]) {
        if (i++ > 0) put(p, ";" BREAK);
        if (!enter_block(p, list)) break;
        print(p, (Typed){element, value_fields(list)[0]}, false);
    }
    put(p, "]" CLOSE);
}

static void print_array(Printer *p, Type *element, value array) {
    if (value_tag(array) == TAG_DOUBLE_ARRAY) element = NULL;
    put(p, "[|" OPEN);
    for (size_t i = 0; i < value_size(array); i++)
        if (!print_item(p, i, ";", (Typed){element, value_fields(array)[i]})) break;
    put(p, "|]" CLOSE);
}

// ---- Constructors and records

static void open_application(const Printer *p, bool is_argument) {
    put(p, is_argument ? "(" OPEN : OPEN);
}

static void close_application(const Printer *p, bool is_argument) {
    put(p, is_argument ? ")" CLOSE : CLOSE);
}

static void print_applied(Printer *p, const char *name, Typed argument, bool is_argument) {
    open_application(p, is_argument);
    text_printf(p->out, "%s" BREAK, name);
    print(p, argument, true);
    close_application(p, is_argument);
}

// The module of `type`, unless `in_scope`, the type that the name means here, is of that name too.
static void print_qualifier(const Printer *p, Path *type, const Path *in_scope) {
    if (type->kind != PATH_DOT || (in_scope && sym_eq(in_scope->name, type->name))) return;
    env_print_path(p->t, p->env, p->out, NAMESPACE_MODULE, type->parent);
    put(p, ".");
}

// The type of a field, given the arguments of the type `instance` whose declaration has `params`.
static Type *instantiate(const Printer *p, TypeVec params, Type *field, const Type *instance) {
    field = type_repr(field);
    if (field->kind == TYPE_POLY) field = type_arg(field, 0);
    Type *result = type_apply(p->t, p->env, params, field, instance->args);
    return result ? result : field;
}

static void print_record(Printer *p, LabelDeclVec labels, TypeVec params, const Type *instance,
                         const value *fields, const TypeDecl *decl) {
    put(p, "{" OPEN);
    for (size_t i = 0; i < labels.len && !is_exhausted(p); i++) {
        LabelDecl label = labels.at[i];
        put(p, i > 0 ? ";" BREAK OPEN : OPEN);
        if (i == 0 && decl) {
            const LabelDesc *found = env_lookup_label(p->t, p->env, &(AstPath){.name = label.name});
            print_qualifier(p, instance->path, found ? found->type_path : NULL);
        }
        text_printf(p->out, "%s =" BREAK, sym_text(label.name));
        bool is_flat = decl && decl->record_repr == RECORD_FLOAT;
        print(p, (Typed){is_flat ? NULL : instantiate(p, params, label.type, instance), fields[i]},
              false);
        put(p, CLOSE);
    }
    put(p, "}" CLOSE);
}

static void print_arguments(Printer *p, const ConstructorDecl *constructor, TypeVec params,
                            const Type *instance, const value *fields) {
    if (constructor->result) {
        Type *result = type_repr(constructor->result);
        params = (TypeVec){result->args, result->arity, result->arity};
    }
    put(p, BREAK);
    if (constructor->labels.len > 0) {
        print_record(p, constructor->labels, params, instance, fields, NULL);
        return;
    }
    size_t count = constructor->args.len;
    Type **types = NEW(p->out->arena, Type *, count);
    for (size_t i = 0; i < count; i++)
        types[i] = instantiate(p, params, constructor->args.at[i], instance);
    if (count == 1) {
        print(p, (Typed){types[0], fields[0]}, true);
    } else {
        print_tuple(p, types, count, fields);
    }
}

static bool is_constructor_of(const ConstructorDesc *c, value v) {
    if (c->repr == CONSTRUCTOR_UNBOXED) return true;
    if (c->repr == CONSTRUCTOR_CONSTANT) return v == value_of_int(c->tag);
    return !value_is_int(v) && value_tag(v) == c->tag;
}

static void print_variant(Printer *p, const TypeDecl *decl, Typed x, bool is_argument) {
    ConstructorDescVec all = env_find_constructors(p->t, p->env, x.type->path);
    for (size_t i = 0; i < all.len; i++) {
        const ConstructorDesc *c = all.at[i];
        if (!is_constructor_of(c, x.v)) continue;
        bool has_arguments = c->repr != CONSTRUCTOR_CONSTANT;
        open_application(p, is_argument && has_arguments);
        const ConstructorDesc *found =
            env_lookup_constructor(p->t, p->env, &(AstPath){.name = c->name});
        print_qualifier(p, x.type->path, found ? found->type_path : NULL);
        text_printf(p->out, sym_is(c->name, "::") ? "(%s)" : "%s", sym_text(c->name));
        if (has_arguments)
            print_arguments(p, &decl->constructors.at[c->index], decl->params, x.type,
                            c->repr == CONSTRUCTOR_UNBOXED ? &x.v : value_fields(x.v));
        close_application(p, is_argument && has_arguments);
        return;
    }
    put(p, "<unknown constructor>");
}

// The declaration that `name`, such as "M.E", has here if it is the constructor `slot`.
static const ExtensionDecl *find_extension(const Printer *p, const char *name, value slot) {
    AstPath *path = NULL;
    for (const char *at = name; *at; at += *at == '.') {
        size_t len = strcspn(at, ".");
        AstPath *longer = NEW(p->out->arena, AstPath, 1);
        *longer =
            (AstPath){path ? AST_PATH_DOT : AST_PATH_NAME, sym_intern(at, len), .prefix = path};
        path = longer;
        at += len;
    }
    Found found;
    if (!path || !lookup_quietly(p->t, p->env, NAMESPACE_CONSTRUCTOR, path, &found)) return NULL;
    NameSearch search = env_search(p->t, p->env, NAMESPACE_CONSTRUCTOR, path);
    for (const ConstructorDesc *c; (c = search_next_constructor(p->t, &search));) {
        if (c->extension && image_value(p->image, c->address) == slot) return c->extension;
    }
    return NULL;
}

// The arguments of a constructor that is out of scope have no known types.
static void print_untyped(Printer *p, const value *fields, size_t count) {
    Type **types = NEW(p->out->arena, Type *, count);
    for (size_t i = 0; i < count; i++) {
        unsigned tag = value_is_int(fields[i]) ? 0 : value_tag(fields[i]);
        types[i] = value_is_int(fields[i]) ? predef_type(p->t, PREDEF_INT)
                   : tag == TAG_STRING     ? predef_type(p->t, PREDEF_STRING)
                   : tag == TAG_DOUBLE     ? predef_type(p->t, PREDEF_FLOAT)
                                           : type_new_var(p->t);
    }
    print_tuple(p, types, count, fields);
}

static void print_extension(Printer *p, Typed x, bool is_argument) {
    bool has_arguments = value_tag(x.v) != TAG_OBJECT;
    value slot = has_arguments ? value_fields(x.v)[0] : x.v;
    const char *name = value_bytes(value_fields(slot)[0]);
    if (!has_arguments) {
        put(p, name);
        return;
    }
    open_application(p, is_argument);
    put(p, name);
    const ExtensionDecl *decl = find_extension(p, name, slot);
    if (decl) {
        print_arguments(p, &decl->constructor, decl->params, x.type, value_fields(x.v) + 1);
    } else {
        print_untyped(p, value_fields(x.v) + 1, value_size(x.v) - 1);
    }
    close_application(p, is_argument);
}

static void print_tagged(Printer *p, Typed x, bool is_argument) {
    value hash = value_is_int(x.v) ? x.v : value_fields(x.v)[0];
    RowEntryVec entries = row_of(p->out->arena, x.type).entries;
    for (size_t i = 0; i < entries.len; i++) {
        if (value_of_int(variant_hash(entries.at[i].tag)) != hash) continue;
        const char *name = arena_printf(p->out->arena, "`%s", sym_text(entries.at[i].tag));
        TypeVec args = row_field_repr(entries.at[i].field)->args;
        if (value_is_int(x.v) || args.len == 0) {
            put(p, name);
        } else {
            print_applied(p, name, (Typed){args.at[0], value_fields(x.v)[1]}, is_argument);
        }
        return;
    }
    put(p, "<variant>");
}

// ---- By type

static bool print_predefined(Printer *p, Typed x, bool is_argument) {
    PredefType which = 0;
    while (which < PREDEF_TYPE_COUNT && p->t->predef.paths[which] != x.type->path) which++;
    const value *fields = value_fields(x.v);
    switch (which) {
    case PREDEF_INT: print_integer(p, value_to_int(x.v), "", is_argument); break;
    case PREDEF_INT32: print_integer(p, (int64_t)fields[1], "l", is_argument); break;
    case PREDEF_INT64: print_integer(p, (int64_t)fields[1], "L", is_argument); break;
    case PREDEF_NATIVEINT: print_integer(p, (int64_t)fields[1], "n", is_argument); break;
    case PREDEF_FLOAT: print_float(p, fields[0], is_argument); break;
    case PREDEF_CHAR: literal_print_char(p->out, (unsigned char)value_to_int(x.v)); break;
    case PREDEF_STRING: print_string(p, x.v); break;
    case PREDEF_BYTES:
        print_applied(p, "Bytes.of_string", (Typed){predef_type(p->t, PREDEF_STRING), x.v},
                      is_argument);
        break;
    case PREDEF_LIST: print_list(p, x.type->args[0], x.v); break;
    case PREDEF_ARRAY: print_array(p, x.type->args[0], x.v); break;
    case PREDEF_LAZY:
        if (value_tag(x.v) == TAG_FORWARD) {
            print_applied(p, "lazy", (Typed){x.type->args[0], fields[0]}, is_argument);
        } else {
            put(p, "<lazy>");
        }
        break;
    default: return false;
    }
    return true;
}

static void print_named(Printer *p, Typed x, bool is_argument) {
    if (print_predefined(p, x, is_argument)) return;
    const TypeDecl *decl = env_find_type(p->t, p->env, x.type->path);
    bool has_block = decl && decl->kind != DECL_ABSTRACT && !decl->is_unboxed;
    if (has_block && !enter_block(p, x.v)) return;
    switch (decl ? decl->kind : DECL_ABSTRACT) {
    case DECL_VARIANT: print_variant(p, decl, x, is_argument); break;
    case DECL_RECORD:
        print_record(p, decl->labels, decl->params, x.type,
                     decl->record_repr == RECORD_UNBOXED ? &x.v : value_fields(x.v), decl);
        break;
    case DECL_OPEN: print_extension(p, x, is_argument); break;
    case DECL_ABSTRACT: {
        Type *expansion = type_expand_once(p->t, p->env, x.type, true);
        if (expansion) {
            print(p, (Typed){expansion, x.v}, is_argument);
        } else {
            put(p, "<abstr>");
        }
        break;
    }
    }
}

static void print(Printer *p, Typed x, bool is_argument) {
    if (++p->steps > MOST_STEPS || p->depth > MOST_DEPTH) {
        put(p, "...");
        return;
    }
    if (!x.type) {
        print_float(p, x.v, is_argument);
        return;
    }
    x.type = type_repr(x.type);
    uint32_t enclosing = p->enclosing.len;
    p->depth++;
    switch (x.type->kind) {
    case TYPE_ARROW: put(p, "<fun>"); break;
    case TYPE_TUPLE: print_tuple(p, x.type->args, x.type->arity, value_fields(x.v)); break;
    case TYPE_CONSTR: print_named(p, x, is_argument); break;
    case TYPE_VARIANT: print_tagged(p, x, is_argument); break;
    case TYPE_POLY: print(p, (Typed){x.type->args[0], x.v}, is_argument); break;
    case TYPE_OBJECT: put(p, "<obj>"); break;
    case TYPE_PACKAGE: put(p, "<module>"); break;
    case TYPE_VAR:
    case TYPE_UNIVAR: put(p, "<poly>"); break;
    default: put(p, "<abstr>"); break;
    }
    p->depth--;
    p->enclosing.len = enclosing;
}

// ---- Lines

// The width of what follows a break, up to the next that is not inside it.
static size_t chunk_width(const char *at) {
    size_t width = 0;
    for (int depth = 0; *at && width <= LINE_WIDTH && (*at != *BREAK || depth > 0); at++) {
        depth += (*at == *OPEN) - (*at == *CLOSE);
        width += *at != *OPEN && *at != *CLOSE;
    }
    return width;
}

static void lay_out(Text *out, Arena *scratch, const char *marked) {
    size_t column = 0;
    while (column < out->len && out->at[out->len - 1 - column] != '\n') column++;
    VEC(size_t) indents = {0};
    VEC_PUSH(scratch, &indents, out->at[out->len - column] == 'v' ? 2 : 0); // Under `val`.
    for (const char *at = marked; *at; at++) {
        if (*at == *OPEN) {
            bool follows_bracket = strchr("([|{", at[-1]) != NULL;
            VEC_PUSH(scratch, &indents, MIN(column + !follows_bracket, MOST_INDENT));
        } else if (*at == *CLOSE) {
            indents.len--;
        } else if (*at == *BREAK && column + 1 + chunk_width(at + 1) >= LINE_WIDTH) {
            text_putc(out, '\n');
            text_spaces(out, VEC_LAST(&indents));
            column = VEC_LAST(&indents);
        } else {
            text_add(out, *at == *BREAK ? " " : at, 1);
            column++;
        }
    }
}

void value_print(Text *out, const Image *image, Typer *t, const Env *env, Type *type, uint64_t v) {
    Arena scratch = {0};
    Text marked = {.arena = &scratch};
    Printer p = {.out = &marked, .image = image, .t = t, .env = env};
    put(&p, BREAK);
    print(&p, (Typed){type, v}, false);
    lay_out(out, &scratch, text_string(&marked));
    arena_free(&scratch);
}
