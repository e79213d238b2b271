//! Every command and format on a surface that is given by its equations or its name.

use mult_ideals::{Notation, Polynomial, Singularity, SurfaceIdeal};
use serde_json::{Value, json};

use crate::support::program::{feed, formatted, json, macaulay2, run, singular};
use crate::support::{corpus, installed, json_lines, q, sized};

const CONE: &str = "xy=z^2";

/// No word holds a space.
fn words(call: &str) -> Vec<&str> {
    call.split(' ').collect()
}

fn answer(call: &str) -> Value {
    json(&words(call))
}

fn sorted(generators: &Value) -> Vec<&str> {
    let mut all = Vec::from_iter(
        generators
            .as_array()
            .unwrap()
            .iter()
            .flat_map(Value::as_str),
    );
    all.sort_unstable();
    all
}

#[test]
fn a_report_repeats_the_surface_as_it_was_read() {
    assert_eq!(
        answer("resolve --surface E6 --ideal x,y^2,z")["input"],
        json!({"variables": ["x", "y", "z"], "surface": ["x^2+y^3+z^4"], "name": "E6", "generators": ["x", "y^2", "z"]})
    );
    assert_eq!(
        answer("resolve --surface (a-t)*b=c^n --let n=2,t=1/2 --vars c,b,a --point 0,0,t")["input"],
        json!({"variables": ["c", "b", "a"], "surface": ["-1/2*b-c^2+b*a"], "generators": ["c", "b", "-1/2+a"], "point": ["0", "0", "1/2"]})
    );
    let quotient = answer("--surface 1/n(1,n-1) --let n=3 --generators --at 0");
    assert_eq!(quotient["input"]["name"], "1/3(1,2)");
    assert_eq!(
        sorted(&quotient["input"]["generators"]),
        ["u*v", "u^3", "v^3"]
    );
    assert_eq!(
        answer("--surface A_n --let n=3")["input"],
        json!({"graph": "A3"})
    );
}

#[test]
fn the_letters_of_a_name_keep_their_meaning_in_any_order() {
    let lct = |options: &str| answer(&format!("--surface E8 {options}"))["lct"].clone();
    assert_eq!(lct("--poly x"), "1/15");
    assert_eq!(lct("--poly x --vars z,x,y"), "1/15");
    assert_eq!(lct("--poly a --vars a,b,c"), "1/15");
}

#[test]
fn a_name_and_its_equation_give_one_graph_in_one_numbering() {
    for name in [
        "A1", "A4", "D4", "D7", "E6", "E7", "E8", "1/7(1,5)", "[3,2,4]",
    ] {
        let [graph, equation] =
            ["", " --generators"].map(|more| answer(&format!("--surface {name} --to 1{more}")));
        assert_eq!(graph["input"], json!({"graph": name}));
        assert_eq!(graph["resolution"], equation["resolution"], "{name}");
    }
}

#[test]
fn every_command_answers_on_the_cone() {
    let on_cone = |command: &str, rest: &str| answer(&format!("{command} --surface {CONE} {rest}"));
    let line = answer(&format!("--surface {CONE} x --at 1/2 --generators"));
    assert_eq!(sorted(&line["start"]["generators"]), ["x", "z"]);
    let closure = on_cone("closure", "--ideal x,y");
    assert_eq!(sorted(&closure["generators"]), ["x", "y", "z"]);
    assert_eq!(on_cone("adjoint", "z")["colength"], 1);
    assert_eq!(on_cone("threshold", "x --of z")["threshold"], "1");
    assert_eq!(
        on_cone("threshold", "--of x*y-z^2")["threshold"],
        Value::Null
    );
    assert_eq!(
        on_cone("unload", "x --divisor 0,1")["closure"],
        json!([1, 1])
    );
    assert_eq!(
        on_cone("contribution", "--at 1 --components 1")["contributes"],
        true
    );
    let mixed = on_cone("mixed", "x y --at 1/2,1/2 --generators");
    assert_eq!(mixed["input"]["ideals"], json!([["x"], ["y"]]));
    assert_eq!(mixed["generators"], json!(["z"]));
    let walls = formatted(&["mixed", "--surface", CONE, "x", "y"], "svg");
    assert!(walls.starts_with("<svg"));
    for format in ["table", "csv", "latex"] {
        let text = formatted(&["--surface", CONE, "x", "--generators"], format);
        assert!(text.contains('z'), "{format}");
    }
}

#[test]
fn a_curve_that_is_not_principal_has_the_ideal_of_its_divisor() {
    let closure = answer("closure --surface 1/3(1,1) u");
    assert_eq!(sorted(&closure["generators"]), ["u*v^2", "u^2*v", "u^3"]);
    // J(X, u^c) is the invariant part of the plane's, so u³ leaves it at 4. And 1 leaves it at 1.
    for (of, threshold) in [("u^3", "4"), ("1", "1"), ("v^3", "1")] {
        let found = answer(&format!("threshold --surface 1/3(1,1) u --of {of}"));
        assert_eq!(found["threshold"], threshold, "{of}");
    }
}

