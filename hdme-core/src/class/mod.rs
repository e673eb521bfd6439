//! Isogeny classes, and the isogenous surfaces as curves of the right twist.

mod closure;
mod curves;
mod dieulefait;
mod graph;
mod levels;
mod member;
mod quotient_curve;
mod searches;
mod twists;
mod typical;

pub use curves::{IsogenousCurves, isogenous_curves, isogeny_class, isogeny_class_of_curve, isogeny_class_of_surface};
pub use graph::{Edge, Incompleteness, IsogenyClass, Levels};
pub use member::{Member, MemberKind};
