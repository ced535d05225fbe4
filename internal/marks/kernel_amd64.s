//go:build !purego

#include "textflag.h"

#define SRC    SI
#define END    CX
#define QUOTES R8
#define LIST   DI // where the block's positions go
#define OUT    R9 // where the next group of them does
#define AT     AX // the position of the block
#define MARKS  DX

// Positions are written in groups of a fixed size, whether or not the block has that
// many, because the CPU cannot guess their number. The next block overwrites the rest.

// A table with each mark at the index of its low nibble, as in package simd; then
// 64 and '"'.
DATA constants<>+0(SB)/8, $0x0026000000000000
DATA constants<>+8(SB)/8, $0x00000d3c00000000
DATA constants<>+16(SB)/4, $64
DATA constants<>+20(SB)/1, $0x22
GLOBL constants<>(SB), RODATA|NOPTR, $21

// The bytes 0 to 63.
DATA offsets<>+0(SB)/8, $0x0706050403020100
DATA offsets<>+8(SB)/8, $0x0f0e0d0c0b0a0908
DATA offsets<>+16(SB)/8, $0x1716151413121110
DATA offsets<>+24(SB)/8, $0x1f1e1d1c1b1a1918
DATA offsets<>+32(SB)/8, $0x2726252423222120
DATA offsets<>+40(SB)/8, $0x2f2e2d2c2b2a2928
DATA offsets<>+48(SB)/8, $0x3736353433323130
DATA offsets<>+56(SB)/8, $0x3f3e3d3c3b3a3938
GLOBL offsets<>(SB), RODATA|NOPTR, $64

#define ENTER \
	MOVQ list+0(FP), LIST;        \
	MOVQ quotes+8(FP), QUOTES;    \
	MOVQ blocks_base+16(FP), SRC; \
	MOVQ blocks_len+24(FP), END;  \
	MOVQ at+32(FP), AT;           \
	ADDQ SRC, END

// A page is seldom in the cache, and the CPU's own prefetching stops at each 4 KB. A
// prefetch past the end of the input cannot fault.
#define NEXT_BLOCK \
	PREFETCHT0 3072(SRC);  \
	ADDQ       $64, SRC;   \
	ADDQ       $8, QUOTES; \
	CMPQ       SRC, END;   \
	JB         block

#define COUNT \
	SUBQ list+0(FP), LIST; \
	SHRQ $2, LIST

// func classifyAVX512(list *int32, quotes *uint64, blocks string, at int) int
TEXT ·classifyAVX512(SB), NOSPLIT, $0-48
	ENTER
	VBROADCASTI32X4 constants<>+0(SB), Z1
	VPBROADCASTB    constants<>+20(SB), Z2
	VMOVDQU8        offsets<>(SB), Z4
	VPBROADCASTD    AT, Y5
	VPBROADCASTD    constants<>+16(SB), Y6

	PCALIGN $64

block:
	VMOVDQU8      (SRC), Z0
	VPCMPEQB      Z0, Z2, K2
	KMOVQ         K2, (QUOTES)
	VPSHUFB       Z0, Z1, Z3
	VPCMPEQB      Z0, Z3, K1
	VPCOMPRESSB   Z4, K1, Z0 // The offsets of the marks move to the front.
	KMOVQ         K1, MARKS
	POPCNTQ       MARKS, MARKS
	MOVQ          LIST, OUT
	LEAQ          (LIST)(MARKS*4), LIST

group:
	VPMOVZXBD X0, Y3
	VPADDD    Y5, Y3, Y3
	VMOVDQU   Y3, (OUT)
	SUBQ      $8, MARKS
	JG        more
	VPADDD    Y6, Y5, Y5
	NEXT_BLOCK
	COUNT
	MOVQ      LIST, ret+40(FP)
	VZEROUPPER
	RET

more:
	VALIGNQ $1, Z0, Z0, Z0
	ADDQ    $32, OUT
	JMP     group

// HALF classifies 32 bytes, and leaves their marks in out.
#define HALF(n, out) \
	VMOVDQU   (32*n)(SRC), Y0;    \
	VPCMPEQB  Y0, Y2, Y3;         \
	VPMOVMSKB Y3, out;            \
	MOVL      out, (4*n)(QUOTES); \
	VPSHUFB   Y0, Y1, Y3;         \
	VPCMPEQB  Y0, Y3, Y3;         \
	VPMOVMSKB Y3, out

// TAKE writes the position of the lowest bit of MARKS, and clears that bit.
#define TAKE(n) \
	TZCNTQ MARKS, BX;      \
	ADDL   AT, BX;         \
	MOVL   BX, (4*n)(OUT); \
	BLSRQ  MARKS, MARKS

// func classifyAVX2(list *int32, quotes *uint64, blocks string, at int) int
TEXT ·classifyAVX2(SB), NOSPLIT, $0-48
	ENTER
	VBROADCASTI128 constants<>+0(SB), Y1
	VPBROADCASTB   constants<>+20(SB), Y2

	PCALIGN $64

block:
	HALF(1, BX)
	HALF(0, MARKS)
	SHLQ    $32, BX
	ORQ     BX, MARKS
	POPCNTQ MARKS, BX
	MOVQ    LIST, OUT
	LEAQ    (LIST)(BX*4), LIST

group:
	TAKE(0)
	TAKE(1)
	TAKE(2)
	TAKE(3)
	JNE  more
	ADDQ $64, AT
	NEXT_BLOCK
	COUNT
	MOVQ LIST, ret+40(FP)
	VZEROUPPER
	RET

more:
	ADDQ $16, OUT
	JMP  group
