//! For `make bench-python`: the least seconds that Siegel level 3 takes on one thread, over Q and over F_p.

use std::hint::black_box;
use std::time::Instant;

use hdme::parse;
use hdme_tests::*;

const CALLS: usize = 20;

fn main() -> hdme::Result<()> {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().expect("this is the first pool");

    for (point, field) in [(RATIONAL_POINT, rationals()), (FINITE_POINT, field(PRIME, ""))] {
        let (surface, mut least) = (parse::igusa(&point.join(","), &field)?, f64::INFINITY);
        for _ in 0..CALLS {
            let start = Instant::now();
            black_box(hdme::siegel(&surface, 3, &options())?.polynomials());
            least = least.min(start.elapsed().as_secs_f64());
        }
        println!("{least}");
    }
    Ok(())
}
