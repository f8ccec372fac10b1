// recursion.apply in oscillator.go, for the four oscillators of a bank at once. It keeps only the largest
// absolute value of each response. An instruction's result is its last operand.

#include "textflag.h"

// allButSign has every bit of a float64 but its sign.
DATA allButSign<>+0(SB)/8, $0x7fffffffffffffff
GLOBL allButSign<>(SB), RODATA|NOPTR, $8

#define A1 Y0
#define A2 Y1
#define B Y2
#define DIRECT Y3
#define TWO_STEP_A1 Y4
#define TWO_STEP_A2 Y5
#define Y Y6
#define Y_BEFORE Y7
#define LARGEST Y8
#define ALL_BUT_SIGN Y9
#define X_NOW Y10
#define X_NEXT Y11
#define FORCING Y12
#define Y_NEXT Y13
#define SUM Y14
#define TERM Y15

// NOTE takes the response y + direct·x into LARGEST, and overwrites x.
#define NOTE(y, x) \
	VMULPD DIRECT, x, x;       \
	VADDPD y, x, x;            \
	VANDPD ALL_BUT_SIGN, x, x; \
	VMAXPD LARGEST, x, LARGEST

// func advanceAVX(b *bank, x *float64, pairs int, state *bankState, largest *[lanes]float64)
TEXT ·advanceAVX(SB), NOSPLIT, $0-40
	MOVQ         b+0(FP), AX
	MOVQ         x+8(FP), SI
	MOVQ         pairs+16(FP), CX
	MOVQ         state+24(FP), BX
	MOVQ         largest+32(FP), DI
	VMOVUPD      0(AX), A1
	VMOVUPD      32(AX), A2
	VMOVUPD      64(AX), B
	VMOVUPD      96(AX), DIRECT
	VMOVUPD      128(AX), TWO_STEP_A1
	VMOVUPD      160(AX), TWO_STEP_A2
	VMOVUPD      0(BX), Y
	VMOVUPD      32(BX), Y_BEFORE
	VXORPD       LARGEST, LARGEST, LARGEST
	VBROADCASTSD allButSign<>(SB), ALL_BUT_SIGN

pair:
	VBROADCASTSD 0(SI), X_NOW
	VBROADCASTSD 8(SI), X_NEXT
	VMULPD       B, X_NOW, FORCING

	// yNext = a1·y + (a2·yBefore + forcing)
	VMULPD A2, Y_BEFORE, SUM
	VADDPD FORCING, SUM, SUM
	VMULPD A1, Y, TERM
	VADDPD SUM, TERM, Y_NEXT

	// yAfterNext = twoStepA1·y + (twoStepA2·yBefore + (a1·forcing + b·xNext))
	VMULPD A1, FORCING, SUM
	VMULPD B, X_NEXT, TERM
	VADDPD TERM, SUM, SUM
	VMULPD TWO_STEP_A2, Y_BEFORE, TERM
	VADDPD SUM, TERM, SUM
	VMULPD TWO_STEP_A1, Y, TERM

	NOTE(Y, X_NOW)
	NOTE(Y_NEXT, X_NEXT)
	VADDPD  SUM, TERM, Y
	VMOVAPD Y_NEXT, Y_BEFORE
	ADDQ    $16, SI
	DECQ    CX
	JNZ     pair

	VMOVUPD Y, 0(BX)
	VMOVUPD Y_BEFORE, 32(BX)
	VMOVUPD LARGEST, (DI)
	VZEROUPPER
	RET
