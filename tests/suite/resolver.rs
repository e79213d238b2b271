//! The built-in resolver against theorems.

use std::collections::BTreeSet;

use mult_ideals::{Ideal, Integer, Rational, Resolution};
use proptest::prelude::*;

use crate::support::curves::{
    self, coefficient, coordinates, curve, ideal, monomials, sample, staircase, substitute,
};
use crate::support::program::json;
use crate::support::{numbers, q, resolve, seeded};

fn any_input() -> impl Strategy<Value = Vec<String>> {
    prop_oneof![curve().prop_map(|f| vec![f]), ideal()]
}

fn hilbert_samuel(resolution: &Resolution) -> Integer {
    resolution
        .primary_invariants()
        .unwrap()
        .unwrap()
        .hilbert_samuel
}

/// The least c for which (i + 1, j + 1) is not inside c times the Newton polygon.
fn howald(exponents: &[[u32; 2]], [i, j]: [u32; 2]) -> Rational {
    let normals = exponents
        .iter()
        .flat_map(|a| exponents.iter().map(move |b| (a, b)));
    let normals = normals
        .filter(|(a, b)| a[0] < b[0] && a[1] > b[1])
        .map(|(a, b)| [a[1] - b[1], b[0] - a[0]]);
    let ratio = |[u, v]: [u32; 2]| {
        let least = exponents.iter().map(|e| u * e[0] + v * e[1]).min().unwrap();
        Rational::new((u * (i + 1) + v * (j + 1)).into(), least.into())
    };
    normals.map(ratio).min().unwrap()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_change_of_coordinates_leaves_the_resolution(generators in any_input(), change in coordinates()) {
        let text = generators.join(", ");
        prop_assert_eq!(resolve(&substitute(&text, change)), resolve(&text));
    }

    #[test]
    fn another_point_leaves_the_resolution(generators in any_input(), a in coefficient(), b in coefficient()) {
        let text = generators.join(", ");
        let moved = substitute(&text, [&format!("x-{a}"), &format!("y-{b}/3")]);
        let point = [q(&a.to_string()), q(&format!("{b}/3"))];
        prop_assert_eq!(Ideal::parse(&moved)?.at(point).resolve()?, resolve(&text));
    }

    #[test]
    fn expanded_units_and_other_generators_leave_the_resolution(generators in any_input(), c in coefficient()) {
        let mut others: Vec<String> = generators.iter().map(|g| format!("({c}+x-y^2)*({g})+x-x")).collect();
        for other in &mut others[1..] {
            *other += &format!("+(2+{c}*y)*({})", generators[0]);
        }
        others.push(format!("x*({})", others[0]));
        prop_assert_eq!(resolve(&others.join(", ")), resolve(&generators.join(", ")));
    }

    #[test]
    fn a_square_has_half_the_jumps(generators in any_input()) {
        let products = generators.iter().flat_map(|f| generators.iter().map(move |g| format!("({f})*({g})")));
        let square = resolve(&Vec::from_iter(products).join(", "));
        let halves = numbers(&resolve(&generators.join(", ")), &q("2")).into_iter().map(|(l, m)| (l / q("2"), m));
        prop_assert_eq!(numbers(&square, &q("1")), Vec::from_iter(halves));
    }

    #[test]
    fn monomial_ideals_obey_howalds_formula(exponents in staircase()) {
        let all = (0..16).flat_map(|i| (0..16).map(move |j| [i, j]));
        let thresholds: Vec<Rational> = all.map(|m| howald(&exponents, m)).filter(|c| *c <= q("2")).collect();
        let count = |c: &Rational| Some(thresholds.iter().filter(|&other| other == c).count().into());
        let expected = BTreeSet::from_iter(&thresholds).into_iter().map(|c| (c.clone(), count(c)));
        prop_assert_eq!(numbers(&resolve(&monomials(&exponents).join(",")), &q("2")), Vec::from_iter(expected));
    }

    /// Each key is the square of the last plus a monomial in the earlier ones of the chosen value.
    #[test]
    fn a_curve_built_from_puiseux_exponents_gives_them_back(gaps in [0..4u32, 0..4u32, 0..4u32], c in coefficient(), change in coordinates()) {
        let exponents = [8, 12 + 8 * gaps[0], 14 + 8 * gaps[0] + 4 * gaps[1], 15 + 8 * gaps[0] + 4 * gaps[1] + 2 * gaps[2]];
        let (mut values, mut keys) = (vec![8, exponents[1]], vec!["x".to_owned(), "y".to_owned()]);
        for k in 1..4 {
            let (mut left, mut monomial) = (2 * values[k], c.to_string());
            for earlier in (1..k).rev() {
                if left % (16 >> earlier) != 0 {
                    left -= values[earlier];
                    monomial += &format!("*{}", keys[earlier]);
                }
            }
            keys.push(format!("({}^2+{monomial}*x^{})", keys[k], left / 8));
            values.extend(exponents.get(k + 1).map(|next| 2 * values[k] + next - exponents[k]));
        }
        let change = if gaps[0] == 0 { change } else { ["y", "x"] };
        let branches = resolve(&substitute(&keys[4], change)).curve_invariants()?.unwrap().branches;
        prop_assert_eq!(branches.len(), 1);
        prop_assert_eq!(&branches[0].characteristic_exponents, &exponents.map(Integer::from));
        prop_assert_eq!(&branches[0].semigroup, &Vec::from_iter(values.into_iter().map(Integer::from)));
    }

    #[test]
    fn skipping_the_coordinates_of_a_tail_changes_nothing(generators in ideal()) {
        let ideal = Ideal::parse(&generators.join(", "))?;
        prop_assert_eq!(ideal.complete_ideals()?.resolution().clone(), ideal.resolve()?);
    }

    /// Factored, the tangents are apart from the start. Expanded, they share a tower until it splits.
    #[test]
    fn towers_that_split_late_agree_with_the_factors(parts in prop::collection::vec((coefficient(), coefficient(), 5..9u32, 0..3u32), 2..4)) {
        let factor = |(a, b, n, depth): &(i32, i32, u32, u32)| match depth {
            0 => format!("((y^2-{a}*x^2)^2+{b}*x^{n})"),
            1 => format!("((y-{a}*x)^2+{b}*x^{n})"),
            _ => format!("(((y-{a}*x)^2-{b}*x^4)^2+x^{})", n + 4),
        };
        let product = Vec::from_iter(parts.iter().map(factor)).join("*");
        prop_assert_eq!(resolve(&format!("{product}+x-x")), resolve(&product));
    }
}

