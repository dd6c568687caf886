// frames.h: how generated code describes its stack frames to the collector.
//
// `fecho_call_sites` lists, in order of address, every return address at which the program can be
// suspended by a collection. Each names a descriptor, which is a run of 32-bit words:
//     frame words << 1 | abandons     the frame's size, without the return address above it
//     registers                       a bit for each register that holds a value
//     slots...                        a bit for each word of the frame that does
// A caller keeps values only in registers that its callee leaves alone, so at any depth they are
// still there when the collector starts. The exception is a frame that "abandons": it can only
// raise, so it uses any register, and older frames' registers no longer count.
#ifndef RUNTIME_X86_64_FRAMES_H
#define RUNTIME_X86_64_FRAMES_H

enum { DESCRIPTOR_SIZE, DESCRIPTOR_REGISTERS, DESCRIPTOR_SLOTS };
enum { DESCRIPTOR_ABANDONS = 1, SLOTS_PER_DESCRIPTOR_WORD = 32 };

#endif
