//! The engine against the paper's plain algorithm and its theorems, on random graphs.

use std::cell::RefCell;
use std::collections::BTreeSet;

use mult_ideals::{Component, Divisor, Integer, Jump, Rational, ReducedDivisor, Resolution};
use num_rational::Rational64;
use proptest::prelude::*;
use proptest::test_runner::TestRunner;

use crate::support::graphs::{Graph, MOST_COMPONENTS, graph};
use crate::support::{fixture, jumps, numbers, plain, q, seeded};

fn wide(number: Rational64) -> Rational {
    Rational::new((*number.numer()).into(), (*number.denom()).into())
}

fn reduced(indices: impl IntoIterator<Item = usize>) -> ReducedDivisor {
    indices
        .into_iter()
        .filter_map(|i| Component::new(i + 1))
        .collect()
}

fn is_within(small: &ReducedDivisor, large: &ReducedDivisor) -> bool {
    small.components().iter().all(|&c| large.contains(c))
}

fn first_two(resolution: &Resolution) -> Vec<Jump> {
    jumps(resolution, &q("0"), &q("2"))
}

const CASES: u32 = 200;

#[test]
fn the_seeded_graphs_include_each_kind_of_rational_singularity() {
    let kinds = RefCell::new(BTreeSet::new());
    let classify = |graph: Graph| {
        let graph = graph.minimal();
        let n = graph.squares.len();
        let valence = |i: usize| graph.neighbours(i).len();
        let nodes = Vec::from_iter((0..n).filter(|&i| valence(i) > 2));
        let is_double_point = graph.squares.iter().all(|&square| square == -2);
        // D has two or three ends beside its node, and E has one.
        let ends_at = |node| {
            graph
                .neighbours(node)
                .into_iter()
                .filter(|&i| valence(i) == 1)
                .count()
        };
        kinds.borrow_mut().insert(match nodes[..] {
            [] if graph.squares == [-1] => "smooth".into(),
            [] if is_double_point => format!("A{n}"),
            [] if n >= 7 => "a long cyclic quotient".into(),
            [] => "a short cyclic quotient".into(),
            [node] if is_double_point && ends_at(node) == 1 => format!("E{n}"),
            [_] if is_double_point => "D".into(),
            [_] => "a star".into(),
            _ => "several nodes".into(),
        });
        Ok(())
    };
    TestRunner::new(ProptestConfig {
        cases: CASES,
        ..seeded(CASES)
    })
    .run(&graph(), classify)
    .unwrap();
    let kinds: BTreeSet<String> = kinds.into_inner();
    for kind in [
        "smooth",
        "A1",
        "A5",
        "D",
        "E6",
        "E7",
        "E8",
        "a long cyclic quotient",
        "a star",
        "several nodes",
    ] {
        assert!(kinds.contains(kind), "no {kind} among {kinds:?}");
    }
}

