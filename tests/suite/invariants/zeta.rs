//! The topological zeta function.

use mult_ideals::{Integer, Invariant, Rational, Resolution, ZetaFunction};
use num_traits::Zero;
use proptest::prelude::*;

use super::only;
use crate::support::curves::{curve, ideal};
use crate::support::graphs::graph;
use crate::support::{q, resolve, seeded};

fn zeta_if_smooth(resolution: &Resolution) -> Option<ZetaFunction> {
    only(Invariant::TopologicalZeta, resolution)
        .topological_zeta
        .as_deref()
        .cloned()
}

fn zeta(resolution: &Resolution) -> ZetaFunction {
    zeta_if_smooth(resolution).unwrap()
}

fn at(polynomial: &[Integer], s: &Rational) -> Rational {
    polynomial
        .iter()
        .rfold(Rational::zero(), |sum, c| sum * s + c)
}

/// The sum over the strata, as it is defined.
fn defined(resolution: &Resolution, s: &Rational) -> Rational {
    let (k, edges) = (resolution.relative_canonical(), resolution.edges());
    let factor =
        |e: mult_ideals::Component| (&k[e.index()] + q("1") + s * &resolution.divisor()[e]).recip();
    let euler = |e| Integer::from(2) - edges.iter().filter(|edge| edge.contains(&e)).count();
    let exceptional = resolution
        .components()
        .filter(|&e| resolution.is_exceptional(e));
    let curves = exceptional.map(|e| factor(e) * euler(e));
    curves
        .chain(edges.iter().map(|&[a, b]| factor(a) * factor(b)))
        .sum()
}

#[test]
fn small_inputs_have_their_known_zeta_functions() {
    for (input, numerator, denominator, orders) in [
        ("y^2-x^3", &[5, 4][..], &[5, 11, 6][..], &[1, 1][..]),
        ("x*y", &[1], &[1, 2, 1], &[2]),
        ("x^2*y^3", &[1], &[1, 5, 6], &[1, 1]),
        ("x^3", &[1], &[1, 3], &[1]),
        ("x, y", &[2], &[2, 1], &[1]),
        ("1+x", &[1], &[1], &[]),
    ] {
        let ours = zeta(&resolve(input));
        let integers = |list: &[i32]| Vec::from_iter(list.iter().map(|&c| Integer::from(c)));
        assert_eq!(
            [ours.numerator, ours.denominator],
            [numerator, denominator].map(integers),
            "{input}"
        );
        assert_eq!(
            Vec::from_iter(ours.poles.iter().map(|pole| pole.order)),
            orders,
            "{input}"
        );
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn it_is_one_at_zero_and_its_largest_pole_is_minus_the_lct(input in prop_oneof![curve(), ideal().prop_map(|g| g.join(","))]) {
        let resolution = resolve(&input);
        let ZetaFunction { numerator, denominator, poles, .. } = zeta(&resolution);
        prop_assert_eq!(&numerator[0], &denominator[0]);
        prop_assert_eq!(poles.last().map(|pole| -&pole.value), resolution.lct()?);
        prop_assert_eq!(poles.iter().map(|pole| pole.order as usize).sum::<usize>() + 1, denominator.len());
        for pole in &poles {
            prop_assert!(at(&denominator, &pole.value).is_zero() && !at(&numerator, &pole.value).is_zero());
        }
        if !resolution.self_intersections().is_empty() {
            let s = q("7/3");
            prop_assert_eq!(at(&numerator, &s) / at(&denominator, &s), defined(&resolution, &s));
        }
    }

    #[test]
    fn further_blow_ups_do_not_change_it(mut graph in graph(), choices in prop::collection::vec(0..99usize, 1..6)) {
        let before = zeta_if_smooth(&graph.resolution());
        prop_assert_eq!(before.is_some(), graph.resolution().is_smooth());
        for choice in choices {
            graph.blow_up(choice);
        }
        prop_assert_eq!(zeta_if_smooth(&graph.resolution()), before);
    }
}
