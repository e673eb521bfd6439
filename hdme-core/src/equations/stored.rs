//! The stored form of equations, which every later release must read.

use serde::{Deserialize, Serialize};

use super::output::{Equations, Fractions};
use crate::field::stored::{Coordinates, Over, load_polynomial, over, store_polynomial, stored_as};
use crate::field::{Element, Field, Polynomial};
use crate::run::Result;

#[derive(Serialize, Deserialize)]
struct StoredFractions {
    denominator: Coordinates,
    numerators: Vec<Vec<Coordinates>>,
}

impl StoredFractions {
    fn new(denominator: &Element, numerators: &[Polynomial]) -> Self {
        Self { denominator: denominator.coordinates(), numerators: numerators.iter().map(store_polynomial).collect() }
    }

    fn load(&self, field: &Field) -> Result<Fractions> {
        let numerators = self.numerators.iter().map(|f| load_polynomial(field, f)).collect::<Result<Vec<_>>>()?;
        Fractions::new(&field.element(&self.denominator)?, &numerators)
    }
}

#[derive(Serialize, Deserialize)]
struct StoredEquations {
    certified: bool,
    equations: StoredFractions,
    derivatives: Option<StoredFractions>,
}

stored_as! {
    Equations,
    form: Over<StoredEquations>,
    store: |e| {
        let derivatives = e.derivatives().map(|d| StoredFractions::new(d.denominator(), &d.numerators().concat()));
        let equations = StoredFractions::new(e.denominator(), e.numerators());
        over(e.field(), StoredEquations { certified: e.is_certified(), equations, derivatives })
    },
    load: |Over { field, value }| {
        let derivatives = value.derivatives.map(|d| d.load(&field)).transpose()?;
        Equations::from_parts(value.equations.load(&field)?, derivatives, value.certified)
    }
}
