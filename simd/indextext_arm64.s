//go:build !purego

#include "textflag.h"

#define LIST   R0  // where the block's positions go
#define QUOTES R1  // the block's word in the bitmap of quotes
#define TEXTS  R11 // the block's word in the bitmap from ScanText
#define SRC    R2
#define LEFT   R3  // bytes not yet read
#define BASE   R4  // the position of the block's first byte
#define BITS   R5  // the bits of the block that are not yet listed, with the first on top
#define OUT    R6  // where the next group of positions goes
#define TOP    R7  // 1<<63

// V0-V3 hold a block.
#define WEIGHTS V17 // 1<<(i&7) at index i
#define QUOTE   V19

// FIND_QUOTES leaves in each byte of v its weight if it is a quote, or else 0.
#define FIND_QUOTES(v) \
	VCMEQ QUOTE.B16, v.B16, v.B16; \
	VAND  WEIGHTS.B16, v.B16, v.B16

// TAKE puts the position of the highest bit of BITS in r, and clears that bit.
#define TAKE(r) \
	CLZ  BITS, r;    \
	LSR  r, TOP, R8; \
	BICS R8, BITS;   \
	ADD  BASE, r

// Positions are written in groups of four, whether or not the block has that many,
// because the CPU cannot guess their number. The next block overwrites the rest.

// func indexBlocks(positions *int32, quotes, text *uint64, blocks string, base int32) int
TEXT ·indexBlocks(SB), NOSPLIT, $0-56
	MOVD  positions+0(FP), LIST
	MOVD  quotes+8(FP), QUOTES
	MOVD  text+16(FP), TEXTS
	MOVD  blocks_base+24(FP), SRC
	MOVD  blocks_len+32(FP), LEFT
	MOVW  base+40(FP), BASE
	MOVD  $0x8000000000000000, TOP
	MOVD  $0x8040201008040201, R8
	VDUP  R8, WEIGHTS.D2
	VMOVI $0x22, QUOTE.B16

block:
	PRFM   8192(SRC), PLDL1KEEP // It fetches for the next ScanText, as on amd64, and cannot fault.
	VLD1.P 64(SRC), [V0.B16, V1.B16, V2.B16, V3.B16]
	FIND_QUOTES(V0)
	FIND_QUOTES(V1)
	FIND_QUOTES(V2)
	FIND_QUOTES(V3)

	// Adding neighbours three times leaves eight bits in each byte.
	VADDP  V1.B16, V0.B16, V0.B16
	VADDP  V3.B16, V2.B16, V2.B16
	VADDP  V2.B16, V0.B16, V0.B16
	VADDP  V0.B16, V0.B16, V0.B16
	VST1.P [V0.B8], 8(QUOTES)

	// The number of set bits says where the next block's positions go.
	FMOVD   (TEXTS), F4
	VCNT    V4.B8, V4.B8
	VUADDLV V4.B8, V4
	FMOVD   F4, R8
	MOVD    LIST, OUT
	ADD     R8<<2, LIST
	MOVD.P  8(TEXTS), BITS
	RBIT    BITS, BITS

group:
	TAKE(R9)
	TAKE(R10)
	STPW.P (R9, R10), 8(OUT)
	TAKE(R9)
	TAKE(R10)
	STPW.P (R9, R10), 8(OUT)
	BNE    group
	ADD    $64, BASE
	SUBS   $64, LEFT
	BNE    block

	MOVD positions+0(FP), R8
	SUB  R8, LIST
	LSR  $2, LIST
	MOVD LIST, ret+48(FP)
	RET