proptest! {
    #![proptest_config(seeded(CASES))]

    #[test]
    fn the_tuned_engine_equals_the_plain_algorithm(graph in graph()) {
        let resolution = graph.resolution();
        let (start, expected) = plain::chain(&graph, 3);
        prop_assert_eq!(resolution.relative_canonical(), Vec::from_iter(plain::canonical(&graph).into_iter().map(wide)));
        prop_assert_eq!(resolution.multiplier_ideal(&q("0"))?, Divisor::from_iter(start));
        prop_assert_eq!(resolution.lct()?, Some(wide(expected[0].lambda)));
        let found = jumps(&resolution, &q("0"), &q("3"));
        prop_assert_eq!(found.len(), expected.len());
        for (ours, theirs) in found.into_iter().zip(expected) {
            prop_assert_eq!(&resolution.multiplier_ideal(&ours.lambda)?, &ours.divisor);
            prop_assert_eq!(&resolution.minimal_jumping_divisor(&ours.lambda)?, &ours.minimal);
            prop_assert_eq!(ours.lambda, wide(theirs.lambda));
            prop_assert_eq!(ours.multiplicity, theirs.multiplicity.map(Integer::from));
            prop_assert_eq!(ours.divisor, Divisor::from_iter(theirs.divisor));
            prop_assert_eq!([ours.minimal, ours.maximal], [theirs.minimal, theirs.maximal].map(reduced));
        }
    }

    #[test]
    fn replayed_periods_equal_those_that_are_searched_one_by_one(graph in graph(), from in 0..25, length in 30..50) {
        let resolution = graph.resolution();
        let tenths = |count: i32| q(&format!("{count}/10"));
        let pieces = (from..from + length).step_by(10).map(|start: i32| [start, (start + 10).min(from + length)]);
        let searched = pieces.flat_map(|[start, end]| jumps(&resolution, &tenths(start), &tenths(end)));
        prop_assert_eq!(jumps(&resolution, &tenths(from), &tenths(from + length)), Vec::from_iter(searched));
    }

    #[test]
    fn tuckers_algorithm_and_the_numbers_alone_equal_the_main_one(graph in graph(), tenths in 0..25) {
        let resolution = graph.resolution();
        let (from, to) = (q(&format!("{tenths}/10")), q("5/2"));
        let main = jumps(&resolution, &from, &to);
        prop_assert_eq!(&resolution.tucker_jumps(&from, &to)?.collect::<Result<Vec<_>, _>>()?, &main);
        let alone = resolution.jumping_numbers(&from, &to)?.map(|n| n.map(|n| (n.lambda, n.multiplicity)));
        prop_assert_eq!(alone.collect::<Result<Vec<_>, _>>()?, Vec::from_iter(main.into_iter().map(|j| (j.lambda, j.multiplicity))));
    }

    /// The powers are chosen on both sides of the borders between 64 bits, 128 bits and any size.
    #[test]
    fn narrow_and_big_integers_agree_on_powers_of_the_ideal(graph in graph(), bits in 10..80u32) {
        let (resolution, n) = (graph.resolution(), (Integer::from(1) << bits) + 1);
        let edges = graph.all_edges().map(|edge| edge.map(|i| i + 1));
        let power = Resolution::new(graph.squares.clone(), edges, graph.values.iter().map(|e| e * &n))?;
        let n = Rational::from(n);
        let mut expected = first_two(&resolution);
        expected.iter_mut().for_each(|jump| jump.lambda /= &n);
        prop_assert_eq!(numbers(&power, &(q("2") / &n)).len(), expected.len());
        prop_assert_eq!(jumps(&power, &q("0"), &(q("2") / n)), expected);
    }

    #[test]
    fn skodas_theorem_holds_however_far_out(graph in graph(), digits in 0..45u32) {
        let (resolution, n) = (graph.resolution(), Integer::from(10).pow(digits));
        let near = jumps(&resolution, &q("1"), &q("2"));
        let far = jumps(&resolution, &(q("1") + &n), &(q("2") + &n));
        prop_assert_eq!(near.len(), far.len());
        for (near, far) in near.into_iter().zip(far) {
            let shifted = near.divisor.values().iter().zip(&graph.values).map(|(d, e)| d + &n * e);
            let excess: Integer = near.maximal.components().iter().filter_map(|c| resolution.excesses().get(c.index())).sum();
            prop_assert_eq!(far.divisor, Divisor::from_iter(shifted));
            prop_assert_eq!(far.lambda, near.lambda + &n);
            prop_assert_eq!(far.multiplicity, near.multiplicity.map(|m| m + excess * &n));
            prop_assert_eq!([far.minimal, far.maximal], [near.minimal, near.maximal]);
        }
    }

    #[test]
    fn a_blow_up_changes_no_jump_and_joins_g_only_between_two_of_its_components(graph in graph(), choice in 0..99usize) {
        let mut blown_up = graph.clone();
        let (new, centre) = (graph.squares.len(), blown_up.blow_up(choice));
        let (before, after) = (first_two(&graph.resolution()), first_two(&blown_up.resolution()));
        prop_assert_eq!(before.len(), after.len());
        for (before, after) in before.into_iter().zip(after) {
            prop_assert_eq!((before.lambda, before.multiplicity), (after.lambda, after.multiplicity));
            let kept = before.minimal.components().iter().map(|c| c.index() + usize::from(c.index() >= new));
            let joins = centre.len() == 2 && is_within(&reduced(centre.clone()), &before.minimal);
            prop_assert_eq!(after.minimal, reduced(kept.chain(joins.then_some(new))));
        }
    }

    #[test]
    fn g_grows_with_the_period_and_ends_at_rupture_or_dicritical_components(graph in graph()) {
        let resolution = graph.resolution();
        for jump in first_two(&resolution) {
            prop_assert!(is_within(&jump.minimal, &resolution.minimal_jumping_divisor(&(&jump.lambda + Integer::from(1)))?));
            for &c in jump.minimal.components().iter().filter(|&&c| resolution.is_exceptional(c)) {
                let inside = |edge: &&[Component; 2]| edge.contains(&c) && edge.iter().all(|&end| jump.minimal.contains(end));
                let is_end = resolution.edges().iter().filter(inside).count() <= 1;
                prop_assert!(!is_end || resolution.rupture().contains(c) || resolution.dicritical().contains(c));
            }
        }
    }

    #[test]
    fn unloading_gives_the_closure_and_its_support_lies_in_g(graph in graph(), thirds in prop::collection::vec(-5..30i64, MOST_COMPONENTS)) {
        let resolution = graph.resolution();
        let divisor: Vec<Rational64> = thirds[..graph.values.len()].iter().map(|&n| Rational64::new(n, 3)).collect();
        let closure = plain::closure(&graph, divisor.iter().map(|d| d.ceil().to_integer()).collect());
        let steps = resolution.unloading_steps(&Vec::from_iter(divisor.into_iter().map(wide)))?;
        let closure = Divisor::from_iter(closure);
        prop_assert_eq!(&steps.last().unwrap().divisor, &closure);
        let next = resolution.next_jump(&closure)?;
        let lambda = next.lambda.unwrap().max(q("0"));
        let mut chain = resolution.jumps(&q("0"), &lambda)?;
        let is_in_chain = *chain.start() == closure || chain.any(|jump| jump.unwrap().divisor == closure);
        prop_assert_eq!(next.is_multiplier_ideal, is_in_chain);
        if lambda > q("0") {
            prop_assert!(is_within(&next.support, &resolution.minimal_jumping_divisor(&lambda)?));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn contributions_follow_their_definitions_on_every_subset(graph in graph()) {
        let (resolution, k) = (graph.resolution(), plain::canonical(&graph));
        for jump in plain::chain(&graph, 2).1.into_iter().filter(|jump| jump.maximal.len() <= 8).take(25) {
            let subset = |bits: usize| (0..jump.maximal.len()).filter(move |b| bits >> b & 1 == 1).map(|b| jump.maximal[b]);
            let ideal = |bits: usize| {
                let mut floor = plain::floor(&graph, &k, jump.lambda);
                subset(bits).for_each(|i| floor[i] -= 1);
                plain::closure(&graph, floor)
            };
            let ideals: Vec<Vec<i64>> = (0..1 << jump.maximal.len()).map(ideal).collect();
            let mut critical = Vec::new();
            for (bits, ideal) in ideals.iter().enumerate() {
                let (g, contributes) = (reduced(subset(bits)), *ideal != jump.divisor);
                let is_critical = contributes && (0..bits).all(|less| less & !bits != 0 || ideals[less] == jump.divisor);
                let least = (0..ideals.len()).filter(|&other| ideals[other] == *ideal).fold(bits, |all, other| all & other);
                let found = resolution.contribution(&wide(jump.lambda), &g)?;
                prop_assert_eq!((found.contributes, found.critical), (contributes, is_critical));
                prop_assert_eq!(found.jumping, is_within(&reduced(jump.minimal.clone()), &g));
                prop_assert_eq!(found.divisor, Divisor::from_iter(ideal.clone()));
                prop_assert_eq!(found.minimal, contributes.then(|| reduced(subset(least))));
                critical.extend(is_critical.then_some(g));
            }
            critical.sort_by_key(|g| (g.components().len(), g.clone()));
            prop_assert_eq!(resolution.critical_divisors(&wide(jump.lambda))?, critical);
        }
    }
}

#[test]
fn the_thirty_five_vertex_graphs_have_the_jumps_that_macaulay2_finds() {
    for (name, count, sum, lct) in [
        ("thirty-five", 22_054, 26_230, "37/1616"),
        ("thirty-five-dense", 58_013, 125_596, "37/3328"),
    ] {
        let file = std::fs::File::open(fixture(&format!("bench/{name}.json"))).unwrap();
        let resolution = Resolution::read(file).unwrap();
        let found: Vec<_> = first_two(&resolution)
            .into_iter()
            .map(|jump| (jump.lambda, jump.multiplicity))
            .collect();
        assert_eq!((found.len(), &found[0].0), (count, &q(lct)));
        assert_eq!(
            found.iter().flat_map(|jump| &jump.1).sum::<Integer>(),
            sum.into()
        );
        assert_eq!(numbers(&resolution, &q("2")), found);
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    /// The paper's steps know nothing of runs.
    #[test]
    fn long_runs_close_as_they_do_step_by_step(
        input in prop::sample::select(vec!["y^2-x^81", "(y^2-x^61)*(y-x^12)*(x^2-y^41)", "y^3, x^70", "y*(y-x^40)"]),
        values in prop::collection::vec(-300..900i64, 90),
    ) {
        let resolution = crate::support::resolve(input);
        let sparse = |(i, value): (usize, &i64)| if (i + values[0].unsigned_abs() as usize) % 7 < 2 { *value } else { 0 };
        let divisor = Divisor::from_iter(values.iter().enumerate().map(sparse).take(resolution.components().len()));
        let steps = resolution.unloading_steps(&Vec::from_iter(divisor.values().iter().cloned().map(Into::into)));
        prop_assume!(steps.is_ok());
        prop_assert_eq!(&resolution.antinef_closure(&divisor)?, &steps?.pop().unwrap().divisor);
    }
}

/// By Howald's theorem the ideal is (y, x^k) for the least k with (k + 1)/n + 1/2 > 9/10.
#[test]
fn an_ideal_far_along_a_chain_takes_few_steps() {
    let resolution = crate::support::resolve("y^2-x^20001");
    let few = mult_ideals::Context::new().with_limit(mult_ideals::Limit::Unloading, 3_000_000);
    let divisor = few.run(|| resolution.multiplier_ideal(&q("9/10"))).unwrap();
    assert_eq!(resolution.colength(&divisor).unwrap(), Some(8000.into()));
    let mut ideals = mult_ideals::Ideal::parse("y^2-x^20001")
        .unwrap()
        .complete_ideals()
        .unwrap();
    let little = few.with_limit(mult_ideals::Limit::ResolverWork, 50_000_000);
    assert_eq!(
        little
            .run(|| ideals.generators(&divisor))
            .unwrap()
            .polynomials,
        ["y", "x^8000"]
    );
}
