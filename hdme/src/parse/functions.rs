//! The functions of Sage, Magma, Oscar and PARI/GP that the reader knows by name, other than those that make rings.
//!
//! Names are compared in lower case and without underscores, so that one entry serves all four systems.

use super::cursor::Cursor;
use super::token::{Kind, Token};

/// These make a curve from f and h.
const CONSTRUCTORS: [&str; 1] = ["hyperellipticcurve"];
/// These functions of GP take a curve and nothing else, and only ask about it.
const QUESTIONS_OF_GP: [&str; 3] = ["hyperellcharpoly", "hyperelldisc", "lfungenus2"];
/// These functions of Magma ask about a curve, which may be given by its polynomials.
const INVARIANTS: [&str; 6] = [
    "absoluteinvariants",
    "clebschinvariants",
    "igusaclebschinvariants",
    "igusainvariants",
    "jinvariants",
    "scaledigusainvariants",
];
/// These count points, over an extension if they are given its degree.
const COUNTS: [&str; 2] = ["cardinality", "numberofpoints"];
/// These give another equation of the same curve, over the same field.
const MODELS: [&str; 5] =
    ["integralmodel", "minimalweierstrassmodel", "reducedminimalweierstrassmodel", "reducedmodel", "simplifiedmodel"];
/// These may work on an answer, as in `Evaluate(LPolynomial(C), 1)`. By themselves they ask nothing.
const ARITHMETIC: [&str; 7] = ["abs", "evaluate", "gcd", "max", "min", "sum", "valuation"];
/// These answer with other surfaces.
const SEARCHES: [&str; 3] = ["doublerichelotisogenies", "richelotisogenoussurfaces", "twopowerisogenies"];

/// These only ask about their argument. None gives another curve or another field.
const QUESTIONS: [&str; 82] = [
    "abelianinvariants",
    "absoluteigusainvariantskohel",
    "absoluteigusainvariantswamelen",
    "analyticjacobian",
    "anumber",
    "automorphismgroup",
    "badprimes",
    "basefield",
    "basering",
    "bigperiodmatrix",
    "canonicalheight",
    "cardinality",
    "cartiermatrix",
    "characteristic",
    "charpoly",
    "coefficients",
    "conductor",
    "countpoints",
    "degree",
    "dimension",
    "discriminant",
    "eulerfactor",
    "factor",
    "factoredorder",
    "factorisation",
    "factorization",
    "frobeniusmatrix",
    "frobeniuspolynomial",
    "g2invariants",
    "genus",
    "geometricautomorphismgroup",
    "haspointseverywherelocally",
    "hassewitt",
    "hassquaresha",
    "height",
    "hyperellipticpolynomials",
    "identifygroup",
    "invariants",
    "isirreducible",
    "isordinary",
    "isprime",
    "isprobableprime",
    "ispseudoprime",
    "isseparable",
    "issingular",
    "issmooth",
    "issquarefree",
    "issupersingular",
    "jacobian",
    "leadingcoefficient",
    "liftx",
    "lpolynomial",
    "lseries",
    "mordellweilgroup",
    "mordellweilgroupgenus2",
    "numberofgenerators",
    "numberofpoints",
    "numerator",
    "order",
    "parent",
    "periodmatrix",
    "point",
    "points",
    "pointsatinfinity",
    "poldegree",
    "poldisc",
    "polisirreducible",
    "prank",
    "random",
    "randompoint",
    "rankbound",
    "rankbounds",
    "rationalpoints",
    "rootnumber",
    "roots",
    "smallperiodmatrix",
    "torsionbound",
    "torsionsubgroup",
    "twoselmergroup",
    "twotorsionsubgroup",
    "type",
    "zetafunction",
];
/// These show a value, or set up the system. They may stand without brackets.
const COMMANDS: [&str; 14] = [
    "assert",
    "display",
    "exit",
    "latex",
    "len",
    "print",
    "printf",
    "println",
    "quit",
    "setcolumns",
    "setseed",
    "setverbose",
    "show",
    "time",
];
/// A line that begins with one of these loads a library.
const IMPORTS: [&str; 3] = ["from", "import", "using"];

fn is_among(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| name.chars().eq(word.chars().filter(|&c| c != '_')))
}

pub(super) fn makes_curve(word: &str) -> bool {
    is_among(word, &CONSTRUCTORS)
}

/// Whether the next token calls a function whose arguments are a curve.
pub(super) fn is_constructor(cursor: &Cursor) -> bool {
    cursor.is(1, "(") && cursor.word(0).is_some_and(|word| makes_curve(word) || is_question_of_gp(word))
}

pub(super) fn is_question(word: &str) -> bool {
    is_among(word, &QUESTIONS) || takes_polynomials(word)
}

pub(super) fn is_question_of_gp(word: &str) -> bool {
    is_among(word, &QUESTIONS_OF_GP)
}

/// Whether a question takes polynomials for the curve that they make.
pub(super) fn takes_polynomials(word: &str) -> bool {
    is_question_of_gp(word) || is_among(word, &INVARIANTS)
}

pub(super) fn is_arithmetic(word: &str) -> bool {
    is_among(word, &ARITHMETIC)
}

pub(super) fn is_count(word: &str) -> bool {
    is_among(word, &COUNTS)
}

pub(super) fn gives_model(word: &str) -> bool {
    is_among(word, &MODELS)
}

pub(super) fn gives_other_surfaces(word: &str) -> bool {
    is_among(word, &SEARCHES)
}

/// The tokens of f and h in a call such as `HyperellipticCurve(f, h=x, names='u,v')`.
///
/// Options such as Sage's `check_squarefree=False` do not change the curve. If any argument is not understood, all
/// stay, for the grammar to refuse.
pub(super) fn curve_arguments(call: Cursor) -> Vec<Token> {
    let mut rest = call.after(2);
    let mut rest = rest.split_off(rest.count_until(|_| false));
    let whole = rest;

    let is_keyword = |next: Cursor| next.word(0).is_some_and(|word| word != "y") && next.is(1, "=");
    let ends = |next: Cursor| next.is(0, ",;:") && is_keyword(next.after(1));
    let mut f = (!is_keyword(rest)).then(|| rest.split_off(rest.count_until(ends)).rest);
    let mut h = None;

    // Each turn takes a keyword and its value.
    while !rest.rest.is_empty() {
        rest.take(",;:");
        let keyword = rest.peek(0).filter(|_| is_keyword(rest));
        rest.skip(2);
        let value = rest.split_off(rest.count_until(|next| next.is(0, ",;") && !next.rest[0].is_quoted)).rest;

        match keyword.map(|name| (name, name.word().unwrap_or_default())) {
            Some((_, "f")) if f.is_none() => f = Some(value),
            Some((name, "h")) if h.is_none() => h = Some([&[name.replaced_by(Kind::Symbol(','))], value].concat()),
            Some((_, word)) if word == "names" || word.starts_with("check") => {}
            _ => return whole.rest.to_vec(),
        }
    }
    f.map_or_else(|| whole.rest.to_vec(), |f| [f, &h.unwrap_or_default()].concat())
}

pub(super) fn is_command(word: &str) -> bool {
    is_among(word, &COMMANDS)
}

/// Whether a statement such as `from sage.all import *` or `using Oscar` begins here.
pub(super) fn is_import(cursor: &Cursor) -> bool {
    cursor.word(0).is_some_and(|word| IMPORTS.contains(&word)) && cursor.word(1).is_some()
}
