//! Fields: from their prime, modulus and basis, or from the text of a value.

use super::label::{Holds, data_characters};
use super::modulus::Modulus;
use super::named_field::NamedField;
use super::statements::Text;
use super::values::{elements, integer};
use crate::{Field, Result};

/// Q, F_p, or their extension by a modulus. A number field may have a basis.
///
/// The modulus is a polynomial in any one name, which then names the generator, or its ascending coefficients.
pub fn field(prime: Option<&str>, modulus: Option<&str>, basis: Option<&str>) -> Result<Field> {
    let mut field = prime.map_or_else(|| Ok(Field::rationals()), |p| Field::prime(integer(p)?))?;

    if let Some(text) = modulus {
        let text = Text::whole(text)?;
        NamedField::of(&text)?.check(&field)?;
        field = Modulus::read(text.cursor(&text.value), &field)?.extend(&field)?;
    }
    basis.map_or_else(|| Ok(field.clone()), |text| field.with_basis(&elements(text, &field)?))
}

/// The field that the text of a curve or of some values names, or `None` if it names none but Q.
///
/// A field that is named by its size gets Conway's modulus, where that is known. Otherwise it gets another one, and
/// the text is refused when it is read, if it needs the generator.
///
/// ```
/// use hdme::{Field, parse};
///
/// let text = "Hyperelliptic Curve over Finite Field of size 37 defined by y^2 = x^5 + x + 1";
/// let field = parse::named_field(text)?.unwrap_or_else(Field::rationals);
/// assert_eq!(parse::curve(text, &field)?.field(), &Field::prime(37)?);
/// # Ok::<(), hdme::Error>(())
/// ```
pub fn named_field(text: &str) -> Result<Option<Field>> {
    NamedField::of(&Text::new(text, data_characters(text, Holds::Anything))?)?.field()
}
