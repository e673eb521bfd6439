//! The raw FLINT functions that hdme uses.
//!
//! The build script compiles FLINT from the source that `hdme-flint-source` finds, and a small C shim beside it.

#![allow(unsafe_code)]

mod bindings;
mod exhaustion;
mod processor;

pub use exhaustion::{ExitingAllocator, exit_when_memory_runs_out};
pub use processor::missing_instructions;

// Nothing of it is called from Rust, but it has to be linked.
#[cfg(feature = "static-gmp")]
use gmp_mpfr_sys as _;

pub use std::ffi::{c_char, c_int};

pub use bindings::{
    _acb_poly_find_roots, _acb_vec_clear, _acb_vec_init, _arb_poly_mul, _arb_vec_add, _gr_vec_dot, _nmod_poly_conway,
    acb_abs, acb_add, acb_add_error_arb, acb_clear, acb_conj, acb_contains, acb_contains_zero, acb_div, acb_div_si,
    acb_dot, acb_exp_pi_i, acb_get_abs_ubound_arf, acb_get_mid, acb_is_finite, acb_mat_clear, acb_mat_entry_ptr,
    acb_mat_init, acb_mat_inv, acb_mat_struct, acb_mul, acb_mul_2exp_si, acb_mul_arb, acb_mul_fmpz, acb_mul_onei,
    acb_mul_si, acb_overlaps, acb_rel_accuracy_bits, acb_root_ui, acb_set, acb_set_arb, acb_set_arb_arb, acb_set_fmpq,
    acb_set_fmpz, acb_set_round, acb_set_si, acb_siegel_kappa, acb_siegel_reduce, acb_sqrt, acb_struct, acb_sub,
    acb_theta_char_table, acb_theta_jet, acb_union, acb_unit_root, arb_abs, arb_add, arb_add_error, arb_clear,
    arb_const_pi, arb_contains, arb_contains_int, arb_contains_zero, arb_div, arb_div_si, arb_dot, arb_exp,
    arb_fmpz_poly_complex_roots, arb_get_abs_ubound_arf, arb_get_interval_arf, arb_get_mid_arb, arb_get_rad_arb,
    arb_is_finite, arb_is_negative, arb_is_positive, arb_lt, arb_max, arb_mul, arb_mul_2exp_si, arb_mul_fmpz,
    arb_mul_si, arb_overlaps, arb_poly_add, arb_poly_clear, arb_poly_fit_length, arb_poly_get_coeff_arb, arb_poly_init,
    arb_poly_mul, arb_poly_scalar_mul, arb_poly_set, arb_poly_set_coeff_arb, arb_poly_set_si, arb_poly_struct,
    arb_poly_sub, arb_rel_accuracy_bits, arb_set, arb_set_d, arb_set_fmpq, arb_set_fmpz, arb_set_round, arb_set_si,
    arb_sqrt, arb_struct, arb_sub, arb_union, arf_abs_bound_lt_2exp_si, arf_cmp, arf_get_d, arf_get_fmpz,
    arf_rnd_t_ARF_RND_NEAR, arf_sgn, flint_cleanup, flint_free, fmpq, fmpq_add, fmpq_cmp, fmpq_gcd, fmpq_inv, fmpq_mul,
    fmpq_mul_si, fmpq_reconstruct_fmpz, fmpq_set, fmpq_set_fmpz_frac, fmpq_simplest_between, fmpq_sub, fmpz, fmpz_abs,
    fmpz_add, fmpz_bits, fmpz_clear, fmpz_cmp, fmpz_fdiv_q, fmpz_fdiv_q_2exp, fmpz_fdiv_ui, fmpz_fits_si, fmpz_gcd,
    fmpz_get_si, fmpz_get_str, fmpz_get_ui, fmpz_get_ui_array, fmpz_invmod, fmpz_is_perfect_power, fmpz_is_probabprime,
    fmpz_lcm, fmpz_lll, fmpz_lll_context_init_default, fmpz_mat_clear, fmpz_mat_entry, fmpz_mat_hnf, fmpz_mat_init,
    fmpz_mat_mul, fmpz_mat_rank, fmpz_mat_struct, fmpz_mod, fmpz_mul, fmpz_mul_2exp, fmpz_mul_si, fmpz_poly_clear,
    fmpz_poly_factor, fmpz_poly_factor_clear, fmpz_poly_factor_init, fmpz_poly_get_coeff_fmpz, fmpz_poly_init,
    fmpz_poly_is_squarefree, fmpz_poly_mullow, fmpz_poly_primitive_part, fmpz_poly_set, fmpz_poly_set_coeff_fmpz,
    fmpz_poly_struct, fmpz_pow_ui, fmpz_powm_ui, fmpz_remove, fmpz_root, fmpz_set, fmpz_set_si,
    fmpz_set_signed_ui_array, fmpz_set_str, fmpz_set_ui_array, fmpz_sgn, fmpz_sizeinbase, fmpz_smod, fmpz_sqrtmod,
    fmpz_sub, fmpz_xgcd_canonical_bezout, gr_add, gr_ctx_clear, gr_ctx_init_fmpq, gr_ctx_struct, gr_equal, gr_gen,
    gr_get_fmpz, gr_heap_clear, gr_heap_init, gr_inv, gr_is_zero, gr_mat_charpoly, gr_mat_clear, gr_mat_entry_ptr,
    gr_mat_entry_srcptr, gr_mat_init, gr_mat_inv, gr_mat_mul, gr_mat_struct, gr_mul, gr_mul_si, gr_poly_add,
    gr_poly_clear, gr_poly_derivative, gr_poly_divrem, gr_poly_equal, gr_poly_evaluate, gr_poly_exp_series,
    gr_poly_gcd, gr_poly_gcd_hgcd, gr_poly_get_coeff_scalar, gr_poly_init, gr_poly_integral, gr_poly_inv_series,
    gr_poly_mul_scalar, gr_poly_mullow, gr_poly_resultant, gr_poly_reverse, gr_poly_rsqrt_series, gr_poly_set,
    gr_poly_set_coeff_scalar, gr_poly_set_si, gr_poly_struct, gr_poly_sub, gr_poly_taylor_shift, gr_poly_truncate,
    gr_poly_xgcd, gr_poly_xgcd_hgcd, gr_ptr, gr_set, gr_set_fmpq, gr_set_fmpz, gr_set_si, gr_sqrt, gr_srcptr, gr_sub,
    gr_vec_clear, gr_vec_entry_ptr, gr_vec_init, gr_vec_struct, n_factor, n_nextprime, nmod_poly_clear,
    nmod_poly_factor, nmod_poly_factor_clear, nmod_poly_factor_init, nmod_poly_gcd, nmod_poly_init,
    nmod_poly_interpolate_nmod_vec_fast, nmod_poly_mul, nmod_poly_resultant, nmod_poly_set, nmod_poly_set_coeff_ui,
    nmod_poly_struct, nmod_poly_sub, nmod_poly_taylor_shift, slong, sp2gz_decompose, sp2gz_is_correct, truth_t_T_TRUE,
};

