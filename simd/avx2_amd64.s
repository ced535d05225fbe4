//go:build !purego

#include "go_asm.h"
#include "textflag.h"

#define SET AX
#define SRC SI
#define DST DI
#define END CX

#define INPUT Y0
#define TABLE Y1 // Set.nibbles, or the half of Set.columns for 0x00-0x7f
#define UPPER Y2 // the half of Set.columns for 0x80-0xff
#define BITS  Y3 // 1<<(i&7) at index i
#define X0F   Y4
#define X80   Y5

#define LOAD_ANY_TABLES \
	VBROADCASTI128 Set_columns(SET), TABLE;    \
	VBROADCASTI128 Set_columns+16(SET), UPPER; \
	VBROADCASTI128 ·constants+0(SB), BITS;     \
	VBROADCASTI128 ·constants+16(SB), X0F;     \
	VBROADCASTI128 ·constants+32(SB), X80

// Both classifiers use VPSHUFB, which looks up by the low nibble, and gives zero for
// a byte whose top bit is set.

// BY_NIBBLE classifies the nth vector from SRC, and stores its 32 bits.
#define BY_NIBBLE(n) \
	VPSHUFB   (32*n)(SRC), TABLE, Y6; \
	VPCMPEQB  (32*n)(SRC), Y6, Y6;    \
	VPMOVMSKB Y6, DX;                 \
	MOVL      DX, (4*n)(DST)

// ANY_SET turns INPUT into 32 bits in DX.
#define ANY_SET \
	VPSHUFB   INPUT, TABLE, Y6; \
	VPXOR     INPUT, X80, Y7;   \
	VPSHUFB   Y7, UPPER, Y7;    \
	VPOR      Y6, Y7, Y6;       \
	VPSRLW    $4, INPUT, Y7;    \
	VPAND     Y7, X0F, Y7;      \
	VPSHUFB   Y7, BITS, Y7;     \
	VPAND     Y7, Y6, Y6;       \
	VPCMPEQB  Y7, Y6, Y6;       \
	VPMOVMSKB Y6, DX

// func scanAVX2(set *Set, dst *uint64, s string)
TEXT ·scanAVX2(SB), NOSPLIT, $0-32
	MOVQ set+0(FP), SET
	MOVQ dst+8(FP), DST
	MOVQ s_base+16(FP), SRC
	MOVQ s_len+24(FP), END
	ADDQ SRC, END
	CMPB Set_byNibble(SET), $0
	JEQ  anySet
	VBROADCASTI128 Set_nibbles(SET), TABLE

	// An odd block goes first, which leaves pairs.
	TESTQ $64, s_len+24(FP)
	JEQ   twoBlocks
	BY_NIBBLE(0)
	BY_NIBBLE(1)
	ADDQ  $64, SRC
	ADDQ  $8, DST
	CMPQ  SRC, END
	JEQ   done

	PCALIGN $64

twoBlocks:
	BY_NIBBLE(0)
	BY_NIBBLE(1)
	BY_NIBBLE(2)
	BY_NIBBLE(3)
	ADDQ $128, SRC
	ADDQ $16, DST
	CMPQ SRC, END
	JB   twoBlocks

done:
	VZEROUPPER
	RET

anySet:
	LOAD_ANY_TABLES

anyVector:
	VMOVDQU (SRC), INPUT
	ANY_SET
	MOVL    DX, (DST)
	ADDQ    $32, SRC
	ADDQ    $4, DST
	CMPQ    SRC, END
	JB      anyVector
	VZEROUPPER
	RET

// func indexAVX2(set *Set, s string) int
TEXT ·indexAVX2(SB), NOSPLIT, $0-32
	MOVQ set+0(FP), SET
	MOVQ s_base+8(FP), SRC
	MOVQ s_len+16(FP), END
	LOAD_ANY_TABLES
	CMPQ END, $32
	JB   short
	LEAQ -32(SRC)(END*1), END // where the last vector starts

vector:
	VMOVDQU (SRC), INPUT
	ANY_SET
	TESTL   DX, DX
	JNE     found
	CMPQ    SRC, END
	JEQ     none
	ADDQ    $32, SRC
	CMPQ    SRC, END
	CMOVQHI END, SRC // The last vector overlaps the one before.
	JMP     vector

short:
	// The first 16 bytes and the last 16 make one vector. Its upper 16 bits
	// then move to the place of the last 16 bytes.
	SUBQ        $16, END
	VMOVDQU     (SRC), X0
	VINSERTI128 $1, (SRC)(END*1), INPUT, INPUT
	ANY_SET
	MOVWLZX     DX, BX
	SHRL        $16, DX
	SHLL        END, DX
	ORL         BX, DX
	JNE         found

none:
	MOVQ $-1, ret+24(FP)
	VZEROUPPER
	RET

found:
	BSFL DX, DX
	SUBQ s_base+8(FP), SRC
	ADDQ SRC, DX
	MOVQ DX, ret+24(FP)
	VZEROUPPER
	RET
