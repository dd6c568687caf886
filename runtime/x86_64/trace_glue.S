// trace_glue.S: fecho_trace_raise, which traces.h describes.

// Applies `action` to each register that C may change and generated code may need.
    .macro each_volatile action
    .set place, 0
    .irp name, rax, rdx, rsi, rdi, r8, r9, r10, r11, \
        xmm0, xmm1, xmm2, xmm3, xmm4, xmm5, xmm6, xmm7, xmm8, xmm9, xmm10, xmm11, xmm12, xmm13, xmm14
    \action %\name
    .set place, place + 8
    .endr
    .endm

    .macro save register
    movq \register, place(%rsp)
    .endm

    .macro restore register
    movq place(%rsp), \register
    .endm

#define SAVED_BYTES 192
#define SAVED_STACK_POINTER (SAVED_BYTES - 8)(%rsp)

    .text
    .globl fecho_trace_raise
    .type fecho_trace_raise, @function
    .p2align 4
fecho_trace_raise:
    cmpb $0, fecho_backtrace(%rip)
    jne 1f
    ret
1:  movq %rsp, %xmm15
    movq fecho_c_stack(%rip), %rsp
    subq $SAVED_BYTES, %rsp
    movq %xmm15, SAVED_STACK_POINTER
    each_volatile save
    movq %rcx, %rdi
    movq %xmm15, %rsi
    addq $8, %rsi
    call fecho_trace_frames
    each_volatile restore
    movq SAVED_STACK_POINTER, %rsp
    ret

    .section .note.GNU-stack, "", @progbits
