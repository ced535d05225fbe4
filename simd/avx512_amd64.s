//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define SET   AX
#define SRC   SI
#define DST   DI
#define LEFT  CX // bytes not yet classified

#define INPUT  Z0
#define TABLE  Z1 // Set.nibbles, or the half of Set.columns for 0x00-0x7f
#define UPPER  Z2 // the half of Set.columns for 0x80-0xff
#define BITS   Z3 // 1<<(i&7) at index i
#define X0F    Z4
#define X80    Z5

// Three 16-byte rows: 1<<(i&7), then 0x0f, then 0x80. The AVX2 kernel shares them.
DATA ·constants+0(SB)/8, $0x8040201008040201
DATA ·constants+8(SB)/8, $0x8040201008040201
DATA ·constants+16(SB)/8, $0x0f0f0f0f0f0f0f0f
DATA ·constants+24(SB)/8, $0x0f0f0f0f0f0f0f0f
DATA ·constants+32(SB)/8, $0x8080808080808080
DATA ·constants+40(SB)/8, $0x8080808080808080
GLOBL ·constants(SB), RODATA|NOPTR, $48

#define LOAD_ANY_TABLES \
	VBROADCASTI32X4 Set_columns(SET), TABLE;    \
	VBROADCASTI32X4 Set_columns+16(SET), UPPER; \
	VBROADCASTI32X4 ·constants+0(SB), BITS;     \
	VBROADCASTI32X4 ·constants+16(SB), X0F;     \
	VBROADCASTI32X4 ·constants+32(SB), X80

// The classifiers turn INPUT into the mask K1. VPSHUFB looks up by the low
// nibble, and gives zero for a byte whose top bit is set.
#define BY_NIBBLE \
	VPSHUFB  INPUT, TABLE, Z6; \
	VPCMPEQB INPUT, Z6, K1

#define ANY_SET \
	VPSHUFB  INPUT, TABLE, Z6; \
	VPXORQ   INPUT, X80, Z7;   \
	VPSHUFB  Z7, UPPER, Z7;    \
	VPORQ    Z6, Z7, Z6;       \
	VPSRLW   $4, INPUT, Z7;    \
	VPANDQ   Z7, X0F, Z7;      \
	VPSHUFB  Z7, BITS, Z7;     \
	VPTESTMB Z6, Z7, K1

#define BLOCK(classify, n) \
	VMOVDQU8 (64*n)(SRC), INPUT; \
	classify;                    \
	KMOVQ    K1, (8*n)(DST)

// TAIL leaves in DX the bitmap of the last LEFT bytes, at most 64. A masked
// load does not touch the bytes that the mask leaves out.
#define TAIL(classify) \
	MOVQ       $-1, BX;          \
	BZHIQ      LEFT, BX, BX;     \
	KMOVQ      BX, K2;           \
	VMOVDQU8.Z (SRC), K2, INPUT; \
	classify;                    \
	KMOVQ      K1, DX;           \
	ANDQ       BX, DX

// func scanAVX512(set *Set, dst *uint64, s string)
TEXT ·scanAVX512(SB), NOSPLIT, $0-32
	MOVQ set+0(FP), SET
	MOVQ dst+8(FP), DST
	MOVQ s_base+16(FP), SRC
	MOVQ s_len+24(FP), LEFT
	CMPB Set_byNibble(SET), $0
	JEQ  anySet
	VBROADCASTI32X4 Set_nibbles(SET), TABLE
	CMPQ LEFT, $256
	JBE  oneBlock

	PCALIGN $64

fourBlocks:
	BLOCK(BY_NIBBLE, 0)
	BLOCK(BY_NIBBLE, 1)
	BLOCK(BY_NIBBLE, 2)
	BLOCK(BY_NIBBLE, 3)
	ADDQ $256, SRC
	ADDQ $32, DST
	SUBQ $256, LEFT
	CMPQ LEFT, $256
	JA   fourBlocks

oneBlock:
	CMPQ LEFT, $64
	JBE  tail
	BLOCK(BY_NIBBLE, 0)
	ADDQ $64, SRC
	ADDQ $8, DST
	SUBQ $64, LEFT
	JMP  oneBlock

tail:
	TAIL(BY_NIBBLE)
	MOVQ DX, (DST)
	VZEROUPPER
	RET

anySet:
	LOAD_ANY_TABLES

anyBlock:
	CMPQ LEFT, $64
	JBE  anyTail
	BLOCK(ANY_SET, 0)
	ADDQ $64, SRC
	ADDQ $8, DST
	SUBQ $64, LEFT
	JMP  anyBlock

anyTail:
	TAIL(ANY_SET)
	MOVQ DX, (DST)
	VZEROUPPER
	RET

// func indexAVX512(set *Set, s string) int
TEXT ·indexAVX512(SB), NOSPLIT, $0-32
	MOVQ set+0(FP), SET
	MOVQ s_base+8(FP), SRC
	MOVQ s_len+16(FP), LEFT
	LOAD_ANY_TABLES

block:
	CMPQ     LEFT, $64
	JBE      tail
	VMOVDQU8 (SRC), INPUT
	ANY_SET
	KMOVQ    K1, DX
	TESTQ    DX, DX
	JNE      found
	ADDQ     $64, SRC
	SUBQ     $64, LEFT
	JMP      block

tail:
	TAIL(ANY_SET)
	JNE  found
	MOVQ $-1, ret+24(FP)
	VZEROUPPER
	RET

found:
	TZCNTQ DX, DX
	SUBQ   s_base+8(FP), SRC
	ADDQ   SRC, DX
	MOVQ   DX, ret+24(FP)
	VZEROUPPER
	RET
