//! The field that a text names, made from its description or held against a field that is given.

use hdme_core::field::{StandardField, generator_name, standard_extension, with_generator_name};
use hdme_core::refuse;

use super::description::Description;
use super::modulus::Modulus;
use super::names::{Names, Role};
use super::statements::Text;
use crate::{Error, Field, Integer, Result};

/// In place of the name of a generator, this marks a field whose modulus was chosen here, and not by the text.
const CHOSEN_HERE: &str = "";

/// All that a text says of its field.
pub(super) struct NamedField<'a> {
    said: &'a Description,
    moduli: Vec<Modulus>,
    is_magma: bool,
}

/// Whether an integer is known to have no square factor. One of more than 63 bits is not.
fn is_squarefree(integer: &Integer) -> bool {
    let Some(mut rest) = integer.to_i64().map(i64::unsigned_abs) else { return false };

    // What is left after the divisors up to its cube root is a product of at most two primes.
    let mut divisor = 2;
    while divisor * divisor <= rest / divisor {
        if rest.is_multiple_of(divisor * divisor) {
            return false;
        } else if rest.is_multiple_of(divisor) {
            rest /= divisor;
        }
        divisor += 1;
    }
    rest == 1 || rest.isqrt().pow(2) != rest
}

fn prime_field(said: &Description) -> Result<Field> {
    said.prime.clone().map_or_else(|| Ok(Field::rationals()), Field::prime)
}

impl<'a> NamedField<'a> {
    pub(super) fn of(text: &'a Text) -> Result<Self> {
        let (said, mut moduli) = (&text.field, Vec::new());
        if !said.moduli.is_empty() {
            let base = prime_field(said)?;
            for modulus in &said.moduli {
                moduli.push(Modulus::read(text.cursor(modulus), &base)?);
            }
        }
        if let Some(square) = &said.square {
            moduli.push(Modulus { coefficients: vec![(-square).into(), 0.into(), 1.into()], name: None });
        }
        Ok(Self { said, moduli, is_magma: text.is_magma })
    }

    fn missing_modulus(&self) -> Error {
        let field = match self.said.prime.as_ref().zip(self.said.degree) {
            Some((prime, degree)) => format!("the field of {prime}^{degree} elements"),
            None => "an extension field".into(),
        };
        let wanted = if self.said.prime.is_some() { "the prime and a modulus" } else { "a modulus" };
        Error::Input(format!("the text names {field}, but not what its generator is a root of; give {wanted}"))
    }

    /// The field, or `None` if the text names none but Q.
    pub(super) fn field(&self) -> Result<Option<Field>> {
        let said = self.said;
        let field = match (self.moduli.first(), said.prime.as_ref(), said.degree) {
            (Some(modulus), ..) => modulus.extend(&prime_field(said)?)?,
            _ if said.is_other_extension => return Err(self.missing_modulus()),
            (None, Some(prime), Some(degree)) => {
                let StandardField { field, is_conway } = standard_extension(prime, degree)?;
                let is_as_meant = is_conway && !said.has_own_generator;
                with_generator_name(field, (!is_as_meant).then_some(CHOSEN_HERE))
            }
            (None, None, Some(_)) => return Err(self.missing_modulus()),
            (None, Some(_), None) => prime_field(said)?,
            (None, None, None) => return Ok(None),
        };
        self.check(&field).map(|()| Some(field))
    }

    /// Checks that the value makes sense over a field: the one that is named, an extension of a prime field that is
    /// named, or a reduction of a field of characteristic 0.
    pub(super) fn check(&self, field: &Field) -> Result<()> {
        let said = self.said;
        if let Some(prime) = said.prime.as_ref().filter(|&prime| field.characteristic() != Some(prime)) {
            prime_field(said)?;
            refuse!(
                Input,
                "the text names a field of characteristic {prime}, but it is read over {field}; give the same prime"
            );
        }
        if let Some(name) = said.undeclared.as_ref().filter(|_| *field == Field::rationals()) {
            refuse!(Input, "the text does not say which field {name} is; declare it, or give its prime or modulus");
        }

        if !self.moduli.iter().all(|modulus| modulus.vanishes_in(field)) {
            refuse!(Input, "the text names a field with another modulus than {field}; give the same modulus");
        }
        if field.modulus().is_none() && said.is_other_extension {
            return Err(self.missing_modulus());
        }
        match said.degree.filter(|&degree| degree != field.degree()) {
            Some(degree) if field.modulus().is_none() => refuse!(
                Input,
                "the text names a field of degree {degree}, but it is read over {field}; give a modulus too, or no prime"
            ),
            Some(degree) => refuse!(Input, "the text names a field of degree {degree}, but it is read over {field}"),
            None => Ok(()),
        }
    }

    /// Checks that a reading of the value needs no generator whose modulus only the author of the text knows.
    pub(super) fn check_generator(&self, field: &Field, names: &Names) -> Result<()> {
        if !names.has(Role::Generator) {
            return Ok(());
        }
        if let Some(square) = self.said.square.as_ref().filter(|square| self.is_magma && !is_squarefree(square)) {
            refuse!(
                Input,
                "in Magma the generator of QuadraticField({square}) is a square root of the squarefree part of {square}; \
                 give the field by the polynomial of its generator, as NumberField(x^2 - 2) does"
            );
        }

        let is_unknown = self.said.degree.is_some() && self.moduli.is_empty();
        if is_unknown && generator_name(field) == Some(CHOSEN_HERE) {
            return Err(self.missing_modulus());
        }
        Ok(())
    }
}
