//! The commands that give surfaces and curves.

use hdme::{Edge, Gundlach, Isogeny, Levels, Model, Options, Result, Surface};

use super::given::Given;
use crate::output::{Item, Report};

const UP_TO_TWIST: &str =
    "A curve marked \"up to twist\" has the right invariants, but it may be a twist of the one that is meant.";
const NOT_MINIMAL: &str = "A curve with minimal false is not known to be minimal, as a number could not be factored.";
const NO_CURVE: &str =
    "A surface without a curve is a product, or no twist of it is reached by isogenies over the base field.";
const NOT_CERTIFIED: &str = "Proven: there are no other surfaces. Those listed are isogenous if the real multiplication, found numerically, is exact.";
const NOT_COUNTED: &str = "Proven: these are the isogenous surfaces. Their numbers of kernels may be too small, as those of several real multiplications could not be told apart.";

type Entries = Vec<(&'static str, Item)>;

/// The keys of a curve. Over Q it has a discriminant, and over a finite field it tells its twist.
fn model_entries(surface: &Surface, model: Option<&Model>, known_twist: &'static str) -> Entries {
    let of = |item: &dyn Fn(&Model) -> Item| model.map_or(Item::Absent, item);
    let twist = of(&|model| Item::Word(if model.is_up_to_twist { "up to twist" } else { known_twist }));

    let mut entries = vec![("curve", of(&|model| Item::Curve(model.curve.clone().into()))), ("twist", twist)];
    if surface.field().characteristic().is_none() {
        entries.push(("discriminant", of(&|model| Item::Element(model.curve.discriminant()))));
        entries.push(("minimal", of(&|model| Item::Flag(model.is_minimal))));
    }
    entries
}

/// What a reader must know of some curves.
fn notes(models: &[Option<Model>]) -> Vec<String> {
    let any = |test: fn(&Model) -> bool| models.iter().flatten().any(test);
    let all = [
        (any(|model| model.is_up_to_twist), UP_TO_TWIST),
        (any(|model| !model.is_minimal), NOT_MINIMAL),
        (models.contains(&None), NO_CURVE),
    ];
    all.into_iter().filter(|(applies, _)| *applies).map(|(_, note)| note.to_owned()).collect()
}

/// The record of the surface with this index, with its curve if there is a list of those.
fn surface_record(surface: &Surface, kernels: Option<u64>, model: Option<&Option<Model>>) -> Item {
    let mut entries = vec![("modular", Item::elements(surface.modular()))];
    entries.extend(kernels.map(|count| ("kernels", Item::Count(count))));
    entries.extend(model.into_iter().flat_map(|model| model_entries(surface, model.as_ref(), "isogenous")));
    Item::Record(entries)
}

pub fn isogenous(given: &Given, isogeny: Isogeny, options: &Options) -> Result<Report> {
    let (found, models) = match &given.curve {
        Some(curve) => hdme::isogenous_curves(curve, isogeny, options).map(|found| (found.neighbours, found.models))?,
        None => {
            let found = hdme::isogenous(&given.surface, isogeny, options)?;
            let models = hdme::models_up_to_twist(found.surfaces.iter().map(|n| &n.surface), options)?;
            (found, models)
        }
    };

    let records =
        found.surfaces.iter().enumerate().map(|(i, n)| surface_record(&n.surface, Some(n.kernels), models.get(i)));
    let mut report = Report::new(given.surface.field())
        .with("certified", Item::Flag(found.certified))
        .with("surfaces", Item::List(records.collect()));
    let doubt = if given.surface.field().characteristic().is_some() { NOT_COUNTED } else { NOT_CERTIFIED };
    report.notes.extend((!found.certified).then(|| doubt.into()).into_iter().chain(notes(&models)));
    Ok(report)
}

fn edge_record(edge: &Edge) -> Item {
    Item::Record(vec![
        ("from", Item::Count(edge.from as u64)),
        ("to", Item::Count(edge.to as u64)),
        ("level", Item::Count(edge.isogeny.level())),
        ("degree", Item::Count(edge.degree)),
        ("kernels", Item::Count(edge.kernels)),
    ])
}

pub fn class(given: &Given, levels: &Levels, options: &Options) -> Result<Report> {
    let class = match &given.curve {
        Some(curve) => hdme::isogeny_class_of_curve(curve, levels, options)?,
        None => hdme::isogeny_class_of_surface(&given.surface, levels, options)?.with_models_up_to_twist(options)?,
    };

    let records =
        class.surfaces.iter().enumerate().map(|(i, surface)| surface_record(surface, None, class.models.get(i)));
    let mut report = Report::new(given.surface.field())
        .with("certified", Item::Flag(class.certified))
        .with("levels", Item::List(class.levels.iter().copied().map(Item::Count).collect()))
        .with("surfaces", Item::List(records.collect()))
        .with("edges", Item::List(class.edges.iter().map(edge_record).collect()))
        .with("complete", Item::Flag(class.is_complete()));

    report.notes.extend(class.incompleteness.iter().map(|reason| format!("The class may not be complete: {reason}.")));
    report.notes.extend(notes(&class.models));
    report.class = Some(class);
    Ok(report)
}

pub fn curve(given: &Given, options: &Options) -> Result<Report> {
    let model =
        given.curve.as_ref().map_or_else(|| given.surface.model(options), |curve| curve.minimal_model(options))?;
    let mut report = Report::new(given.surface.field());
    report.entries = model_entries(&given.surface, Some(&model), "given");
    report.notes = notes(&[Some(model)]);
    Ok(report)
}

pub fn invariants(given: &Given, discriminant: Option<i64>, options: &Options) -> Result<Report> {
    let surface = &given.surface;
    let mut report = Report::new(surface.field())
        .with("modular", Item::elements(surface.modular()))
        .with("igusa_clebsch", surface.igusa_clebsch().map_or(Item::Absent, |values| Item::elements(&values)))
        .with("igusa", surface.igusa().map_or(Item::Absent, |values| Item::elements(&values)))
        .with("automorphisms", Item::Count(surface.automorphisms().into()));

    if surface.field().characteristic().is_some() && surface.is_product() {
        report.entries.extend(model_entries(surface, None, "given"));
    } else if surface.field().characteristic().is_some() {
        let found = curve(given, options)?;
        report.entries.extend(found.entries);
        report.notes = found.notes;
    }

    let Some(discriminant) = discriminant else { return Ok(report) };
    let pairs = Gundlach::of(surface, discriminant)?;
    Ok(report.with("gundlach", Item::List(pairs.iter().map(|pair| Item::elements(pair.invariants())).collect())))
}
