// glue.S: the ways between generated code and C. src/back/x86_64/machine.h gives the conventions.
//
// Generated code runs on a stack of its own, and C on the system's. So frames need no alignment,
// and the end of the program's stack is only ever met by code that can raise Stack_overflow.
#include "runtime/abi.h"

#define STATE(field) fecho_state + STATE_##field(%rip)

// A stub may call back, and the callback must get as far as its handler.
#define CALLBACK_HEADROOM 1024
// A poll's frame is a handler's two words, and then the registers. roots.c knows that too.
#define POLL_REGISTERS 16
#define POLL_FRAME_BYTES (POLL_REGISTERS + 256)

    .macro function name
    .globl \name
    .type \name, @function
    .p2align 4
\name:
    .endm

    .macro variable name, bytes
    .globl \name
\name:
    .zero \bytes
    .endm

// Applies `action` to every register that can hold a variable, with its place in fecho_registers.
    .macro each_register action
    .set place, 0
    .irp name, rax, rcx, rdx, rbx, none, rbp, rsi, rdi, r8, r9, r10, r11, r12, r13, r14, none, \
        xmm0, xmm1, xmm2, xmm3, xmm4, xmm5, xmm6, xmm7, xmm8, xmm9, xmm10, xmm11, xmm12, xmm13, xmm14
    .ifnc \name, none
    \action %\name
    .endif
    .set place, place + 8
    .endr
    .endm

    .macro save register
    movq \register, fecho_registers + place(%rip)
    .endm

    .macro restore register
    movq fecho_registers + place(%rip), \register
    .endm

    .macro save_in_frame register
    movq \register, POLL_REGISTERS + place(%rsp)
    .endm

    .macro restore_from_frame register
    movq POLL_REGISTERS + place(%rsp), \register
    .endm

    .macro enter_c
    movq %rsp, fecho_stack_pointer(%rip)
    movq %rsp, %rbp
    .cfi_def_cfa_register %rbp
    movq fecho_c_stack(%rip), %rsp
    .endm

    .macro leave_c
    movq %rbp, %rsp
    .cfi_def_cfa_register %rsp
    .endm

    .bss
    .balign 8
    variable fecho_handler, 8
    variable fecho_c_stack, 8
    variable fecho_stack_pointer, 8
    variable fecho_stack_top, 8
    variable fecho_watermarks_end, 8
    variable fecho_poll_return, 8
    variable fecho_registers, 256

    .cfi_sections .debug_frame
    .text

// Allocation has taken rcx bytes from r15 and passed the limit. Each of these collects and takes
// them again, and keeps every register. Without memory, the first raises and the second sets ZF.
    .macro refill
    each_register save
    addq %rcx, %r15
    movq %r15, STATE(YOUNG_NEXT)
    movq %rcx, %rdi
    enter_c
    call fecho_collect
    leave_c
    movq STATE(YOUNG_NEXT), %r15
    testb %al, %al
    jz 1f
    subq fecho_registers + 8(%rip), %r15
1:  each_register restore
    .endm

    function fecho_try_refill
    .cfi_startproc
    refill
    ret
    .cfi_endproc

    function fecho_refill
    .cfi_startproc
    refill
    jz 1f
    ret
1:  movl $fecho_exn_out_of_memory, %eax
    jmp fecho_unwind
    .cfi_endproc

// The rest of the write barrier, for a young value and the slot at rcx. Keeps every other register.
    function fecho_remember
    .cfi_startproc
    subq STATE(YOUNG_START), %rcx
    cmpq STATE(YOUNG_BYTES), %rcx
    jae 1f
    ret
1:  pushq %rax
    .cfi_adjust_cfa_offset 8
    addq STATE(YOUNG_START), %rcx
    movq (%rcx), %rax
    testb $1, %al
    jnz 2f
    subq STATE(YOUNG_START), %rax
    cmpq STATE(YOUNG_BYTES), %rax
    jae 2f
    popq %rax
    ret
2:  movq STATE(REMEMBERED_NEXT), %rax
    movq %rcx, (%rax)
    addq $8, %rax
    movq %rax, STATE(REMEMBERED_NEXT)
    cmpq STATE(REMEMBERED_END), %rax
    popq %rax
    .cfi_adjust_cfa_offset -8
    je 3f
    ret
