//! The commands and their flags.

use std::path::PathBuf;
use std::sync::LazyLock;

use clap::{Args, Parser, Subcommand, ValueEnum};

static VERSION: LazyLock<String> = LazyLock::new(|| {
    let [fft_small, lanes] =
        [hdme::has_fft_small(), hdme::has_vector_lanes()].map(|is_on| if is_on { "on" } else { "off" });
    format!(
        "{} (FLINT {}, fft_small {fft_small}, vector lanes {lanes})",
        env!("CARGO_PKG_VERSION"),
        hdme::flint_version()
    )
});

const STATUSES: &str = "Exit status: 0 done, 1 reading or writing failed, 2 bad input, 3 no value at this point, \
4 a limit was reached.\nEach command's --help has an example.";

/// Certified modular equations, isogenies and periods of abelian surfaces
#[derive(Parser)]
#[command(name = "hdme", bin_name = "hdme", version = VERSION.as_str(), after_help = STATUSES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Everywhere")]
pub struct Common {
    /// How to write the result [default: text]
    #[arg(long, global = true, ignore_case = true)]
    pub format: Option<Format>,
    /// Write to this file, which is replaced only once the result is whole
    #[arg(long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// The number of threads [default: all cores]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Refuse work that is estimated to need more, such as 500M or 4G [default: what is available]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub max_memory: Option<u64>,
    /// Show no progress
    #[arg(long, global = true)]
    pub quiet: bool,
}

impl Common {
    pub fn options(&self) -> hdme::Options {
        self.max_memory.into_iter().fold(hdme::Options::default(), hdme::Options::max_memory)
    }
}