#[test]
fn the_multiplicity_of_a_pencil_is_its_intersection_number() {
    let pencil = resolve("(y^2+2*x^5)^3-3*x^17, ((y^4-7*x^9)^3+x^25*y)*(x^2-y^3)");
    assert_eq!(hilbert_samuel(&pencil), 174.into());
}

#[test]
#[ignore = "long"]
fn the_multiplicity_of_a_large_gradient_ideal_is_the_milnor_number() {
    for [f, dx, dy] in sample(curves::large_curve(), 3) {
        let milnor = resolve(&f).curve_invariants().unwrap().unwrap().milnor;
        assert_eq!(hilbert_samuel(&resolve(&format!("{dx}, {dy}"))), milnor);
        // A curve is integral over its gradient ideal.
        assert_eq!(
            resolve(&format!("{f}, {dx}, {dy}")),
            resolve(&format!("{dx}, {dy}"))
        );
    }
}

#[test]
fn a_root_of_high_multiplicity_is_one_tangent() {
    assert_eq!(resolve("(2*x+3*y)^200+x^201"), resolve("y^200+x^201"));
}

#[test]
fn generators_that_agree_far_out_give_their_intersection_number() {
    let f = "x^3+y^5+x*y^4+3*x^2*y^2";
    assert_eq!(
        hilbert_samuel(&resolve(&format!("{f}, 2*({f})+x^1000"))),
        5000.into()
    );
    assert_eq!(
        hilbert_samuel(&resolve(&format!("{f}, (2+y)*({f})+x^20"))),
        100.into()
    );
}

/// Branches in general position, tangent ones, cusps, conjugate ones, and some of high degree.
const FAMILIES: [&str; 8] = [
    "(y-K*x+x^2)",
    "(y-x-K*x^2)",
    "(y^2-K*x^3)",
    "(y^2-2*x^2-K*x^3)",
    "(K*y^2-(y-x)^3+x^5)",
    "((y-x)*(y+K*x)+x^3)",
    "(y^7-x^8-K*x^7*y)",
    "(y-(K+i)*x^2+i*x*y)",
];

fn over_gaussian_numbers(ideal: &str) -> serde_json::Value {
    json(&["resolve", "--field", "i^2+1", "--ideal", ideal])["resolution"].take()
}

/// Each factor is hidden in two sums, and the product is written again with no two factors alike.
#[test]
fn common_factors_are_found_among_many() {
    for (place, family) in FAMILIES.iter().enumerate() {
        let other = FAMILIES[(place + 3) % FAMILIES.len()];
        let member =
            |k: usize| if k % 7 == 3 { other } else { family }.replace('K', &k.to_string());
        let pair = |k: usize| format!("({k}*{}*{}*(1+x)+x-x)", member(k), member(k % 40 + 1));
        let hidden = Vec::from_iter((1..=40).map(pair)).join("*");
        let plain = Vec::from_iter((1..=40).map(member)).join("*");
        assert_eq!(
            over_gaussian_numbers(&hidden),
            over_gaussian_numbers(&format!("({plain})^2")),
            "{family}"
        );
    }
}

/// Multiplied out, a product has one initial form at each point, with no other to be compared to.
#[test]
fn the_tangents_of_many_factors_are_those_of_their_product() {
    for family in &FAMILIES[..6] {
        let member = |k: u32| family.replace('K', &(k % 9 + 1).to_string());
        let factors = (0..18).map(|k| format!("({}+{}*x^4)", member(k), k / 9));
        let product = Vec::from_iter(factors).join("*");
        assert_eq!(
            resolve(&product),
            resolve(&format!("{product}+x-x")),
            "{family}"
        );
    }
}

/// Two smooth branches meet as often as the order to which they agree.
#[test]
fn two_long_products_meet_as_their_branches_do() {
    let product = |range: std::ops::Range<u32>, tail: &str| {
        Vec::from_iter(range.map(|k| format!("(y-{k}*x+{tail})"))).join("*")
    };
    let ideal = format!("{}, {}", product(1..101, "x^2"), product(71..171, "x^3"));
    assert_eq!(hilbert_samuel(&resolve(&ideal)), (100 * 100 + 30).into());
}
