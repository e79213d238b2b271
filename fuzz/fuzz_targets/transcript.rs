//! Any output of Singular gives a resolution or a failure of Singular's.
#![no_main]

use mult_ideals::{ErrorKind, Ideal, replay};

libfuzzer_sys::fuzz_target!(|output: &str| {
    for input in [
        "(y-x^2)^2",
        "(x^2-y^3)*(y^2-x^3)",
        "(y^2-x^3)^2*(y^2-x^5)*x^3",
        "x^3, y^2",
    ] {
        let answer = Ideal::parse(input).and_then(|ideal| replay(&ideal, output));
        assert!(
            answer
                .err()
                .is_none_or(|error| error.kind() == ErrorKind::SingularFailed)
        );
    }
});
