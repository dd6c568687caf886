
# ---- The runtime
#
# The heap is two spaces of one size. Live blocks lie at the bottom of one, up to $s6, and new
# blocks are taken downwards from its top, at $s7. When the two meet, what is live is copied to
# the other space (Cheney, 1970).
#
# A block has a header before it: size << 10 | tag. That of a closure has its arity in the top
# byte. No block in the heap is empty, and one that has been copied has a header of 0 and its
# new address in field 0.
#
# A routine marked .globl is a primitive: it takes and gives values as a function does, and
# preserves $s0 to $s4.

	.data
fecho_spaces:
	.word   0, 0                    # the one in use, and the other
fecho_space_bytes:
	.word   0
fecho_arguments_given:
	.word   0, 0                    # argc, argv
fecho_kept:
	.word   1                       # a primitive's argument, while it allocates
fecho_registers:
	.space  128                     # by number, during a collection
fecho_word_ops:
	.word   0                       # field 0 of a boxed int32 or nativeint
	.word   0                       # header: tag 0, size 0
fecho_empty_block:
	.word   0

	.text
main:
	la      $t0, fecho_arguments_given
	sw      $a0, 0($t0)
	sw      $a1, 4($t0)
	lw      $t0, fecho_stack_bytes
	lui     $s5, 0x8000
	subu    $s5, $s5, $t0
	sw      $zero, 16($s5)          # SPIM grows the stack in steps that could overshoot
	addiu   $s5, $s5, 1024          # room for frames that are not checked
	lw      $a0, fecho_heap_bytes
	srl     $t0, $a0, 3
	addiu   $t0, $t0, -1            # an unaligned load may read past the last block
	sll     $t0, $t0, 2
	sw      $t0, fecho_space_bytes
	li      $v0, 9                  # sbrk
	syscall
	move    $s6, $v0
	addu    $s7, $v0, $t0
	la      $t1, fecho_spaces
	sw      $s6, 0($t1)
	sw      $s7, 4($t1)
	addiu   $sp, $sp, -8
	la      $t0, fecho_last_handler
	sw      $t0, 0($sp)
	move    $fp, $sp
	jal     fecho_program
fecho_stack_bottom:
	li      $a0, 1
	j       fecho_exit
fecho_last_handler:
	li      $a0, 5                  # 2 * 2 + 1

	.globl  fecho_exit
fecho_exit:
	sra     $a0, $a0, 1
	li      $v0, 17                 # exit2
	syscall

# ---- Exceptions

fecho_stack_overflow:
	lw      $a0, fecho_stack_overflow_exception
# Gives the exception in $a0 to the latest handler.
fecho_raise:
	move    $sp, $fp
	lw      $t8, 0($sp)
	lw      $fp, 4($sp)
	jr      $t8

# ---- The collector

# Collects, and then takes $t8 bytes at $s7 or raises Out_of_memory.
fecho_collect:
	move    $t9, $ra
	jal     fecho_collect_from
	beqz    $t8, fecho_collect_failed
	jr      $t9
fecho_collect_failed:
	lw      $a0, fecho_out_of_memory_exception
	j       fecho_raise

# The same, but it clears $t8 instead of raising.
fecho_try_collect:
	move    $t9, $ra
# $t9 is the return address into the frame at $sp. The program's registers are preserved.
fecho_collect_from:
	la      $v1, fecho_registers
	sw      $v0, 8($v1)
	sw      $a0, 16($v1)
	sw      $a1, 20($v1)
	sw      $a2, 24($v1)
	sw      $a3, 28($v1)
	sw      $t0, 32($v1)
	sw      $t1, 36($v1)
	sw      $t2, 40($v1)
	sw      $t3, 44($v1)
	sw      $t4, 48($v1)
	sw      $t5, 52($v1)
	sw      $t6, 56($v1)
	sw      $t7, 60($v1)
	sw      $s0, 64($v1)
	sw      $s1, 68($v1)
	sw      $s2, 72($v1)
	sw      $s3, 76($v1)
	sw      $s4, 80($v1)
	sw      $t9, 100($v1)
	sw      $ra, 124($v1)
	la      $t0, fecho_spaces
	lw      $s0, 0($t0)             # from here
	lw      $s6, 4($t0)             # to here
	sw      $s6, 0($t0)
	sw      $s0, 4($t0)
	lw      $s1, fecho_space_bytes
	move    $s2, $s6                # the first block that is yet to be scanned
	addu    $s7, $s6, $s1
	la      $a0, fecho_roots
	la      $a1, fecho_roots_end
	jal     fecho_forward
	la      $a0, fecho_kept
	jal     fecho_forward_one
	move    $s3, $sp

