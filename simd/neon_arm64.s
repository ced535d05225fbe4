//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define SET  R0
#define SRC  R1
#define DST  R2
#define LEFT R3 // bytes not yet classified

// V0-V3 hold a block, V4-V7 are scratch.
#define TABLE V16 // Set.nibbles, or with UPPER the 32 bytes of Set.rows
#define UPPER V17
#define BITS  V18 // 1<<(i&7) at index i
#define MASK  V19 // 0x0f in each byte for BY_NIBBLE, 0x07 for ANY_SET

#define LOAD_BITS \
	MOVD $0x8040201008040201, R4; \
	VDUP R4, BITS.D2

#define LOAD_ANY_TABLES \
	ADD   $Set_rows, SET, R4;           \
	VLD1  (R4), [TABLE.B16, UPPER.B16]; \
	VMOVI $0x07, MASK.B16

// The classifiers replace each byte of v with 0xff for a member, or else 0.
#define BY_NIBBLE(v, t) \
	VAND  MASK.B16, v.B16, t.B16;    \
	VTBL  t.B16, [TABLE.B16], t.B16; \
	VCMEQ t.B16, v.B16, v.B16

#define ANY_SET(v, t) \
	VUSHR  $3, v.B16, t.B16;                     \
	VTBL   t.B16, [TABLE.B16, UPPER.B16], t.B16; \
	VAND   MASK.B16, v.B16, v.B16;               \
	VTBL   v.B16, [BITS.B16], v.B16;             \
	VCMTST t.B16, v.B16, v.B16

// BLOCK classifies 64 bytes, keeps one bit of each, and adds neighbours twice,
// so that each byte of out holds four bits of the bitmap. One more pairwise
// addition finishes two blocks at once.
#define BLOCK(classify, out) \
	VLD1.P 64(SRC), [V0.B16, V1.B16, V2.B16, V3.B16]; \
	classify(V0, V4);                                 \
	classify(V1, V5);                                 \
	classify(V2, V6);                                 \
	classify(V3, V7);                                 \
	VAND   BITS.B16, V0.B16, V0.B16;                  \
	VAND   BITS.B16, V1.B16, V1.B16;                  \
	VAND   BITS.B16, V2.B16, V2.B16;                  \
	VAND   BITS.B16, V3.B16, V3.B16;                  \
	VADDP  V1.B16, V0.B16, V0.B16;                    \
	VADDP  V3.B16, V2.B16, V2.B16;                    \
	VADDP  V2.B16, V0.B16, out.B16

#define ONE_BLOCK(classify) \
	BLOCK(classify, V20);             \
	VADDP  V20.B16, V20.B16, V20.B16; \
	VST1.P [V20.B8], 8(DST)

// func scanNEON(set *Set, dst *uint64, s string)
TEXT ·scanNEON(SB), NOSPLIT, $0-32
	MOVD  set+0(FP), SET
	MOVD  dst+8(FP), DST
	MOVD  s_base+16(FP), SRC
	MOVD  s_len+24(FP), LEFT
	LOAD_BITS
	MOVBU Set_byNibble(SET), R4
	CBZ   R4, anySet
	ADD   $Set_nibbles, SET, R4
	VLD1  (R4), [TABLE.B16]
	VMOVI $0x0f, MASK.B16

	// An odd block goes first, which leaves pairs.
	TBZ  $6, LEFT, twoBlocks
	ONE_BLOCK(BY_NIBBLE)
	SUBS $64, LEFT
	BEQ  done

twoBlocks:
	BLOCK(BY_NIBBLE, V20)
	BLOCK(BY_NIBBLE, V21)
	VADDP  V21.B16, V20.B16, V20.B16
	VST1.P [V20.B16], 16(DST)
	SUBS   $128, LEFT
	BNE    twoBlocks

done:
	RET

anySet:
	LOAD_ANY_TABLES

anyBlock:
	ONE_BLOCK(ANY_SET)
	SUBS $64, LEFT
	BNE  anyBlock
	RET

// func indexNEON(set *Set, s string) int
TEXT ·indexNEON(SB), NOSPLIT, $0-32
	MOVD set+0(FP), SET
	MOVD s_base+8(FP), SRC
	MOVD s_len+16(FP), R6
	LOAD_BITS
	LOAD_ANY_TABLES
	MOVD SRC, R5     // R5 is where s starts,
	ADD  SRC, R6
	SUB  $16, R6     // and R6 where its last vector does.

vector:
	VLD1 (SRC), [V0.B16]
	ANY_SET(V0, V4)
	WORD $0x0f0c8400 // shrn v0.8b, v0.8h, #4: four bits for each byte
	VMOV V0.D[0], R4
	CBNZ R4, found
	CMP  R6, SRC
	BEQ  none
	ADD  $16, SRC
	CMP  R6, SRC
	CSEL HI, R6, SRC, SRC // The last vector overlaps the one before.
	B    vector

none:
	MOVD $-1, R4
	MOVD R4, ret+24(FP)
	RET

found:
	RBIT R4, R4
	CLZ  R4, R4
	SUB  R5, SRC
	ADD  R4>>2, SRC, R4
	MOVD R4, ret+24(FP)
	RET
