//! Any bytes give lines, and every error points into its own lines.
#![no_main]

use std::time::Duration;

use mult_ideals::{EquationFile, ErrorKind, Notation, within};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for equation in EquationFile::new(bytes).into_iter().flatten().flatten() {
        assert!(equation.name().is_none_or(|name| !name.is_empty()));
        if let Err(error) = within(Duration::from_millis(5), || {
            equation.parse_anywhere(&Notation::default())
        }) {
            assert!(
                error
                    .span()
                    .is_none_or(|span| equation.text().get(span).is_some())
            );
            assert_ne!(error.kind(), ErrorKind::Internal);
            let lines = equation.line()..=equation.line() + equation.text().matches('\n').count();
            assert!(
                error
                    .position()
                    .is_some_and(|place| lines.contains(&place.0))
            );
        }
    }
});
