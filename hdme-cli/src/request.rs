//! A command with its flags read and checked, ready to run on any number of points.

use hdme::analytic::Tau;
use hdme::{Error, Field, HilbertLevel, Integer, Isogeny, Result, parse};

use crate::arguments::{Computation, DigitsFlag, FieldFlags, LevelFlag, Method};

/// What to compute.
pub enum Task {
    Siegel(u64),
    Hilbert {
        level: HilbertLevel,
        one_sided: bool,
        /// The field of characteristic 0 that Igusa invariants are read in, if the same flags give one.
        lifted: Result<Field>,
    },
    Elliptic(u64),
    Isogenous(Isogeny),
    Class {
        levels: Option<Vec<u64>>,
        one_step: bool,
        max_surfaces: usize,
    },
    Curve,
    Maps {
        isogeny: Isogeny,
        /// The texts of the divisors, which are read on each curve.
        divisors: Vec<String>,
    },
    Count {
        discriminant: Option<i64>,
    },
    Hecke {
        level: u64,
        weight: u64,
    },
    Periods {
        digits: u32,
        big: bool,
        embedding: usize,
    },
    Theta {
        tau: Tau,
        digits: u32,
    },
    Invariants {
        discriminant: Option<i64>,
    },
}

pub struct Request {
    pub task: Task,
    pub field: Field,
    pub method: Method,
    /// The digits of equations, if they are wanted as balls.
    pub digits: Option<u32>,
}

/// Names the flag in an error about its value.
pub fn in_flag<T>(flag: &str, result: Result<T>) -> Result<T> {
    result.map_err(|error| match error {
        Error::Input(message) => Error::Input(format!("{flag}: {message}")),
        Error::Limit(message) => Error::Limit(format!("{flag}: {message}")),
        other => other,
    })
}

fn narrow<T: TryFrom<i64>>(n: &Integer, wanted: &str) -> Result<T> {
    n.to_i64().and_then(|n| n.try_into().ok()).ok_or_else(|| match n.is_negative() {
        true => Error::Input(format!("expected {wanted}, not a negative number")),
        false => Error::Limit(format!("a number of {} bits is over the limit for {wanted}", n.bits())),
    })
}

fn number<T: TryFrom<i64>>(flag: &str, text: &str, wanted: &str) -> Result<T> {
    in_flag(flag, parse::integer(text).and_then(|n| narrow(&n, wanted)))
}

fn numbers<T: TryFrom<i64>>(flag: &str, text: &str, wanted: &str) -> Result<Vec<T>> {
    in_flag(flag, parse::integers(text).and_then(|all| all.iter().map(|n| narrow(n, wanted)).collect()))
}

fn prime_level(text: &str) -> Result<u64> {
    hdme::check_level(number("--level", text, "a prime")?)
}

fn discriminant(text: &str) -> Result<i64> {
    number("--disc", text, "a discriminant")
}

impl FieldFlags {
    fn field(&self) -> Result<Field> {
        parse::field(self.prime.as_deref(), self.modulus.as_deref(), self.basis.as_deref())
    }
}

fn digits(flag: &DigitsFlag) -> Result<u32> {
    number("--digits", &flag.digits, "a number of digits")
}

fn hilbert_level(disc: &str, level: Option<&str>, beta: Option<&str>) -> Result<HilbertLevel> {
    if let Some(level) = level {
        return HilbertLevel::new(discriminant(disc)?, prime_level(level)?);
    }
    match numbers("--beta", beta.unwrap_or_default(), "an integer")?[..] {
        [x, y] => HilbertLevel::from_beta(discriminant(disc)?, [x, y]),
        _ => Err(Error::Input("--beta: expected 2 integers x,y for x + yω".into())),
    }
}

fn isogeny(level: &LevelFlag, two_step: bool, disc: Option<&str>) -> Result<Isogeny> {
    let level = prime_level(&level.level)?;
    Ok(match disc {
        Some(disc) => {
            Isogeny::Cyclic { discriminant: HilbertLevel::new(discriminant(disc)?, level)?.discriminant(), level }
        }
        None if two_step => Isogeny::TwoStep(level),
        None => Isogeny::OneStep(level),
    })
}

fn prime_levels(text: &str) -> Result<Vec<u64>> {
    let levels =
        numbers("--levels", text, "a prime")?.into_iter().map(hdme::check_level).collect::<Result<Vec<_>>>()?;
    if levels.is_empty() { Err(Error::Input("--levels: expected at least one prime".into())) } else { Ok(levels) }
}

