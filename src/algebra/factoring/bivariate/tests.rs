use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::algebra::polynomials::resultant::resultant;
use crate::algebra::{Bivariate, Element, Field, Integer, Ring};
use crate::context::{Budget, Limit};

fn element(coordinates: &[i64]) -> Element {
    coordinates.iter().map(|&c| Integer::from(c)).collect()
}

/// Q(a) with aⁿ = 2, which is Q for n = 1.
fn field(n: usize, budget: &Budget) -> Field {
    let mut minimal = vec![Element::default(); n + 1];
    (minimal[0], minimal[n]) = (element(&[-2]), Element::one());
    Field::default().adjoin("a", &minimal, budget).unwrap().0
}

/// The terms of a polynomial that is absolutely irreducible by Eisenstein's criterion at x = 1,
/// which its Newton polygon does not show. Each coefficient has three coordinates.
fn eisenstein() -> impl Strategy<Value = Vec<([u32; 2], [i64; 3])>> {
    let lower = prop::collection::vec(([0..2u32, 0..3u32], prop::array::uniform3(-9..10i64)), 1..5);
    (1..4u32, lower, any::<bool>()).prop_map(|(n, lower, is_transposed)| {
        // yⁿ + (x - 1)(3 + a + (x - 1) p(x) + y q(x, y)), where a multiple of yⁿ is allowed.
        let mut inner = vec![([0, 0], [3, 1, 0])];
        for ([i, j], c) in lower.into_iter().filter(|term| term.0[1] <= n) {
            inner.push(([i + u32::from(j == 0), j], c));
            inner.extend((j == 0).then_some(([i, j], c.map(|c| -c))));
        }
        let mut terms = vec![([0, n], [1, 0, 0])];
        for ([i, j], c) in inner {
            terms.extend([([i + 1, j], c), ([i, j], c.map(|c| -c))]);
        }
        if is_transposed {
            terms.iter_mut().for_each(|term| term.0.reverse());
        }
        terms
    })
}

/// That polynomial over a field of this degree, less any factor in one variable.
fn over(terms: &[([u32; 2], [i64; 3])], ring: Ring<'_>) -> Bivariate {
    let terms = terms
        .iter()
        .map(|(m, c)| (*m, element(&c[..ring.tower.degree()])));
    let mut f = Bivariate::from_iter(terms).without_monomial().1;
    for variable in 0..2 {
        [_, f] = split_content(&f, variable, ring).unwrap();
    }
    f
}

fn normalised(all: impl IntoIterator<Item = Bivariate>, ring: Ring<'_>) -> Vec<Bivariate> {
    let mut all = Vec::from_iter(all.into_iter().map(|f| f.normalised(ring).unwrap()));
    all.retain(|f| f.degree() > 0);
    all.sort();
    all.dedup();
    all
}

/// The product of the conjugates of a polynomial over Q(a), by Kronecker's substitution y = x¹⁶.
fn norm(f: &Bivariate, n: u32, rationals: Ring<'_>) -> Bivariate {
    let minimal = Bivariate::from_iter([([0, 0], element(&[-2])), ([0, n], Element::one())]);
    let spread = f.terms().iter().flat_map(|([i, j], c)| {
        (0..)
            .zip(c.iter())
            .map(move |(k, c)| ([i + 16 * j, k], c.clone().into()))
    });
    let product = resultant([&minimal, &spread.collect()], 1, rationals).unwrap();
    (0..)
        .zip(product)
        .map(|(k, c)| ([k % 16, k / 16], c))
        .collect()
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 48, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_factors_are_those_that_were_multiplied(parts in prop::collection::vec(eisenstein(), 1..4), n in 1..3usize, is_repeated in any::<bool>()) {
        let budget = Budget::new(Limit::ResolverWork);
        let field = field(n, &budget);
        let ring = Ring::new(&field.tower, &budget);
        let mut parts = Vec::from_iter(parts.iter().map(|terms| over(terms, ring)));
        parts.extend(is_repeated.then(|| parts[0].clone()));
        parts.push(Bivariate::from_iter([([0, 0], element(&[-3])), ([2, 0], Element::one())]));
        let product = parts.iter().fold(Bivariate::one(), |product, part| product.times(part, ring).unwrap());
        let found = irreducible_factors(&product, ring).unwrap();
        let expected = normalised(parts, ring);
        prop_assert_eq!(found.len(), expected.len());
        prop_assert_eq!(normalised(found, ring), expected);
    }

    #[test]
    fn the_polygon_of_a_product_leaves_room_for_its_factors(pair in prop::array::uniform2(prop::collection::btree_set([0..6u32, 0..6u32], 2..5))) {
        let budget = Budget::new(Limit::ResolverWork);
        let rationals = Field::default();
        let [f, g] = pair.map(|monomials| Bivariate::from_iter(monomials.into_iter().map(|m| (m, Element::one()))).without_monomial().1);
        prop_assume!([&f, &g].iter().all(|f| f.degree_in(0).min(f.degree_in(1)) > 0));
        let product = f.times(&g, Ring::new(&rationals.tower, &budget)).unwrap();
        prop_assert!(polygon::may_have_factor(&product, !g.vanishes_at_origin()));
    }

    #[test]
    fn a_norm_has_as_many_components_as_conjugates(terms in eisenstein(), n in 2..4usize) {
        let budget = Budget::new(Limit::ResolverWork);
        let (larger, base) = (field(n, &budget), Field::default());
        let rationals = Ring::new(&base.tower, &budget);
        let ring = Ring::new(&larger.tower, &budget);
        let component = over(&terms, ring).normalised(ring).unwrap();
        prop_assume!(component.size().length > 1);
        let f = norm(&component, n as u32, rationals).primitive().1;
        prop_assert_eq!(irreducible_factors(&f, rationals).unwrap().len(), 1);
        let (found, factor) = absolute_factor(&f, &base, "b", &budget).unwrap();
        prop_assert_eq!((found.tower.degree(), factor.degree()), (n, component.degree()));
        prop_assert!(f.divide(&factor, Ring::new(&found.tower, &budget)).unwrap().is_some());
        // The component itself has no other.
        prop_assert_eq!(absolute_factor(&component, &larger, "b", &budget).unwrap().0, larger);
    }
}
