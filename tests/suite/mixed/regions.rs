//! The regions of two ideals in a box.

use std::collections::HashSet;

use mult_ideals::{Context, ErrorKind, Limit, MixedIdeal, MixedResolution, Rational};
use num_traits::{Signed, Zero};
use proptest::prelude::*;
use serde_json::json;

use super::{
    Asked, any_two, defined, exponent, fraction, holds, is_at_most, on_a_graph, printed, together,
};
use crate::support::{corpus, jumps, q, seeded};

fn regions(both: &MixedResolution, to: &[Rational; 2]) -> Vec<MixedIdeal> {
    both.regions(to).unwrap().map(Result::unwrap).collect()
}

/// What a graph has at each component, in an order that does not depend on the numbering.
fn weights(
    squares: &[String],
    divisors: [Vec<String>; 2],
) -> Vec<(Option<String>, String, String)> {
    let [first, second] = divisors;
    let mut all = Vec::from_iter(
        first
            .into_iter()
            .zip(second)
            .enumerate()
            .map(|(i, (a, b))| (squares.get(i).cloned(), a, b)),
    );
    all.sort();
    all
}

#[test]
fn every_case_of_the_corpus_has_its_polytope_and_its_number_of_regions() {
    fn texts<T: ToString>(items: &[T]) -> Vec<String> {
        items.iter().map(T::to_string).collect()
    }
    for case in corpus(&["mixed"]) {
        let both = together(&[0, 1].map(|k| case["ideals"][k].as_str().unwrap()));
        let (theirs, list) = (&case["resolution"], |value: &serde_json::Value| {
            texts(value.as_array().unwrap())
        });
        assert_eq!(
            weights(
                &texts(both.product().self_intersections()),
                [0, 1].map(|k| texts(both.divisors()[k].values()))
            ),
            weights(
                &list(&theirs["self_intersections"]),
                [0, 1].map(|k| list(&theirs["divisors"][k]))
            ),
        );
        let polytope = both.lct_polytope().unwrap().into_iter().map(|facet| {
            let [a, b] = [0, 1].map(|k| u64::try_from(&facet.coefficients[k]).unwrap());
            json!([a, b, facet.bound.to_string()])
        });
        assert_eq!(
            case["lct_polytope"],
            json!(Vec::from_iter(polytope)),
            "{}",
            case["name"]
        );
        let (first, second) = case["to"].as_str().unwrap().split_once(',').unwrap();
        assert_eq!(
            case["count"],
            regions(&both, &[first, second].map(q)).len(),
            "{}",
            case["name"]
        );
    }
}

#[test]
fn two_monomial_ideals_have_twenty_five_regions() {
    let all = regions(&together(&["x^3,y^7", "x,y^2"]), &[q("1"), q("3")]);
    assert_eq!(all.len(), 25);
    assert_eq!(
        printed(&all[0].inequalities),
        ["3*c1+c2 < 3/2", "7*c1+2*c2 < 10/3"]
    );
}

#[test]
fn the_box_is_closed_and_may_be_flat() {
    let axes = together(&["x", "y"]);
    let count = |to: [&str; 2]| regions(&axes, &to.map(q)).len();
    assert_eq!(
        [
            ["1", "1"],
            ["1", "0.99"],
            ["0", "3"],
            ["2", "0"],
            ["0", "0"]
        ]
        .map(count),
        [4, 2, 4, 3, 1]
    );
    let corner = regions(&axes, &[q("1"), q("1")]).pop().unwrap();
    assert_eq!(corner.patches[0].outline(), [[q("1"), q("1")]]);
    assert_eq!(regions(&together(&["1", "1"]), &[q("9"), q("9")]).len(), 1);
}

#[test]
fn a_vast_box_is_streamed_until_its_frontier_meets_the_limit() {
    let (both, to) = (
        together(&["y^2-x^3", "x^2-y^3"]),
        [q("1000000000"), q("1000000000")],
    );
    let context = Context::new().with_limit(Limit::ResultSize, 3000);
    let all = context.run(|| Vec::from_iter(both.regions(&to).unwrap()));
    let (last, before) = all.split_last().unwrap();
    assert!(before.len() > 100 && before.iter().all(Result::is_ok));
    assert_eq!(last.as_ref().unwrap_err().kind(), ErrorKind::Limit);
}

