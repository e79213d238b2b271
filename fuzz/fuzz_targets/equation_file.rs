//! Any bytes give lines, and every error points into its line.
#![no_main]

use std::time::Duration;

use mult_ideals::{EquationFile, Notation, within};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for equation in EquationFile::new(bytes).into_iter().flatten().flatten() {
        assert!(
            equation
                .name()
                .is_none_or(|name| equation.text().contains(name))
        );
        if let Err(error) = within(Duration::from_millis(5), || {
            equation.parse(&Notation::default())
        }) {
            assert!(
                error
                    .span()
                    .is_none_or(|span| equation.text().get(span).is_some())
            );
            assert_eq!(error.position().map(|place| place.0), Some(equation.line()));
        }
    }
});
