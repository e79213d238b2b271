//! The ideal at one point, its multiplicity and its region, for any number of ideals.

use std::collections::BTreeSet;

use mult_ideals::{
    Answer, Ideal, Inequality, Input, Integer, MixedOptions, MixedResolution, Question, Rational,
    Request,
};
use num_traits::{Signed, Zero};
use proptest::prelude::*;

use super::{
    Asked, defined, exponent, fraction, holds, is_at_most, left_side, on_a_graph, printed, together,
};
use crate::support::curves::{factor, monomials, staircase};
use crate::support::{jumps, q, resolve, seeded};

#[test]
fn unit_ideals_leave_the_polytope_unbounded() {
    let polytope = |texts: &[&str]| printed(&together(texts).lct_polytope().unwrap());
    assert_eq!(polytope(&["y^2-x^3", "1+x"]), ["c1 < 5/6"]);
    assert_eq!(polytope(&["1", "x^2", "x"]), ["2*c2+c3 < 1"]);
    assert!(polytope(&["1", "1+y"]).is_empty());
}

/// For lines through a point, each exponent is below 1 and their sum below 2.
#[test]
fn an_inequality_that_only_touches_the_polytope_is_left_out() {
    let polytope = |texts: &[&str]| printed(&together(texts).lct_polytope().unwrap());
    assert_eq!(polytope(&["x", "y"]), ["c2 < 1", "c1 < 1"]);
    assert_eq!(polytope(&["x", "y", "1"]), ["c2 < 1", "c1 < 1"]);
    assert_eq!(
        polytope(&["x", "y", "x+y"]),
        ["c3 < 1", "c2 < 1", "c1 < 1", "c1+c2+c3 < 2"]
    );
    let lines = Vec::from_iter((0..30).map(|k| format!("y+{k}*x")));
    assert_eq!(together(&lines).lct_polytope().unwrap().len(), 31);
}

/// The j-th blow-up parts y - x^j from the later curves. The condition of the first is the mean of
/// that of the second and c₁ < 1.
#[test]
fn every_later_blow_up_of_many_tangent_curves_gives_a_facet() {
    const COUNT: usize = 25;
    let curves = Vec::from_iter((1..=COUNT).map(|k| format!("y-x^{k}")));
    let facet = |bound: usize, coefficient: &dyn Fn(usize) -> usize| {
        let coefficients = Vec::from_iter((1..=COUNT).map(|k| Integer::from(coefficient(k))));
        (coefficients, Rational::from(Integer::from(bound)))
    };
    let affine = (1..=COUNT).map(|j| facet(1, &|k| usize::from(k == j)));
    let exceptional = (2..COUNT).map(|j| facet(j + 1, &|k| k.min(j)));
    let found = together(&curves).lct_polytope().unwrap().into_iter();
    assert_eq!(
        BTreeSet::from_iter(found.map(|facet| (facet.coefficients, facet.bound))),
        affine.chain(exceptional).collect()
    );
}

#[test]
fn the_multiplicity_is_infinite_on_the_wall_of_a_branch_and_zero_off_the_walls() {
    let both = together(&["y^2-x^3", "x, y"]);
    let multiplicity = |c: [&str; 2]| both.multiplicity(&c.map(q)).unwrap();
    assert_eq!(multiplicity(["1", "1/7"]), None);
    assert_eq!(multiplicity(["1/2", "1"]), Some(1.into()));
    assert_eq!(multiplicity(["0", "5"]), Some(4.into()));
    assert_eq!(multiplicity(["1/2", "1/2"]), Some(0.into()));
    assert_eq!(multiplicity(["0", "0"]), Some(0.into()));
}

#[test]
fn bad_exponents_and_different_graphs_are_refused() {
    let both = together(&["x", "y"]);
    let cause = |c: &[Rational]| both.multiplier_ideal(c).unwrap_err().to_string();
    assert!(cause(&[q("1")]).contains("one exponent"));
    assert!(cause(&[q("1"), q("-1")]).contains("negative"));
    assert!(MixedResolution::new(&[resolve("x*y"), resolve("y^2-x^3")]).is_err());
    assert!(MixedResolution::new(&[]).is_err());
    assert!(
        together(&["x", "y", "x+y"])
            .regions(&[q("1"), q("1")])
            .is_err()
    );
}

/// The solution of three equations, each of three coefficients and a right side, by Cramer's rule.
fn solution(rows: [&[Rational; 4]; 3]) -> Option<Vec<Rational>> {
    let minor = |columns: [usize; 3]| -> Rational {
        let entry = |row: usize, k: usize| &rows[row][columns[k % 3]];
        (0..3)
            .map(|k| {
                entry(0, k)
                    * (entry(1, k + 1) * entry(2, k + 2) - entry(1, k + 2) * entry(2, k + 1))
            })
            .sum()
    };
    let determinant = Some(minor([0, 1, 2])).filter(|d| !d.is_zero())?;
    Some(
        [[3, 1, 2], [0, 3, 2], [0, 1, 3]]
            .map(|columns| minor(columns) / &determinant)
            .into(),
    )
}

/// The vertices of the closure of a region in three exponents, cut off far away.
fn vertices(inequalities: &[Inequality]) -> BTreeSet<Vec<Rational>> {
    let mut planes = Vec::from_iter(inequalities.iter().map(|inequality| {
        let [a, b, c] = [0, 1, 2].map(|k| Rational::from(inequality.coefficients[k].clone()));
        [a, b, c, inequality.bound.clone()]
    }));
    planes.extend(
        [[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, -1, 0], [1, 1, 1, 9999]]
            .map(|plane| plane.map(|a| fraction(a, 1))),
    );
    let is_inside = |c: &Vec<Rational>| {
        planes
            .iter()
            .all(|plane| c.iter().zip(plane).map(|(c, a)| c * a).sum::<Rational>() <= plane[3])
    };
    let triples =
        (0..planes.len()).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [i, j, k])));
    triples
        .filter_map(|triple| solution(triple.map(|i| &planes[i])))
        .filter(is_inside)
        .collect()
}