fn twice_area(corners: &[[Rational; 2]]) -> Rational {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    sides
        .map(|(a, b)| &a[0] * &b[1] - &a[1] * &b[0])
        .sum::<Rational>()
        .abs()
}

/// Whether a point on no side lies in a polygon: a ray to the right crosses it an odd number of times.
fn encloses(corners: &[[Rational; 2]], [x, y]: &[Rational; 2]) -> bool {
    let sides = corners.iter().zip(corners.iter().cycle().skip(1));
    let crossed = sides.filter(|(a, b)| {
        (a[1] > *y) != (b[1] > *y) && &a[0] + (y - &a[1]) * (&b[0] - &a[0]) / (&b[1] - &a[1]) > *x
    });
    crossed.count() % 2 == 1
}

proptest! {
    #![proptest_config(seeded(90))]

    #[test]
    fn a_point_of_the_box_lies_in_just_one_constancy_region(
        both in any_two(),
        to in [exponent(), exponent()],
        shares in prop::collection::vec([0..=6i64, 0..=6i64], 8),
    ) {
        let to = to.map(|c| c * q("1/2"));
        let all = regions(&both, &to);
        prop_assert_eq!(HashSet::<_>::from_iter(all.iter().map(|region| &region.divisor)).len(), all.len());
        for share in shares {
            let c = [0, 1].map(|k| &to[k] * fraction(share[k], 6));
            // The constancy region is the region, less those of larger ideals.
            let around = Vec::from_iter(all.iter().filter(|region| holds(&region.inequalities, &c)));
            prop_assert_eq!(&around[0].divisor, &defined(&both, &c));
            prop_assert!(around.iter().all(|region| is_at_most(&around[0].divisor, &region.divisor)));
            if !to.iter().any(Zero::is_zero) {
                let general = [0, 1].map(|k| &to[k] * fraction(share[k] * 1600 + 17 + k as i64, [10007, 10009][k]));
                let is_there = |region: &&MixedIdeal| region.patches.iter().any(|patch| encloses(&patch.outline(), &general));
                let found = Vec::from_iter(all.iter().filter(is_there).map(|region| region.divisor.clone()));
                prop_assert_eq!(found, [defined(&both, &general)]);
            }
        }
    }

    #[test]
    fn the_regions_tile_the_box_and_each_occurs_at_its_point(both in any_two(), to in [exponent(), exponent()]) {
        let to = to.map(|c| c * q("1/2"));
        let all = regions(&both, &to);
        let (divisors, mut area) = (HashSet::<_>::from_iter(all.iter().map(|region| &region.divisor)), Rational::zero());
        for region in &all {
            prop_assert!((0..2).all(|k| !region.point[k].is_negative() && region.point[k] <= to[k]));
            prop_assert_eq!(&region.divisor, &defined(&both, &region.point));
            // These come from linear programming, and those of the box from a sweep.
            prop_assert_eq!(&region.inequalities, &both.region(&region.point)?);
            for outline in region.patches.iter().map(|patch| patch.outline()) {
                area += twice_area(&outline);
                prop_assert!(outline.iter().all(|corner| divisors.contains(&defined(&both, corner))));
            }
        }
        prop_assert_eq!(area, &to[0] * &to[1] * q("2"));
    }

    #[test]
    fn the_diagonal_has_the_chain_of_the_product(both in on_a_graph(2)) {
        let all = regions(&both, &[q("1"), q("1")]);
        for jump in jumps(both.product(), &q("0"), &q("1")) {
            prop_assert!(all.iter().any(|region| region.divisor == jump.divisor));
            prop_assert_eq!(both.multiplicity(&[jump.lambda.clone(), jump.lambda])?, jump.multiplicity);
        }
    }
}
