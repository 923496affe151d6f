//go:build !purego

#include "textflag.h"

// func prefetch(table, indices, next []int32)
TEXT ·prefetch(SB), NOSPLIT, $0-72
	MOVQ table_base+0(FP), AX
	MOVQ indices_base+24(FP), SI
	MOVQ indices_len+32(FP), CX
	MOVQ next_base+48(FP), DI
	JMP  test

loop:
	MOVL       (SI)(CX*4), DX
	PREFETCHT0 (AX)(DX*4)
	PREFETCHT0 (DI)(CX*4)

test:
	DECQ CX
	JGE  loop
	RET

// func hand(owner, slots, part []int32, u int32, mask uint64) (n int)
TEXT ·hand(SB), NOSPLIT, $0-96
	MOVQ owner_base+0(FP), AX
	MOVQ slots_base+24(FP), DI
	MOVQ part_base+48(FP), SI
	MOVL u+72(FP), R8
	MOVQ mask+80(FP), BX
	XORL CX, CX
	TESTQ BX, BX
	JZ   done

loop:
	TZCNTQ BX, DX
	MOVL   (SI)(DX*4), DX
	MOVL   DX, (DI)(CX*4)
	MOVL   R8, (AX)(DX*4)
	INCQ   CX
	LEAQ   -1(BX), DX
	ANDQ   DX, BX
	JNZ    loop

done:
	MOVQ CX, n+88(FP)
	RET
