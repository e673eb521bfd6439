//! `Serialize` and `Deserialize` for exact values. What is read is checked as any other input is.
//!
//! Users store these forms, so every later release must read them: a key may be added with a default, never changed.

use serde::{Deserialize, Serialize};

use super::base::Field;
use super::element::Element;
use super::polynomial::Polynomial;
use crate::flint::{Integer, Rational};
use crate::run::{Error, Result};

/// Implements both traits through a stored form.
macro_rules! stored_as {
    ($type:ty, form: $stored:ty, store: $store:expr, load: $load:expr) => {
        impl serde::Serialize for $type {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
                let store: fn(&Self) -> $stored = $store;
                serde::Serialize::serialize(&store(self), serializer)
            }
        }

        impl<'de> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
                let load: fn($stored) -> $crate::run::Result<Self> = $load;
                load(<$stored as serde::Deserialize>::deserialize(deserializer)?).map_err(serde::de::Error::custom)
            }
        }
    };
}
pub(crate) use stored_as;

pub(crate) type Coordinates = Vec<Rational>;

pub(crate) fn store_polynomial(f: &Polynomial) -> Vec<Coordinates> {
    f.coefficients().iter().map(Element::coordinates).collect()
}

fn load_elements(field: &Field, stored: &[Coordinates]) -> Result<Vec<Element>> {
    stored.iter().map(|coordinates| field.element(coordinates)).collect()
}

pub(crate) fn load_polynomial(field: &Field, stored: &[Coordinates]) -> Result<Polynomial> {
    field.polynomial(&load_elements(field, stored)?)
}

#[derive(Serialize, Deserialize)]
struct StoredField {
    prime: Option<Integer>,
    modulus: Option<Vec<Rational>>,
    basis: Option<Vec<Coordinates>>,
}

/// A value, with the field that its coordinates are in.
#[derive(Serialize, Deserialize)]
pub(crate) struct Over<T> {
    pub(crate) field: Field,
    pub(crate) value: T,
}

pub(crate) fn over<T>(field: &Field, value: T) -> Over<T> {
    Over { field: field.clone(), value }
}

stored_as! {
    Integer,
    form: String,
    store: ToString::to_string,
    load: |text| text.parse()
}

stored_as! {
    Rational,
    form: String,
    store: ToString::to_string,
    load: |text| {
        let (numerator, denominator) = text.split_once('/').unwrap_or((&text, "1"));
        Rational::new(&numerator.parse()?, &denominator.parse()?)
            .ok_or_else(|| Error::Input("a denominator is zero".into()))
    }
}

stored_as! {
    Field,
    form: StoredField,
    store: |field| StoredField {
        prime: field.characteristic().cloned(),
        modulus: field.modulus().map(|modulus| modulus.iter().cloned().map(Rational::from).collect()),
        basis: field.basis.as_deref().cloned(),
    },
    load: |stored| {
        let base = stored.prime.map_or_else(|| Ok(Field::rationals()), Field::prime)?;
        let field = stored.modulus.map_or_else(|| Ok(base.clone()), |modulus| base.extension(&modulus))?;
        stored.basis.map_or_else(|| Ok(field.clone()), |basis| field.with_basis(&load_elements(&field, &basis)?))
    }
}

stored_as! {
    Element,
    form: Over<Coordinates>,
    store: |x| over(x.field(), x.coordinates()),
    load: |Over { field, value }| field.element(&value)
}

stored_as! {
    Polynomial,
    form: Over<Vec<Coordinates>>,
    store: |f| over(f.field(), store_polynomial(f)),
    load: |Over { field, value }| load_polynomial(&field, &value)
}