fn curve_or_ideal() -> impl Strategy<Value = Vec<String>> {
    prop_oneof![
        factor().prop_map(|f| vec![f]),
        staircase().prop_map(|exponents| monomials(&exponents))
    ]
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn along_a_ray_the_ideals_are_those_of_the_product_of_powers(a in curve_or_ideal(), b in curve_or_ideal(), m in 1..4i64, n in 1..3i64) {
        // Powers of the generators generate a reduction of the power, which has the same multiplier ideals.
        let products = a.iter().flat_map(|f| b.iter().map(move |g| format!("({f})^{m}*({g})^{n}")));
        let product = resolve(&Vec::from_iter(products).join(","));
        let both = together(&[a.join(","), b.join(",")]);
        for jump in jumps(&product, &q("0"), &q("1/2")).iter().take(12) {
            let c = [m, n].map(|power| &jump.lambda * Integer::from(power));
            prop_assert_eq!(&both.multiplicity(&c)?, &jump.multiplicity);
            prop_assert_eq!(both.product().colength(&both.multiplier_ideal(&c)?)?, product.colength(&jump.divisor)?);
        }
    }

    #[test]
    fn the_ideal_and_its_multiplicity_are_those_of_the_definition(ideals in on_a_graph(3), c in [exponent(), exponent(), exponent()]) {
        let (divisor, before) = (defined(&ideals, &c), defined(&ideals, &c.clone().map(|c| c * q("0.999999999999"))));
        prop_assert_eq!(&ideals.multiplier_ideal(&c)?, &divisor);
        let (graph, multiplicity) = (ideals.product(), ideals.multiplicity(&c)?);
        let is_finite = graph.components().all(|e| graph.is_exceptional(e) || divisor[e] == before[e]);
        prop_assert_eq!(multiplicity.as_ref().map(Signed::is_positive), is_finite.then_some(divisor != before));
        if let (Some(now), Some(then)) = (graph.colength(&divisor)?, graph.colength(&before)?) {
            prop_assert_eq!(multiplicity, Some(now - then));
        }
    }

    #[test]
    fn a_region_has_one_inequality_for_each_facet(ideals in on_a_graph(3), c in [exponent(), exponent(), exponent()]) {
        let (divisor, region) = (defined(&ideals, &c), ideals.region(&c)?);
        let corners = vertices(&region);
        prop_assert!(holds(&region, &c));
        // None is missing: just inside each corner, the multiplier ideal still contains ours.
        for corner in &corners {
            let inside = Vec::from_iter(corner.iter().map(|c| c * q("0.999999999999")));
            prop_assert!(is_at_most(&defined(&ideals, &inside), &divisor));
        }
        // None is to spare: each holds three corners, and its components jump there.
        for facet in &region {
            let on_it = Vec::from_iter(corners.iter().filter(|c| left_side(&facet.coefficients, c) == facet.bound));
            prop_assert!(on_it.len() >= 3, "{facet}");
            let beyond = defined(&ideals, on_it[0]);
            prop_assert!(facet.components.components().iter().all(|&e| beyond[e] > divisor[e]));
        }
    }

    /// x^i y^j lies in the ideal just when (i + 1, j + 1) is inside the weighted sum of the polygons.
    #[test]
    fn monomial_ideals_obey_howalds_formula(ideals in prop::collection::vec((staircase(), exponent()), 2..4)) {
        let corners = || ideals.iter().flat_map(|ideal| &ideal.0);
        let pairs = corners().flat_map(|a| corners().map(move |b| (a, b))).filter(|(a, b)| a[0] < b[0] && a[1] > b[1]);
        let least = |[u, v]: [u32; 2]| -> Rational {
            let value = |exponents: &Vec<[u32; 2]>| Integer::from(exponents.iter().map(|e| u * e[0] + v * e[1]).min().unwrap());
            ideals.iter().map(|(exponents, c)| c * value(exponents)).sum()
        };
        let sides = BTreeSet::from_iter(pairs.map(|(a, b)| [a[1] - b[1], b[0] - a[0]]));
        let sides = Vec::from_iter(sides.into_iter().map(|normal| (normal, u32::try_from(least(normal).to_integer()).unwrap())));
        let is_inside = |i: u32, j: u32| sides.iter().all(|([u, v], least)| u * (i + 1) + v * (j + 1) > *least);
        let lowest = |i: u32| (0..).find(|&j| is_inside(i, j)).unwrap();
        let generators = (0..50).filter(|&i| i == 0 || lowest(i) < lowest(i - 1)).map(|i| [i, lowest(i)]);
        let expected = BTreeSet::from_iter(monomials(&Vec::from_iter(generators)).iter().map(|m| Ideal::parse(m).unwrap().to_string()));

        let mut options = MixedOptions::default();
        (options.at, options.generators) = (Some(ideals.iter().map(|ideal| ideal.1.clone()).collect()), true);
        let input = ideals.iter().map(|ideal| Ideal::parse(&monomials(&ideal.0).join(",")).unwrap().into());
        let report = Request::new(Question::Mixed(options)).answer(Input::Mixed(input.collect()))?;
        let Answer::Mixed(mixed) = report.answer else { unreachable!() };
        let ours = mixed.at.unwrap().generators.unwrap().polynomials;
        prop_assert_eq!(BTreeSet::from_iter(ours.iter().map(ToString::to_string)), expected);
    }
}
