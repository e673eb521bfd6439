//! The commands that work in the Jacobian of a curve over a finite field.

use hdme::{
    Curve, Divisor, Error, ExplicitIsogeny, Field, Formulas, Isogeny, Jacobian, Options, Polynomial, Result, parse,
};

use super::given::Given;
use crate::output::{Item, Report};
use crate::request::in_flag;

const FORMULAS: &str = "A point P = (x, y) has φ(P − W) = (Σ u[i](x) X^i / u[2](x), (y + h/2) Σ v[i](x) X^i / denominator(x)), \
where W is the Weierstrass point at x = origin, or at infinity. A map with a modulus is over that extension of F_p.";

fn curve(given: &Given) -> Result<&Curve> {
    given.curve.as_ref().ok_or_else(|| {
        Error::Input("this depends on the equation, not only on its invariants, so it needs --curve".into())
    })
}

fn polynomials(all: &[Polynomial]) -> Item {
    Item::List(all.iter().cloned().map(Item::Polynomial).collect())
}

fn map_record(Formulas { generator, origin, u, v, denominator, .. }: Formulas) -> Result<Item> {
    let rationals = Field::rationals();
    let integers = |modulus: &[hdme::Integer]| modulus.iter().map(|c| rationals.integer(c.clone())).collect::<Vec<_>>();
    let modulus = denominator.field().modulus().map(|modulus| rationals.polynomial(&integers(modulus))).transpose()?;

    Ok(Item::Record(vec![
        ("modulus", modulus.map_or(Item::Absent, Item::Polynomial)),
        ("generator", generator.map_or(Item::Absent, Item::Element)),
        ("origin", origin.map_or(Item::Absent, Item::Element)),
        ("u", polynomials(&u)),
        ("v", polynomials(&v)),
        ("denominator", Item::Polynomial(denominator)),
    ]))
}

fn isogeny_record(isogeny: &ExplicitIsogeny, divisors: &[Divisor]) -> Result<Item> {
    let image = |divisor| isogeny.apply(divisor).map(|image| polynomials(&[image.a().clone(), image.b().clone()]));
    Ok(Item::Record(vec![
        ("curve", Item::Curve(isogeny.target().clone().into())),
        ("map", map_record(isogeny.formulas())?),
        ("images", Item::List(divisors.iter().map(image).collect::<Result<_>>()?)),
    ]))
}

pub fn isogenies(given: &Given, isogeny: Isogeny, divisors: &[String], options: &Options) -> Result<Report> {
    let curve = curve(given)?;
    let read = |text: &String| in_flag("--apply", parse::divisor(text, &Jacobian::new(curve)?));
    let divisors = divisors.iter().map(read).collect::<Result<Vec<_>>>()?;

    let found = hdme::isogenies(curve, isogeny, options)?;
    let records = found.isogenies.iter().map(|isogeny| isogeny_record(isogeny, &divisors)).collect::<Result<_>>()?;
    let mut report = Report::new(curve.field())
        .with("certified", Item::Flag(found.certified))
        .with("isogenies", Item::List(records))
        .with("products", Item::Count(found.products as u64));

    report.extension = found
        .isogenies
        .first()
        .map(|isogeny| isogeny.formulas().denominator.field().clone())
        .filter(|field| field != curve.field());
    report.notes.extend((!found.isogenies.is_empty()).then(|| FORMULAS.into()));
    report.notes.extend(
        (found.products > 0).then(|| {
            "The kernels that products counts lead to products of elliptic curves, and have no map here.".into()
        }),
    );
    Ok(report)
}

pub fn count(given: &Given, discriminant: Option<i64>, options: &Options) -> Result<Report> {
    let frobenius = hdme::count(curve(given)?, discriminant, options)?;
    Ok(Report::new(given.surface.field())
        .with("certified", Item::Flag(frobenius.is_certified()))
        .with("charpoly", Item::Polynomial(frobenius.polynomial()))
        .with("order", Item::Element(Field::rationals().integer(frobenius.order()))))
}
