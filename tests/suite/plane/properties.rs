//! What holds for every curve.

use proptest::prelude::*;

use super::{assert_points_can_be_typed_back, described};
use crate::fields::{alone, texts};
use crate::support::curves::{parametrised_curve, projective_curve};
use crate::support::seeded;

fn input(text: &str) -> [&str; 4] {
    ["--vars", "x,y,z", "--ideal", text]
}

/// What to put for x, y and z: a product of two triangular matrices, and a rotation.
fn change() -> impl Strategy<Value = [String; 3]> {
    (prop::array::uniform6(-1..3i32), 0..3usize).prop_map(|([a, b, c, d, e, f], turn)| {
        let upper = [
            format!("(x{a:+}*y{b:+}*z)"),
            format!("(y{c:+}*z)"),
            "z".into(),
        ];
        let [u, v, w] = &upper;
        let mut forms = [
            u.clone(),
            format!("({v}{d:+}*{u})"),
            format!("({w}{e:+}*{u}{f:+}*{v})"),
        ];
        forms.rotate_left(turn);
        forms
    })
}

fn changed(text: &str, forms: &[String; 3]) -> String {
    let replace = |c: char| "xyz".find(c).map_or(c.to_string(), |k| forms[k].clone());
    text.chars().map(replace).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn a_projective_change_keeps_the_graphs_the_genus_and_the_alexander_polynomial(
        curve in projective_curve(),
        forms in change(),
    ) {
        // The sum also hides the factors that were typed.
        let moved = format!("2*({0})-({0})", changed(&curve, &forms));
        let [before, after] = [&curve, &moved].map(|text| alone(&[&["invariants", "--global"][..], &input(text)].concat()));
        prop_assert_eq!(described(&before, &["count", "type"]), described(&after, &["count", "type"]));
        for key in ["lct", "degree", "components", "genus", "superabundances", "alexander_polynomial"] {
            prop_assert_eq!(&before[key], &after[key], "{}", key);
        }
    }

    #[test]
    fn a_curve_with_a_rational_parametrisation_has_genus_zero(curve in parametrised_curve(3..7)) {
        let answer = alone(&[&["points"][..], &input(&curve)].concat());
        prop_assert_eq!(&answer["components"], 1);
        prop_assume!(!answer["genus"].is_null());
        prop_assert_eq!(&answer["genus"], 0);
    }
}

proptest! {
    #![proptest_config(seeded(15))]

    #[test]
    fn the_points_of_a_random_curve_can_be_typed_back(curve in projective_curve()) {
        assert_points_can_be_typed_back(&input(&curve));
    }

    #[test]
    fn an_adjoint_ideal_is_its_own_closure(curve in projective_curve()) {
        prop_assume!(!alone(&[&["points"][..], &input(&curve)].concat())["genus"].is_null());
        let adjoint = alone(&[&["adjoint", "--global"][..], &input(&curve)].concat());
        let generators = texts(&adjoint["generators"]).join(", ");
        let closure = alone(&[&["closure", "--global"][..], &input(&generators)].concat());
        prop_assert_eq!(&closure["generators"], &adjoint["generators"]);
        prop_assert_eq!(&closure["colength"], &adjoint["colength"]);
    }
}