3:  each_register save
    enter_c
    call fecho_remembered_full
    leave_c
    each_register restore
    ret
    .cfi_endproc

// Calls the C function at rax, which may collect.
    function fecho_call_c
    .cfi_startproc
    testb $0, -CALLBACK_HEADROOM(%rsp)
    movq %r15, STATE(YOUNG_NEXT)
    enter_c
    call *%rax
    leave_c
    movq STATE(YOUNG_NEXT), %r15
    ret
    .cfi_endproc

// Leaves room above fecho_c_stack for the arguments that C takes on the stack.
    function fecho_call_closure
    .cfi_startproc
    .cfi_undefined %rip
    .irp name, rbx, rbp, r12, r13, r14, r15
    pushq %\name
    .endr
    pushq fecho_stack_pointer(%rip)
    pushq fecho_c_stack(%rip)
    subq fecho_c_argument_bytes(%rip), %rsp
    movq %rsp, fecho_c_stack(%rip)
    movq fecho_stack_pointer(%rip), %rsp
    movq STATE(YOUNG_NEXT), %r15
    movq %rsi, %rax
    call *(%rdi)
    .globl fecho_callback_return
fecho_callback_return:
    movq %r15, STATE(YOUNG_NEXT)
    movq fecho_c_stack(%rip), %rsp
    addq fecho_c_argument_bytes(%rip), %rsp
    popq fecho_c_stack(%rip)
    popq fecho_stack_pointer(%rip)
    .irp name, r15, r14, r13, r12, rbp, rbx
    popq %\name
    .endr
    ret
    .cfi_endproc

// Abandons the C function that generated code called, and raises rdi at that call.
    function fecho_raise
    movq $0, fecho_raise_sites(%rip)
    movq STATE(YOUNG_NEXT), %r15
    movq %rdi, %rax
    jmp fecho_unwind

    function fecho_raise_stack_overflow
    movl $fecho_exn_stack_overflow, %eax
    jmp fecho_unwind

// Raises rax.
    function fecho_unwind
    movq fecho_handler(%rip), %rsp
    movq 8(%rsp), %rcx
    movq %rcx, fecho_handler(%rip)
    jmp *(%rsp)

// A function has returned to a watermark. Any younger ones were skipped by exceptions.
    function fecho_watermark_return
    movq fecho_watermarks_end(%rip), %rcx
1:  subq $16, %rcx
    cmpq %rsp, (%rcx)
    jne 1b
    movq %rcx, fecho_watermarks_end(%rip)
    jmp *8(%rcx)

// In a section of its own, so that only a program with safe points has it.
    .section .text.fecho_poll, "ax", @progbits

// Runs the poll's action, keeps every register, and leaves any exception in POLL_EXCEPTION.
    function fecho_poll
    .cfi_startproc
    subq $POLL_FRAME_BYTES, %rsp
    .cfi_adjust_cfa_offset POLL_FRAME_BYTES
    each_register save_in_frame
    movq $2f, (%rsp)
    movq fecho_handler(%rip), %rcx
    movq %rcx, 8(%rsp)
    movq %rsp, fecho_handler(%rip)
    movq $1f, fecho_poll_return(%rip)
    movq $0, STATE(POLL_LIMIT)
    movq STATE(POLL_ACTION), %rdi
    movl $1, %eax
    call *(%rdi)
1:  movq 8(%rsp), %rcx
    movq %rcx, fecho_handler(%rip)
    xorl %eax, %eax
2:  movq %rax, STATE(POLL_EXCEPTION)
    each_register restore_from_frame
    addq $POLL_FRAME_BYTES, %rsp
    .cfi_adjust_cfa_offset -POLL_FRAME_BYTES
    ret
    .cfi_endproc

    function fecho_raise_from_poll
    movq STATE(POLL_EXCEPTION), %rax
    jmp fecho_unwind

    function fecho_poll_exception
    movq STATE(POLL_EXCEPTION), %rax
    ret

    .section .note.GNU-stack, "", @progbits
