//! The common resolution of several ideals.

use mult_ideals::{Divisor, Input, Integer, Notation, Question, Rational, Request, Resolution};
use proptest::prelude::*;

use crate::support::curves::{curve, ideal};
use crate::support::{numbers, q, resolve, seeded};

fn together(texts: &[&str]) -> Vec<Resolution> {
    let notation = Notation::with_variables("x", "y").unwrap();
    let ideals = texts.iter().map(|text| notation.plane_ideal(text).unwrap());
    let report = Request::new(Question::Resolution(None)).answer(Input::Mixed(ideals.collect()));
    let place = report.unwrap().place;
    let with_divisor = |divisor: &Divisor| {
        let values = Vec::from_iter(divisor.values().iter().cloned().map(Rational::from));
        place.resolution().unwrap().with_values(&values).unwrap()
    };
    place
        .mixed()
        .unwrap()
        .divisors()
        .iter()
        .map(with_divisor)
        .collect()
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
