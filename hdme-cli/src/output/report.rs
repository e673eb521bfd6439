//! A result as named items.

use hdme::analytic::Ball;
use hdme::{Curve, Element, Equations, Field, IsogenyClass, Polynomial};
use rayon::prelude::*;

/// A thread converts at least so many values at a time. It is tuned.
const VALUES_FOR_A_THREAD: usize = 16;

pub enum Item {
    /// A value that is not defined here.
    Absent,
    Flag(bool),
    Count(u64),
    /// One of our own words, never the user's text.
    Word(&'static str),
    Element(Element),
    Polynomial(Polynomial),
    Curve(Box<Curve>),
    Ball(Ball),
    List(Vec<Item>),
    /// A list of lists of one length.
    Matrix(Vec<Item>),
    Record(Vec<(&'static str, Item)>),
}

impl Item {
    pub fn elements(values: &[Element]) -> Self {
        Self::List(values.iter().cloned().map(Self::Element).collect())
    }

    pub fn matrix<const N: usize>(rows: &[[Ball; N]]) -> Self {
        Self::Matrix(rows.iter().map(|row| Self::List(row.iter().cloned().map(Self::Ball).collect())).collect())
    }
}

pub struct Report {
    pub field: Field,
    /// A larger finite field, if some items are over one.
    pub extension: Option<Field>,
    pub entries: Vec<(&'static str, Item)>,
    /// What a reader must know of the result, as sentences of our own.
    pub notes: Vec<String>,
    pub equations: Option<Equations>,
    pub class: Option<IsogenyClass>,
    /// Whether the field came from the text of the input, and no flag tells it.
    pub is_field_from_text: bool,
}

impl Report {
    pub fn new(field: &Field) -> Self {
        Self {
            field: field.clone(),
            extension: None,
            entries: Vec::new(),
            notes: Vec::new(),
            equations: None,
            class: None,
            is_field_from_text: false,
        }
    }

    pub fn with(mut self, name: &'static str, item: Item) -> Self {
        self.entries.push((name, item));
        self
    }
}

/// The texts of some values, which threads share the work of.
pub fn texts<T: Sync>(values: &[T], text: impl Fn(&T) -> String + Sync + Send) -> Vec<String> {
    values.par_iter().with_min_len(VALUES_FOR_A_THREAD).map(text).collect()
}
