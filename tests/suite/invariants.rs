//! Invariants against theorems and a live Singular.

mod alexander;
mod arnold;
mod surface;
mod zeta;

use std::collections::BTreeMap;

use mult_ideals::{
    Answer, CurveInvariants, Input, Integer, Invariant, Invariants, Question, Rational, Request,
    Resolution,
};
use proptest::prelude::*;
use serde_json::json;

use crate::support::curves::{curve, sample};
use crate::support::graphs::graph;
use crate::support::program::{feed, json, run, singular_within};
use crate::support::{fixture, installed, numbers, plain, q, resolve, seeded, sized};

/// One invariant, which is within the limits.
fn only(key: Invariant, resolution: &Resolution) -> Invariants {
    let (name, resolution) = (String::new(), resolution.clone());
    let (only, chain) = (Some(vec![key]), None);
    let report = Request::new(Question::Invariants { only, chain })
        .answer(Input::Graph { name, resolution });
    let Answer::Invariants(invariants, _) = report.unwrap().answer else {
        unreachable!()
    };
    assert_eq!(invariants.omitted, []);
    *invariants
}

fn commas<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    Vec::from_iter(items.into_iter().map(|item| item.to_string())).join(",")
}

#[test]
fn a_branch_with_two_pairs_has_its_textbook_invariants() {
    let result = json(&["invariants", "--poly", "(y^2-x^3)^2-4*x^5*y-x^7"]);
    assert_eq!(result["characteristic_exponents"], json!([[4, 6, 7]]));
    assert_eq!(result["semigroups"], json!([[4, 6, 13]]));
    assert_eq!(result["multiplicity_sequences"], json!([[4, 2, 2, 1, 1]]));
    assert_eq!(
        [&result["milnor"], &result["delta"], &result["lct"]],
        [&json!(16), &json!(8), &json!("5/12")]
    );
    assert!(result["poincare_series"].is_null() && result.get("colength").is_none());
}

#[test]
fn the_smallest_curves_have_their_invariants() {
    for (curve, milnor, alexander) in [
        ("y-x^2", 0, "1"),
        ("x*y", 1, "t-1"),
        ("y^2-x^3", 2, "t^2-t+1"),
    ] {
        let result = json(&["invariants", "--poly", curve]);
        assert_eq!(
            [&result["milnor"], &result["alexander_polynomial"]],
            [&json!(milnor), &json!(alexander)]
        );
    }
}

