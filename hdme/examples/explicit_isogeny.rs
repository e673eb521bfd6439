//! The (3, 3)-isogenies from a Jacobian over F_p, and the image of a divisor under each.

use hdme::{Field, Isogeny, Jacobian, Options, parse};

fn main() -> hdme::Result<()> {
    let curve = parse::curve("y^2 = x^5 + x + 9", &Field::prime(1021)?)?;
    let divisor = Jacobian::new(&curve)?.random(1);

    for isogeny in hdme::isogenies(&curve, Isogeny::OneStep(3), &Options::default())?.isogenies {
        println!("{divisor} goes to {} on {}", isogeny.apply(&divisor)?, isogeny.target());
    }
    Ok(())
}
