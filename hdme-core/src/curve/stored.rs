//! The stored form of a curve, which every later release must read.

use super::model::Curve;
use crate::field::stored::{Coordinates, Over, load_polynomial, over, store_polynomial, stored_as};

stored_as! {
    Curve,
    form: Over<[Vec<Coordinates>; 2]>,
    store: |curve| over(curve.field(), [curve.f(), curve.h()].map(store_polynomial)),
    load: |Over { field, value: [f, h] }| Curve::new(load_polynomial(&field, &f)?, load_polynomial(&field, &h)?)
}
