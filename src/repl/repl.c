// repl.c: types, runs and answers one phrase at a time.
#include "repl/repl.h"

#include "compile/stages.h"
#include "compile/version.h"
#include "repl/input.h"
#include "repl/names.h"
#include "repl/value.h"
#include "syntax/parse/parser.h"
#include "syntax/print/ast_print.h"
#include "typing/report/signature_print.h"
#include "typing/report/type_print.h"
#include "typing/tree/typed_module.h"
#include "typing/types/subst.h"
#include "typing/types/typer.h"
#include "vm/statics.h"

#include <stdio.h>
#include <string.h>

enum { MOST_NESTED_USES = 100 };

// An expression is bound to this name, which no program can write.
#define ANSWER "_"

typedef struct {
    Compilation *c;
    Image *image;
    Unit *unit;
    const Env *env;
    Text out;
    size_t use_depth;
    bool has_quit;

    // The latest phrase that was well typed, for #emit.
    AstItemVec last_items;
    const TypedStructure *last_phrase;
    const Env *last_env;
} Repl;

static void flush(Repl *r) {
    compilation_flush(r->c);
    if (r->out.len > 0) fwrite(r->out.at, 1, r->out.len, stdout);
    fflush(stdout);
    r->out.len = 0;
}

// ---- Definitions and expressions

// Rewrites `e` and `let _ = e` as a definition of ANSWER.
static AstItemVec name_answer(Arena *a, AstItemVec items) {
    if (items.len != 1) return items;
    const AstItem *item = items.at[0];
    AstBinding binding = {.span = item->span};
    if (item->kind == AST_ITEM_EVAL) {
        binding.expr = item->expr;
    } else if (item->kind == AST_ITEM_LET && !item->let.is_rec && item->let.bindings.len == 1 &&
               item->let.bindings.at[0].pat->kind == AST_PAT_ANY) {
        binding = item->let.bindings.at[0];
    } else {
        return items;
    }
    binding.pat = NEW(a, AstPat, 1);
    *binding.pat = (AstPat){AST_PAT_VAR, .span = item->span, .name = {sym_of(ANSWER), item->span}};
    AstItem *definition = NEW(a, AstItem, 1);
    *definition = (AstItem){.kind = AST_ITEM_LET, .span = item->span};
    VEC_PUSH(a, &definition->let.bindings, binding);
    AstItemVec named = {0};
    VEC_PUSH(a, &named, definition);
    return named;
}

static void answer_value(Repl *r, const SigItem *item) {
    Typer *t = r->c->typer;
    if (sym_is(item->ident->name, ANSWER)) {
        TypePrinter *types = type_printer_new(t, r->env);
        type_printer_show_weak(types);
        type_printer_reserve(types, item->value->type);
        text_printf(&r->out, "- : %s", type_printer_text(types, item->value->type));
    } else {
        text_puts(&r->out, sig_item_text(t, r->env, item, 0));
    }
    text_puts(&r->out, " =");
    uint64_t value = image_value(r->image, &item->ident->address);
    value_print(&r->out, r->image, t, r->env, item->value->type, value);
    text_putc(&r->out, '\n');
}

static bool has_value(const SigItem *item) {
    return item->kind == SIG_VALUE && sig_item_has_field(item);
}

static void answer(Repl *r, Signature *signature) {
    SigItemVec items = signature_items(r->c->typer, signature);
    for (uint32_t i = 0, count; i < items.len; i += count) {
        count = 1;
        if (has_value(&items.at[i])) {
            answer_value(r, &items.at[i]);
            continue;
        }
        while (i + count < items.len && !has_value(&items.at[i + count])) count++;
        Signature declarations = {.items = {items.at + i, count, count}};
        signature_print(r->c->typer, r->env, &r->out, &declarations);
    }
}

