/* What FLINT offers only as a macro, leaves out of its generated bindings, changes between versions, or lacks for
   number fields. */

#include <flint/fmpq_poly.h>
#include <flint/fmpz_factor.h>
#include <flint/fmpz_mod.h>
#include <flint/fmpz_mod_poly.h>
#include <flint/fmpz_mod_poly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/gr.h>
#include <flint/gr_poly.h>
#include <flint/gr_vec.h>
#include <flint/mpn_mod.h>
#include <flint/nf_elem.h>

/* Exported by the library, but in none of its headers. */
int gr_ctx_init_fq_modulus_fmpz_mod_poly(gr_ctx_t, const fmpz_mod_poly_t, fmpz_mod_ctx_t, const char *);

const char *hdme_flint_version(void) { return FLINT_VERSION; }

int hdme_has_fft_small(void)
{
#ifdef FLINT_HAVE_FFT_SMALL
    return 1;
#else
    return 0;
#endif
}

/* FLINT 3.6 gives the multiplicities as an fmpz_vec, and earlier versions as a generic vector over Z. */
int hdme_roots(gr_vec_t roots, slong *multiplicities, const gr_poly_t f, gr_ctx_t ctx)
{
#if __FLINT_RELEASE >= 30600
    fmpz_vec_t counts;
    fmpz_vec_init(counts, 0);
#else
    gr_ctx_t integers;
    gr_vec_t counts;
    gr_ctx_init_fmpz(integers);
    gr_vec_init(counts, 0, integers);
#endif

    int status = gr_poly_roots(roots, counts, f, 0, ctx);
    for (slong i = 0; status == GR_SUCCESS && i < roots->length; i++)
        multiplicities[i] = fmpz_get_si((const fmpz *) counts->entries + i);

#if __FLINT_RELEASE >= 30600
    fmpz_vec_clear(counts);
#else
    gr_vec_clear(counts, integers);
    gr_ctx_clear(integers);
#endif
    return status;
}

/* The fastest kind of context that holds the prime: one word, a few words, or any size. */
void hdme_prime_field_init(gr_ctx_t ctx, const fmpz_t prime)
{
    if (fmpz_abs_fits_ui(prime))
        gr_ctx_init_nmod(ctx, fmpz_get_ui(prime));
    else if (gr_ctx_init_mpn_mod(ctx, prime) != GR_SUCCESS)
        gr_ctx_init_fmpz_mod(ctx, prime);
    gr_ctx_set_is_field(ctx, T_TRUE);
}

/* The same as hdme_roots over a prime field. FLINT's context for a few words has no roots of its own. */
int hdme_roots_modulo(gr_vec_t roots, slong *multiplicities, const gr_poly_t f, const fmpz_t prime, gr_ctx_t ctx)
{
    gr_ctx_t any_size;
    gr_poly_t copy;
    gr_vec_t found;
    fmpz_t residue;
    int status = GR_SUCCESS;

    gr_ctx_init_fmpz_mod(any_size, prime);
    gr_ctx_set_is_field(any_size, T_TRUE);
    gr_poly_init(copy, any_size);
    gr_vec_init(found, 0, any_size);
    fmpz_init(residue);

    for (slong i = f->length - 1; i >= 0; i--) {
        status |= gr_get_fmpz(residue, gr_poly_coeff_srcptr(f, i, ctx), ctx);
        status |= gr_poly_set_coeff_fmpz(copy, i, residue, any_size);
    }
    status |= hdme_roots(found, multiplicities, copy, any_size);
    gr_vec_set_length(roots, found->length, ctx);
    for (slong i = 0; i < found->length; i++)
        status |= gr_set_fmpz(gr_vec_entry_ptr(roots, i, ctx), gr_vec_entry_ptr(found, i, any_size), ctx);

    fmpz_clear(residue);
    gr_vec_clear(found, any_size);
    gr_poly_clear(copy, any_size);
    gr_ctx_clear(any_size);
    return status;
}

void hdme_number_field_init(gr_ctx_t ctx, const fmpz_poly_t modulus)
{
    fmpq_poly_t rational;
    fmpq_poly_init(rational);
    fmpq_poly_set_fmpz_poly(rational, modulus);
    gr_ctx_init_nf(ctx, rational);
    fmpq_poly_clear(rational);
}

void hdme_number_field_coordinate(fmpq_t out, gr_srcptr element, slong i, gr_ctx_t ctx)
{
    nf_elem_get_coeff_fmpq(out, element, i, (nf_struct *) gr_ctx_data_as_ptr(ctx));
}

int hdme_is_irreducible_modulo(const fmpz_poly_t modulus, const fmpz_t prime)
{
    fmpz_mod_ctx_t base;
    fmpz_mod_poly_t reduced;
    int irreducible;

    fmpz_mod_ctx_init(base, prime);
    fmpz_mod_poly_init(reduced, base);
    fmpz_mod_poly_set_fmpz_poly(reduced, modulus, base);
    irreducible = fmpz_mod_poly_is_irreducible(reduced, base);
    fmpz_mod_poly_clear(reduced, base);
    fmpz_mod_ctx_clear(base);
    return irreducible;
}

