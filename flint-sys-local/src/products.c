/* Whether the FLINT that runs multiplies polynomials with the mend in signed_residues.c. */

#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>

/* It stands in this object, so that the linker takes it together with the check. */
#ifdef HDME_SYSTEM_FLINT
#include "signed_residues.c"
#endif

/* With these sizes the middle coefficient of the product is just above -2^831, and its residue has 832 bits. */
#define LENGTH 16
#define BITS 413

/* Sets every coefficient to sign * (2^bits - 1). */
static void fill(fmpz_poly_t f, slong sign, ulong bits)
{
    fmpz_t coefficient;

    fmpz_init(coefficient);
    fmpz_one_2exp(coefficient, bits);
    fmpz_sub_ui(coefficient, coefficient, 1);
    fmpz_mul_si(coefficient, coefficient, sign);
    for (slong i = 0; i < LENGTH; i++)
        fmpz_poly_set_coeff_fmpz(f, i, coefficient);
    fmpz_clear(coefficient);
}

int hdme_products_are_mended(void)
{
    fmpz_poly_t f, g, fast, classical;
    int are_equal;

    fmpz_poly_init(f);
    fmpz_poly_init(g);
    fmpz_poly_init(fast);
    fmpz_poly_init(classical);
    fill(f, 1, BITS);
    fill(g, -1, BITS + 1);

    fmpz_poly_mul_SS(fast, f, g);
    fmpz_poly_mul_classical(classical, f, g);
    are_equal = fmpz_poly_equal(fast, classical);

    fmpz_poly_clear(f);
    fmpz_poly_clear(g);
    fmpz_poly_clear(fast);
    fmpz_poly_clear(classical);
    return are_equal;
}
