//! The functions of the root, and the module `parse`.

use hdme::{
    Curve, Divisor, Element, Equations, ExplicitIsogenies, Field, Frobenius, Gundlach, HilbertLevel, Integer,
    IsogenousCurves, Isogeny, IsogenyClass, Jacobian, Levels, Neighbours, Options, Polynomial, Result, Surface,
    analytic, parse,
};

const _: fn(u64) -> Result<u64> = hdme::check_level;
const _: fn() -> Result<()> = hdme::check_processor;
const _: fn(&Curve, Option<i64>, &Options) -> Result<Frobenius> = hdme::count;
fn _count_unless<T: Fn(u64) -> bool>() {
    let _: fn(&Curve, Option<i64>, &Options, T) -> Result<Option<Frobenius>> = hdme::count_unless;
}
const _: fn(&Element, u64, &Options) -> Result<Equations> = hdme::elliptic;
const _: fn() -> String = hdme::flint_version;
const _: fn() -> bool = hdme::has_fft_small;
const _: fn(u64, u64, &Options) -> Result<Polynomial> = hdme::hecke_polynomial;
const _: fn(&Gundlach, &HilbertLevel, &Options) -> Result<Equations> = hdme::hilbert;
const _: fn(&Surface, &HilbertLevel, &Options) -> Result<Equations> = hdme::hilbert_igusa;
const _: fn(&Gundlach, &HilbertLevel, &Options) -> Result<Equations> = hdme::hilbert_one_sided;
const _: fn(&Curve, Isogeny, &Options) -> Result<ExplicitIsogenies> = hdme::isogenies;
const _: fn(&Surface, Isogeny, &Options) -> Result<Neighbours> = hdme::isogenous;
const _: fn(&Curve, Isogeny, &Options) -> Result<IsogenousCurves> = hdme::isogenous_curves;
const _: fn(&Surface, &[u64], &Options) -> Result<IsogenyClass> = hdme::isogeny_class;
const _: fn(&Curve, &Levels, &Options) -> Result<IsogenyClass> = hdme::isogeny_class_of_curve;
const _: fn(&Surface, &Levels, &Options) -> Result<IsogenyClass> = hdme::isogeny_class_of_surface;
const _: fn(&Surface, u64, &Options) -> Result<Equations> = hdme::siegel;

const _: usize = parse::MAX_LENGTH;
const _: fn(&str, &Field) -> Result<Curve> = parse::curve;
const _: fn(&str, &Jacobian) -> Result<Divisor> = parse::divisor;
const _: fn(&str, &Field) -> Result<Element> = parse::element;
const _: fn(&str, &Field) -> Result<Vec<Element>> = parse::elements;
const _: fn(Option<&str>, Option<&str>, Option<&str>) -> Result<Field> = parse::field;
const _: fn(&str, i64, &Field) -> Result<Gundlach> = parse::gundlach;
const _: fn(&str, &Field) -> Result<Surface> = parse::igusa;
const _: fn(&str, &Field) -> Result<Surface> = parse::igusa_clebsch;
const _: fn(&str) -> Result<Integer> = parse::integer;
const _: fn(&str) -> Result<Vec<Integer>> = parse::integers;
const _: fn(&str, &Field) -> Result<Surface> = parse::modular;
const _: fn(&str) -> Result<Option<Field>> = parse::named_field;
const _: fn(&str) -> (Option<&str>, &str) = parse::split_label;
const _: fn(&str) -> Result<analytic::Tau> = parse::tau;
