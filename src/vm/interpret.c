// interpret.c: the abstract machine's transitions, one for each instruction of code.h.
#include "runtime/prims/bigarray_access.h"
#include "vm/state.h"

#include <math.h>

// Where the C compiler allows it, each instruction ends with a jump of its own to the next, which
// the processor predicts far better than one shared switch.
#if defined(__GNUC__)
#pragma GCC diagnostic ignored "-Wpedantic"
#define AS_TARGET(id, ...) &&do_##id,
#define DISPATCH_TABLE static const void *const targets[] = {OPS(AS_TARGET)}
// NOLINTNEXTLINE(bugprone-macro-parentheses)
#define DISPATCH goto *targets[pc->number]
#define START_DISPATCH DISPATCH;
#define CASE(id) do_##id:
#else
#define DISPATCH_TABLE (void)0
#define DISPATCH goto dispatch
#define START_DISPATCH \
    dispatch:          \
    switch (pc->number)
#define CASE(id) case VM_##id:
#endif

// clang-format off
// Operand n of the current instruction: its slot, and what that holds.
#define SLOT(n)   slots[pc[n].number]
#define SIGNED(n) ((int64_t)SLOT(n))
#define INT(n)    value_to_int(SLOT(n))
#define SHIFT(n)  (INT(n) & 63)
#define REAL(n)   as_double(SLOT(n))
#define FIELDS(n) value_fields(SLOT(n))
#define BYTE_AT(string, index) (value_bytes(SLOT(string)) + INT(index))

#define NEXT(words)      do { pc += (words); DISPATCH; } while (0)
#define GOTO(address)    do { pc = (address); DISPATCH; } while (0)
#define UNARY(id, what)  CASE(id) SLOT(1) = (what); NEXT(3);
#define BINARY(id, what) CASE(id) SLOT(1) = (what); NEXT(4);
#define BRANCH(id, words, test) CASE(id) if (test) GOTO(pc[(words) - 1].label); NEXT(words);

#define THROW(what, site_at) do { result = (what); site = pc[site_at].site; goto raise; } while (0)
#define DIVISION(id, zero, what)                                             \
    CASE(id) if (SLOT(3) == (zero)) THROW(engine.faults[FAULT_DIVISION_BY_ZERO], 4); \
    SLOT(1) = (what); NEXT(5);

// Sets `block`, or else collects and starts the instruction again.
#define ALLOCATE(size, header, site_at)                                      \
    do {                                                                     \
        wanted = ((size) + 1) * WORD_BYTES;                                  \
        if (UNLIKELY(fecho_state.young_next - wanted < fecho_state.young_limit)) { \
            site = pc[site_at].site;                                         \
            goto collect;                                                    \
        }                                                                    \
        fecho_state.young_next -= wanted;                                    \
        block = value_fields(fecho_state.young_next) + 1;                    \
        block[-1] = (header);                                                \
    } while (0)

