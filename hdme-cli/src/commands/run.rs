//! From a request and a point to the command that answers it.

use hdme::analytic::{self, Tau};
use hdme::{Algorithm, Error, Field, Levels, Options, Result, parse};

use super::given::{Given, missing};
use super::{complex, equations, jacobians, surfaces};
use crate::arguments::{Source, SourceKind};
use crate::output::{Item, Report};
use crate::request::{Request, Task};

fn periods(given: &Given, digits: u32, big: bool, options: &Options) -> Result<Report> {
    let report = Report::new(given.surface.field());
    if !big {
        return Ok(report.with("tau", Item::matrix(&analytic::period_matrix(&given.surface, digits, options)?)));
    }

    let needs_curve = || Error::Input("a big period matrix depends on the equation, so --big needs --curve".into());
    let periods = analytic::big_period_matrix(given.curve.as_ref().ok_or_else(needs_curve)?, digits, options)?;
    Ok(report.with("tau", Item::matrix(&periods.tau)).with("big", Item::matrix(&periods.big)))
}

fn theta(tau: &Tau, digits: u32, options: &Options) -> Result<Report> {
    let theta = tau.theta_constants(digits, options)?;
    let mut report =
        Report::new(&Field::rationals()).with("theta", Item::List(theta.values.into_iter().map(Item::Ball).collect()));
    report.entries.extend(theta.derivatives.map(|rows| ("derivatives", Item::matrix(&rows))));
    Ok(report)
}

impl Request {
    /// The result at one point. If no flag gave a field, the point's text may name one.
    pub fn run(&self, source: Option<Source>, options: &Options) -> Result<Report> {
        let may_name_field = source.filter(|_| self.field == Field::rationals());
        let named = may_name_field.map(|source| parse::named_field(source.text)).transpose()?.flatten();

        let algorithm = if self.method.plain { Algorithm::Plain } else { Algorithm::Fast };
        let options = options.clone().derivatives(self.method.derivatives).algorithm(algorithm);
        let field = named.as_ref().unwrap_or(&self.field);
        let report = match self.digits {
            Some(digits) => {
                complex::equations(&self.task, source, field, digits, &options.embedding(self.method.embedding))?
            }
            None => self.run_over(field, source, options)?,
        };
        Ok(Report { is_field_from_text: named.is_some(), ..report })
    }

    fn run_over(&self, field: &Field, source: Option<Source>, options: Options) -> Result<Report> {
        let given = || Given::read(source, field);
        let text_of = |kind: SourceKind| source.filter(|source| source.kind == kind).map(|source| source.text);

        match &self.task {
            Task::Siegel(level) => hdme::siegel(&given()?.surface, *level, &options).map(equations::report),
            Task::Hilbert { level, one_sided: true, .. } => {
                let text =
                    text_of(SourceKind::Gundlach).ok_or_else(|| missing("--gundlach, which --one-sided needs"))?;
                hdme::hilbert_one_sided(&equations::gundlach(text, level, field)?, level, &options)
                    .map(equations::report)
            }
            Task::Hilbert { level, lifted, .. } => {
                equations::hilbert(source, level, field, lifted, &options).map(equations::report)
            }
            Task::Elliptic(level) => {
                let j = parse::element(text_of(SourceKind::J).ok_or_else(|| missing("--j"))?, field)?;
                hdme::elliptic(&j, *level, &options).map(equations::report)
            }
            Task::Isogenous(isogeny) => surfaces::isogenous(&given()?, *isogeny, &options),
            Task::Class { levels, one_step, max_surfaces } => {
                let levels = levels.as_deref().map_or_else(Levels::all, Levels::only).one_step(*one_step);
                surfaces::class(&given()?, &levels, &options.max_surfaces(*max_surfaces))
            }
            Task::Maps { isogeny, divisors } => jacobians::isogenies(&given()?, *isogeny, divisors, &options),
            Task::Count { discriminant } => jacobians::count(&given()?, *discriminant, &options),
            Task::Curve => surfaces::curve(&given()?, &options),
            Task::Hecke { level, weight } => Ok(Report::new(field)
                .with("charpoly", Item::Polynomial(hdme::hecke_polynomial(*level, *weight, &options)?))),
            Task::Periods { digits, big, embedding } => {
                periods(&given()?, *digits, *big, &options.embedding(*embedding))
            }
            Task::Theta { tau, digits } => theta(tau, *digits, &options),
            Task::Invariants { discriminant } => {
                let given = match text_of(SourceKind::Gundlach).zip(*discriminant) {
                    Some((text, discriminant)) => {
                        Given { surface: parse::gundlach(text, discriminant, field)?.surface()?, curve: None }
                    }
                    None => given()?,
                };
                surfaces::invariants(&given, *discriminant, &options)
            }
        }
    }
}
