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
