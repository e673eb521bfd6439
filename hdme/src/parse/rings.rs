//! How Sage, Magma, Oscar, GP and Python write rings, and lists that stand for polynomials.

use super::cursor::Cursor;

/// Q and Z, without arguments or with none in their brackets.
pub(super) const RATIONAL_RINGS: [&str; 8] =
    ["qq", "zz", "rationals", "rationalfield", "rational_field", "integers", "integerring", "qqfieldelem"];
/// These take the size of a finite field.
pub(super) const FINITE_FIELDS: [&str; 5] = ["gf", "ff", "finitefield", "finite_field", "galoisfield"];
/// These take the n of Z/nZ, which is a field only for a prime.
pub(super) const RESIDUE_RINGS: [&str; 4] = ["zmod", "integers", "integermodring", "residueclassring"];
/// These take the d of Q(√d).
pub(super) const QUADRATIC_FIELDS: [&str; 2] = ["quadraticfield", "quadratic_field"];
/// These take the modulus of a number field.
pub(super) const NUMBER_FIELDS: [&str; 2] = ["numberfield", "number_field"];
/// These make a polynomial ring, or its variable.
pub(super) const POLYNOMIAL_RINGS: [&str; 3] = ["polynomialring", "polynomial_ring", "polygen"];
/// These make a variable that belongs to no ring.
pub(super) const SYMBOLS: [&str; 3] = ["var", "symbols", "symbol"];

/// These take the coefficients of a polynomial from the lowest.
const ASCENDING: [&str; 8] = ["polrev", "vecrev", "polynomial", "fmpz_poly", "fmpq_poly", "vector", "array", "list"];
/// These take them from the highest: GP's, NumPy's and SymPy's.
const DESCENDING: [&str; 3] = ["pol", "poly1d", "poly"];

/// The order of the coefficients in a list.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Order {
    Ascending,
    Descending,
}

/// A name without its module: `poly1d` for `np.poly1d`.
pub(super) fn unqualified(word: &str) -> &str {
    word.rsplit('.').next().unwrap_or(word)
}

/// The order in which a function takes the coefficients of a polynomial, if it is one that does.
pub(super) fn order_of(word: &str) -> Option<Order> {
    match unqualified(word) {
        // NumPy's `poly` takes roots.
        "poly" if word.starts_with("np.") || word.starts_with("numpy.") => None,
        name if ASCENDING.contains(&name) => Some(Order::Ascending),
        name if DESCENDING.contains(&name) => Some(Order::Descending),
        _ => None,
    }
}

/// Whether a word makes a ring or a field.
pub(super) fn is_ring_word(word: &str) -> bool {
    let name = unqualified(word);
    let lists = [&RATIONAL_RINGS[..], &FINITE_FIELDS, &RESIDUE_RINGS, &POLYNOMIAL_RINGS, &SYMBOLS, &["ext", "ffgen"]];
    lists.iter().any(|list| list.contains(&name)) || name.ends_with("field") || name.ends_with("elem")
}

/// Whether a name is one that people give to a polynomial ring, such as `R`, `PR`, `R2`, `Qx` or `QQx`.
fn is_ring_name(word: &str) -> bool {
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit());
    letters.len() <= 2 || (letters.len() <= 4 && letters.ends_with(['x', 't'])) || word.contains("ring")
}

/// Takes a ring, such as `GF(7)`, `QQ['x']` or `PolynomialRing(Rationals())`. Its field is read elsewhere.
///
/// `declared` tells the names that an earlier statement gave to rings. With `by_any_name`, the context shows that a
/// ring stands here, so a short name is taken for one too.
pub(super) fn take_ring(cursor: &mut Cursor, declared: impl Fn(&Cursor) -> bool, by_any_name: bool) -> bool {
    let Some(word) = cursor.word(0) else { return false };
    let is_call = is_ring_word(word) && !["qq", "zz"].contains(&word);
    if !(is_ring_word(word) || declared(cursor) || (by_any_name && is_ring_name(word))) {
        return false;
    }

    cursor.skip(1);
    if is_call {
        cursor.take_group("(");
    }
    let names_variable = cursor.is(0, "[") && (cursor.is(1, "]") || (cursor.word(1).is_some() && cursor.is(2, "]")));
    if names_variable {
        cursor.take_group("[");
    }
    true
}
