//! The functions of Sage, Magma, Oscar and PARI/GP that the reader knows by name, other than those that make rings.
//!
//! Names are compared in lower case and without underscores, so that one entry serves all four systems.

use super::cursor::Cursor;

/// These make a curve from f and h.
const CONSTRUCTORS: [&str; 1] = ["hyperellipticcurve"];
/// These functions of GP take a curve and nothing else, and only ask about it.
const QUESTIONS_OF_GP: [&str; 3] = ["hyperellcharpoly", "hyperelldisc", "lfungenus2"];

/// These only ask about their argument. None gives another curve or another field.
const QUESTIONS: [&str; 62] = [
    "absoluteigusainvariantskohel",
    "absoluteigusainvariantswamelen",
    "absoluteinvariants",
    "automorphismgroup",
    "badprimes",
    "basefield",
    "basering",
    "cardinality",
    "cartiermatrix",
    "characteristic",
    "charpoly",
    "clebschinvariants",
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
    "hassewitt",
    "hyperellipticpolynomials",
    "igusaclebschinvariants",
    "igusainvariants",
    "isirreducible",
    "isprime",
    "issingular",
    "issmooth",
    "issquarefree",
    "jacobian",
    "jinvariants",
    "liftx",
    "lpolynomial",
    "lseries",
    "numberofpoints",
    "numerator",
    "order",
    "point",
    "points",
    "pointsatinfinity",
    "poldegree",
    "poldisc",
    "prank",
    "random",
    "randompoint",
    "rankbound",
    "rankbounds",
    "rationalpoints",
    "roots",
    "scaledigusainvariants",
    "torsionbound",
    "torsionsubgroup",
    "twotorsionsubgroup",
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
    cursor.is(1, "(") && cursor.word(0).is_some_and(|word| makes_curve(word) || is_among(word, &QUESTIONS_OF_GP))
}

pub(super) fn is_question(word: &str) -> bool {
    is_among(word, &QUESTIONS) || is_among(word, &QUESTIONS_OF_GP)
}

pub(super) fn is_command(word: &str) -> bool {
    is_among(word, &COMMANDS)
}

/// Whether a statement such as `from sage.all import *` or `using Oscar` begins here.
pub(super) fn is_import(cursor: &Cursor) -> bool {
    cursor.word(0).is_some_and(|word| IMPORTS.contains(&word)) && cursor.word(1).is_some()
}
