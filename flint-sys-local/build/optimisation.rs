//! How far each of FLINT's modules is optimised. The lists come from profiles of all commands.

/// The modules where hdme spends its time.
#[rustfmt::skip]
const HOT: &[&str] = &[
    "acb", "arb", "arf", "fft_small", "fmpz", "fmpz_poly", "fmpz_vec", "mag", "mpn_extras", "mpn_mod",
    "nmod_vec",
];

/// Those that take a few percent of some command.
#[rustfmt::skip]
const WARM: &[&str] = &[
    "fmpq", "fmpq_poly", "fmpz_factor", "fmpz_mod", "fmpz_mod_poly", "fmpz_mod_vec", "nf_elem", "nmod_mat",
    "nmod_poly", "ulong_extras",
];

/// The beginnings of the names of those that it never runs, although FLINT's tables of generic methods name most of
/// them. The modules for several variables are among them too.
#[rustfmt::skip]
const UNUSED: &[&str] = &[
    "acb_calc", "acb_dirichlet", "acb_elliptic", "acb_hypgeom", "aprcl", "arb_calc", "arb_fpwrap", "arith",
    "bernoulli", "bool_mat", "ca", "dirichlet", "dlog", "fexpr", "fmpz_poly_mat", "fmpz_poly_q", "fq_default",
    "fq_zech", "gr_ore_poly", "gr_series", "gr_special", "nmod_poly_mat", "padic", "partitions", "qadic", "qfb",
    "qqbar", "qsieve",
];

/// The compiler's flag for a module.
pub fn level(module: &str) -> &'static str {
    match module {
        _ if HOT.contains(&module) => "-O3",
        _ if WARM.contains(&module) => "-O2",
        _ if module.contains("mpoly") || UNUSED.iter().any(|start| module.starts_with(start)) => "-O0",
        _ => "-O1",
    }
}
