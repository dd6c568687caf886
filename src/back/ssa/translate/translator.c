// translator.c: writes the instructions and the edges that many nodes of Core need.
#include "back/ssa/translate/translator.h"
#include "core/trace.h"

// Names

Kind translate_kind(Rep rep) {
    static const Kind kinds[] = {
        [REP_VALUE] = KIND_VALUE, [REP_FLOAT] = KIND_FLOAT, [REP_WORD] = KIND_WORD};
    return kinds[rep];
}

Instr *translate_var(Translator *t, Var var) {
    const Const *constant = core_constant(t->program, var);
    if (constant) {
        if (constant->kind == CONST_INT) return ssa_int(t->proc, tagged_int(constant->number));
        if (constant->kind == CONST_WORD) return ssa_int(t->proc, constant->number);
        if (constant->kind == CONST_FLOAT) return ssa_constant(t->proc, OP_FLOAT, constant->number);
        return ssa_constant(t->proc, OP_STATIC, var.id);
    }
    Instr *value = map_get(&t->values, var.id).pointer;
    if (value) return value;
    if (!core_fun_of(t->program, var)) diag_bug("variable %u has no SSA value", var.id);
    return ssa_constant(t->proc, OP_CODE, var.id);
}

void translate_bind(Translator *t, Var var, Instr *value) {
    map_slot(t->proc->arena, &t->values, var.id)->pointer = value;
    if (value->block && !value->name.id) value->name = core_info(t->program, var)->name;
}

Block *translate_label(const Translator *t, Label label) {
    return map_get(&t->joins, label.id).pointer;
}

Block *translate_later(Translator *t, const Expr *body) {
    PendingBody pending = {body, ssa_block(t->proc)};
    VEC_PUSH(t->proc->arena, &t->pending, pending);
    return pending.block;
}

// Instructions

Instr *translate_add(Translator *t, Op op, Kind kind, Args args) {
    Instr *instr = ssa_append(t->proc, t->block, ssa_instr(t->proc, op, kind, args));
    instr->position = t->node->span.start;
    return instr;
}

Instr *translate_op(Translator *t, Op op, Instr *x, Instr *y) {
    return translate_add(t, op, KIND_WORD, ARGS(x, y));
}

Instr *translate_op_int(Translator *t, Op op, Instr *x, int64_t y) {
    return translate_op(t, op, x, ssa_int(t->proc, y));
}

Instr *translate_test(Translator *t, Op op, Cond cond, Args args) {
    Instr *test =
        translate_add(t, op, ssa_op_info[op].flags & IS_PURE ? KIND_WORD : KIND_NONE, args);
    test->cond = cond;
    return test;
}

Instr *translate_tag(Translator *t, Instr *word) {
    return translate_op_int(t, OP_ADD, translate_op_int(t, OP_SHL, word, 1), 1);
}

Instr *translate_untag(Translator *t, Instr *integer) {
    return translate_add(t, OP_UNTAG, KIND_WORD, ARGS(integer));
}

// Memory

MemoryRef translate_place(const Translator *t, Memory memory, Instr *base, int64_t offset) {
    return (MemoryRef){base, NULL, offset, {.memory = memory, .bytes = (uint8_t)t->word_bytes}};
}

MemoryRef translate_arity_place(const Translator *t, Instr *closure) {
    const Target *target = t->program->target;
    int64_t bytes = header_arity_bytes(target);
    int64_t offset = target->is_little_endian ? -bytes : -t->word_bytes;
    MemoryRef place = translate_place(t, MEMORY_FIXED, closure, offset);
    place.access.bytes = (uint8_t)bytes;
    return place;
}

static Instr *add_address(Translator *t, Instr *instr, MemoryRef place, Kind kind) {
    if (place.index) VEC_PUSH(t->proc->arena, &instr->args, place.index);
    instr->imm = place.offset;
    instr->access = place.access;
    if (kind == KIND_FLOAT) instr->access.bytes = FLOAT_BYTES;
    return instr;
}

Instr *translate_load(Translator *t, Kind kind, MemoryRef place) {
    return add_address(t, translate_add(t, OP_LOAD, kind, ARGS(place.base)), place, kind);
}

void translate_store(Translator *t, Instr *value, MemoryRef place) {
    Instr *store = translate_add(t, OP_STORE, KIND_NONE, ARGS(value, place.base));
    add_address(t, store, place, value->kind);
}

// Control

Block *translate_edge(Translator *t) {
    Block *successor = ssa_block(t->proc);
    VEC_PUSH(t->proc->arena, &t->block->succs, successor);
    return successor;
}