#[test]
fn any_two_letters_serve_for_a_threshold_on_a_cyclic_quotient() {
    let threshold =
        |of: &str| answer(&format!("threshold --surface 1/7(1,5) --of {of}"))["threshold"].clone();
    assert_ne!(threshold("u^7"), threshold("v^7"));
    assert_eq!(threshold("x^7"), threshold("u^7"));
    assert_eq!(threshold("v^7 --vars v,u"), threshold("u^7"));
}

#[test]
fn a_point_of_a_projective_surface_is_studied_in_its_chart() {
    let call = "--surface x*y*z=w^3 --vars x,y,z,w --poly w*z --point 0:0:2:0 --to 1";
    let projective = answer(call);
    assert_eq!(projective["input"]["variables"], json!(["x", "y", "w"]));
    assert_eq!(
        projective["jumps"],
        answer("--surface x*y=w^3 w --to 1")["jumps"]
    );
    let moved = answer("--surface (x-2z)*y*z=w^3 --vars x,y,z,w --point 6:0:3:0");
    assert_eq!(moved["input"]["point"], json!(["2", "0", "0"]));
    assert_eq!(moved["resolution"]["self_intersections"], json!([-2, -2]));
    run(&words(&call.replace("w*z", "w+z^2"))).assert_refused(2, "not all homogeneous");
    run(&words(&call.replace(":2:", ":0:"))).assert_refused(2, "no projective point");
}

/// The two are found in different ways: by the values of a function, and by linear conditions.
#[test]
fn the_generators_of_a_multiplier_ideal_have_the_next_jump_as_their_threshold() {
    for case in corpus(&["covers"]).iter().step_by(sized(32, 8)) {
        let [surface, ideal] = ["surface", "ideal"].map(|key| case[key].as_str().unwrap());
        let ideal = Notation::default()
            .surface(surface)
            .unwrap()
            .beside(ideal)
            .unwrap();
        let singularity = Singularity::new(ideal.clone()).unwrap();
        let mut before = q("0");
        for jump in case["jumps"].as_array().unwrap().iter().take(2) {
            let lambda = q(jump[0].as_str().unwrap());
            let generators = singularity.multiplier_ideal(&before).unwrap().generators;
            let larger = ideal.with_generators(&generators.polynomials).unwrap();
            assert_eq!(
                singularity.threshold(larger),
                Ok(Some(lambda.clone())),
                "{case}"
            );
            before = lambda;
        }
    }
}

#[test]
fn the_ideal_at_zero_has_the_geometric_genus_as_its_colength() {
    for (degree, genus) in [(2, 0), (3, 1), (4, 4)] {
        let terms = [[degree, 0, 0], [0, degree, 0], [0, 0, degree]].map(|e| (1, e));
        let cone = Polynomial::from_terms(&["x", "y", "z"], terms);
        let cone = Singularity::new(Notation::default().surface_of(&[cone]).unwrap()).unwrap();
        assert_eq!(
            cone.multiplier_ideal(&q("0")).unwrap().colength,
            Some(genus.into())
        );
    }
    let one = answer("threshold --surface x^3+y^3+z^3 --of 1 --at 0");
    assert_eq!(
        (&one["threshold"], &one["contains"]),
        (&json!("0"), &json!(false))
    );
    assert_eq!(
        answer("closure --surface x^3+y^3+z^3 --ideal x^2,y^2")["colength"],
        4
    );
}

#[test]
fn an_ideal_of_the_plane_is_not_measured_on_a_surface() {
    let surface = SurfaceIdeal::named("A1").unwrap();
    let plane = Notation::default().plane_curve("x").unwrap();
    assert!(
        Singularity::new(surface.clone())
            .unwrap()
            .threshold(plane.clone())
            .is_err()
    );
    assert!(Singularity::new(plane).unwrap().threshold(surface).is_err());
}

#[test]
fn a_batch_has_one_surface_or_one_on_each_line() {
    let thresholds = |call: &str, lines: &str| {
        let records = feed(&words(&format!("batch {call} --format json")), lines).succeeded();
        let lct = |record: &Value| record["lct"].as_str().unwrap().to_owned();
        Vec::from_iter(json_lines(&records).iter().map(lct))
    };
    assert_eq!(
        thresholds("--surface E8 -", "x\ny\nx, y, z\n"),
        ["1/15", "1/10", "1/6"]
    );
    assert_eq!(
        thresholds("--surface xy=z^n --let n=2..3 --poly x", ""),
        ["1/2", "1/3"]
    );
    assert_eq!(
        thresholds("--surface 1/n(1,1) --let n=3,5", ""),
        ["2/3", "2/5"]
    );
    assert_eq!(
        thresholds(
            "--surfaces -",
            "E8\nxy-z^2\nD4\n1/3(1,1)\ncusp: x^2+y^3+z^4\n[5]\nE7\n"
        ),
        ["1/6", "1", "1/2", "2/3", "1/3", "2/5", "1/4"]
    );
}

