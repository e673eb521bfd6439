//! Principally polarised abelian surfaces, held by their modular invariants.

use std::fmt;
use std::sync::OnceLock;

use super::chart::Chart;
use super::forms::{HALF_WEIGHTS, SiegelForms};
use super::moduli::Formulas;
use super::normal_form::normal_form;
use super::siegel::SiegelSpace;
use super::symmetry::Symmetry;
use crate::algebra::{Effort, Invertible, Ring};
use crate::field::{Element, Field};
use crate::refuse;
use crate::run::{Cause, Result};

/// The weights of (I2, I4, I6, I10), halved.
const IGUSA_CLEBSCH_WEIGHTS: [i64; 4] = [1, 2, 3, 5];

/// A principally polarised abelian surface up to geometric isomorphism: a Jacobian or a product of elliptic curves.
///
/// Two values are equal when they are the same point of the moduli space, however each was given.
#[derive(Clone)]
pub struct Surface {
    /// Integral in characteristic 0, and as small as a quick search for common factors makes them.
    forms: SiegelForms<Element>,
    /// The normal form. It can take a long search, which computing with the surface does not need.
    normal: OnceLock<[Element; 4]>,
}

impl Surface {
    pub(crate) fn new(forms: SiegelForms<Element>) -> Result<Self> {
        let field = forms.psi4.field();
        if forms.chi10.is_zero() && forms.chi12.is_zero() {
            let subject = format!("χ10 and χ12 are both zero in {field}, so the surface");
            return Err(Cause::Singular.error(subject, ", not abelian"));
        }

        let (point, is_normal) = if field.characteristic().is_some() {
            (Chart::canonical(&forms), true)
        } else {
            let reduced = normal_form(forms.each(), HALF_WEIGHTS, Effort::Quick);
            (reduced.point, reduced.is_normal)
        };
        let normal = if is_normal { point.clone().into() } else { OnceLock::new() };
        Ok(Self { forms: point.into(), normal })
    }

    /// The surface with the modular invariants (ψ4, ψ6, χ10, χ12), a point of P(2, 3, 5, 6) in any scaling.
    pub fn from_modular(modular: [Element; 4]) -> Result<Self> {
        modular[0].field().check_contains(&modular)?;
        Self::new(modular.into())
    }

    /// The Jacobian with Streng's Igusa invariants (j1, j2, j3), where j3 ≠ 0.
    pub fn from_igusa(igusa: [Element; 3]) -> Result<Self> {
        let [_, _, j3] = &igusa;
        j3.field().check_contains(&igusa)?;
        if j3.is_zero() {
            refuse!(
                Input,
                "Igusa invariants with j3 = 0 do not determine a surface; give Igusa–Clebsch or modular invariants"
            );
        }
        Self::new(SiegelSpace.to_siegel(&SiegelSpace.point_of_invariants(&igusa)))
    }

    /// The Jacobian with Igusa's five invariants (J2, J4, J6, J8, J10), as Magma, Oscar and PARI give them.
    pub fn from_igusa_j(invariants: [Element; 5]) -> Result<Self> {
        let [j2, j4, j6, j8, j10] = &invariants;
        j2.field().check_contains(&invariants)?;
        if j8 * 4 != j2 * j6 - j4.square() {
            refuse!(Input, "these five are not Igusa's J2,J4,J6,J8,J10, which have 4·J8 = J2·J6 − J4²");
        }

        let i4 = j2.square() * 4 - j4 * 96;
        let i6 = j2.power(3) * 8 - j2 * j4 * 160 - j6 * 576;
        Self::from_igusa_clebsch([j2 * 8, i4, i6, j10 * 4096])
    }

    /// The Jacobian with the Igusa–Clebsch invariants (I2, I4, I6, I10), in any scaling.
    pub fn from_igusa_clebsch(invariants: [Element; 4]) -> Result<Self> {
        let [i2, i4, i6, i10] = &invariants;
        i2.field().check_contains(&invariants)?;
        if i10.is_zero() {
            return Err(Cause::Singular.error(format!("I10 is zero in {}, so the curve", i10.field()), ""));
        }

        Self::new(SiegelForms {
            psi4: i4.divide(4),
            psi6: (i2 * i4 - i6 * 3).divide(8),
            chi10: i10.divide(-(1 << 12)),
            chi12: (i2 * i10).divide(1 << 15),
        })
    }

    /// The base field.
    pub fn field(&self) -> &Field {
        self.forms.psi4.field()
    }

    /// A representative to compute with.
    pub(crate) fn forms(&self) -> &SiegelForms<Element> {
        &self.forms
    }

    /// A representative that is the same for equal surfaces.
    pub(crate) fn canonical(&self) -> [Element; 4] {
        Chart::canonical(&self.forms)
    }

    /// (ψ4, ψ6, χ10, χ12). Over Q they are integers with no common weighted factor, and the first nonzero one of ψ6
    /// and χ10 is positive. Over a finite field they are the same for equal surfaces.
    pub fn modular(&self) -> &[Element; 4] {
        self.normal.get_or_init(|| normal_form(self.forms.each(), HALF_WEIGHTS, Effort::Full).point)
    }

    /// Whether this is a product of two elliptic curves, with the product polarisation.
    pub fn is_product(&self) -> bool {
        self.forms.chi10.is_zero()
    }

    /// Streng's (j1, j2, j3), or `None` for a product of elliptic curves.
    pub fn igusa(&self) -> Option<[Element; 3]> {
        SiegelSpace.invariants(&self.forms.to_vec())?.try_into().ok()
    }

    /// (I2, I4, I6, I10), or `None` for a product of elliptic curves. Over Q they are primitive integers.
    pub fn igusa_clebsch(&self) -> Option<[Element; 4]> {
        let SiegelForms { psi4, psi6, chi10, chi12 } = &self.forms;
        let i2 = chi12.over(chi10)? * -8;
        let i6 = (&i2 * psi4 * 4 - psi6 * 8).divide(3);
        let invariants = [i2, psi4 * 4, i6, chi10 * -4096];

        Some(match self.field().characteristic() {
            Some(_) => invariants,
            None => normal_form(invariants.each_ref(), IGUSA_CLEBSCH_WEIGHTS, Effort::Full).point,
        })
    }

    /// The order of the geometric automorphism group. It is 2 for almost all surfaces.
    pub fn automorphisms(&self) -> u32 {
        Symmetry::of(&self.forms).order
    }

    pub(crate) fn check_is_jacobian(&self) -> Result<()> {
        if self.is_product() {
            return Err(Cause::NotJacobian.error("a product of elliptic curves", " of a smooth curve"));
        }
        Ok(())
    }

    pub(crate) fn check_is_complex(&self) -> Result<()> {
        if self.field().characteristic().is_some() {
            refuse!(Input, "this needs a surface over Q or a number field, not over {}", self.field());
        }
        Ok(())
    }
}

impl PartialEq for Surface {
    fn eq(&self, other: &Self) -> bool {
        self.forms == other.forms || self.canonical() == other.canonical()
    }
}

impl Eq for Surface {}

impl std::hash::Hash for Surface {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.canonical().hash(state);
    }
}

impl fmt::Debug for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Surface").field("modular", self.modular()).finish()
    }
}

/// The modular invariants, as `(ψ4 : ψ6 : χ10 : χ12)`.
impl fmt::Display for Surface {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [psi4, psi6, chi10, chi12] = self.modular();
        write!(f, "({psi4} : {psi6} : {chi10} : {chi12})")
    }
}
