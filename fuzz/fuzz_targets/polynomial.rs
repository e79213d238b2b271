//! Any text is refused at a place within it, or is read, prints as itself, and resolves.
#![no_main]

use std::time::Duration;

use mult_ideals::{ErrorKind, Ideal, Notation, Result, within};

fn exercise(ideal: &Ideal) -> Result<()> {
    let ([u, v], printed) = (ideal.variables(), ideal.to_string());
    match Notation::with_variables(u, v)?.ideal(&printed) {
        Ok(again) => assert_eq!(again.resolve()?, ideal.resolve()?, "{printed}"),
        Err(error) => assert_ne!(error.kind(), ErrorKind::Input, "{printed}: {error}"),
    }
    let mut ideals = ideal.complete_ideals()?;
    let divisor = ideals.resolution().adjoint()?;
    ideals.generators(&divisor).map(drop)
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    within(Duration::from_millis(20), || match Ideal::parse(text) {
        Ok(ideal) => {
            let kind = exercise(&ideal).map_err(|error| error.kind());
            assert!(
                matches!(kind, Ok(()) | Err(ErrorKind::Limit | ErrorKind::Timeout)),
                "{kind:?}"
            );
        }
        Err(error) => assert!(error.span().is_none_or(|span| text.get(span).is_some())),
    });
});
