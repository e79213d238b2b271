//! Prints the microseconds that the library takes to read a text and find its log-canonical
//! threshold. `benchmark.py` holds Python against it.

use std::error::Error;
use std::hint::black_box;
use std::time::{Duration, Instant};

use mult_ideals::Ideal;

const ROUNDS: usize = 200;
const CALLS: u32 = 20;

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1).ok_or("give an equation")?;
    let mut best = Duration::MAX;
    for _ in 0..ROUNDS {
        let start = Instant::now();
        for _ in 0..CALLS {
            black_box(Ideal::parse(black_box(&text))?.resolve()?.lct()?);
        }
        best = best.min(start.elapsed() / CALLS);
    }
    println!("{}", best.as_secs_f64() * 1e6);
    Ok(())
}
