//go:build !purego

#include "textflag.h"

#define TABLE AX
#define START BX
#define SRC   SI
#define END   DI
#define LAST  CX // where the last whole vector could start

// func Index(table *Table, s string) int
TEXT ·Index(SB), NOSPLIT, $0-32
	MOVQ  table+0(FP), TABLE
	MOVQ  s_base+8(FP), START
	MOVQ  s_len+16(FP), END
	MOVQ  START, SRC
	CMPQ  END, $16
	LEAQ  (START)(END*1), END
	JB    bytes
	LEAQ  -16(END), LAST
	MOVOU (TABLE), X0

	PCALIGN $32

vector:
	MOVOU    (SRC), X1
	MOVO     X0, X2
	PSHUFB   X1, X2
	PCMPEQB  X1, X2
	PMOVMSKB X2, DX
	TESTL    DX, DX
	JNE      foundInVector
	ADDQ     $16, SRC
	CMPQ     SRC, LAST
	JBE      vector

bytes:
	CMPQ    SRC, END
	JEQ     none
	MOVBLZX (SRC), DX
	MOVL    DX, R8
	ANDL    $15, R8
	CMPB    DX, (TABLE)(R8*1)
	JEQ     found
	INCQ    SRC
	JMP     bytes

none:
	MOVQ $-1, ret+24(FP)
	RET

foundInVector:
	BSFL DX, DX
	ADDQ DX, SRC

found:
	SUBQ START, SRC
	MOVQ SRC, ret+24(FP)
	RET
