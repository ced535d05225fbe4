//go:build !purego

#include "textflag.h"

#define LIST   R0 // where the block's positions go
#define QUOTES R1
#define SRC    R2
#define LEFT   R3 // bytes not yet classified
#define AT     R4 // the position of the block
#define MARKS  R5 // with the first byte's bit on top
#define OUT    R6 // where the next group of positions goes
#define TOP    R7 // 1<<63

// V0-V3 hold a block and then its quotes, V4-V7 its marks.
#define TABLE V16 // each mark at the index of its low nibble, as in package simd
#define BITS  V17 // 1<<(i&7) at index i
#define LOW   V18 // 0x0f
#define QUOTE V19

// CLASSIFY leaves a byte's own bit in marks if it is a mark, and in v if it is a quote.
#define CLASSIFY(v, marks) \
	VAND  LOW.B16, v.B16, marks.B16;         \
	VTBL  marks.B16, [TABLE.B16], marks.B16; \
	VCMEQ v.B16, marks.B16, marks.B16;       \
	VAND  BITS.B16, marks.B16, marks.B16;    \
	VCMEQ QUOTE.B16, v.B16, v.B16;           \
	VAND  BITS.B16, v.B16, v.B16

// FOLD adds neighbours twice, so that each byte of a holds four bits of the bitmap.
#define FOLD(a, b, c, d) \
	VADDP b.B16, a.B16, a.B16; \
	VADDP d.B16, c.B16, c.B16; \
	VADDP c.B16, a.B16, a.B16

// TAKE puts the position of the highest bit of MARKS in r, and clears that bit.
#define TAKE(r) \
	CLZ  MARKS, r;   \
	LSR  r, TOP, R8; \
	BICS R8, MARKS;  \
	ADD  AT, r

// Positions are written in groups of four, whether or not the block has that many,
// because the CPU cannot guess their number. The next block overwrites the rest.

// func classifyNEON(list *int32, quotes *uint64, blocks string, at int) int
TEXT ·classifyNEON(SB), NOSPLIT, $0-48
	MOVD  list+0(FP), LIST
	MOVD  quotes+8(FP), QUOTES
	MOVD  blocks_base+16(FP), SRC
	MOVD  blocks_len+24(FP), LEFT
	MOVD  at+32(FP), AT
	MOVD  $0x8000000000000000, TOP
	VMOVQ $0x0026000000000000, $0x00000d3c00000000, TABLE
	MOVD  $0x8040201008040201, R8
	VDUP  R8, BITS.D2
	VMOVI $0x0f, LOW.B16
	VMOVI $0x22, QUOTE.B16

block:
	PRFM    3072(SRC), PLDL1KEEP // As on amd64. It cannot fault.
	VLD1.P  64(SRC), [V0.B16, V1.B16, V2.B16, V3.B16]
	CLASSIFY(V0, V4)
	CLASSIFY(V1, V5)
	CLASSIFY(V2, V6)
	CLASSIFY(V3, V7)
	FOLD(V0, V1, V2, V3)
	FOLD(V4, V5, V6, V7)
	VADDP   V0.B16, V4.B16, V0.B16 // The marks are the low half, the quotes the high one.
	VST1.P  V0.D[1], 8(QUOTES)
	FMOVD   F0, MARKS
	RBIT    MARKS, MARKS
	VCNT    V0.B8, V0.B8
	VUADDLV V0.B8, V0
	FMOVD   F0, R8
	MOVD    LIST, OUT
	ADD     R8<<2, LIST

group:
	TAKE(R9)
	TAKE(R10)
	STPW.P (R9, R10), 8(OUT)
	TAKE(R9)
	TAKE(R10)
	STPW.P (R9, R10), 8(OUT)
	BNE    group
	ADD    $64, AT
	SUBS   $64, LEFT
	BNE    block

	MOVD list+0(FP), R8
	SUB  R8, LIST
	LSR  $2, LIST
	MOVD LIST, ret+40(FP)
	RET
