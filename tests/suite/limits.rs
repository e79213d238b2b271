//! Large inputs are answered, and those past a limit are refused by its name.

use std::time::Duration;

use mult_ideals::{ErrorKind, Ideal, within};

use crate::support::program::{feed, run};
use crate::support::{q, resolve};

#[test]
fn large_inputs_resolve() {
    let nested = format!("{}y^2-x^3{}", "(".repeat(200), ")".repeat(200));
    let terms =
        Vec::from_iter((0..5000).map(|n| format!("{}*x^{}*y^{}", n + 1, 2 + n / 70, 1 + n % 70)));
    let digits = "7".repeat(1000);
    for (text, exceptional, lct) in [
        ("y^2-x^100001".into(), 50_002, "100003/200002"),
        ("(y-2*x)^2+y^20001".into(), 10_002, "20003/40002"),
        ("x^500+y^500".into(), 1, "1/250"),
        (nested, 3, "5/6"),
        (format!("y^2-x^3+{}", terms.join("+")), 3, "5/6"),
        (format!("(y-{digits}*x)^2-x^5/{digits}"), 4, "7/10"),
    ] {
        let resolution = resolve(&text);
        assert_eq!(
            (
                resolution.self_intersections().len(),
                resolution.lct().unwrap()
            ),
            (exceptional, Some(q(lct)))
        );
    }
}

/// Each is the second curve in other coordinates.
#[test]
fn a_high_power_in_a_sum_resolves_as_that_of_a_coordinate() {
    for (text, plain) in [
        ("(x+y)^600+x^601", "y^600+x^601"),
        ("(2*x+3*y)^200+x^203", "y^200+x^203"),
        ("(x+y+x^2)^60+x^141", "y^60+x^141"),
        ("(x+y+y^2)^30+x^71", "y^30+x^71"),
        ("(y-sqrt(2)*x+x^2)^40+x^91", "y^40+x^91"),
        ("((y+x)^2-x^3)^20+x^67", "(y^2-x^3)^20+x^67"),
    ] {
        assert_eq!(resolve(text), resolve(plain), "{text}");
    }
}

#[test]
fn equations_past_a_limit_are_refused_by_its_name() {
    for (text, limit) in [
        (
            format!("{}x{}", "(".repeat(50_000), ")".repeat(50_000)),
            "nesting",
        ),
        (format!("{}x", "-".repeat(50_000)), "nesting"),
        (format!("x^{}", "9".repeat(30)), "exponents"),
        ("(x+y+x*y)^1000000+x^3".into(), "exponents"),
        ("(1+x+y)^100000+x^3".into(), "expansion size"),
        ("(9^99999)^99999".into(), "the size of a number"),
        ("9".repeat(100_001), "the size of a number"),
        ("x+".repeat(2_000_001), "input size"),
        ("y^2-x^999999".into(), "components"),
    ] {
        let error = Ideal::parse(&text)
            .and_then(|ideal| ideal.resolve())
            .unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit);
        assert!(error.to_string().contains(limit), "{error}");
    }
    run(&["--poly", "y^2-x^100001", "--point", "1,1"]).assert_refused(4, "expansion size");
}

#[test]
fn graph_files_past_a_limit_are_refused_by_its_name() {
    for (text, limit) in [
        (format!("{{\"x\": {}", "[".repeat(1_000_000)), "nesting"),
        (format!("{{\"F\": {}", "[".repeat(1_000_000)), "nesting"),
        (
            format!("{{\"F\": [{}1]}}", "1,".repeat(600_000)),
            "components",
        ),
        (
            format!("{{\"F\": [{}]}}", "1".repeat(200_000)),
            "the size of a number",
        ),
    ] {
        feed(&["--graph", "-"], text).assert_refused(4, limit);
    }
}

