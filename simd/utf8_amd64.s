//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define SRC SI
#define END CX
#define DST DI // 0 if there is to be no copy

#define FIRST_HIGH  Y8
#define FIRST_LOW   Y9
#define SECOND_HIGH Y10
#define X0F         Y11
#define X80         Y12
#define X60         Y13 // A saturating subtraction of this leaves the top bit only to 0xe0 and up,
#define X70         Y14 // and of this only to 0xf0 and up.
#define FAULTS      Y7

DATA constants<>+0(SB)/4, $0x7060800f
GLOBL constants<>(SB), RODATA|NOPTR, $4

// CHECK adds to FAULTS those of the nth vector. Loading at an offset of -1, -2 and -3 puts
// beside each byte the three before it, so nothing is carried from one vector to the next.
#define CHECK(n) \
	VMOVDQU  (32*n-1)(SRC), Y0;   \
	VMOVDQU  (32*n)(SRC), Y1;     \
	VPSRLW   $4, Y0, Y2;          \
	VPSRLW   $4, Y1, Y1;          \
	VPAND    X0F, Y0, Y0;         \
	VPAND    X0F, Y1, Y1;         \
	VPAND    X0F, Y2, Y2;         \
	VPSHUFB  Y0, FIRST_LOW, Y0;   \
	VPSHUFB  Y1, SECOND_HIGH, Y1; \
	VPSHUFB  Y2, FIRST_HIGH, Y2;  \
	VPAND    Y1, Y0, Y0;          \
	VPAND    Y2, Y0, Y0;          \
	VMOVDQU  (32*n-2)(SRC), Y3;   \
	VMOVDQU  (32*n-3)(SRC), Y4;   \
	VPSUBUSB X60, Y3, Y3;         \
	VPSUBUSB X70, Y4, Y4;         \
	VPOR     Y4, Y3, Y3;          \
	VPAND    X80, Y3, Y3;         \
	VPXOR    Y3, Y0, Y0;          \
	VPOR     Y0, FAULTS, FAULTS

// It needs AVX2.
//
// func validateUTF8(tables *utf8Tables, blocks string, dst *byte) int
TEXT ·validateUTF8(SB), NOSPLIT, $0-40
	MOVQ           tables+0(FP), AX
	MOVQ           blocks_base+8(FP), SRC
	MOVQ           blocks_len+16(FP), END
	MOVQ           dst+24(FP), DST
	ADDQ           SRC, END
	VBROADCASTI128 utf8Tables_firstHigh(AX), FIRST_HIGH
	VBROADCASTI128 utf8Tables_firstLow(AX), FIRST_LOW
	VBROADCASTI128 utf8Tables_secondHigh(AX), SECOND_HIGH
	VPBROADCASTB   constants<>+0(SB), X0F
	VPBROADCASTB   constants<>+1(SB), X80
	VPBROADCASTB   constants<>+2(SB), X60
	VPBROADCASTB   constants<>+3(SB), X70
	VPXOR          FAULTS, FAULTS, FAULTS

	PCALIGN $32

block:
	VMOVDQU (SRC), Y0
	VMOVDQU 32(SRC), Y1
	VMOVDQU 64(SRC), Y2
	VMOVDQU 96(SRC), Y3
	TESTQ   DST, DST
	JEQ     check
	VMOVDQU Y0, (DST)
	VMOVDQU Y1, 32(DST)
	VMOVDQU Y2, 64(DST)
	VMOVDQU Y3, 96(DST)

	// The copy is new memory, which is seldom in the cache.
	PREFETCHT0 1024(DST)
	PREFETCHT0 1088(DST)
	ADDQ       $128, DST

check:
	// A block of ASCII is right, unless a sequence before it has stopped short.
	VPOR    -3(SRC), Y0, Y0
	VPOR    Y2, Y1, Y1
	VPOR    Y3, Y0, Y0
	VPOR    Y1, Y0, Y0
	VPTEST  X80, Y0
	JEQ     next
	CHECK(0)
	CHECK(1)
	CHECK(2)
	CHECK(3)
	VPTEST  FAULTS, FAULTS
	JNE     done

next:
	ADDQ $128, SRC
	CMPQ SRC, END
	JB   block

done:
	SUBQ blocks_base+8(FP), SRC
	MOVQ SRC, ret+32(FP)
	VZEROUPPER
	RET
