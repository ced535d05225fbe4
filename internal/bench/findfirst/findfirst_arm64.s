//go:build !purego

#include "textflag.h"

#define TABLE R0
#define START R1
#define SRC   R2
#define END   R3
#define LAST  R4 // where the last whole vector could start

#define NIBBLES V1
#define X0F     V2

// SETUP leaves the flags at LO if there is no whole vector.
#define SETUP \
	MOVD  START, SRC;              \
	CMP   $16, END;                \
	ADD   START, END;              \
	SUB   $16, END, LAST;          \
	VLD1  (TABLE), [NIBBLES.B16];  \
	VMOVI $0x0f, X0F.B16

// CLASSIFY steps past 16 bytes, and leaves 0xff in V0 for each that matches.
#define CLASSIFY \
	VLD1.P 16(SRC), [V0.B16];             \
	VAND   X0F.B16, V0.B16, V3.B16;       \
	VTBL   V3.B16, [NIBBLES.B16], V3.B16; \
	VCMEQ  V3.B16, V0.B16, V0.B16

// BYTES searches what is left after the vectors. It and FOUND end with the result in R5.
#define BYTES \
bytes:                        \
	MOVD    $-1, R5;          \
	CMP     END, SRC;         \
	BEQ     done;             \
	SUB     START, SRC, R5;   \
	MOVBU.P 1(SRC), R6;       \
	AND     $15, R6, R7;      \
	MOVBU   (TABLE)(R7), R7;  \
	CMP     R6, R7;           \
	BNE     bytes;            \
	B       done

// FOUND takes in R5 the lane of a match in the vector before SRC.
#define FOUND \
	SUB START, SRC; \
	ADD SRC, R5;    \
	SUB $16, R5

// func Index(table *Table, s string) int
TEXT ·Index(SB), NOSPLIT, $0-32
	MOVD table+0(FP), TABLE
	MOVD s_base+8(FP), START
	MOVD s_len+16(FP), END
	SETUP
	BLO  bytes

vector:
	CLASSIFY
	WORD $0x0f0c8400 // shrn v0.8b, v0.8h, #4
	VMOV V0.D[0], R5
	CBNZ R5, found
	CMP  LAST, SRC
	BLS  vector
	BYTES

found:
	RBIT R5, R5
	CLZ  R5, R5
	LSR  $2, R5
	FOUND

done:
	MOVD R5, ret+24(FP)
	RET

DATA lanes<>+0(SB)/8, $0x0706050403020100
DATA lanes<>+8(SB)/8, $0x0f0e0d0c0b0a0908
GLOBL lanes<>(SB), RODATA|NOPTR, $16

// func indexWebKit(table *Table, s string) int
TEXT ·indexWebKit(SB), NOSPLIT, $0-32
	MOVD table+0(FP), TABLE
	MOVD s_base+8(FP), START
	MOVD s_len+16(FP), END
	SETUP
	BLO  bytes

vector:
	CLASSIFY
	WORD $0x6e30a803 // umaxv b3, v0.16b
	VMOV V3.S[0], R5
	CBNZ R5, found
	CMP  LAST, SRC
	BLS  vector
	BYTES

found:
	MOVD $lanes<>(SB), R5
	VLD1 (R5), [V4.B16]
	WORD $0x4ee01c80 // orn v0.16b, v4.16b, v0.16b
	WORD $0x6e31a800 // uminv b0, v0.16b
	VMOV V0.S[0], R5
	FOUND

done:
	MOVD R5, ret+24(FP)
	RET