#define COMPARISON_CASES(id, op)                                             \
    BINARY(id, value_of_bool(SIGNED(2) op SIGNED(3)))                        \
    BINARY(W##id, value_of_bool(SIGNED(2) op SIGNED(3)))                     \
    BINARY(F##id, value_of_bool(REAL(2) op REAL(3)))                         \
    BRANCH(IF_##id, 4, SIGNED(1) op SIGNED(2))                               \
    BRANCH(IF_##id##_CONST, 4, SIGNED(1) op (int64_t)pc[2].constant)
// clang-format on

// Out of range, the answer is x86-64's on every host.
static value truncate_float(double number) {
    bool fits = number >= -0x1p63 && number < 0x1p63;
    return fits ? (value)(int64_t)number : (value)1 << 63;
}

static value swap_bytes(value word) {
    value swapped = 0;
    for (size_t i = 0; i < WORD_BYTES; i++, word >>= 8) swapped = swapped << 8 | (word & 0xff);
    return swapped;
}

// clang-format off
#define UNALIGNED_ACCESS(bits, T)                                                             \
    static T load##bits(const char *at) { T n; memcpy(&n, at, sizeof n); return n; }          \
    static void store##bits(char *at, value word) { T n = (T)word; memcpy(at, &n, sizeof n); }
UNALIGNED_ACCESS(16, uint16_t)
UNALIGNED_ACCESS(32, int32_t)
UNALIGNED_ACCESS(64, uint64_t)
// clang-format on

const Word engine_restart[] = {{.number = VM_RESTART}};

// A partial application is a closure of `restart`, which holds the function and then its arguments
// as they lay on the stack. Gives VALUE_NO_MEMORY if it cannot be made.
static value make_partial(value *slots, size_t count) {
    static const uint64_t only_environment = 1;
    static const Site site = {.live = &only_environment, .slot_count = 1};
    size_t size = 2 + count, bytes = (size + 1) * WORD_BYTES;
    engine.top = (VmFrame){slots, count, &site};
    if (fecho_state.young_next - bytes < fecho_state.young_limit && !fecho_collect(bytes))
        return VALUE_NO_MEMORY;
    fecho_state.young_next -= bytes;
    value *block = value_fields(fecho_state.young_next) + 1;
    block[-1] = closure_header(size, 0, 1);
    block[0] = value_of_address(engine_restart);
    block[1] = slots[0];
    for (size_t i = 0; i < count; i++) block[2 + i] = (slots - count)[i];
    return value_of_address(block);
}

// NOLINTNEXTLINE(readability-function-size,readability-function-cognitive-complexity)
Outcome engine_interpret(value *slots, size_t pending) {
    DISPATCH_TABLE;
    const Word *pc = closure_code(slots[0]);
    value result, callee, *block, *mark;
    const Site *site;
    size_t count, wanted;

    // clang-format off
    START_DISPATCH {

    // ---- Calls

    CASE(ENTER) callee = SLOT(1); goto push_and_enter;
    CASE(ENTER_STATIC) callee = pc[1].constant;
    push_and_enter: {
        count = (size_t)pc[2].number;
        const Word *resume = pc + 3 + count;
        mark = slots + resume[RESUME_HEIGHT].number;
        mark[MARK_RESUME] = value_of_address(resume);
        mark[MARK_PENDING] = pending;
        value *top = mark + MARK_WORDS + count;
        for (size_t i = 0; i < count; i++) *(top - 1 - i) = SLOT(3 + i);
        slots = top;
        pending = count;
        slots[0] = callee;
        GOTO(closure_code(callee));
    }

    CASE(TAIL_ENTER) callee = SLOT(2); goto replace_and_enter;
    CASE(TAIL_ENTER_STATIC) callee = pc[2].constant;
    replace_and_enter: {
        // The compiler has seen to it that no source is overwritten before it is read.
        count = (size_t)pc[3].number;
        value *top = slots - pc[1].number + count;
        for (size_t i = count; i-- > 0;) *(top - 1 - i) = SLOT(4 + i);
        slots = top;
        pending += count;
        slots[0] = callee;
        GOTO(closure_code(callee));
    }

    CASE(GRAB)
        if (UNLIKELY((uintptr_t)(slots + pc[GRAB_ROOM].number) > (uintptr_t)engine.limit))
            goto out_of_stack;
        if (LIKELY(pending >= (size_t)pc[GRAB_ARITY].number)) {
            pending -= (size_t)pc[GRAB_ARITY].number;
            NEXT(GRAB_WORDS);
        }
        trace_partial(pc[GRAB_ROUTINE].pointer, slots, pending);
        result = make_partial(slots, pending);
        mark = slots - pending - MARK_WORDS;
        if (result != VALUE_NO_MEMORY) goto pop_mark;
        result = engine.faults[FAULT_OUT_OF_MEMORY];
        goto raise_in_caller;

    CASE(RESTART)
        block = value_fields(slots[0]);
        count = value_size(slots[0]) - 2;
        if (UNLIKELY(slots + count >= engine.end)) goto out_of_stack;
        for (size_t i = 0; i < count; i++) slots[i] = block[2 + i];
        slots += count;
        pending += count;
        slots[0] = block[1];
        GOTO(closure_code(block[1]));

    CASE(RETURN)
        result = SLOT(2);
        slots -= pc[1].number;
        if (pending > 0) {
            slots[0] = result;
            GOTO(closure_code(result));
        }
        mark = slots - MARK_WORDS;
    pop_mark:
        pc = word_at(mark[MARK_RESUME]);
        pending = (uint32_t)mark[MARK_PENDING];
        slots = mark - pc[RESUME_HEIGHT].number;
        SLOT(RESUME_RESULT) = result;
        NEXT(RESUME_WORDS);

    CASE(EXTERN)
    CASE(EXTERN_UNBOXED) {
        const Foreign *f = pc[2].pointer;
        count = (size_t)pc[3].number;
        if (UNLIKELY(!f->address)) THROW(foreign_missing(f), 4 + count);
        engine.top = (VmFrame){slots, pending, pc[4 + count].site};
        result = pc->number == VM_EXTERN ? foreign_call(f, slots, pc + 4, count)
                                         : foreign_call_unboxed(f, slots, pc + 4);
        SLOT(1) = result;
        NEXT(5 + count);
    }

    // ---- Jumps

    CASE(RAISE) THROW(SLOT(1), 2);
    CASE(STOP) return (Outcome){(RunEnd)pc[1].number, slots[0]};
    CASE(LABEL)
    CASE(UNREACHABLE) fecho_fatal("the abstract machine reached code that cannot be reached");
    CASE(JUMP) GOTO(pc[1].label);
    CASE(LOOP)
        if (UNLIKELY(!engine.limit)) goto out_of_stack;
        GOTO(pc[1].label);
    CASE(SWITCH) GOTO(pc[4 + INT(1) - pc[2].number].label);
    BRANCH(IF_INT, 3, value_is_int(SLOT(1)))
    BRANCH(IF_BLOCK, 3, !value_is_int(SLOT(1)))
    COMPARISONS(COMPARISON_CASES)
    CASE(TRACE) trace_step(pc[2].step, slots, pending); NEXT(3);

    // ---- Variables

    UNARY(MOVE, SLOT(2))
    UNARY(CONST, pc[2].constant)
    BINARY(ACCESS, FIELDS(2)[pc[3].number])
    UNARY(GET_GLOBAL, ((const Cell *)pc[2].pointer)->contents)
    CASE(SET_GLOBAL) heap_store(&((Cell *)pc[1].pointer)->contents, SLOT(2)); NEXT(3);
    CASE(SET_RAW_GLOBAL) ((Cell *)pc[1].pointer)->contents = SLOT(2); NEXT(3);

    // ---- Integers

    BINARY(ADD, SLOT(2) + SLOT(3) - 1)
    BINARY(ADD_CONST, SLOT(2) + pc[3].constant - 1)
    BINARY(SUB, SLOT(2) - SLOT(3) + 1)
    BINARY(MUL, (SLOT(2) - 1) * (value)INT(3) + 1)
    DIVISION(DIV, value_of_int(0), value_of_int(INT(2) / INT(3)))
    DIVISION(MOD, value_of_int(0), value_of_int(INT(2) % INT(3)))
    BINARY(AND, SLOT(2) & SLOT(3))
    BINARY(OR, SLOT(2) | SLOT(3))
    BINARY(XOR, (SLOT(2) ^ SLOT(3)) | 1)
    BINARY(LSL, (SLOT(2) - 1) << SHIFT(3) | 1)
    BINARY(LSR, SLOT(2) >> SHIFT(3) | 1)
    BINARY(ASR, (value)(SIGNED(2) >> SHIFT(3)) | 1)
    UNARY(NOT, SLOT(2) ^ 2)
    UNARY(IS_INT, value_of_bool(value_is_int(SLOT(2))))

    // ---- Floats and words

    BINARY(FADD, as_bits(REAL(2) + REAL(3)))
    BINARY(FSUB, as_bits(REAL(2) - REAL(3)))
    BINARY(FMUL, as_bits(REAL(2) * REAL(3)))
    BINARY(FDIV, as_bits(REAL(2) / REAL(3)))
    UNARY(FNEG, as_bits(-REAL(2)))
    UNARY(FABS, as_bits(fabs(REAL(2))))
    UNARY(FSQRT, as_bits(sqrt(REAL(2))))
    UNARY(FLOAT_OF_INT, as_bits((double)INT(2)))
    UNARY(INT_OF_FLOAT, truncate_float(REAL(2)) << 1 | 1)
    UNARY(UNBOX_FLOAT, FIELDS(2)[0])
    BINARY(WADD, SLOT(2) + SLOT(3))
    BINARY(WSUB, SLOT(2) - SLOT(3))
    BINARY(WMUL, SLOT(2) * SLOT(3))
    DIVISION(WDIV, 0, SIGNED(3) == -1 ? 0 - SLOT(2) : (value)(SIGNED(2) / SIGNED(3)))
    DIVISION(WMOD, 0, SIGNED(3) == -1 ? 0 : (value)(SIGNED(2) % SIGNED(3)))
    BINARY(WAND, SLOT(2) & SLOT(3))
    BINARY(WOR, SLOT(2) | SLOT(3))
    BINARY(WXOR, SLOT(2) ^ SLOT(3))
    BINARY(WLSL, SLOT(2) << SHIFT(3))
    BINARY(WLSR, SLOT(2) >> SHIFT(3))
    BINARY(WASR, (value)(SIGNED(2) >> SHIFT(3)))
    UNARY(WEXTEND32, (value)(int64_t)(int32_t)SLOT(2))
    UNARY(WBSWAP, swap_bytes(SLOT(2)))
    UNARY(WORD_OF_INT, (value)INT(2))
    UNARY(INT_OF_WORD, SLOT(2) << 1 | 1)
    UNARY(WORD_OF_FLOAT, truncate_float(REAL(2)))
    UNARY(FLOAT_OF_WORD, as_bits((double)SIGNED(2)))
    UNARY(UNBOX_WORD, FIELDS(2)[1])

    // ---- Allocation

    CASE(BOX_FLOAT)
        ALLOCATE(1, header_make(1, TAG_DOUBLE), 3);
        block[0] = SLOT(2);
        SLOT(1) = value_of_address(block);
        NEXT(4);
    CASE(BOX_WORD)
        ALLOCATE(2, header_make(2, TAG_CUSTOM), 4);
        block[0] = box_operations(pc[3].number);
        block[1] = SLOT(2);
        SLOT(1) = value_of_address(block);
        NEXT(5);
    CASE(MAKE_BLOCK)
        count = (size_t)pc[3].number;
        ALLOCATE(count, header_make(count, (unsigned)pc[2].number), 4 + count);
        for (size_t i = 0; i < count; i++) block[i] = SLOT(4 + i);
        SLOT(1) = value_of_address(block);
        NEXT(5 + count);
    CASE(CLOSURE) {
        const Routine *r = pc[2].pointer;
        count = (size_t)pc[3].number;
        ALLOCATE(1 + count, closure_header(1 + count, r->raw_count, r->arity), 4 + count);
        block[0] = value_of_address(r->entry);
        for (size_t i = 0; i < count; i++) block[1 + i] = SLOT(4 + i);
        SLOT(1) = value_of_address(block);
        NEXT(5 + count);
    }

    // ---- Blocks, arrays and strings

    BINARY(GET_FIELD, FIELDS(2)[pc[3].number])
    CASE(SET_FIELD) heap_store(&FIELDS(1)[pc[2].number], SLOT(3)); NEXT(4);
    CASE(SET_FLOAT) FIELDS(1)[pc[2].number] = SLOT(3); NEXT(4);
    UNARY(GET_TAG, value_of_int(value_tag(SLOT(2))))
    CASE(SET_TAG) FIELDS(1)[-1] = (FIELDS(1)[-1] & ~(value)0xff) | (value)INT(2); NEXT(3);
    CASE(CHECK_BOUND)
        if (UNLIKELY(SLOT(1) >= SLOT(2))) THROW(engine.faults[FAULT_BOUNDS], 3);
        NEXT(4);
    UNARY(VALUES_LENGTH, value_of_size(header_plain_size(value_header(SLOT(2)))))
    BINARY(VALUES_GET, FIELDS(2)[INT(3)])
    CASE(VALUES_SET) heap_store(&FIELDS(1)[INT(2)], SLOT(3)); NEXT(4);
    CASE(FLOATS_SET) FIELDS(1)[INT(2)] = SLOT(3); NEXT(4);
    UNARY(STRING_LENGTH, value_of_size(value_string_length(SLOT(2))))
    BINARY(LOAD8, value_of_int((unsigned char)*BYTE_AT(2, 3)))
    BINARY(LOAD16, value_of_int(load16(BYTE_AT(2, 3))))
    BINARY(LOAD32, (value)(int64_t)load32(BYTE_AT(2, 3)))
    BINARY(LOAD64, load64(BYTE_AT(2, 3)))
    CASE(STORE8) *BYTE_AT(1, 2) = (char)INT(3); NEXT(4);
    CASE(STORE16) store16(BYTE_AT(1, 2), (value)INT(3)); NEXT(4);
    CASE(STORE32) store32(BYTE_AT(1, 2), SLOT(3)); NEXT(4);
    CASE(STORE64) store64(BYTE_AT(1, 2), SLOT(3)); NEXT(4);
    BINARY(BIGARRAY_FIELD, bigarray_word(SLOT(2), SLOT(3)))
    CASE(BIGARRAY_LOAD) SLOT(1) = bigarray_load(SLOT(2), SLOT(3), pc[4].number); NEXT(5);
    CASE(BIGARRAY_STORE) bigarray_store(SLOT(1), SLOT(2), SLOT(3), pc[4].number); NEXT(5);
    CASE(BIGARRAY_LOAD_FLOAT)
        SLOT(1) = as_bits(bigarray_load_float(SLOT(2), SLOT(3), pc[4].number));
        NEXT(5);
    CASE(BIGARRAY_STORE_FLOAT)
        bigarray_store_float(SLOT(1), SLOT(2), REAL(3), pc[4].number);
        NEXT(5);
    }
    // clang-format on

collect:
    engine.top = (VmFrame){slots, pending, site};
    if (fecho_collect(wanted)) DISPATCH;
    result = engine.faults[FAULT_OUT_OF_MEMORY];
    goto raise;

out_of_stack:
    if (!engine.limit) return (Outcome){RUN_INTERRUPTED, VALUE_UNIT};
    engine.has_overflowed = true;
    result = engine.faults[FAULT_STACK_OVERFLOW];
    mark = slots - pending - MARK_WORDS;
raise_in_caller:;
    VmFrame caller = frame_of_mark(mark);
    slots = caller.slots;
    pending = caller.pending;
    site = caller.site;
raise:
    if (!site->handler) {
        mark = frame_mark((VmFrame){slots, pending, site});
        goto raise_in_caller;
    }
    slots[site->caught] = result;
    GOTO(site->handler);
}