#[test]
fn surfaces_are_told_apart_by_their_discrepancies() {
    let kinds = |graph: &str| {
        let out = feed(&["invariants", "--graph", "-", "--format", "json"], graph).succeeded();
        let result: serde_json::Value = serde_json::from_str(&out).unwrap();
        assert!(result.get("zariski_factors").is_none());
        ["log_terminal", "log_canonical"].map(|key| result[key] == true)
    };
    assert_eq!(
        kinds(r#"{"self_intersections": [-3], "F": "maximal-ideal"}"#),
        [true, true]
    );
    let four_arms = r#"{"self_intersections": [-3,-2,-2,-2,-2], "edges": [[1,2],[1,3],[1,4],[1,5]], "F": "maximal-ideal"}"#;
    assert_eq!(kinds(four_arms), [false, true]);
    assert_eq!(
        kinds(&std::fs::read_to_string(fixture("examples/star.json")).unwrap()),
        [false, false]
    );
}

#[test]
fn the_zeta_function_and_the_polynomial_in_several_variables_are_text() {
    let cusp = json(&["invariants", "--poly", "y^2-x^3"]);
    let poles = json!([{"value": "-1", "order": 1}, {"value": "-5/6", "order": 1}]);
    let zeta = json!({"numerator": "4*s+5", "denominator": "6*s^2+11*s+5", "poles": poles});
    assert_eq!(cusp["topological_zeta"], zeta);
    assert!(cusp.get("multivariable_alexander").is_none());
    let table = run(&["invariants", "--poly", "y^2-x^3"]).succeeded();
    assert!(table.contains("(4*s+5)/((s+1)*(6*s+5))"), "{table}");
    let lines = json(&[
        "invariants",
        "--poly",
        "x^3-y^3",
        "--only",
        "multivariable_alexander",
    ]);
    assert_eq!(lines["multivariable_alexander"], "1-t1*t2*t3");
}

/// Each of the tangents has a factor of two terms, which makes 2^20 terms.
#[test]
#[ignore = "long"]
fn a_polynomial_with_too_many_terms_is_omitted_alone() {
    let tacnodes = Vec::from_iter((1..=20).map(|k| format!("((y-{k}*x)^2-x^4)")));
    let result = json(&[
        "invariants",
        "--poly",
        &tacnodes.join("*"),
        "--only",
        "multivariable_alexander,branches",
    ]);
    assert!(result["multivariable_alexander"].is_null());
    assert!(result["omitted"]["multivariable_alexander"].is_string());
    assert_eq!(result["branches"], 40);
}

#[test]
fn a_batch_has_a_column_for_a_later_invariant_only_if_it_is_chosen() {
    let batch = ["batch", "-", "--invariants", "--format", "csv"];
    assert!(!feed(&batch, "x*y").succeeded().contains("topological_zeta"));
    let chosen = feed(
        &[&batch[..], &["--only", "topological_zeta"]].concat(),
        "x*y",
    )
    .succeeded();
    assert!(
        chosen.contains("topological_zeta") && chosen.contains("s^2+2*s+1"),
        "{chosen}"
    );
}

#[test]
fn the_table_says_why_an_invariant_is_left_out() {
    assert!(
        run(&["invariants", "--poly", "x^2*y"])
            .succeeded()
            .contains("the curve is not reduced")
    );
}

#[test]
fn a_product_of_simple_ideals_is_factored_into_them() {
    // m² (y, x²)
    let result = json(&["invariants", "--ideal", "x^2*y, x*y^2, y^3, x^4"]);
    let factors = json!([{"component": 1, "exponent": 2, "divisor": [1, 1]}, {"component": 2, "exponent": 1, "divisor": [1, 2]}]);
    assert_eq!(result["zariski_factors"], factors);
    assert_eq!([&result["hilbert_samuel"], &result["colength"]], [10, 7]);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_poincare_series_expands_to_the_jumps(mut graph in graph()) {
        graph.values.truncate(graph.squares.len());
        graph.arrows.clear();
        let resolution = graph.resolution();
        let mut terms: BTreeMap<Rational, Integer> = BTreeMap::new();
        for (exponent, coefficient) in resolution.poincare_series()?.unwrap().numerator {
            (0..5).for_each(|n| *terms.entry(&exponent + Integer::from(n)).or_default() += &coefficient * (n + 1));
        }
        let expanded = terms.into_iter().filter(|(l, m)| *l <= q("5") && *m != Integer::ZERO).map(|(l, m)| (l, Some(m)));
        prop_assert_eq!(Vec::from_iter(expanded), numbers(&resolution, &q("5")));
    }

    #[test]
    fn the_fundamental_cycle_is_the_least_antinef_divisor(graph in graph()) {
        let one = (0..graph.values.len()).map(|i| i64::from(i == 0)).collect();
        prop_assert_eq!(graph.resolution().fundamental_cycle().clone(), plain::closure(&graph, one).into_iter().collect());
    }
}

/// Prints the invariants of f, with a line for each branch last.
const REPORT: &str = r#"
LIB "alexpoly.lib"; LIB "gmssing.lib"; LIB "sing.lib"; printlevel = -10;
ring r = 0, (x,y), ds;
proc report(poly f) {
  string(milnor(f)) + " " + string(delta(f));
  list s = spectrum(f); string(s[1]) + " " + string(s[2]);
  list all = invariants(f); int i;
  list alexander = alexanderpolynomial(f);
  def ALEXring = alexander[1]; setring ALEXring;
  // With several branches, Singular's is the polynomial in several variables with t for each.
  matrix c = coeffs(zeta_monodromy * (t - 1)^(size(all) > 2), t); string(c / leadcoef(c[nrows(c), 1]));
  string(sort(intvec(all[size(all)][2]))[1]);
  for (i = 1; i < size(all); i++) { string(all[i][1]) + " " + string(all[i][2]) + " " + string(all[i][6]); }
}
"#;

fn as_singular_prints(curve: &CurveInvariants) -> Vec<String> {
    let values = commas(curve.spectrum.iter().map(|s| &s.value - Integer::from(1)));
    let mut numbers: Vec<Integer> = curve
        .intersection_numbers
        .concat()
        .into_iter()
        .map(Option::unwrap_or_default)
        .collect();
    numbers.sort();
    let mut lines = vec![
        format!("{} {}", curve.milnor, curve.delta),
        format!(
            "{values} {}",
            commas(curve.spectrum.iter().map(|s| &s.multiplicity))
        ),
        commas(&curve.alexander_polynomial),
        commas(numbers),
    ];
    for branch in &curve.branches {
        let lists = [
            &branch.characteristic_exponents,
            &branch.semigroup,
            &branch.multiplicity_sequence,
        ];
        lines.push(lists.map(commas).join(" "));
    }
    lines
}

#[test]
fn singular_finds_the_same_invariants_of_generated_curves() {
    if !installed("Singular") {
        return;
    }
    let curves = sample(curve(), sized(60, 400))
        .into_iter()
        .map(|text| mult_ideals::Ideal::parse(&text).unwrap().to_string());
    let curves =
        curves.filter_map(|text| Some((resolve(&text).curve_invariants().unwrap()?, text)));
    // Singular is slow beyond this size, and does not finish every curve below it.
    let small = curves.filter(|(curve, text)| {
        (1..25).contains(&u32::try_from(&curve.milnor).unwrap()) && text.len() < 45
    });
    let mut count = 0;
    for (curve, text) in small.take(sized(3, 35)) {
        let Some(mut theirs) = singular_within(2, &format!("{REPORT}report({text});")) else {
            continue;
        };
        let mut ours = as_singular_prints(&curve);
        ours[4..].sort();
        theirs[4..].sort();
        assert_eq!(ours, theirs, "{text}");
        count += 1;
    }
    assert!(count >= sized(2, 25), "Singular finished only {count}");
}