/// A size such as `500M` or `2GiB`, in bytes.
pub fn bytes(text: &str) -> Result<u64, String> {
    let lower = text.trim().to_ascii_lowercase();
    let (number, unit) = lower.split_at(lower.find(|c: char| c.is_ascii_alphabetic()).unwrap_or(lower.len()));
    let (prefix, base) =
        unit.strip_suffix("ib").map_or((unit.trim_end_matches('b'), 1000f64), |prefix| (prefix, 1024.0));
    match (number.trim().parse::<f64>(), ["", "k", "m", "g", "t"].iter().zip(0..).find(|(known, _)| **known == prefix))
    {
        (Ok(number), Some((_, power))) if number > 0.0 => Ok((number * base.powi(power)) as u64),
        _ => Err("expected a size such as 500M, 4G or 2GiB".into()),
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
    Gp,
    Sage,
    Magma,
    /// A picture of an isogeny class, for Graphviz
    Dot,
}

#[derive(Subcommand)]
pub enum Command {
    #[command(flatten)]
    Compute(Box<Computation>),
    /// Run a command on each line of a file, and write JSON lines
    #[command(after_help = "Example:\n  hdme batch curves.txt --output found.jsonl -- isogenous --level 3")]
    Batch(Batch),
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(hdme completions bash)")]
    Completions { shell: clap_complete::Shell },
}

#[derive(Subcommand, Clone)]
pub enum Computation {
    /// Siegel modular equations of a prime level
    #[command(after_help = "Example:\n  hdme siegel --level 3 --igusa 159/239,-19/28,-193/246")]
    Siegel {
        #[command(flatten)]
        level: LevelFlag,
        #[command(flatten)]
        method: Method,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// Hilbert modular equations, in Gundlach or Igusa invariants
    #[command(after_help = "Example:\n  hdme hilbert --disc 5 --level 11 --gundlach 159/239,-19/28")]
    Hilbert {
        /// The discriminant of the real multiplication
        #[arg(long, value_name = "D", allow_hyphen_values = true)]
        disc: String,
        /// A prime: β has this norm, or is the prime itself where that is inert
        #[arg(long, value_name = "L", allow_hyphen_values = true, required_unless_present = "beta")]
        level: Option<String>,
        /// β = x + yω, with ω = (1 + √D)/2 or √D/2
        #[arg(long, value_name = "x,y", allow_hyphen_values = true, conflicts_with = "level")]
        beta: Option<String>,
        /// Take the kernels of β alone, without those of its conjugate
        #[arg(long, conflicts_with_all = ["surface", "digits"])]
        one_sided: bool,
        #[command(flatten)]
        method: Method,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        gundlach: GundlachFlag,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// The classical modular polynomial at a j-invariant
    #[command(after_help = "Example:\n  hdme elliptic --level 31 --j 123456 --prime 1000003")]
    Elliptic {
        #[command(flatten)]
        level: LevelFlag,
        /// The j-invariant
        #[arg(long, allow_hyphen_values = true)]
        j: Option<String>,
        #[command(flatten)]
        method: Method,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// The isogenous surfaces over the base field
    #[command(after_help = "Example:\n  hdme isogenous --level 3 --two-step --curve '[[0,-1,-1],[1,1,1,1]]'")]
    Isogenous {
        #[command(flatten)]
        level: LevelFlag,
        /// Take kernels of type (L², L, L), not (L, L)
        #[arg(long)]
        two_step: bool,
        /// Take cyclic kernels, for real multiplication by this discriminant
        #[arg(long, value_name = "D", allow_hyphen_values = true, conflicts_with = "two_step")]
        disc: Option<String>,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// The whole isogeny class over Q, or the closure under the isogenies of some levels
    #[command(after_help = "Example:\n  hdme class --curve '[[0,-1,-1],[1,1,1,1]]'")]
    Class {
        /// Primes, such as 2,3,5 [default: all that can occur]
        #[arg(long, value_name = "L,…", allow_hyphen_values = true)]
        levels: Option<String>,
        /// Leave out the kernels of type (L², L, L)
        #[arg(long)]
        one_step: bool,
        /// Refuse a class with more surfaces than this
        #[arg(long, value_name = "N", default_value_t = 1000)]
        max_surfaces: usize,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// A minimal, reduced equation of a curve, or a curve from invariants
    #[command(after_help = "Example:\n  hdme curve --igusa-clebsch 64,352,9552,-1108")]
    Curve {
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// The isogenies from a curve over a finite field, as maps
    #[command(
        after_help = "Example:\n  hdme isogeny --level 3 --curve x^5+x+9 --prime 1021 --apply '[[0,0,1],[3,851]]'"
    )]
    Isogeny {
        #[command(flatten)]
        level: LevelFlag,
        /// Take cyclic kernels, for real multiplication by this discriminant, 5 or 8
        #[arg(long, value_name = "D", allow_hyphen_values = true)]
        disc: Option<String>,
        /// Give the image of this divisor, as Mumford's [[a0,a1,1],[b0,b1]]; it may be repeated
        #[arg(long, value_name = "DIVISOR", allow_hyphen_values = true)]
        apply: Vec<String>,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// The polynomial of Frobenius of a curve over a finite field, and the order of its Jacobian
    #[command(after_help = "Example:\n  hdme count --curve x^5-5x^3+5x+3 --prime 2^61-1")]
    Count {
        /// The discriminant of a real multiplication, 5 or 8 [default: try both]
        #[arg(long, value_name = "D", allow_hyphen_values = true)]
        disc: Option<String>,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// The characteristic polynomial of T(L) on Siegel modular forms
    #[command(after_help = "Example:\n  hdme hecke --level 2 --weight 20")]
    Hecke {
        #[command(flatten)]
        level: LevelFlag,
        /// An even weight
        #[arg(long, value_name = "W", allow_hyphen_values = true)]
        weight: String,
    },
    /// A reduced period matrix
    #[command(after_help = "Example:\n  hdme periods --curve 'y^2 = x^5 - 1' --digits 50 --big")]
    Periods {
        #[command(flatten)]
        digits: DigitsFlag,
        /// Give the big period matrix too, which needs --curve
        #[arg(long)]
        big: bool,
        /// Which embedding of a number field, from 0: the real ones ascending, then those with Im a > 0
        #[arg(long, value_name = "K", default_value_t = 0)]
        embedding: usize,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        field: FieldFlags,
    },
    /// The 16 theta constants at a period matrix
    #[command(after_help = "Example:\n  hdme theta --tau 0.1+1.1i,0.2+0.3i,-0.3+1.4i --digits 40")]
    Theta {
        /// The entries of τ, as exact decimals or fractions
        #[arg(long, value_name = "t11,t12,t22", allow_hyphen_values = true)]
        tau: String,
        #[command(flatten)]
        digits: DigitsFlag,
        /// Give the derivatives by τ11, τ12 and τ22 too
        #[arg(long)]
        derivatives: bool,
    },
    /// All invariants of a surface, its automorphisms, and over a finite field a curve
    #[command(after_help = "Example:\n  hdme invariants --curve 'y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x'")]
    Invariants {
        /// Convert to or from Gundlach invariants for this discriminant, 5 or 8
        #[arg(long, value_name = "D", allow_hyphen_values = true)]
        disc: Option<String>,
        #[command(flatten)]
        surface: SurfaceFlags,
        #[command(flatten)]
        gundlach: GundlachFlag,
        #[command(flatten)]
        field: FieldFlags,
    },
}

#[derive(Args, Clone)]
pub struct LevelFlag {
    /// A prime
    #[arg(long, value_name = "L", allow_hyphen_values = true)]
    pub level: String,
}

#[derive(Args, Clone)]
pub struct DigitsFlag {
    /// Every radius is at most 10^-N
    #[arg(long, value_name = "N", allow_hyphen_values = true, default_value = "30")]
    pub digits: String,
}

#[derive(Args, Clone, Default)]
pub struct Method {
    /// Give the partial derivatives by the invariants too
    #[arg(long)]
    pub derivatives: bool,
    /// Use the paper's slower algorithm, coset by coset
    #[arg(long)]
    pub plain: bool,
    /// Give balls of radius at most 10^-N, at complex invariants such as 0.5+2i
    #[arg(long, value_name = "N", allow_hyphen_values = true, conflicts_with = "prime")]
    pub digits: Option<String>,
    /// With --digits over a number field, the embedding, as for periods
    #[arg(long, value_name = "K", default_value_t = 0, requires = "digits")]
    pub embedding: usize,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Surface (one of these)")]
#[group(id = "surface", multiple = false)]
pub struct SurfaceFlags {
    /// y² + hy = f, as [[f0,f1,…],[h0,…]], [f,h], an equation, or HyperellipticCurve(…)
    #[arg(long, allow_hyphen_values = true)]
    curve: Option<String>,
    /// Streng's Igusa invariants, or the five J2,J4,J6,J8,J10
    #[arg(long, value_name = "j1,j2,j3", allow_hyphen_values = true)]
    igusa: Option<String>,
    /// Igusa–Clebsch invariants
    #[arg(long, value_name = "I2,I4,I6,I10", allow_hyphen_values = true)]
    igusa_clebsch: Option<String>,
    /// Modular invariants, which describe products of elliptic curves too
    #[arg(long, value_name = "ψ4,ψ6,χ10,χ12", allow_hyphen_values = true)]
    modular: Option<String>,
}

#[derive(Args, Clone)]
pub struct GundlachFlag {
    /// Gundlach invariants, for D = 5 or 8
    #[arg(long, value_name = "g1,g2", allow_hyphen_values = true, conflicts_with = "surface")]
    gundlach: Option<String>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Field (by default the one that the surface's text names, or Q)")]
pub struct FieldFlags {
    /// The characteristic, a prime of at least 5, such as 2^127-1
    #[arg(long, value_name = "P", allow_hyphen_values = true)]
    pub prime: Option<String>,
    /// An irreducible polynomial, or its ascending coefficients: a number field, or with --prime a finite field
    #[arg(long, allow_hyphen_values = true)]
    pub modulus: Option<String>,
    /// A basis of an order of the number field, such as 1,1/2+1/2*a
    #[arg(long, allow_hyphen_values = true)]
    pub basis: Option<String>,
}

#[derive(Args)]
pub struct Batch {
    /// One surface a line, a list, a table or JSON Lines; - is standard input
    pub file: PathBuf,
    /// What the lines hold [default: curve; j for elliptic]
    #[arg(long, ignore_case = true)]
    pub input: Option<SourceKind>,
    /// Take every n-th surface, from the i-th; i may run over 1…n or over 0…n-1
    #[arg(long, value_name = "i/n", value_parser = shard)]
    pub shard: Option<Shard>,
    /// The column that holds the surface, by its name in the header or its number from 1; or one for each value
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    pub column: Vec<String>,
    /// Give up a line after so many seconds; a later run with a larger limit tries it again
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<f64>,
    /// A command and its flags, without a surface
    #[arg(last = true, required = true)]
    pub command: Vec<String>,
}

fn seconds(text: &str) -> Result<f64, String> {
    let seconds =
        text.trim().trim_end_matches('s').parse().ok().filter(|&seconds: &f64| seconds > 0.0 && seconds.is_finite());
    seconds.ok_or_else(|| "expected a positive number of seconds".into())
}

/// Every `count`-th surface, from the one with this index.
#[derive(Clone, Copy)]
pub struct Shard {
    pub index: u64,
    pub count: u64,
}

fn shard(text: &str) -> Result<Shard, String> {
    match text.split_once('/').map(|(i, n)| (i.trim().parse(), n.trim().parse())) {
        Some((Ok(index), Ok(count))) if count > 0 && index <= count => Ok(Shard { index, count }),
        _ => Err("expected i/n with i at most n, such as 3/10".into()),
    }
}

/// How a point is described.
#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum SourceKind {
    Curve,
    Igusa,
    IgusaClebsch,
    Modular,
    Gundlach,
    J,
}

/// The text of a point, and its kind.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    pub kind: SourceKind,
    pub text: &'a str,
}

fn given(kind: SourceKind, text: &Option<String>) -> Option<Source<'_>> {
    text.as_deref().map(|text| Source { kind, text })
}

impl SurfaceFlags {
    fn source(&self) -> Option<Source<'_>> {
        given(SourceKind::Curve, &self.curve)
            .or(given(SourceKind::Igusa, &self.igusa))
            .or(given(SourceKind::IgusaClebsch, &self.igusa_clebsch))
            .or(given(SourceKind::Modular, &self.modular))
    }
}

impl Computation {
    /// The flags that give the field, if the command has any.
    pub fn field(&self) -> Option<&FieldFlags> {
        match self {
            Self::Siegel { field, .. } | Self::Hilbert { field, .. } | Self::Elliptic { field, .. } => Some(field),
            Self::Isogenous { field, .. } | Self::Class { field, .. } | Self::Curve { field, .. } => Some(field),
            Self::Isogeny { field, .. } | Self::Count { field, .. } => Some(field),
            Self::Periods { field, .. } | Self::Invariants { field, .. } => Some(field),
            Self::Hecke { .. } | Self::Theta { .. } => None,
        }
    }

    /// How equations or theta constants are to be computed.
    pub fn method(&self) -> Method {
        match self {
            Self::Siegel { method, .. } | Self::Hilbert { method, .. } | Self::Elliptic { method, .. } => {
                method.clone()
            }
            Self::Theta { derivatives, .. } => Method { derivatives: *derivatives, ..Method::default() },
            _ => Method::default(),
        }
    }

    /// The point that the flags give.
    pub fn source(&self) -> Option<Source<'_>> {
        match self {
            Self::Siegel { surface, .. } | Self::Isogenous { surface, .. } => surface.source(),
            Self::Class { surface, .. } | Self::Curve { surface, .. } | Self::Periods { surface, .. } => {
                surface.source()
            }
            Self::Hilbert { surface, gundlach, .. } | Self::Invariants { surface, gundlach, .. } => {
                surface.source().or(given(SourceKind::Gundlach, &gundlach.gundlach))
            }
            Self::Isogeny { surface, .. } | Self::Count { surface, .. } => surface.source(),
            Self::Elliptic { j, .. } => given(SourceKind::J, j),
            Self::Hecke { .. } | Self::Theta { .. } => None,
        }
    }
}
