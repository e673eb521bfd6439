//! A minimal curve over Q from Igusa–Clebsch invariants, or the reason why there is none.

use hdme::{Cause, Field, Options, parse};

fn main() -> hdme::Result<()> {
    for invariants in ["64, 352, 9552, -1108", "1, 2, 3, 4"] {
        let surface = parse::igusa_clebsch(invariants, &Field::rationals())?;
        match surface.model(&Options::default()) {
            Ok(model) => println!("({invariants}): {}, up to twist", model.curve),
            Err(error) if error.cause() == Some(Cause::Obstruction) => println!("({invariants}): {error}"),
            Err(error) => return Err(error),
        }
    }
    Ok(())
}
