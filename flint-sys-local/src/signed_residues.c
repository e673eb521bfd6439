/* A replacement for FLINT's _fmpz_vec_set_fft, the last step of a Schönhage-Strassen product of polynomials over Z.
   It is part of hdme, and under hdme's licence.

   FLINT 3.5 and 3.6 read a residue as positive if its top word is exactly 2^63, although it then stands for a negative
   number. So a rare coefficient is wrong by the modulus, in products over Z, Q, number fields and balls alike.

   The build puts this file in the place of FLINT's own. With a system FLINT it is linked into the program, where it
   comes before the library's definition. */

#ifdef BUILDING_FLINT
#include "fmpz.h"
#include "fmpz_vec.h"
#else
#include <flint/fmpz.h>
#include <flint/fmpz_vec.h>
#endif

/* Let N = FLINT_BITS * words. Each residue lies in [0, 2^N], in words + 1 words, and stands for an integer c modulo
   2^N + 1. The caller has chosen N so that 0 <= c < 2^N, or with signs so that |c| < 2^(N-1). */
void _fmpz_vec_set_fft(fmpz *integers, slong length, const nn_ptr *residues, slong words, slong has_signs)
{
    for (slong i = 0; i < length; i++) {
        if (!has_signs) {
            fmpz_set_ui_array(integers + i, residues[i], words);
            continue;
        }

        /* In two's complement, the low N bits are the residue if that is below 2^(N-1), and otherwise it less 2^N. */
        fmpz_set_signed_ui_array(integers + i, residues[i], words);

        /* In the second case c is the residue less 2^N + 1. The residue 2^N, whose low bits are zero, is among them. */
        if (fmpz_sgn(integers + i) < 0 || residues[i][words] != 0)
            fmpz_sub_ui(integers + i, integers + i, 1);
    }
}
