//! The multiplier ideals of a cyclic cover and of a quotient, from those of the plane.

use mult_ideals::{Ideal, Input, Integer, MixedSingularity, Rational, Singularity};
use proptest::prelude::*;

use super::{generators, ideal_on, listed, on};
use crate::support::curves::{coefficient, factor, ideal, sample};
use crate::support::program::singular;
use crate::support::{installed, numbers, q, resolve, seeded, sized};

/// An ideal b of the plane on the surface zⁿ = f(x, y).
#[derive(Debug)]
struct Cover {
    n: u32,
    f: String,
    b: String,
}

/// The Milnor number of the surface is below a bound.
fn cover(bound: u32) -> impl Strategy<Value = Cover> {
    let f = prop::collection::vec(factor(), 1..3).prop_map(|all| format!("({})", all.join(")*(")));
    let b = prop_oneof![ideal().prop_map(|all| all.join(", ")), factor()];
    let covers = (2..5u32, f, b).prop_map(|(n, f, b)| Cover { n, f, b });
    covers.prop_filter("a small, normal surface", move |Cover { n, f, .. }| {
        let curve = resolve(f).curve_invariants().unwrap();
        curve.is_some_and(|curve| curve.milnor * (n - 1) < bound.into())
    })
}

impl Cover {
    fn surface(&self) -> String {
        format!("z^{}-{}", self.n, self.f)
    }

    fn below(&self) -> MixedSingularity {
        let ideals = [&self.f, &self.b].map(|text| Ideal::parse(text).unwrap().into());
        MixedSingularity::new(Input::Mixed(ideals.into())).unwrap()
    }

    /// The exponents of the summand that zᵏ multiplies.
    fn exponents(&self, k: u32, c: &Rational) -> [Rational; 2] {
        [q(&format!("{}/{}", self.n - 1 - k, self.n)), c.clone()]
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn the_multiplicities_on_a_cover_are_sums_of_mixed_ones(cover in cover(40)) {
        let (above, below) = (on(&cover.surface(), &cover.b), cover.below());
        let summands = |c: &Rational| {
            Vec::from_iter((0..cover.n).map(|k| below.multiplier_ideal(&cover.exponents(k, c)).unwrap().divisor))
        };
        let (plane, mut last) = (below.resolution().product(), summands(&q("0")));
        let colength = |all: &[_]| all.iter().map(|d| plane.colength(d).unwrap()).sum::<Option<Integer>>();
        for (c, multiplicity) in numbers(above.resolution(), &q("1")) {
            let next = summands(&c);
            prop_assert_eq!(&summands(&(&c - q("1/100000000"))), &last);
            prop_assert_ne!(&next, &last);
            if let (Some(before), Some(after)) = (colength(&last), colength(&next)) {
                prop_assert_eq!(multiplicity, Some(after - before));
            }
            last = next;
        }
        prop_assert_eq!(summands(&q("1")), last);
    }

    #[test]
    fn an_invariant_has_the_same_threshold_on_a_quotient_as_in_the_plane(
        (surface, invariants) in quotient(),
        count in 1..4usize,
    ) {
        let ideal = invariants[..count].join(", ");
        let (below, above) = (on(&surface, &ideal), Singularity::new(Ideal::parse(&ideal).unwrap()).unwrap());
        let in_plane = |g: &str| above.threshold(Ideal::parse(g).unwrap()).unwrap();
        let named = ideal_on(&surface, "x^0*y^0");
        for g in &invariants {
            prop_assert_eq!(below.threshold(named.beside(g).unwrap()).unwrap(), in_plane(g));
        }
        // So the generators of each ideal stay in it until the next jump, and no longer.
        let mut last = q("0");
        for (c, _) in numbers(below.resolution(), &q("1")).into_iter().take(4) {
            prop_assert_eq!(in_plane(&generators(&below, &last)), Some(c.clone()));
            last = c;
        }
    }
}

/// The name of a cyclic quotient, and some invariant polynomials that vanish at the origin.
fn quotient() -> impl Strategy<Value = (String, Vec<String>)> {
    let groups = [
        [2, 1],
        [3, 1],
        [3, 2],
        [4, 3],
        [5, 2],
        [6, 1],
        [7, 5],
        [8, 3],
        [9, 4],
    ];
    prop::sample::select(groups.to_vec()).prop_flat_map(|[n, q]: [u32; 2]| {
        let term = (coefficient(), 0..=n, 0..2u32)
            .prop_map(move |(c, j, more)| (c, (n * n - q * j) % n + n * more, j));
        let terms = prop::collection::vec(term, 1..4).prop_map(move |terms| {
            let terms = terms
                .into_iter()
                .map(|(c, i, j)| format!("{c}*x^{}*y^{j}", if i + j == 0 { n } else { i }));
            format!("{}+x^{}*y^{n}", Vec::from_iter(terms).join("+"), 2 * n)
        });
        (
            Just(format!("1/{n}(1,{q})")),
            prop::collection::vec(terms, 5),
        )
    })
}

#[test]
fn singular_finds_the_generators_on_a_cover_to_be_those_of_the_summands() {
    if !installed("Singular") {
        return;
    }
    let (mut script, mut count) = (
        String::from("ring r = 32003, (x,y,z), ds; ideal a, b;\n"),
        0,
    );
    for cover in sample(cover(13), sized(2, 14)) {
        let (surface, below) = (cover.surface(), cover.below());
        let above = on(&surface, &cover.b);
        for c in ["0", "1/3", "5/6", "1"].map(q) {
            let summand = |k: u32| {
                let divisor = below
                    .multiplier_ideal(&cover.exponents(k, &c))
                    .unwrap()
                    .divisor;
                format!(
                    "z^{k}*ideal({})",
                    listed(&below.generators(&divisor).unwrap().polynomials)
                )
            };
            let sum = Vec::from_iter((0..cover.n).map(summand)).join("+");
            script += &format!(
                "a = {sum}, {surface}; b = {}, {surface};\n",
                generators(&above, &c)
            );
            // An ideal holds another of the same leading ideal just if they are equal.
            script += "size(reduce(lead(std(a+b)), std(lead(std(a))))) + size(reduce(lead(std(a+b)), std(lead(std(b)))));\n";
            count += 1;
        }
    }
    assert_eq!(singular(&script.replace("+-", "-")), vec!["0"; count]);
}
