//! The Alexander polynomial in factors, and in several variables.

use std::collections::{BTreeMap, BTreeSet};

use mult_ideals::{AlexanderTerm, Ideal, Integer, Invariant, Resolution};
use proptest::prelude::*;

use super::{commas, only};
use crate::support::curves::{curve, factor, sample};
use crate::support::program::singular_within;
use crate::support::{installed, resolve, seeded, sized};

fn alexander(resolution: &Resolution) -> Option<Vec<AlexanderTerm>> {
    only(Invariant::MultivariableAlexander, resolution)
        .multivariable_alexander
        .as_deref()
        .cloned()
}

/// Each term as its coefficient and its exponents, with the variables in this order.
fn lines(terms: &[AlexanderTerm], order: &[usize]) -> BTreeSet<String> {
    let line = |term: &AlexanderTerm| {
        format!(
            "{} {}",
            term.coefficient,
            commas(order.iter().map(|&k| term.exponents[k]))
        )
    };
    terms.iter().map(line).collect()
}

fn permutations(count: usize) -> Vec<Vec<usize>> {
    (0..count).fold(vec![Vec::new()], |shorter, next| {
        let longer = |order: Vec<usize>| {
            (0..=next).map(move |place| [&order[..place], &[next], &order[place..]].concat())
        };
        shorter.into_iter().flat_map(longer).collect()
    })
}

#[test]
fn the_variables_follow_the_affine_components() {
    // The values are (3, 6) on the rupture component and (1, 2) on the one end.
    let resolution = resolve("x*(x^2-y^3)");
    let branches = resolution.curve_invariants().unwrap().unwrap().branches;
    let line_first = if branches[0].semigroup.len() == 1 {
        [0, 1]
    } else {
        [1, 0]
    };
    let terms = alexander(&resolution).unwrap();
    assert_eq!(
        Vec::from_iter(lines(&terms, &line_first)),
        ["1 0,0", "1 1,2", "1 2,4"]
    );
    for other in ["y^2-x^3", "x^2*y", "x, y"] {
        assert_eq!(alexander(&resolve(other)), None);
    }
}

const REPORT: &str = r#"
LIB "alexpoly.lib"; printlevel = -10;
ring r = 0, (x,y), ds;
proc report(poly f) {
  list alexander = alexanderpolynomial(f);
  def ALEXring = alexander[1]; setring ALEXring;
  poly p = alexpoly / jet(alexpoly, 0); intvec e;
  while (p != 0) { e = leadexp(p); string(leadcoef(p)) + " " + string(intvec(e[2..size(e)])); p = p - lead(p); }
}
"#;

#[test]
fn singular_finds_the_same_up_to_the_order_of_the_branches() {
    if !installed("Singular") {
        return;
    }
    let mut count = 0;
    for factors in sample(prop::collection::vec(factor(), 2..4), sized(40, 150)) {
        let text = Ideal::parse(&format!("({})", factors.join(")*(")))
            .unwrap()
            .to_string();
        let terms = alexander(&resolve(&text));
        // Singular is slow beyond this size, and does not finish every curve below it.
        let Some(terms) = terms.filter(|terms| {
            terms[0].exponents.len() <= 5 && text.len() < 40 && count < sized(3, 20)
        }) else {
            continue;
        };
        if let Some(theirs) = singular_within(2, &format!("{REPORT}report({text});")) {
            let theirs = BTreeSet::from_iter(theirs);
            let orders = permutations(terms[0].exponents.len());
            assert!(
                orders.iter().any(|order| lines(&terms, order) == theirs),
                "{text}: {theirs:?}"
            );
            count += 1;
        }
    }
    assert!(count >= sized(2, 15), "Singular finished only {count}");
}

proptest! {
    #![proptest_config(seeded(60))]

    /// The eigenvalues of the monodromy are exp(2πi α), for the spectral numbers α.
    #[test]
    fn the_exponent_of_a_cyclotomic_factor_counts_spectral_numbers(text in curve()) {
        let resolution = resolve(&text);
        if let Some(curve) = resolution.curve_invariants()? {
            let mut expected = BTreeMap::<usize, usize>::new();
            for number in curve.spectrum {
                let n = number.value.denom();
                if (number.value.numer() - 1) % n == Integer::ZERO {
                    *expected.entry(n.try_into()?).or_default() += usize::try_from(number.multiplicity)?;
                }
            }
            let factors = only(Invariant::AlexanderFactors, &resolution).alexander_factors;
            prop_assert_eq!(factors, Some(Vec::from_iter(expected)));
        }
    }

    #[test]
    fn with_one_variable_it_is_the_monodromy_over_t_minus_one(text in curve()) {
        let resolution = resolve(&text);
        if let Some(terms) = alexander(&resolution) {
            let monodromy = resolution.curve_invariants()?.unwrap().alexander_polynomial;
            let mut ours = vec![Integer::ZERO; monodromy.len()];
            for term in terms {
                let degree = term.exponents.iter().sum::<u32>() as usize;
                ours[degree] += &term.coefficient * &monodromy[0];
                ours[degree + 1] -= &term.coefficient * &monodromy[0];
            }
            prop_assert_eq!(ours, monodromy);
        }
    }
}
