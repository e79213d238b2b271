//! The common resolution of several ideals.

use mult_ideals::{Ideal, Integer};
use proptest::prelude::*;

use crate::support::curves::{curve, ideal};
use crate::support::{numbers, q, resolve, seeded};

fn together(texts: &[&str]) -> Vec<mult_ideals::Resolution> {
    let notation = mult_ideals::Notation::with_variables("x", "y").unwrap();
    Ideal::resolve_together(&Vec::from_iter(
        texts.iter().map(|text| notation.ideal(text).unwrap()),
    ))
    .unwrap()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn jumps_do_not_depend_on_the_resolution(f in curve(), a in ideal()) {
        let a = a.join(", ");
        let texts = [f.as_str(), a.as_str(), "1", f.as_str()];
        for (text, common) in texts.iter().zip(together(&texts)) {
            prop_assert_eq!(numbers(&common, &q("1")), numbers(&resolve(text), &q("1")));
        }
    }

    #[test]
    fn the_divisor_of_a_product_is_the_sum(f in curve(), g in curve()) {
        let all = together(&[&f, &g, &format!("({f})*({g})^2")]);
        for c in all[0].components() {
            prop_assert_eq!(&all[0].divisor()[c] + &all[1].divisor()[c] * Integer::from(2), all[2].divisor()[c].clone());
        }
        prop_assert_eq!(all[0].components().len(), resolve(&format!("({f})*({g})")).components().len());
    }
}
