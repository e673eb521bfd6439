//! An extension of a finite field, with the ways up and down and its Frobenius.

use super::base::Field;
use super::element::Element;
use super::matrix::Matrix;
use super::polynomial::Polynomial;
use super::quotient::Quotient;
use crate::algebra::{Ring, horner, large_power};

/// Searches end far sooner than this: each try succeeds with probability above 1/2000.
pub(crate) const TRIES: u64 = 100_000;
/// The indices of two scattered elements or polynomials are this far apart, which is more than any degree.
const STRIDE: u64 = 2048;

/// Elements that vary enough for a search, the same in every run. The constants only mix the bits of the index.
pub(crate) fn scattered(field: &Field, index: u64) -> Element {
    let digit = |i: u64| {
        (index
            .wrapping_mul(1031)
            .wrapping_add(i + 1)
            .wrapping_mul(0x9e37_79b9_7f4a_7c15)
            .rotate_left(29)
            .wrapping_mul(0x2545_f491_4f6c_dd1d)
            >> 40) as i64
    };
    let coordinates: Vec<_> = (0..field.degree() as u64).map(|i| digit(i).into()).collect();
    Element::from_coordinates(field, &coordinates).expect("integers have an image")
}

/// The coordinates of `x`, as elements of another field of the same characteristic.
fn in_prime_field(x: &Element, field: &Field) -> Vec<Element> {
    x.coordinates().iter().map(|c| field.integer(c.numerator().clone())).collect()
}

/// The degree of the splitting field of a polynomial of degree 1 to 6 over a finite field. It is at most 6.
pub(crate) fn splitting_degree(f: &Polynomial) -> Option<usize> {
    let (x, size) = (Quotient::new(&f.monic(), None).root(), f.field().size()?);
    let conjugates = std::iter::successors(Some(x.clone()), |y| Some(large_power(y, &size)));

    // The sixth power allows for repeated roots.
    conjugates.skip(1).take(6).position(|y| (y - &x).power(6).polynomial.is_zero()).map(|k| k + 1)
}

/// The least degree of an extension in which a polynomial of degree 1 to 6 over a finite field has a root.
pub(crate) fn least_root_degree(f: &Polynomial) -> Option<usize> {
    let (x, size) = (Quotient::new(&f.monic(), None).root(), f.field().size()?);
    let conjugates = std::iter::successors(Some(large_power(&x, &size)), |y| Some(large_power(y, &size)));
    conjugates.take(6).position(|y| (y - &x).polynomial.gcd(f).length() > 1).map(|k| k + 1)
}

/// An extension of a finite field.
pub(crate) struct Tower {
    pub(crate) base: Field,
    pub(crate) top: Field,
    pub(crate) degree: usize,
    /// It is `None` if the top is the base.
    maps: Option<Maps>,
}

/// The linear maps of a proper extension.
struct Maps {
    /// The image of the base's generator.
    image: Element,
    /// The image of the top's generator under Frobenius over the base.
    conjugate: Element,
    /// Takes coordinates in the top to those in the basis imageⁱ·generatorʲ.
    to_relative: Matrix,
}

impl Tower {
    pub(crate) fn new(base: &Field, degree: usize) -> Option<Self> {
        if degree == 1 {
            return Some(Self { base: base.clone(), top: base.clone(), degree, maps: None });
        }

        let (prime_field, n) = (Field::prime(base.characteristic()?.clone()).ok()?, base.degree());
        let modulus = |index: u64| {
            let lower = (0..(n * degree) as u64).map(|i| scattered(&prime_field, index * STRIDE + i));
            Polynomial::new(&prime_field, &lower.chain([prime_field.integer(1)]).collect::<Vec<_>>())
        };
        let top = (0..TRIES).find_map(|index| Field::extended_by(&modulus(index)))?;

        let image = match base.modulus() {
            Some(modulus) => Polynomial::from_integers(&top, modulus).roots().ok()?.pop()?.0,
            None => top.integer(1),
        };

        let generator = top.generator()?;
        let row =
            |k: usize| in_prime_field(&(image.power((k % n) as u64) * generator.power((k / n) as u64)), &prime_field);
        let to_relative = Matrix::new(&prime_field, &(0..n * degree).map(row).collect::<Vec<_>>()).inverse()?;
        let maps = Maps { conjugate: large_power(&generator, &base.size()?), image, to_relative };
        Some(Self { base: base.clone(), top, degree, maps: Some(maps) })
    }

    pub(crate) fn up(&self, x: &Element) -> Element {
        self.maps.as_ref().map_or_else(|| x.clone(), |maps| horner(&in_prime_field(x, &self.top), &maps.image))
    }

    /// The element of the base, if `x` comes from one.
    pub(crate) fn down(&self, x: &Element) -> Option<Element> {
        let Some(Maps { to_relative, .. }) = &self.maps else { return Some(x.clone()) };
        let prime_field = to_relative.field();
        let relative = Matrix::new(prime_field, &[in_prime_field(x, prime_field)]).times(to_relative).rows();
        let coordinates: Vec<_> = relative[0][..self.base.degree()].iter().flat_map(Element::coordinates).collect();
        Element::from_coordinates(&self.base, &coordinates).filter(|y| self.up(y) == *x)
    }

    pub(crate) fn frobenius(&self, x: &Element) -> Element {
        self.maps.as_ref().map_or_else(|| x.clone(), |maps| horner(&in_prime_field(x, &self.top), &maps.conjugate))
    }

    /// Frobenius on the coefficients.
    pub(crate) fn polynomial_frobenius(&self, f: &Polynomial) -> Polynomial {
        f.map(&self.top, |c| self.frobenius(c))
    }

    /// The sum of the conjugates over the base.
    pub(crate) fn trace(&self, x: &Element) -> Option<Element> {
        let (mut sum, mut conjugate) = (x.clone(), x.clone());
        for _ in 1..self.degree {
            conjugate = self.frobenius(&conjugate);
            sum = sum + &conjugate;
        }
        self.down(&sum)
    }

    pub(crate) fn polynomial_up(&self, f: &Polynomial) -> Polynomial {
        f.map(&self.top, |c| self.up(c))
    }

    /// The polynomial over the base, if `f` comes from one.
    pub(crate) fn polynomial_down(&self, f: &Polynomial) -> Option<Polynomial> {
        Some(Polynomial::new(&self.base, &f.coefficients().iter().map(|c| self.down(c)).collect::<Option<Vec<_>>>()?))
    }

    /// The roots in the top of a polynomial over the base, each as often as it is repeated.
    pub(crate) fn roots(&self, f: &Polynomial) -> Option<Vec<Element>> {
        let roots = self.polynomial_up(f).roots().ok()?;
        Some(roots.into_iter().flat_map(|(root, count)| vec![root; count]).collect())
    }
}
