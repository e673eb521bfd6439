//! A search for a Jacobian of prime order among y² = x⁵ − 5x³ + 5x + t, which have real multiplication by √5.
//!
//! A curve is left as soon as a level shows a small factor of its order.

use hdme::{Field, Options, parse};

fn main() -> hdme::Result<()> {
    let field = Field::prime(parse::integer("2^61-1")?)?;
    for t in 3.. {
        let curve = parse::curve(&format!("y^2 = x^5 - 5x^3 + 5x + {t}"), &field)?;
        // Any factor of the quintic gives a point of order 2, and a linear one is quick to find.
        if !curve.f().roots()?.is_empty() {
            continue;
        }

        match hdme::count_unless(&curve, Some(5), &Options::default(), |_| true)? {
            None => println!("t = {t}: a level divides the order"),
            Some(frobenius) if Field::prime(frobenius.order()).is_err() => println!("t = {t}: the order is composite"),
            Some(frobenius) => {
                println!("{curve} has a Jacobian of prime order {}", frobenius.order());
                break;
            }
        }
    }
    Ok(())
}
