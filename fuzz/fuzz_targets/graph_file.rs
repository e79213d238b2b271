//! Any bytes are refused, or give a graph on which both algorithms agree.
#![no_main]

use std::time::Duration;

use mult_ideals::{ErrorKind, Integer, Jump, Jumps, Rational, Resolution, Result, within};

fn first(jumps: Jumps<'_>) -> Result<Vec<Jump>> {
    jumps.take(8).collect()
}

fn exercise(bytes: &[u8]) -> Result<()> {
    let resolution = Resolution::read(bytes)?;
    let (from, to) = (Rational::default(), Integer::from(2).into());
    assert_eq!(
        first(resolution.jumps(&from, &to)?)?,
        first(resolution.tucker_jumps(&from, &to)?)?
    );
    resolution.curve_invariants().map(drop)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let result = within(Duration::from_millis(20), || exercise(bytes));
    assert_ne!(
        result.map_err(|error| error.kind()),
        Err(ErrorKind::Internal)
    );
});
