//! One surface of an isogeny class.

use crate::invariants::Surface;
use crate::models::Model;

/// A surface of a class, with what it is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// Its invariants.
    pub surface: Surface,
    /// What it is over the base field.
    pub kind: MemberKind,
}

/// What a member of a class is.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(clippy::large_enum_variant, reason = "almost every member is a Jacobian with its curve")]
pub enum MemberKind {
    /// The Jacobian of this curve.
    Jacobian(Model),
    /// A Jacobian whose curve was not sought.
    JacobianByInvariants,
    /// A Jacobian of which no twist is reached by isogenies over the base field.
    JacobianOverExtension,
    /// A product of two elliptic curves, over some extension.
    Product,
}

impl Member {
    /// A member for which no curve was sought.
    pub(super) fn by_invariants(surface: Surface) -> Self {
        let kind = if surface.is_product() { MemberKind::Product } else { MemberKind::JacobianByInvariants };
        Self { surface, kind }
    }

    /// A member with the outcome of the search for its curve.
    pub(super) fn with_model(surface: Surface, model: Option<Model>) -> Self {
        let kind = match model {
            Some(model) => MemberKind::Jacobian(model),
            None if surface.is_product() => MemberKind::Product,
            None => MemberKind::JacobianOverExtension,
        };
        Self { surface, kind }
    }

    /// Its curve, if it has one.
    pub fn model(&self) -> Option<&Model> {
        match &self.kind {
            MemberKind::Jacobian(model) => Some(model),
            _ => None,
        }
    }
}

/// The members with these surfaces. `models` has an entry for each, or none if no curves were sought.
pub(super) fn members(surfaces: &[Surface], models: &[Option<Model>]) -> Vec<Member> {
    let member = |(index, surface): (usize, &Surface)| match models.get(index) {
        Some(model) => Member::with_model(surface.clone(), model.clone()),
        None => Member::by_invariants(surface.clone()),
    };
    surfaces.iter().enumerate().map(member).collect()
}
