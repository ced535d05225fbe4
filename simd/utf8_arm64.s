//go:build !purego

#include "textflag.h"

#define SRC   R1
#define END   R2
#define START R3
#define DST   R6 // 0 if there is to be no copy

// V0-V7 hold a block, V8 the 16 bytes before it, and V9-V12 are scratch.
#define FIRST_HIGH  V16
#define FIRST_LOW   V17
#define SECOND_HIGH V18
#define X0F         V19
#define X80         V20
#define XE0         V21
#define XF0         V22
#define FAULTS      V23

// CHECK adds to FAULTS those of the vector v, which follows the vector before. VEXT puts
// beside each byte the one that is 1, 2 or 3 places back. A byte is at least some constant
// if the smaller of the two equals the constant.
#define CHECK(before, v) \
	VEXT  $15, v.B16, before.B16, V9.B16;      \
	VUSHR $4, V9.B16, V10.B16;                 \
	VAND  X0F.B16, V9.B16, V9.B16;             \
	VUSHR $4, v.B16, V11.B16;                  \
	VTBL  V9.B16, [FIRST_LOW.B16], V9.B16;     \
	VTBL  V10.B16, [FIRST_HIGH.B16], V10.B16;  \
	VTBL  V11.B16, [SECOND_HIGH.B16], V11.B16; \
	VAND  V10.B16, V9.B16, V9.B16;             \
	VAND  V11.B16, V9.B16, V9.B16;             \
	VEXT  $14, v.B16, before.B16, V10.B16;     \
	VEXT  $13, v.B16, before.B16, V11.B16;     \
	VUMIN XE0.B16, V10.B16, V10.B16;           \
	VUMIN XF0.B16, V11.B16, V11.B16;           \
	VCMEQ XE0.B16, V10.B16, V10.B16;           \
	VCMEQ XF0.B16, V11.B16, V11.B16;           \
	VORR  V11.B16, V10.B16, V10.B16;           \
	VAND  X80.B16, V10.B16, V10.B16;           \
	VEOR  V10.B16, V9.B16, V9.B16;             \
	VORR  V9.B16, FAULTS.B16, FAULTS.B16

// FOLD leaves in R4 the OR of the two halves of v.
#define FOLD(v) \
	VMOV v.D[0], R4; \
	VMOV v.D[1], R5; \
	ORR  R5, R4

// func validateUTF8(tables *utf8Tables, blocks string, dst *byte) int
TEXT ·validateUTF8(SB), NOSPLIT, $0-40
	MOVD  tables+0(FP), R0
	MOVD  blocks_base+8(FP), SRC
	MOVD  blocks_len+16(FP), END
	MOVD  dst+24(FP), DST
	MOVD  SRC, START
	ADD   SRC, END
	VLD1  (R0), [FIRST_HIGH.B16, FIRST_LOW.B16, SECOND_HIGH.B16]
	VMOVI $0x0f, X0F.B16
	VMOVI $0x80, X80.B16
	VMOVI $0xe0, XE0.B16
	VMOVI $0xf0, XF0.B16
	VEOR  FAULTS.B16, FAULTS.B16, FAULTS.B16

	// Only the last three bytes of V8 count. The load takes one more, from the first block.
	MOVWU -3(SRC), R4
	LSLW  $8, R4
	VEOR  V8.B16, V8.B16, V8.B16
	VMOV  R4, V8.S[3]

block:
	VLD1.P 64(SRC), [V0.B16, V1.B16, V2.B16, V3.B16]
	VLD1.P 64(SRC), [V4.B16, V5.B16, V6.B16, V7.B16]
	CBZ    DST, check
	VST1.P [V0.B16, V1.B16, V2.B16, V3.B16], 64(DST)
	VST1.P [V4.B16, V5.B16, V6.B16, V7.B16], 64(DST)

check:
	// A block of ASCII is right, unless a sequence before it has stopped short.
	VORR V1.B16, V0.B16, V9.B16
	VORR V3.B16, V2.B16, V10.B16
	VORR V5.B16, V4.B16, V11.B16
	VORR V7.B16, V6.B16, V12.B16
	VORR V10.B16, V9.B16, V9.B16
	VORR V12.B16, V11.B16, V11.B16
	VORR V8.B16, V9.B16, V9.B16
	VORR V11.B16, V9.B16, V9.B16
	FOLD(V9)
	TST  $0x8080808080808080, R4
	BEQ  next

	CHECK(V8, V0)
	CHECK(V0, V1)
	CHECK(V1, V2)
	CHECK(V2, V3)
	CHECK(V3, V4)
	CHECK(V4, V5)
	CHECK(V5, V6)
	CHECK(V6, V7)
	FOLD(FAULTS)
	CBNZ R4, fault

next:
	VMOV V7.B16, V8.B16
	CMP  END, SRC
	BLO  block
	SUB  START, SRC
	MOVD SRC, ret+32(FP)
	RET

fault:
	SUB  $128, SRC
	SUB  START, SRC
	MOVD SRC, ret+32(FP)
	RET
