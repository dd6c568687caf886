// abi.h: the contract between the runtime and generated x86-64 code. It holds only macros, so the
// compiler, the assembly glue and the runtime can all include it.
//
// Start. main() sets up the heap and the stack, then calls the glue's
//     void fecho_enter(void *stack_top);
// which switches to that stack (16-byte aligned), loads the allocation pointer, runs the program
// and returns, or never does. C functions run on the program's stack.
//
// Allocation goes down from a register, written ALLOC here, for blocks of any size:
//         sub  $bytes, ALLOC                 bytes counts the headers of all the blocks
//         cmp  fecho_state+STATE_YOUNG_LIMIT(%rip), ALLOC
//         jb   slow
//   done: ...                                the first header goes at 0(ALLOC), with colour 0
//   slow: call glue; jmp done                this return address is in the frame table
// The glue probes the stack, saves every register (SSE too), stores STATE_YOUNG_NEXT (ALLOC as it
// is) and STATE_LAST_FRAME, and calls
//     bool fecho_collect_for_code(value *registers);
// where registers[n] is the saved general register of hardware number n. It reloads ALLOC from
// STATE_YOUNG_NEXT. After true the bytes are allocated; after false it raises Out_of_memory.
// Every scanned field must be set before the next point that can collect; no barrier is needed.
//
// C calls. One that is [@@noalloc] is a plain System V call. Around any other, generated code
// stores STATE_YOUNG_NEXT and STATE_LAST_FRAME, keeps its live values in its frame, and reloads
// ALLOC afterwards. STATE_LAST_FRAME is the address of the word that holds the return address into
// the newest OCaml frame: %rsp - 8 just before the call.
//
// The write barrier comes before the store, and never collects:
//         if (v - STATE_YOUNG_START <u STATE_YOUNG_BYTES            inline; the rest is rare
//             && slot - STATE_YOUNG_START >=u STATE_YOUNG_BYTES
//             && (*slot is an integer || *slot - STATE_YOUNG_START >=u STATE_YOUNG_BYTES)) {
//             *STATE_REMEMBERED_NEXT++ = slot;
//             if (STATE_REMEMBERED_NEXT == STATE_REMEMBERED_END) fecho_remembered_full();
//         }
//         *slot = v;
// Remembering more slots than this does no harm. fecho_remembered_full is an ordinary C function;
// the glue saves registers around it, and probes the stack before it adds the slot.
//
// Frames. The program defines, in read-only data:
//     fecho_code_start, fecho_code_end       labels around all generated code
//     uint32_t fecho_frame_count
//     uint32_t fecho_frame_sites[][2]        {return address - fecho_code_start, layout's index},
//                                            sorted by address, for each call that can collect
//     uint32_t fecho_frame_layouts[]         layouts, which sites may share
// A layout is the words named by LAYOUT_*. With `r` the address of the word that holds the site's
// return address, slot s is at r + 8 + 8 * s, and the frame's own return address is at
// r + 8 + 8 * LAYOUT_FRAME_WORDS. The walk ends at a return address outside the generated code. No
// value stays in a register across a call that can collect, except at an allocation. A root is an
// integer, a pointer to a block's first field, or any address outside the heap.
//
// The watermark. So that a minor collection scans only new frames, the collector replaces some
// return addresses by the glue's fecho_stack_mark. That code must keep every register that can be
// live at a return, and jump to
//     STATE_STACK_MARKS[(STATE_STACK_TOP - r) >> STACK_MARK_SHIFT]        r = %rsp - 8 on arrival
// Raising may drop such frames freely. A return address must never move to another word, and a
// function must never write to the roots of an older frame.
//
// Static roots. The program defines
//     uint64_t fecho_root_range_count
//     struct { value *first; uint64_t count; } fecho_root_ranges[]
// to cover the globals and the fields of mutable static blocks. A range may also span headers,
// zeros and code addresses, but not floats or other raw words. Static headers have COLOUR_STATIC.
//
// Stack overflow. Below the stack lie STACK_GUARD_BYTES of unmapped memory. A fault there, in
// generated code or between the glue's labels fecho_glue_start and fecho_glue_end, resumes at the
// glue's fecho_raise_stack_overflow with every register but %rip as it was; %rsp may be unusable.
// C must never reach the guard, so each call to C is preceded by the probe
//         movb $0, -STACK_C_HEADROOM(%rsp)
// and a frame larger than STACK_GUARD_BYTES - STACK_C_HEADROOM is touched in steps of that size.
#ifndef RUNTIME_ABI_H
#define RUNTIME_ABI_H

// Byte offsets of the 64-bit fields of the global `fecho_state`.
#define STATE_YOUNG_LIMIT 0
#define STATE_YOUNG_NEXT 8
#define STATE_YOUNG_START 16
#define STATE_YOUNG_BYTES 24
#define STATE_REMEMBERED_NEXT 32
#define STATE_REMEMBERED_END 40
#define STATE_LAST_FRAME 48
#define STATE_STACK_TOP 56
#define STATE_STACK_MARKS 64

// Indexes within a frame layout.
#define LAYOUT_FRAME_WORDS 0 // Not counting either return address.
#define LAYOUT_ALLOC_WORDS 1 // What an allocation site asks for; 0 at a call.
#define LAYOUT_REGISTERS 2   // Bit n: register n holds a root; 0 at a call.
#define LAYOUT_SLOT_COUNT 3
#define LAYOUT_SLOTS 4 // The numbers of the slots that hold roots, each once.

#define COLOUR_STATIC 3

#define STACK_MARK_SHIFT 10
#define STACK_C_HEADROOM 0x40000
#define STACK_GUARD_BYTES 0x100000

#endif
