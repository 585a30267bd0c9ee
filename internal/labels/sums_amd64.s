#include "textflag.h"

// ADD_TABLE adds to Y0 the tile of a table that the low byte of AX selects, and
// drops that byte. A tile has 32 bytes, and a table 256 tiles.
#define ADD_TABLE(table) \
	MOVBQZX AX, BX; \
	SHRQ    $8, AX; \
	SHLQ    $5, BX; \
	VPXOR   (table*8192)(R8)(BX*1), Y0, Y0

// func addAVX2(s *sums, rows []tile, due []uint64)
TEXT ·addAVX2(SB), NOSPLIT, $0-56
	MOVQ s+0(FP), R8
	MOVQ rows_base+8(FP), DI
	MOVQ due_base+32(FP), SI
	MOVQ due_len+40(FP), CX
	JMP  check

row:
	MOVQ    (SI), AX
	TESTQ   AX, AX
	JZ      next
	VMOVDQU (DI), Y0
	ADD_TABLE(0)
	ADD_TABLE(1)
	ADD_TABLE(2)
	ADD_TABLE(3)
	ADD_TABLE(4)
	ADD_TABLE(5)
	ADD_TABLE(6)
	ADD_TABLE(7)
	VMOVDQU Y0, (DI)

next:
	ADDQ $8, SI
	ADDQ $32, DI

check:
	DECQ CX
	JGE  row
	VZEROUPPER
	RET