static void report_failure(Repl *r, Outcome outcome) {
    Typer *t = r->c->typer;
    const Ident *overflow = t->predef.exceptions[PREDEF_STACK_OVERFLOW];
    if (outcome.end == RUN_INTERRUPTED) {
        text_puts(&r->out, "Interrupted.\n");
    } else if (outcome.result == image_value(r->image, &overflow->address)) {
        text_puts(&r->out, "Stack overflow during evaluation (looping recursion?).\n");
    } else {
        text_puts(&r->out, "Exception:");
        value_print(&r->out, r->image, t, r->env, predef_type(t, PREDEF_EXN), outcome.result);
        text_puts(&r->out, ".\n");
    }
}

// Its definitions are kept only if it runs to its end.
static bool run_items(Repl *r, AstItemVec items) {
    const Env *env = r->env;
    size_t errors = diag_error_count(r->c->diag);
    const TypedStructure *phrase =
        unit_type_phrase(r->c->typer, r->unit, &env, name_answer(r->c->arena, items));
    if (!phrase || diag_error_count(r->c->diag) > errors) return false;
    if (items.len > 0) {
        r->last_items = items;
        r->last_phrase = phrase;
        r->last_env = env;
    }
    Outcome outcome;
    if (!image_run_phrase(r->image, r->unit, phrase, &outcome)) return false;
    if (outcome.end != RUN_RETURNED) {
        report_failure(r, outcome);
        return false;
    }
    r->env = env;
    answer(r, phrase->signature);
    return true;
}

// ---- Directives

static bool run_source(Repl *r, Source *source);

static const AstPath *name_argument(const AstExpr *e) {
    if (e && e->kind == AST_EXPR_IDENT) return e->path;
    return e && e->kind == AST_EXPR_CONSTRUCT && !e->construct.arg ? e->construct.path : NULL;
}

static const char *string_argument(Repl *r, const AstExpr *e) {
    if (!e || e->kind != AST_EXPR_CONST || e->constant.kind != AST_CONST_STRING) return NULL;
    return arena_string(r->c->arena, e->constant.text.at, e->constant.text.len);
}

static bool misused(Repl *r, const AstPhrase *phrase, const char *example) {
    diag_error(r->c->diag, phrase->directive.span, "This directive is written as in: %s", example);
    return false;
}

static bool use_file(Repl *r, const char *path) {
    if (r->use_depth == MOST_NESTED_USES) {
        diag_error(r->c->diag, (Span){0}, "#use is nested too deeply: does %s use itself?", path);
        return false;
    }
    Source *source = project_read(&r->c->project, path, false);
    r->use_depth++;
    bool succeeded = source && run_source(r, source);
    r->use_depth--;
    return succeeded;
}

static bool directive_use(Repl *r, const AstPhrase *phrase) {
    const char *path = string_argument(r, phrase->argument);
    return path ? use_file(r, path) : misused(r, phrase, "#use \"file.ml\";;");
}

static bool directive_show(Repl *r, const AstPhrase *phrase) {
    const AstPath *name = name_argument(phrase->argument);
    if (!name) return misused(r, phrase, "#show List.map;;");
    if (show_name(&r->out, r->c->typer, r->env, name)) return true;
    diag_error(r->c->diag, name->span, "Nothing is called %s", env_name_text(r->c->typer, name));
    return false;
}

static bool directive_emit(Repl *r, const AstPhrase *phrase) {
    Compilation *c = r->c;
    const AstPath *name = name_argument(phrase->argument);
    const char *stage = name ? sym_text(name->name) : string_argument(r, phrase->argument);
    if (!stage) return misused(r, phrase, "#emit core;;");
    if (!r->last_phrase) {
        diag_error(c->diag, phrase->directive.span, "There is no phrase to show yet");
        diag_hint(c->diag, "#emit shows the latest definition or expression.");
        return false;
    }
    if (!strcmp(stage, "ast")) {
        ast_print(&r->out, r->last_items);
    } else if (!strcmp(stage, "types")) {
        signature_print(c->typer, r->last_env, &r->out, r->last_phrase->signature);
    } else {
        Compilation shown = *c;
        shown.request.goal = GOAL_STAGE;
        shown.request.stage = stage;
        shown.piece = &(Piece){.unit = r->unit, .phrase = r->last_phrase};
        shown.messages = (Text){.arena = c->arena};
        shown.delivered = 0;
        return stage_print(&shown, &r->out);
    }
    return true;
}