void hdme_least_factor_modulo(fmpz_poly_t factor, const fmpz_poly_t polynomial, const fmpz_t prime)
{
    fmpz_mod_ctx_t base;
    fmpz_mod_poly_t reduced;
    fmpz_mod_poly_factor_t factors;

    fmpz_mod_ctx_init(base, prime);
    fmpz_mod_poly_init(reduced, base);
    fmpz_mod_poly_factor_init(factors, base);
    fmpz_mod_poly_set_fmpz_poly(reduced, polynomial, base);
    fmpz_mod_poly_factor(factors, reduced, base);
    for (slong i = 0; i < factors->num; i++)
        if (i == 0 || factors->poly[i].length < factor->length)
            fmpz_mod_poly_get_fmpz_poly(factor, factors->poly + i, base);
    fmpz_mod_poly_factor_clear(factors, base);
    fmpz_mod_poly_clear(reduced, base);
    fmpz_mod_ctx_clear(base);
}

void hdme_finite_field_init(gr_ctx_t ctx, const fmpz_t prime, const fmpz_poly_t modulus)
{
    fmpz_mod_ctx_t base;
    fmpz_mod_poly_t reduced;

    fmpz_mod_ctx_init(base, prime);
    fmpz_mod_poly_init(reduced, base);
    fmpz_mod_poly_set_fmpz_poly(reduced, modulus, base);
    gr_ctx_init_fq_modulus_fmpz_mod_poly(ctx, reduced, base, "a");
    fmpz_mod_poly_clear(reduced, base);
    fmpz_mod_ctx_clear(base);
}

/* The state is seeded the same way each time, so every run tries the same curves. */
void hdme_factor_by_curves(fmpz_t factor, const fmpz_t n, ulong curves, ulong bound)
{
    flint_rand_t state;
    flint_rand_init(state);
    if (!fmpz_factor_ecm(factor, curves, bound, 100 * bound, state, n))
        fmpz_one(factor);
    flint_rand_clear(state);
}

/* Writes the coefficient of X^i a^j, times the common denominator, at the place i * stride + j. */
static void pack(fmpz_poly_t out, fmpz_t denominator, const gr_poly_t f, slong stride, gr_ctx_t ctx)
{
    fmpq_poly_t term;
    fmpz_t scale;

    fmpq_poly_init(term);
    fmpz_init(scale);
    fmpz_one(denominator);
    for (slong i = 0; i < f->length; i++) {
        nf_elem_get_den(scale, gr_poly_coeff_srcptr(f, i, ctx), gr_ctx_data_as_ptr(ctx));
        fmpz_lcm(denominator, denominator, scale);
    }
    fmpz_poly_fit_length(out, f->length * stride);
    for (slong i = 0; i < f->length; i++) {
        nf_elem_get_fmpq_poly(term, gr_poly_coeff_srcptr(f, i, ctx), gr_ctx_data_as_ptr(ctx));
        fmpz_divexact(scale, denominator, term->den);
        _fmpz_vec_scalar_mul_fmpz(out->coeffs + i * stride, term->coeffs, term->length, scale);
    }
    _fmpz_poly_set_length(out, f->length * stride);
    _fmpz_poly_normalise(out);
    fmpq_poly_clear(term);
    fmpz_clear(scale);
}

/* The product modulo X^length over a number field, as one product over Z. FLINT's own is quadratic. */
int hdme_number_field_mullow(gr_poly_t out, const gr_poly_t f, const gr_poly_t g, slong length, gr_ctx_t ctx)
{
    nf_struct *field = gr_ctx_data_as_ptr(ctx);
    slong stride = 2 * fmpq_poly_degree(field->pol) - 1;
    fmpz_poly_t left, right;
    fmpq_poly_t term;
    fmpz_t denominator, other;

    length = FLINT_MAX(0, FLINT_MIN(length, f->length + g->length - 1));
    fmpz_poly_init(left);
    fmpz_poly_init(right);
    fmpq_poly_init2(term, stride);
    fmpz_init(denominator);
    fmpz_init(other);
    pack(left, denominator, f, stride, ctx);
    pack(right, other, g, stride, ctx);
    fmpz_mul(denominator, denominator, other);
    fmpz_poly_mullow(left, left, right, length * stride);
    gr_poly_fit_length(out, length, ctx);
    for (slong i = 0; i < length; i++) {
        for (slong j = 0; j < stride; j++)
            fmpz_poly_get_coeff_fmpz(term->coeffs + j, left, i * stride + j);
        fmpz_set(term->den, denominator);
        _fmpq_poly_set_length(term, stride);
        fmpq_poly_canonicalise(term);
        nf_elem_set_fmpq_poly(gr_poly_coeff_ptr(out, i, ctx), term, field);
    }
    _gr_poly_set_length(out, length, ctx);
    _gr_poly_normalise(out, ctx);
    fmpz_poly_clear(left);
    fmpz_poly_clear(right);
    fmpq_poly_clear(term);
    fmpz_clear(denominator);
    fmpz_clear(other);
    return GR_SUCCESS;
}
