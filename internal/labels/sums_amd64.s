#include "textflag.h"

// ADD_TABLE adds to Y0 and Y1 the tile of a table that the matching byte of AX selects.
// A tile has 64 bytes and a table 256 tiles, so the byte is rotated to bit 6.
#define ADD_TABLE(table) \
	RORXQ $((8*table+58)&63), AX, BX; \
	ANDL  $(255*64), BX; \
	VPXOR (table*16384)(R8)(BX*1), Y0, Y0; \
	VPXOR (table*16384+32)(R8)(BX*1), Y1, Y1

// func addAVX2(s *sums, rows []tile, due []uint64)
TEXT ·addAVX2(SB), NOSPLIT, $0-56
	MOVQ s+0(FP), R8
	MOVQ rows_base+8(FP), DI
	MOVQ due_base+32(FP), SI
	MOVQ due_len+40(FP), CX
	JMP  check

row:
	MOVQ       (SI), AX
	TESTQ      AX, AX
	JZ         next
	PREFETCHT0 1024(DI)
	VMOVDQU    (DI), Y0
	VMOVDQU    32(DI), Y1
	ADD_TABLE(0)
	ADD_TABLE(1)
	ADD_TABLE(2)
	ADD_TABLE(3)
	ADD_TABLE(4)
	ADD_TABLE(5)
	ADD_TABLE(6)
	ADD_TABLE(7)
	VMOVDQU    Y0, (DI)
	VMOVDQU    Y1, 32(DI)

next:
	ADDQ $8, SI
	ADDQ $64, DI

check:
	DECQ CX
	JGE  row
	VZEROUPPER
	RET
