// abi.h: the contract between the collector and generated code. It holds only macros, so the
// compiler, assembly and C can all include it. The C side of the contract is in target.h.
//
// Allocation goes down through the nursery, for blocks of any size:
//     next -= bytes;                                 bytes counts the headers too
//     if (next <u YOUNG_LIMIT) {
//         YOUNG_NEXT = next + bytes;
//         bool ok = fecho_collect(bytes);            afterwards the same test passes
//         next = YOUNG_NEXT;
//         if (!ok) raise Out_of_memory;
//         next -= bytes;
//     }
// A new header has colour 0. Every scanned field must be set, with no barrier, before the next
// point that can collect. The nursery is never walked, so it may hold gaps. Around a call to C that
// may allocate, generated code stores YOUNG_NEXT and then reloads it.
//
// The write barrier comes before the store, and never collects:
//     if (v - YOUNG_START <u YOUNG_BYTES             inline; the rest is out of line
//         && slot - YOUNG_START >=u YOUNG_BYTES
//         && (*slot is an integer || *slot - YOUNG_START >=u YOUNG_BYTES)) {
//         *REMEMBERED_NEXT++ = slot;
//         if (REMEMBERED_NEXT == REMEMBERED_END) fecho_remembered_full();
//     }
//     *slot = v;
// To remember more slots than this does no harm, unless they are in the nursery or on a stack.
//
// A poll, which only a program with signal handlers or finalisers has, is:
//     if (next <u POLL_LIMIT) { POLL_LIMIT = 0; POLL_ACTION(unit); }
//
// A root or a field is an integer, a pointer to a block's first field, or any address outside the
// heap. The collector never reads or writes what lies outside, so static blocks that can point into
// the heap must be reported as roots.
#ifndef RUNTIME_ABI_H
#define RUNTIME_ABI_H

// Byte offsets of the 64-bit fields of the global `fecho_state`.
#define STATE_YOUNG_LIMIT 0
#define STATE_YOUNG_NEXT 8
#define STATE_YOUNG_START 16
#define STATE_YOUNG_BYTES 24
#define STATE_REMEMBERED_NEXT 32
#define STATE_REMEMBERED_END 40
#define STATE_POLL_LIMIT 48
#define STATE_POLL_ACTION 56
#define STATE_POLL_EXCEPTION 64

#endif