unsafe extern "C" {
    /// FLINT's version, as a static string.
    pub safe fn hdme_flint_version() -> *const c_char;
    /// Whether FLINT was built with its vectorised multiplication.
    pub safe fn hdme_has_fft_small() -> c_int;
    /// Whether a product of polynomials that an unmended FLINT gets wrong comes out right.
    pub safe fn hdme_products_are_mended() -> c_int;
    /// The roots of a nonzero polynomial. `multiplicities` has room for as many as its degree.
    pub fn hdme_roots(
        roots: *mut gr_vec_struct,
        multiplicities: *mut slong,
        f: *const gr_poly_struct,
        ctx: *mut gr_ctx_struct,
    ) -> c_int;
    /// The same over a prime field.
    pub fn hdme_roots_modulo(
        roots: *mut gr_vec_struct,
        multiplicities: *mut slong,
        f: *const gr_poly_struct,
        prime: *const fmpz,
        ctx: *mut gr_ctx_struct,
    ) -> c_int;
    /// Initialises F_p, for a prime.
    pub fn hdme_prime_field_init(ctx: *mut gr_ctx_struct, prime: *const fmpz);
    /// Initialises Q\[a\]/(modulus), for an irreducible modulus.
    pub fn hdme_number_field_init(ctx: *mut gr_ctx_struct, modulus: *const fmpz_poly_struct);
    /// The coefficient of aⁱ in an element of a number field.
    pub fn hdme_number_field_coordinate(out: *mut fmpq, element: gr_srcptr, i: slong, ctx: *mut gr_ctx_struct);
    /// The product of two polynomials over a number field, modulo X^length. The output is not an input.
    pub fn hdme_number_field_mullow(
        out: *mut gr_poly_struct,
        f: *const gr_poly_struct,
        g: *const gr_poly_struct,
        length: slong,
        ctx: *mut gr_ctx_struct,
    ) -> c_int;
    /// A factor of an odd number above 2⁶⁴ by the elliptic curve method, or 1.
    pub fn hdme_factor_by_curves(factor: *mut fmpz, n: *const fmpz, curves: u64, bound: u64);
    /// Whether a monic polynomial of positive degree is irreducible modulo a prime.
    pub fn hdme_is_irreducible_modulo(modulus: *const fmpz_poly_struct, prime: *const fmpz) -> c_int;
    /// An irreducible factor of least degree modulo a prime, of a polynomial that has positive degree there.
    pub fn hdme_least_factor_modulo(
        factor: *mut fmpz_poly_struct,
        polynomial: *const fmpz_poly_struct,
        prime: *const fmpz,
    );
    /// Initialises F_p\[a\]/(modulus), for a monic modulus that is irreducible.
    pub fn hdme_finite_field_init(ctx: *mut gr_ctx_struct, prime: *const fmpz, modulus: *const fmpz_poly_struct);
}