impl Task {
    fn new(computation: &Computation) -> Result<Self> {
        Ok(match computation {
            Computation::Siegel { level, .. } => Self::Siegel(prime_level(&level.level)?),
            Computation::Hilbert { disc, level, beta, one_sided, field, .. } => Self::Hilbert {
                one_sided: *one_sided,
                level: hilbert_level(disc, level.as_deref(), beta.as_deref())?,
                lifted: FieldFlags { prime: None, ..field.clone() }.field(),
            },
            Computation::Elliptic { level, .. } => Self::Elliptic(prime_level(&level.level)?),
            Computation::Isogenous { level, two_step, disc, .. } => {
                Self::Isogenous(isogeny(level, *two_step, disc.as_deref())?)
            }
            Computation::Class { levels, one_step, max_surfaces, .. } => Self::Class {
                levels: levels.as_deref().map(prime_levels).transpose()?,
                one_step: *one_step,
                max_surfaces: *max_surfaces,
            },
            Computation::Curve { .. } => Self::Curve,
            Computation::Isogeny { level, disc, apply, .. } => {
                Self::Maps { isogeny: isogeny(level, false, disc.as_deref())?, divisors: apply.clone() }
            }
            Computation::Count { disc, .. } => {
                Self::Count { discriminant: disc.as_deref().map(discriminant).transpose()? }
            }
            Computation::Hecke { level, weight } => {
                Self::Hecke { level: prime_level(&level.level)?, weight: number("--weight", weight, "an even weight")? }
            }
            Computation::Periods { digits: flag, big, embedding, .. } => {
                Self::Periods { digits: digits(flag)?, big: *big, embedding: *embedding }
            }
            Computation::Theta { tau, digits: flag, .. } => {
                Self::Theta { tau: in_flag("--tau", parse::tau(tau))?, digits: digits(flag)? }
            }
            Computation::Invariants { disc, .. } => {
                Self::Invariants { discriminant: disc.as_deref().map(discriminant).transpose()? }
            }
        })
    }
}

impl Request {
    pub fn new(computation: &Computation) -> Result<Self> {
        let task = Task::new(computation)?;
        let field = computation.field().map_or_else(|| Ok(Field::rationals()), FieldFlags::field)?;
        let method = computation.method();
        let digits = method.digits.as_deref().map(|text| number("--digits", text, "a number of digits")).transpose()?;
        Ok(Self { task, field, method, digits })
    }

    /// The command and all that decides its results, in one spelling. Batches store it, so it must never change.
    pub fn canonical(&self) -> String {
        let task = match &self.task {
            Task::Siegel(level) => format!("siegel level={level}"),
            Task::Hilbert { level, one_sided, .. } => {
                let ([x, y], side) = (level.beta(), if *one_sided { " one-sided" } else { "" });
                format!("hilbert disc={} beta={x},{y}{side}", level.discriminant())
            }
            Task::Elliptic(level) => format!("elliptic level={level}"),
            Task::Isogenous(Isogeny::TwoStep(level)) => format!("isogenous level={level} two-step"),
            Task::Isogenous(Isogeny::Cyclic { discriminant, level }) => {
                format!("isogenous level={level} disc={discriminant}")
            }
            Task::Isogenous(isogeny) => format!("isogenous level={}", isogeny.level()),
            Task::Class { levels, one_step, .. } => {
                let distinct: std::collections::BTreeSet<_> = levels.iter().flatten().collect();
                let list = distinct.iter().map(ToString::to_string).collect::<Vec<_>>().join(",");
                format!(
                    "class{}{list}{}",
                    if levels.is_some() { " levels=" } else { "" },
                    if *one_step { " one-step" } else { "" }
                )
            }
            Task::Curve => "curve".into(),
            Task::Maps { isogeny, divisors } => {
                let disc = if let Isogeny::Cyclic { discriminant, .. } = isogeny {
                    format!(" disc={discriminant}")
                } else {
                    String::new()
                };
                divisors.iter().fold(format!("isogeny level={}{disc}", isogeny.level()), |text, divisor| {
                    format!("{text} apply={divisor}")
                })
            }
            Task::Count { discriminant } => discriminant.map_or("count".into(), |d| format!("count disc={d}")),
            Task::Periods { digits, big, embedding } => {
                format!("periods digits={digits} big={big} embedding={embedding}")
            }
            Task::Invariants { discriminant } => {
                discriminant.map_or("invariants".into(), |d| format!("invariants disc={d}"))
            }
            Task::Hecke { level, weight } => format!("hecke level={level} weight={weight}"),
            Task::Theta { digits, .. } => format!("theta digits={digits}"),
        };
        let balls =
            self.digits.map_or(String::new(), |digits| format!(" digits={digits} embedding={}", self.method.embedding));
        format!("{task}{balls}{} over {}", if self.method.derivatives { " derivatives" } else { "" }, self.field)
    }
}
