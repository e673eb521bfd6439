//! The whole isogeny class over Q of the curve 277.a.277.1, as minimal curves.

use hdme::{Field, Levels, Options, parse};

fn main() -> hdme::Result<()> {
    let curve = parse::curve("y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x", &Field::rationals())?;
    let class = hdme::isogeny_class_of_curve(&curve, &Levels::all(), &Options::default())?;

    for model in class.models.iter().flatten() {
        println!("{}, of discriminant {}", model.curve, model.curve.discriminant());
    }
    println!("degrees: {:?}", class.degrees());
    match class.incompleteness {
        None => println!("This is the whole class."),
        Some(reason) => println!("There may be more: {reason}."),
    }
    Ok(())
}
