//! The stored forms of surfaces and Gundlach invariants, which every later release must read.

use super::gundlach::Gundlach;
use super::surface::Surface;
use crate::algebra::try_array;
use crate::field::Element;
use crate::field::stored::{Coordinates, Over, over, stored_as};

stored_as! {
    Surface,
    form: Over<[Coordinates; 4]>,
    store: |surface| over(surface.field(), surface.modular().each_ref().map(Element::coordinates)),
    load: |Over { field, value }| Surface::from_modular(try_array(|i| field.element(&value[i]))?)
}

stored_as! {
    Gundlach,
    form: Over<(i64, [Coordinates; 2])>,
    store: |point| over(point.field(), (point.discriminant(), point.invariants().each_ref().map(Element::coordinates))),
    load: |Over { field, value: (discriminant, invariants) }| {
        Gundlach::new(discriminant, try_array(|i| field.element(&invariants[i]))?)
    }
}
