//! `make bench-stages`: each stage of the pipeline alone, on one thread, and whole jobs for comparison.

use std::time::Duration;

use criterion::{BatchSize, Criterion};
use hdme::{Field, HilbertLevel, Surface, analytic, parse};
use hdme_core::algebra::Ring;
use hdme_core::equations::lift::{self, Purpose};
use hdme_core::equations::tree::{self, Leaf};
use hdme_core::equations::{Component, Problem, Route, equations_over};
use hdme_core::field::Embedding;
use hdme_core::flint::Real;
use hdme_core::invariants::{Formulas, SiegelSpace};
use hdme_core::neighbours::{Kernels, OneStepKernels, Role};
use hdme_core::{periods::Periods, siegel::Level};
use hdme_tests::*;

/// The working precision of the tree for Siegel level 5 over the 127-bit prime.
const BITS: i64 = 11_000;

fn finite_surface(field: &Field) -> Surface {
    parse::igusa(&FINITE_POINT.join(","), field).unwrap()
}

/// The stages of Siegel level 5 over the 127-bit prime, by the tree of balls.
fn stages(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("stages");
    let (finite_field, options, kernels) = (field(PRIME, ""), options(), OneStepKernels(Level::new(5).unwrap()));
    let purpose = Purpose { route: Route::Resolvent, must_be_regular: false, variant: 0 };
    let point = lift::cheapest(&SiegelSpace, finite_surface(&finite_field).modular(), purpose).unwrap();
    let (modular, embedding) = (SiegelSpace.to_siegel(&point), Embedding::all(&rationals()).remove(0));
    let periods = || Periods::new(&modular, &embedding, &options).unwrap().at(BITS, &options).unwrap().constant();
    group.bench_function("periods", |b| b.iter(periods));

    let frame = periods();
    group.bench_function("theta table", |b| b.iter(|| kernels.quotients(0, &frame, &options).unwrap()));

    // A real point needs the forms at one coset of each conjugate pair: about half of the 156.
    let neighbours = kernels.quotients(0, &frame, &options).unwrap();
    let forms = || (0..78).map(|i| neighbours.get(i).unwrap().point(&SiegelSpace)).collect::<Vec<_>>();
    group.bench_function("forms", |b| b.iter(forms));

    let leaf = |mut forms: Vec<hdme_core::algebra::Number>| Leaf {
        leading: forms[0].constant(1),
        constant: forms.remove(0),
        companions: forms,
    };
    let leaves: Vec<_> = forms().into_iter().map(|forms| (Role::Pair, leaf(forms))).collect();
    let bits = leaves[0].1.constant.value.precision();
    let multiply = |leaves| tree::multiply(leaves, Ok, bits, &options).unwrap();
    group.bench_function("product tree", |b| b.iter_batched(|| leaves.clone(), multiply, BatchSize::LargeInput));

    let problem = Problem::new(&SiegelSpace, point, &kernels, Route::Resolvent, &options).unwrap();
    let resolvent = problem.solve().unwrap();
    let coefficients: Vec<_> =
        resolvent.value.components().flat_map(|f| f.coefficients()).flat_map(|c| c.coordinates()).collect();
    let balls: Vec<_> = coefficients.iter().map(|c| Real::from_rational(c, BITS).widen(&Real::two_to(-40))).collect();
    group.bench_function("recognition", |b| b.iter(|| balls.iter().filter_map(Real::unique_integer).count()));

    let reduce = |f: &hdme::Polynomial| {
        let residues: Vec<_> =
            f.coefficients().iter().map(|c| finite_field.element(&c.coordinates()).unwrap()).collect();
        finite_field.polynomial(&residues).unwrap()
    };
    let finish = || {
        let component = Component::of_resolvent(&problem, &resolvent.map(|jet| jet.map(reduce))).unwrap();
        equations_over(&SiegelSpace, &[component], &finite_field, &options).unwrap()
    };
    group.bench_function("finite field step", |b| b.iter(finish));

    let rational = hdme::siegel(&parse::igusa(&RATIONAL_POINT.join(","), &rationals()).unwrap(), 5, &options).unwrap();
    group.bench_function("printing over Q", |b| {
        b.iter(|| rational.numerators().iter().map(|f| f.to_string().len()).sum::<usize>())
    });
}

fn periods(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("period digits");
    let surface = jacobian(CURVE_277, &rationals());
    for digits in [100, 10_000, 100_000] {
        group.bench_function(digits.to_string(), |b| {
            b.iter(|| analytic::period_matrix(&surface, digits, &options()).unwrap())
        });
    }
}

fn fields(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("fields");
    let [j1, j2, j3] = FINITE_POINT;
    let quadratic = parse::igusa(&format!("{j1}+{j2}a, {j2}+{j3}a, {j3}+{j1}a"), &field(PRIME, "a^2+1")).unwrap();
    let prime = finite_surface(&field(PRIME, ""));
    for level in [3, 5] {
        for (name, surface, derivatives) in
            [("F_p", &prime, false), ("F_p with derivatives", &prime, true), ("F_p2", &quadratic, false)]
        {
            let options = options().derivatives(derivatives);
            group.bench_function(format!("level {level}, {name}"), |b| {
                b.iter(|| hdme::siegel(surface, level, &options).unwrap())
            });
        }
    }
    let (point, level) =
        (parse::gundlach(&format!("{j1},{j2}"), 5, prime.field()).unwrap(), HilbertLevel::new(5, 101).unwrap());
    group.bench_function("Hilbert level 101, F_p", |b| b.iter(|| hdme::hilbert(&point, &level, &options()).unwrap()));
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    let quick = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(200));
    let mut criterion = quick.measurement_time(Duration::from_secs(1)).configure_from_args();
    for benchmark in [stages, periods, fields] {
        benchmark(&mut criterion);
    }
    criterion.final_summary();
}
