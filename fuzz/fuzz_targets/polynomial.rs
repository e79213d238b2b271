//! Any text is refused at a place within it, or is read, prints as itself, and resolves.
#![no_main]

use std::time::Duration;

use mult_ideals::{ErrorKind, Ideal, Notation, PlaneIdeal, Result, Text, within};

fn exercise(ideal: &Ideal) -> Result<()> {
    let ([u, v], printed) = (ideal.variables(), ideal.to_string());
    let mut notation = Notation::with_variables(u, v)?;
    for minimal in PlaneIdeal::from(ideal.clone()).field() {
        notation = notation.over(&minimal.to_string())?;
    }
    match notation.ideal(&printed) {
        Ok(again) => assert_eq!(again.resolve()?, ideal.resolve()?, "{printed}"),
        // A list of numbers is refused, as it may be a semigroup.
        Err(_) if ideal.resolve()?.is_unit_ideal() => {}
        Err(error) => assert_ne!(error.kind(), ErrorKind::Input, "{printed}: {error}"),
    }
    let mut ideals = ideal.complete_ideals()?;
    let divisor = ideals.resolution().adjoint()?;
    ideals.generators(&divisor).map(drop)
}

/// The same with a letter that has a value, and as two texts where it has a `?`.
fn read_together(text: &str) -> Result<()> {
    let (first, second) = text.split_once('?').unwrap_or((text, "x"));
    let notation = Notation::default().with_value("n", "3")?;
    if let Err(fault) = notation.anywhere(&[Text::Ideal(first), Text::Curve(second)]) {
        let text = [first, second][fault.index];
        assert_ne!(fault.error.kind(), ErrorKind::Internal);
        assert!(
            fault
                .error
                .span()
                .is_none_or(|span| text.get(span).is_some())
        );
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let _ = within(Duration::from_millis(20), || read_together(text));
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