# Looks up the return address $t9, by bisection, to scan the frame at $s3.
fecho_next_frame:
	la      $t0, fecho_stack_bottom
	beq     $t9, $t0, fecho_next_block
	la      $t0, fecho_call_sites
	la      $t1, fecho_call_sites_end
fecho_bisect:
	subu    $t2, $t1, $t0
	srl     $t2, $t2, 4
	sll     $t2, $t2, 3
	addu    $t2, $t2, $t0
	lw      $t3, 0($t2)
	beq     $t3, $t9, fecho_scan_frame
	sltu    $t3, $t9, $t3
	movn    $t1, $t2, $t3
	movz    $t0, $t2, $t3
	j       fecho_bisect
fecho_scan_frame:
	lw      $s4, 4($t2)
	lw      $a2, 4($s4)             # only the newest frame has values in registers
	move    $a3, $v1
fecho_next_register:
	beqz    $a2, fecho_scan_slots
	andi    $t0, $a2, 1
	move    $a0, $a3
	srl     $a2, $a2, 1
	addiu   $a3, $a3, 4
	beqz    $t0, fecho_next_register
	jal     fecho_forward_one
	j       fecho_next_register
fecho_scan_slots:
	addiu   $a2, $s4, 8
fecho_next_slot:
	lw      $t0, 0($a2)
	bltz    $t0, fecho_leave_frame
	addu    $a0, $s3, $t0
	jal     fecho_forward_one
	addiu   $a2, $a2, 4
	j       fecho_next_slot
fecho_leave_frame:
	lw      $t0, 0($s4)
	addu    $s3, $s3, $t0
	lw      $t9, -4($s3)
	j       fecho_next_frame

# Scans the copies, which makes more of them, until it catches up.
fecho_next_block:
	beq     $s2, $s6, fecho_collected
	lw      $t1, 0($s2)
	andi    $t5, $t1, 0xff
	addiu   $a0, $s2, 4
	jal     fecho_size_in_bytes
	addu    $s2, $a0, $t2
	sltiu   $t5, $t5, 251           # higher tags hold no values
	beqz    $t5, fecho_next_block
	move    $a1, $s2
	jal     fecho_forward
	j       fecho_next_block
fecho_collected:
	subu    $t0, $s7, $s6
	sltu    $t0, $t0, $t8
	movn    $t8, $zero, $t0
	subu    $s7, $s7, $t8
	sltiu   $t8, $t0, 1
	lw      $v0, 8($v1)
	lw      $a0, 16($v1)
	lw      $a1, 20($v1)
	lw      $a2, 24($v1)
	lw      $a3, 28($v1)
	lw      $t0, 32($v1)
	lw      $t1, 36($v1)
	lw      $t2, 40($v1)
	lw      $t3, 44($v1)
	lw      $t4, 48($v1)
	lw      $t5, 52($v1)
	lw      $t6, 56($v1)
	lw      $t7, 60($v1)
	lw      $s0, 64($v1)
	lw      $s1, 68($v1)
	lw      $s2, 72($v1)
	lw      $s3, 76($v1)
	lw      $s4, 80($v1)
	lw      $t9, 100($v1)
	lw      $ra, 124($v1)
	jr      $ra

# From the header in $t1 to $t2. It changes $t3.
fecho_size_in_bytes:
	srl     $t2, $t1, 10
	sll     $t2, $t2, 2
	andi    $t3, $t1, 0xff
	xori    $t3, $t3, 247
	bnez    $t3, fecho_return
	andi    $t2, $t2, 0x3fc         # a closure
fecho_return:
	jr      $ra

# Makes each word from $a0 and before $a1 point to a copy, if it points to the old space.
fecho_forward_one:
	addiu   $a1, $a0, 4
fecho_forward:
	move    $t7, $ra
fecho_next_word:
	beq     $a0, $a1, fecho_forwarded
	lw      $t0, 0($a0)
	addiu   $a0, $a0, 4
	andi    $t1, $t0, 1
	bnez    $t1, fecho_next_word    # an integer
	subu    $t1, $t0, $s0
	bgeu    $t1, $s1, fecho_next_word # static data, or code
	lw      $t1, -4($t0)
	beqz    $t1, fecho_follow
	jal     fecho_size_in_bytes
	sw      $t1, 0($s6)
	addiu   $t4, $s6, 4
	addu    $s6, $t4, $t2
	move    $t1, $t0
	move    $t2, $t4
