// The passes of radix 4 in butterflies.go, for two complex numbers at once. A Y register holds (re, im, re, im).
// An instruction's result is its last operand, and VSUBPD a, b, c is c = b - a.

#include "textflag.h"

// imaginarySigns has the sign bits of the two imaginary parts.
DATA imaginarySigns<>+0(SB)/8, $0
DATA imaginarySigns<>+8(SB)/8, $0x8000000000000000
DATA imaginarySigns<>+16(SB)/8, $0
DATA imaginarySigns<>+24(SB)/8, $0x8000000000000000
GLOBL imaginarySigns<>(SB), RODATA|NOPTR, $32

// These choose parts for VPERMILPD.
#define SWAPPED $0x5
#define REALS $0x0
#define IMAGINARIES $0xf

// DFT4 is dft4. It takes its four inputs from SI on, R8 bytes apart, and leaves the bins in Y0 to Y3.
// R9 is three times R8, and Y7 holds imaginarySigns. Y4 and Y5 are sum02 and diff02; Y6 and Y3, sum13 and diff13.
#define DFT4 \
	VMOVUPD   (SI), Y0;         \
	VMOVUPD   (SI)(R8*1), Y1;   \
	VMOVUPD   (SI)(R8*2), Y2;   \
	VMOVUPD   (SI)(R9*1), Y3;   \
	VADDPD    Y2, Y0, Y4;       \
	VSUBPD    Y2, Y0, Y5;       \
	VADDPD    Y3, Y1, Y6;       \
	VSUBPD    Y3, Y1, Y3;       \
	VPERMILPD SWAPPED, Y3, Y3;  \
	VXORPD    Y7, Y3, Y3;       \
	VADDPD    Y6, Y4, Y0;       \
	VADDPD    Y3, Y5, Y1;       \
	VSUBPD    Y6, Y4, Y2;       \
	VSUBPD    Y3, Y5, Y3

// MULTIPLY multiplies z by the twiddle re + i·im. Each of the twiddle's parts fills both places of a number.
#define MULTIPLY(z, re, im) \
	VPERMILPD SWAPPED, z, Y4; \
	VMULPD    re, z, z;       \
	VMULPD    im, Y4, Y4;     \
	VADDSUBPD Y4, z, z

// func radix4AVX(x, y, twiddles *complex128, m, stride int)
TEXT ·radix4AVX(SB), NOSPLIT, $0-40
	MOVQ    x+0(FP), SI
	MOVQ    y+8(FP), DI
	MOVQ    twiddles+16(FP), BX
	MOVQ    m+24(FP), CX           // butterflies left
	MOVQ    stride+32(FP), R10
	SHLQ    $4, R10                // bytes in a row
	LEAQ    (R10)(R10*2), R11      // bytes in three
	MOVQ    R10, R8
	IMULQ   CX, R8                 // bytes in m rows
	LEAQ    (R8)(R8*2), R9
	VMOVUPD imaginarySigns<>(SB), Y7

butterfly:
	VBROADCASTSD 0(BX), Y8         // w1
	VBROADCASTSD 8(BX), Y9
	VBROADCASTSD 16(BX), Y10       // w2
	VBROADCASTSD 24(BX), Y11
	VBROADCASTSD 32(BX), Y12       // w3
	VBROADCASTSD 40(BX), Y13
	MOVQ         R10, DX           // bytes left in the row

pair:
	DFT4
	MULTIPLY(Y1, Y8, Y9)
	MULTIPLY(Y2, Y10, Y11)
	MULTIPLY(Y3, Y12, Y13)
	VMOVUPD Y0, (DI)
	VMOVUPD Y1, (DI)(R10*1)
	VMOVUPD Y2, (DI)(R10*2)
	VMOVUPD Y3, (DI)(R11*1)
	ADDQ    $32, SI
	ADDQ    $32, DI
	SUBQ    $32, DX
	JNZ     pair

	ADDQ R11, DI                   // past the other three rows that were written
	ADDQ $48, BX
	DECQ CX
	JNZ  butterfly
	VZEROUPPER
	RET

// TWIDDLE multiplies z by the twiddles at an offset among this butterfly's three, and among the next one's.
#define TWIDDLE(z, offset) \
	VMOVUPD     offset(BX), X8;               \
	VINSERTF128 $1, (48+offset)(BX), Y8, Y8;  \
	VPERMILPD   IMAGINARIES, Y8, Y9;          \
	VPERMILPD   REALS, Y8, Y8;                \
	MULTIPLY(z, Y8, Y9)

// func firstRadix4AVX(x, y, twiddles *complex128, m int)
TEXT ·firstRadix4AVX(SB), NOSPLIT, $0-32
	MOVQ    x+0(FP), SI
	MOVQ    y+8(FP), DI
	MOVQ    twiddles+16(FP), BX
	MOVQ    m+24(FP), CX           // butterflies left
	MOVQ    CX, R8
	SHLQ    $4, R8                 // bytes in m numbers
	LEAQ    (R8)(R8*2), R9
	VMOVUPD imaginarySigns<>(SB), Y7

butterflies:
	DFT4
	TWIDDLE(Y1, 0)
	TWIDDLE(Y2, 16)
	TWIDDLE(Y3, 32)
	VMOVUPD      X0, 0(DI)         // the first butterfly is in the lower halves
	VMOVUPD      X1, 16(DI)
	VMOVUPD      X2, 32(DI)
	VMOVUPD      X3, 48(DI)
	VEXTRACTF128 $1, Y0, 64(DI)
	VEXTRACTF128 $1, Y1, 80(DI)
	VEXTRACTF128 $1, Y2, 96(DI)
	VEXTRACTF128 $1, Y3, 112(DI)
	ADDQ         $32, SI
	ADDQ         $128, DI
	ADDQ         $96, BX
	SUBQ         $2, CX
	JNZ          butterflies
	VZEROUPPER
	RET