Block *translate_branch(Translator *t, Cond cond, Instr *x, Instr *y) {
    translate_test(t, OP_BRANCH, cond, ARGS(x, y));
    Block *if_so = translate_edge(t);
    t->block = translate_edge(t);
    return if_so;
}

// An exception that the library or the end of a `try` only passes on keeps the site that it has.
void translate_raising(Translator *t, Var exception) {
    Span span = t->node->span;
    bool is_passed_on = map_get(&t->is_caught, exception.id).number &&
                        (span.start == span.end || core_is_library_span(t->program, span));
    if (t->proc->whole->isa->notes_raises && !is_passed_on && !t->program->is_traced)
        translate_add(t, OP_RAISING, KIND_NONE, NO_ARGS);
}

void translate_trace(Translator *t, Var exception, bool starts_anew) {
    Instr *raising = translate_add(t, OP_RAISING, KIND_NONE, ARGS(translate_var(t, exception)));
    raising->trace.site = trace_site(t->node);
    raising->trace.starts_anew = starts_anew;
    raising->trace.is_caught = t->node->handler.id != 0;
}

void translate_check(Translator *t, Cond cond, Instr *x, Instr *y, Var exception) {
    if (!t->node->handler.id) {
        Instr *check = translate_test(t, OP_CHECK, cond, ARGS(x, y));
        check->imm = exception.id;
        check->trace.site = trace_site(t->node);
        return;
    }
    Block *passed = translate_branch(t, cond, x, y);
    translate_raising(t, exception);
    if (t->program->is_traced) translate_trace(t, exception, true);
    Block *handler = translate_label(t, t->node->handler);
    ssa_append_jump(t->proc, t->block, handler, ARGS(translate_var(t, exception)));
    t->block = passed;
}

// What a call or a reserve has raised. A poll keeps every register, so it leaves that with C.
static Instr *raised_by(Translator *t, const Instr *instr) {
    if (instr->op == OP_RESERVE) return translate_var(t, t->program->exceptions[EXN_OUT_OF_MEMORY]);
    if (instr->op == OP_POLL) {
        Extern *callee = NEW(t->proc->arena, Extern, 1);
        *callee = (Extern){.name = sym_of("fecho_poll_exception"), .signature = ">v"};
        translate_add(t, OP_CALL_C, KIND_NONE, NO_ARGS)->callee = callee;
    }
    return translate_add(t, OP_INCOMING, KIND_VALUE, NO_ARGS);
}

void translate_handler(Translator *t) {
    if (!t->node->handler.id) return;
    const Instr *raising = ssa_exit(t->block);
    Block *normal = translate_edge(t);
    t->block = translate_edge(t);
    Instr *exception = raised_by(t, raising);
    ssa_append_jump(t->proc, t->block, translate_label(t, t->node->handler), ARGS(exception));
    t->block = normal;
}

// The calling convention

static MemoryRef overflow_place(const Translator *t, int64_t position) {
    Instr *area = ssa_constant(t->proc, OP_OVERFLOW, 0);
    return translate_place(t, MEMORY_OVERFLOW, area, position * OVERFLOW_SLOT_BYTES);
}

void translate_outgoing(Translator *t, InstrVec *operands, Args values, bool is_for_c) {
    unsigned counts[BANK_COUNT] = {0};
    int64_t overflowed = 0;
    for (size_t i = 0; i < values.len; i++) {
        Bank bank = bank_of(values.at[i]->kind);
        const RegisterFile *file = &t->proc->whole->isa->files[bank];
        if (counts[bank]++ < (is_for_c ? file->c_arguments : file->arguments).len)
            VEC_PUSH(t->proc->arena, operands, values.at[i]);
        else
            translate_store(t, values.at[i], overflow_place(t, overflowed++));
    }
}

void translate_incoming(Translator *t, VarVec vars) {
    unsigned counts[BANK_COUNT] = {0};
    VarVec overflowed = {0};
    for (size_t i = 0; i < vars.len; i++) {
        Kind kind = translate_kind(core_rep(t->program, vars.at[i]));
        Bank bank = bank_of(kind);
        if (counts[bank] == t->proc->whole->isa->files[bank].arguments.len) {
            VEC_PUSH(t->proc->arena, &overflowed, vars.at[i]);
            continue;
        }
        Instr *value = translate_add(t, OP_INCOMING, kind, NO_ARGS);
        value->imm = counts[bank]++;
        translate_bind(t, vars.at[i], value);
    }
    for (uint32_t i = 0; i < overflowed.len; i++) {
        Kind kind = translate_kind(core_rep(t->program, overflowed.at[i]));
        translate_bind(t, overflowed.at[i], translate_load(t, kind, overflow_place(t, i)));
    }
}