fecho_copy_field:
	lw      $t3, 0($t1)
	sw      $t3, 0($t2)
	addiu   $t1, $t1, 4
	addiu   $t2, $t2, 4
	bne     $t2, $s6, fecho_copy_field
	sw      $zero, -4($t0)
	sw      $t4, 0($t0)
fecho_follow:
	lw      $t0, 0($t0)
	sw      $t0, -4($a0)
	j       fecho_next_word
fecho_forwarded:
	jr      $t7

	.globl  fecho_gc_minor
	.globl  fecho_gc_full
	.globl  fecho_gc_compact
fecho_gc_compact:
fecho_gc_minor:
fecho_gc_full:
	li      $t8, 0
	j       fecho_collect

# ---- Blocks

# Gives in $a0 a block of tag $t0 and $t1 words, and its end in $t2, with $a1 kept up to date.
# If the block is empty or there is no room, it returns from the primitive, to $t9.
fecho_allocate:
	la      $a0, fecho_empty_block
	beqz    $t1, fecho_allocate_none
	li      $a0, 1                  # an integer means failure
	srl     $t2, $t1, 22
	bnez    $t2, fecho_allocate_none
	sll     $t2, $t1, 2
	addiu   $t8, $t2, 4
	subu    $s7, $s7, $t8
	bgeu    $s7, $s6, fecho_allocated
	sw      $a1, fecho_kept
	move    $t3, $ra
	jal     fecho_collect_from
	move    $ra, $t3
	lw      $a1, fecho_kept
	sw      $a0, fecho_kept
	beqz    $t8, fecho_allocate_none
fecho_allocated:
	sll     $t3, $t1, 10
	or      $t3, $t3, $t0
	sw      $t3, 0($s7)
	addiu   $a0, $s7, 4
	addu    $t2, $a0, $t2
	jr      $ra
fecho_allocate_none:
	jr      $t9

	.globl  fecho_floats_create     # length
fecho_floats_create:
	addiu   $t1, $a0, -1
	li      $t0, 254
	li      $a1, 0
	j       fecho_make

	.globl  fecho_block_create      # tag, size
fecho_block_create:
	sra     $t0, $a0, 1
	andi    $t0, $t0, 0xff
	srl     $t1, $a1, 1
	sltiu   $a1, $t0, 251           # () or zero
# Makes a block of tag $t0 and $t1 words, each of them $a1.
fecho_make:
	move    $t9, $ra
	jal     fecho_allocate
fecho_make_next:
	addiu   $t2, $t2, -4
	sw      $a1, 0($t2)
	bne     $t2, $a0, fecho_make_next
	jr      $t9

	.globl  fecho_array_make        # length, item
fecho_array_make:
	li      $t0, 0
	srl     $t1, $a0, 1
	andi    $t2, $a1, 1
	bnez    $t2, fecho_make
	lbu     $t2, -4($a1)
	xori    $t2, $t2, 253
	bnez    $t2, fecho_make
	li      $t0, 254                # floats are held flat
	sll     $t1, $t1, 1
	move    $t9, $ra
	jal     fecho_allocate
	ldc1    $f0, 0($a1)
fecho_array_make_next:
	addiu   $t2, $t2, -8
	sdc1    $f0, 0($t2)
	bne     $t2, $a0, fecho_array_make_next
	jr      $t9

	.globl  fecho_block_copy        # tag, block
fecho_block_copy:
	move    $t9, $ra
	sra     $t0, $a0, 1
	andi    $t0, $t0, 0xff
	lw      $t1, -4($a1)
	jal     fecho_size_in_bytes
	srl     $t3, $t1, 10
	srl     $t1, $t2, 2
	subu    $t3, $t3, $t1           # a closure's arity
	sll     $t3, $t3, 10
	xori    $t2, $t0, 247
	movn    $t3, $zero, $t2
	or      $t0, $t0, $t3
	jal     fecho_allocate
	subu    $t0, $t2, $a0
	move    $a2, $a0
	move    $a0, $a1
	move    $t4, $a2
	jal     fecho_move
	move    $a0, $t4
	jr      $t9

	.globl  fecho_bytes_create      # length
fecho_bytes_create:
	move    $t9, $ra
	srl     $t4, $a0, 1
	srl     $t1, $t4, 2
	addiu   $t1, $t1, 1
	li      $t0, 252
	li      $a1, 1
	jal     fecho_allocate
	nor     $t4, $t4, $zero
	sll     $t4, $t4, 30
	srl     $t4, $t4, 6             # the last byte counts the padding before it
	sw      $t4, -4($t2)
	jr      $t9

	.globl  fecho_array_blit        # source, start, target, start, length