#[test]
fn a_quotient_ring_is_a_surface() {
    let ring = "R = QQ[a,b,c]/(a^2-b*c);";
    let ideal = format!("{ring} ideal(b)");
    let on_cone = "--surface a^2-b*c --ideal b";
    for command in ["resolve", "closure", "threshold --of a"] {
        let by_ring = json(&[words(command), vec!["--ideal", &ideal]].concat());
        assert_eq!(by_ring, answer(&format!("{command} {on_cone}")));
    }
    let mixed = json(&["mixed", "--ideal", &ideal, "--ideal", "c"]);
    assert_eq!(mixed, answer(&format!("mixed {on_cone} --ideal c")));
    let records = feed(
        &words("batch - --format json"),
        format!("{ring}\nideal(b)\n"),
    );
    assert_eq!(json_lines(&records.succeeded())[0]["lct"], "1/2");
    run(&["--ideal", &ideal, "--surface", "a^3-b*c"]).assert_refused(2, "surface");
}

#[test]
fn a_journal_knows_its_surface() {
    let folder = tempfile::tempdir().unwrap();
    let output = folder.path().join("out.csv");
    let batch = |surface, more: &[&str]| {
        let call = ["batch", "--surface", surface, "--poly", "x", "--output"];
        run(&[&call, &[output.to_str().unwrap()][..], more].concat())
    };
    batch("E8", &[]).succeeded();
    batch("E8", &["--resume"]).succeeded();
    batch("E7", &["--resume"]).assert_refused(2, "options");
}

#[test]
fn what_has_no_meaning_on_a_surface_is_refused() {
    for (call, cause) in [
        ("--surface x^2+y^3 +z^5", "belongs to no option"),
        ("--surface xy-z^2 --global", "at one point"),
        ("--surface xy-z^2 x --over y", "cannot be used with"),
        ("--surface xy-z^2 --graph star.json", "cannot be used with"),
        ("--surface xy-z^2 --arrows 1", "not its equations"),
        ("--surface xy-z^2 --point 1,1", "3 coordinates"),
        ("--surface xy-z^2 w", "`w` is no variable"),
        ("--surface xy-z^2 x*y-z^2", "vanishes on the surface"),
        ("--surface 1/n(1,2)", "`n` in the name"),
        ("--surface E8 x --vars x,y", "in 3 variables"),
        ("--surface E8 x --let z=1", "`z` is a variable of E8"),
        ("--surface x^3+y^3+z^3 --critical", "not rational"),
        ("threshold --surface 1/3(1,1) --of u", "not invariant"),
    ] {
        run(&words(call)).assert_refused(2, cause);
    }
}

/// Calls whose `miGenerators` have a known colength in `miRing`.
const CLOSURES: [(&str, u32); 6] = [
    ("closure --surface E8 --ideal x,y^2,z^3", 5),
    ("closure --surface x^3+y^3+z^3 --ideal x^2,y^2", 4),
    ("closure --surface xy=z^2(1-z) --ideal x,y,z", 1),
    (
        "closure --surface (x^2-2)*y=z^2 --point sqrt(2),0,0 --ideal (x^2-2)^2,y^2",
        4,
    ),
    (
        "closure --surface xy=sqrt(2)*z^2+sqrt(3)*z^3 --ideal x^2,y^2",
        4,
    ),
    (
        "closure --surface p*r=qq^2,qq*s=r^2,p*s=qq*r --vars p,qq,r,s",
        1,
    ),
];

#[test]
fn singular_loads_the_quotient_ring() {
    if installed("Singular") {
        let check = |(call, _): &(&str, u32)| {
            formatted(&words(call), "singular").repeat(2)
                + "dim(std(0)); vdim(std(miGenerators));\n"
        };
        let expected = CLOSURES.map(|(_, colength)| ["2".into(), colength.to_string()]);
        let script = String::from_iter(CLOSURES.iter().map(check));
        assert_eq!(singular(&script), expected.concat());
    }
}

#[test]
fn macaulay2_loads_the_quotient_ring() {
    if installed("M2") {
        let check = |(call, _): &(&str, u32)| {
            formatted(&words(call), "m2").repeat(2) + "print(dim miRing, degree miGenerators);\n"
        };
        let expected = CLOSURES.map(|(_, colength)| format!("(2,{colength})\n"));
        let script = String::from_iter(CLOSURES.iter().map(check));
        assert_eq!(macaulay2(&script), expected.concat());
    }
}