#[test]
fn a_refusal_names_the_part_of_the_work_that_met_the_limit() {
    use mult_ideals::{
        Context, Hint, Input, Limit, MixedSingularity, Singularity, Stage, WholePlane,
    };

    fn assert_met<T>(stage: Stage, limit: Limit, work: impl FnOnce() -> mult_ideals::Result<T>) {
        let error = Context::new().with_limit(limit, 1).run(work).err();
        let hint = error.as_ref().and_then(|error| error.hint());
        assert_eq!(hint, Some(&Hint::PastLimit(stage)), "{limit:?}");
    }
    let curve = |text: &str| Ideal::parse(text).unwrap();
    let (cusp, lines) = (curve("y^3-x^7+x^5*y"), ["x", "y", "x+y"].map(curve));
    let (point, plane) = (
        Singularity::new(cusp.clone()).unwrap(),
        WholePlane::new(cusp.clone()).unwrap(),
    );
    let two = MixedSingularity::new(Input::mixed(lines[..2].to_vec()).unwrap()).unwrap();
    let graph = r#"{"matrix": [[-2, 1], [1, -2]], "F": [1, 1]}"#;
    let c = q("0.9");
    assert_met(Stage::Reading, Limit::InputSize, || Ideal::parse("y^2-x^3"));
    assert_met(Stage::Expansion, Limit::ExpansionWork, || {
        Ideal::parse("(x+y)^9+x")
    });
    assert_met(Stage::Field, Limit::FieldDegree, || {
        Ideal::parse("sqrt(2)*x+y")
    });
    assert_met(Stage::Graph, Limit::Components, || {
        mult_ideals::Resolution::read(graph.as_bytes())
    });
    // One limit is met by several parts.
    assert_met(Stage::Resolution, Limit::Components, || cusp.resolve());
    assert_met(Stage::Points, Limit::Components, || {
        WholePlane::new(cusp.clone())
    });
    assert_met(Stage::Resolution, Limit::ResolverWork, || {
        Singularity::new(cusp.clone())
    });
    assert_met(Stage::Generators, Limit::ResolverWork, || {
        point.multiplier_ideal(&c)
    });
    assert_met(Stage::Branches, Limit::ResolverWork, || {
        point.branches(Some(50))
    });
    assert_met(Stage::Bernstein, Limit::ResolverWork, || {
        point.bernstein_sato()
    });
    assert_met(Stage::Facets, Limit::ResolverWork, || two.lct_polytope());
    assert_met(Stage::GlobalGenerators, Limit::PlaneWork, || {
        plane.multiplier_ideal(&c)
    });
    assert_met(Stage::Regions, Limit::ResultSize, || {
        two.regions(&[q("2"), q("2")])?
            .collect::<Result<Vec<_>, _>>()
    });
    let cusps = resolve(crate::support::TWO_CUSPS);
    assert_met(Stage::Critical, Limit::ResultSize, || {
        cusps.critical_divisors(&q("1/2"))
    });
}

#[test]
fn what_a_refusal_says_can_still_be_asked_is_answered() {
    let refusal = run(&["--global", "y^2-x^1001", "--to", "0.51"]);
    refusal.assert_refused(4, "the degree of a whole curve");
    let help = Vec::from_iter(refusal.err.split_whitespace()).join(" ");
    assert!(help.contains("while finding the singular points") && help.contains("--point"));
    run(&["--point", "0,0", "y^2-x^1001", "--to", "0.51"]).succeeded();
}

#[test]
fn the_timeout_stops_a_search_on_long_numbers() {
    let edges = (1..3000).map(|i| [i, i + 1]);
    let chain = mult_ideals::Resolution::new([-3; 3000], edges, [1; 3000]).unwrap();
    let mut numbers = chain.jumping_numbers(&q("0"), &q("2")).unwrap();
    let first = within(Duration::ZERO, || numbers.next());
    assert_eq!(first.unwrap().unwrap_err().kind(), ErrorKind::Timeout);
}

/// Each stage gets its input in advance, so that it is the one that must look at the clock.
#[test]
fn a_timeout_that_has_passed_stops_each_kind_of_work() {
    fn assert_stopped<T>(stage: &str, work: impl FnOnce() -> mult_ideals::Result<T>) {
        let kind = within(Duration::ZERO, work).err().map(|error| error.kind());
        assert_eq!(kind, Some(ErrorKind::Timeout), "{stage}");
    }
    assert_stopped("expanding", || Ideal::parse("(1+x+y)^300*(1-x+y)^50-1"));
    let tangent = Ideal::parse("(y-x-y^2)*(y-x-y^2+x^20000)").unwrap();
    assert_stopped("resolving", || tangent.resolve());
    let long = resolve("y^2-x^20001");
    assert_stopped("unloading", || long.multiplier_ideal(&q("0.9")));
}

#[test]
fn the_timeout_stops_an_endless_chain() {
    for options in [&[][..], &["--numbers-only"], &["--algorithm", "tucker"]] {
        let endless = ["--poly", "x*y", "--to", "10^15", "--timeout", "0.1"];
        run(&[&endless, options].concat()).assert_refused(4, "timeout");
    }
}

#[test]
fn definitions_past_their_limit_are_answered_and_cannot_be_used() {
    use mult_ideals::{Context, EquationFile, ErrorKind, Limit, Notation};

    let definitions =
        String::from_iter((1..=40).map(|k| format!("poly f{k} = y^2-x^{};\n", 2 * k + 1)));
    let file = definitions + "f1*x\nf40*x\nx^3+y^4\n";
    let outcomes = Context::new()
        .with_limit(Limit::Definitions, 10_000)
        .run(|| {
            let lines = EquationFile::new(file.as_bytes()).unwrap();
            let parsed = lines.map(|line| line.unwrap().parse_plane(&Notation::default()));
            Vec::from_iter(parsed.map(|ideal| {
                ideal
                    .map(|ideal| ideal.to_string())
                    .map_err(|error| error.kind())
            }))
        });
    assert_eq!(outcomes[39], Ok("y^2-x^81".into()));
    assert_eq!(
        outcomes[40..],
        [
            Ok("x*(y^2-x^3)".into()),
            Err(ErrorKind::Limit),
            Ok("x^3+y^4".into())
        ]
    );
}