fecho_array_blit:
	lbu     $t1, -4($a0)
	xori    $t1, $t1, 254
	sltiu   $t1, $t1, 1
	addiu   $t1, $t1, 2             # log2 of an item's size
	j       fecho_blit

	.globl  fecho_bytes_blit        # source, start, target, start, length
fecho_bytes_blit:
	li      $t1, 0
fecho_blit:
	sra     $a1, $a1, 1
	sllv    $a1, $a1, $t1
	addu    $a0, $a0, $a1
	sra     $a3, $a3, 1
	sllv    $a3, $a3, $t1
	addu    $a2, $a2, $a3
	sra     $t0, $t0, 1
	sllv    $t0, $t0, $t1
# Moves $t0 bytes from $a0 to $a2, a word at a time if it can, and gives ().
fecho_move:
	blez    $t0, fecho_return_unit
	or      $t1, $a0, $a2
	or      $t1, $t1, $t0
	andi    $t1, $t1, 3
	li      $t2, 4                  # the step
	li      $t3, 1
	movn    $t2, $t3, $t1
	addu    $a1, $a0, $t0           # where to stop
	bgeu    $a0, $a2, fecho_move_start
	subu    $t0, $t0, $t2           # backwards, as the ranges may overlap
	subu    $a1, $a0, $t2
	addu    $a0, $a0, $t0
	addu    $a2, $a2, $t0
	subu    $t2, $zero, $t2
fecho_move_start:
	bnez    $t1, fecho_move_byte
fecho_move_word:
	lw      $t3, 0($a0)
	sw      $t3, 0($a2)
	addu    $a0, $a0, $t2
	addu    $a2, $a2, $t2
	bne     $a0, $a1, fecho_move_word
	j       fecho_return_unit
fecho_move_byte:
	lbu     $t3, 0($a0)
	sb      $t3, 0($a2)
	addu    $a0, $a0, $t2
	addu    $a2, $a2, $t2
	bne     $a0, $a1, fecho_move_byte
fecho_return_unit:
	li      $a0, 1
	jr      $ra

# ---- The two halves of a float, as raw words

	.globl  fecho_float_low
fecho_float_low:
	mfc1    $a0, $f12
	jr      $ra

	.globl  fecho_float_high
fecho_float_high:
	mfc1    $a0, $f13
	jr      $ra

	.globl  fecho_float_of_halves   # high, low
fecho_float_of_halves:
	mtc1    $a0, $f13
	mtc1    $a1, $f12
	jr      $ra

# ---- The system

	.globl  fecho_fd_write          # descriptor, bytes, start, length
fecho_fd_write:
	lw      $t0, fecho_output_descriptor
	sll     $t0, $t0, 1
	xori    $t1, $a0, 3
	movz    $a0, $t0, $t1
	li      $v0, 15                 # write
	j       fecho_transfer

	.globl  fecho_fd_read           # descriptor, bytes, start, length
fecho_fd_read:
	li      $v0, 14                 # read
fecho_transfer:
	sra     $a0, $a0, 1
	sra     $a2, $a2, 1
	addu    $a1, $a1, $a2
	sra     $a2, $a3, 1
# Makes the system call, and tags its result.
fecho_system_call:
	syscall
	sll     $a0, $v0, 1
	ori     $a0, $a0, 1
	jr      $ra

	.globl  fecho_host_open         # path, the host's flags, permissions
fecho_host_open:
	sra     $a1, $a1, 1
	sra     $a2, $a2, 1
	li      $v0, 13                 # open
	j       fecho_system_call

	.globl  fecho_fd_position       # descriptor; SPIM cannot tell
fecho_fd_position:
	li      $a0, 1
	jr      $ra

	.globl  fecho_fd_close          # descriptor
fecho_fd_close:
	sra     $a0, $a0, 1
	li      $v0, 16                 # close
	j       fecho_system_call

	.globl  fecho_argument_count
fecho_argument_count:
	lw      $a0, fecho_arguments_given
	sll     $a0, $a0, 1
	ori     $a0, $a0, 1
	jr      $ra

	.globl  fecho_argument_char     # argument, index; each ends with '\000'
fecho_argument_char:
	la      $t0, fecho_arguments_given
	lw      $t0, 4($t0)
	sll     $a0, $a0, 1
	addu    $t0, $t0, $a0
	lw      $t0, -2($t0)
	beqz    $t0, fecho_return_unit  # a null entry reads as empty
	sra     $a1, $a1, 1
	addu    $t0, $t0, $a1
	lbu     $a0, 0($t0)
	sll     $a0, $a0, 1
	ori     $a0, $a0, 1
	jr      $ra
