//go:build !purego

#include "textflag.h"

#define SRC    SI
#define END    CX
#define TEXTS  R10 // the block's word in the bitmap from ScanText
#define QUOTES R8  // the block's word in the bitmap of quotes
#define LIST   DI  // where the block's positions go
#define OUT    R9  // where the next group of them goes
#define BASE   AX  // the position of the block's first byte
#define BITS   DX  // the bits of the block that are not yet listed

// Positions are written in groups of a fixed size, whether or not the block has that
// many, because the CPU cannot guess their number. The next block overwrites the rest.

// The size of a block, and the byte '"'.
DATA constants<>+0(SB)/4, $64
DATA constants<>+4(SB)/1, $0x22
GLOBL constants<>(SB), RODATA|NOPTR, $5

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

#define LOAD_ARGUMENTS \
	MOVQ positions+0(FP), LIST;   \
	MOVQ quotes+8(FP), QUOTES;    \
	MOVQ text+16(FP), TEXTS;      \
	MOVQ blocks_base+24(FP), SRC; \
	MOVQ blocks_len+32(FP), END;  \
	MOVL base+40(FP), BASE;       \
	ADDQ SRC, END

// A page is seldom in the cache, and the CPU's own prefetching stops at each 4 KB.
// This pass has time to spare for memory, so it fetches the bytes that the next call
// of ScanText will read. A prefetch past the end of the input cannot fault.
#define NEXT_BLOCK \
	PREFETCHT0 8192(SRC);  \
	ADDQ       $64, SRC;   \
	ADDQ       $8, TEXTS;  \
	ADDQ       $8, QUOTES; \
	CMPQ       SRC, END;   \
	JB         block

// COUNT turns LIST into the number of positions written.
#define COUNT \
	SUBQ positions+0(FP), LIST; \
	SHRQ $2, LIST

// It needs AVX-512 F, BW, VL and VBMI2, AVX2 and POPCNT.
//
// func indexBlocksAVX512(positions *int32, quotes, text *uint64, blocks string, base int32) int
TEXT ·indexBlocksAVX512(SB), NOSPLIT, $0-56
	LOAD_ARGUMENTS
	VPBROADCASTB constants<>+4(SB), Z2
	VMOVDQU8     offsets<>(SB), Z4
	VPBROADCASTD BASE, Y5
	VPBROADCASTD constants<>+0(SB), Y6

	PCALIGN $64

block:
	VMOVDQU8    (SRC), Z0
	VPCMPEQB    Z0, Z2, K2
	KMOVQ       K2, (QUOTES)
	KMOVQ       (TEXTS), K1
	VPCOMPRESSB Z4, K1, Z0 // The offsets of the set bits move to the front.
	POPCNTQ     (TEXTS), BITS // From here on, BITS is only their number.
	MOVQ        LIST, OUT
	LEAQ        (LIST)(BITS*4), LIST

group:
	VPMOVZXBD X0, Y3
	VPADDD    Y5, Y3, Y3
	VMOVDQU   Y3, (OUT)
	SUBQ      $8, BITS
	JG        more
	VPADDD    Y6, Y5, Y5
	NEXT_BLOCK
	COUNT
	MOVQ      LIST, ret+48(FP)
	VZEROUPPER
	RET

more:
	VALIGNQ $1, Z0, Z0, Z0
	ADDQ    $32, OUT
	JMP     group

// FIND_QUOTES writes the bits for one half of the block.
#define FIND_QUOTES(half) \
	VPCMPEQB  (32*half)(SRC), Y2, Y3; \
	VPMOVMSKB Y3, BX;                 \
	MOVL      BX, (4*half)(QUOTES)

// TAKE writes the position of the lowest bit of BITS, and clears that bit.
#define TAKE(n) \
	TZCNTQ BITS, BX;       \
	ADDL   BASE, BX;       \
	MOVL   BX, (4*n)(OUT); \
	BLSRQ  BITS, BITS

// It needs AVX2, BMI1 and POPCNT.
//
// func indexBlocksAVX2(positions *int32, quotes, text *uint64, blocks string, base int32) int
TEXT ·indexBlocksAVX2(SB), NOSPLIT, $0-56
	LOAD_ARGUMENTS
	VPBROADCASTB constants<>+4(SB), Y2

	PCALIGN $64

block:
	MOVQ    (TEXTS), BITS
	FIND_QUOTES(0)
	FIND_QUOTES(1)
	POPCNTQ BITS, BX
	MOVQ    LIST, OUT
	LEAQ    (LIST)(BX*4), LIST

group:
	TAKE(0)
	TAKE(1)
	TAKE(2)
	TAKE(3)
	JNE  more
	ADDL $64, BASE
	NEXT_BLOCK
	COUNT
	MOVQ LIST, ret+48(FP)
	VZEROUPPER
	RET

more:
	ADDQ $16, OUT
	JMP  group