static bool directive_quit(Repl *r, const AstPhrase *phrase) {
    (void)phrase;
    r->has_quit = true;
    return false;
}

static bool directive_help(Repl *r, const AstPhrase *phrase);

static const struct {
    const char *name, *argument, *help;
    bool (*run)(Repl *r, const AstPhrase *phrase);
} directives[] = {
    {"use", "\"FILE\"", "run the phrases of a file", directive_use},
    {"show", "NAME", "print the declaration of a value, type, exception or module", directive_show},
    {"emit", "STAGE", "print the latest phrase at a stage of compilation", directive_emit},
    {"help", "", "list the directives", directive_help},
    {"quit", "", "leave, as Ctrl-D does", directive_quit},
};

static bool directive_help(Repl *r, const AstPhrase *phrase) {
    (void)phrase;
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        text_printf(&r->out, "#%-4s %-7s %s\n", directives[i].name, directives[i].argument,
                    directives[i].help);
    text_puts(&r->out, "Stages: ");
    stage_list(&r->out, false);
    text_putc(&r->out, '\n');
    return true;
}

static bool run_directive(Repl *r, const AstPhrase *phrase) {
    for (size_t i = 0; i < COUNT_OF(directives); i++)
        if (sym_is(phrase->directive.sym, directives[i].name)) return directives[i].run(r, phrase);
    diag_error(r->c->diag, phrase->directive.span, "There is no directive #%s",
               sym_text(phrase->directive.sym));
    diag_hint(r->c->diag, "#help;; lists them.");
    return false;
}

// ---- The loop

static bool run_phrase(Repl *r, const AstPhrase *phrase) {
    if (phrase->directive.sym.id != 0) return run_directive(r, phrase);
    if (r->use_depth == 0) return run_items(r, phrase->items);
    // A file needs no `;;`, and keeps the definitions that come before a mistake.
    for (size_t i = 0; i < phrase->items.len; i++) {
        if (!run_items(r, (AstItemVec){phrase->items.at + i, 1, 1})) return false;
        flush(r);
    }
    return true;
}

// Stops at the first phrase that fails.
static bool run_source(Repl *r, Source *source) {
    bool succeeded = true;
    for (size_t position = 0; succeeded && position < source->text.len; flush(r)) {
        AstPhrase phrase;
        succeeded = parse_phrase(r->c->arena, r->c->diag, source, &position, &phrase) &&
                    run_phrase(r, &phrase);
    }
    return succeeded;
}

static void run_at_exit(Repl *r) {
    uint64_t function = image_library_value(r->image, "Stdlib", "do_at_exit", false);
    uint64_t unit = static_int(0);
    if (function != 0) engine_apply(function, &unit, 1);
}

bool repl_main(Compilation *c, const char *executable) {
    Repl r = {.c = c, .image = image_new(c, executable), .out.arena = c->arena};
    r.unit = unit_declare(c->typer, sym_of("//toplevel//"), (UnitFiles){0});
    if (!run_items(&r, (AstItemVec){0})) return false; // Makes the first environment.
    Input *input = input_new(c->arena, r.image);
    if (input_is_terminal(input))
        text_puts(&r.out, "fecho " FECHO_VERSION ". End each phrase with ;; and try #help;;\n\n");
    flush(&r);
    for (Str text; !r.has_quit && input_read_phrase(input, &text);)
        run_source(&r, sources_add(c->project.sources, "//toplevel//", text, false));
    if (input_is_terminal(input) && !r.has_quit) text_putc(&r.out, '\n');
    flush(&r);
    run_at_exit(&r);
    return true;
}
