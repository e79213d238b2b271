//! Arnold's names, against the normal forms of his list.

use std::process::Command;

use mult_ideals::{Ideal, Invariant, Singularity};

use crate::support::curves::{coefficient, sample, substitute};
use crate::support::installed;
use crate::support::program::Run;

fn class(curve: &str) -> Option<(String, u8)> {
    let curve = Singularity::new(Ideal::parse(curve).unwrap()).unwrap();
    let invariants = curve.invariants(Some(&[Invariant::ArnoldType])).unwrap();
    (invariants.arnold_type).map(|class| (class.to_string(), class.modality))
}

fn normal_forms() -> Vec<(String, String, u8)> {
    let lone = [
        ("E6 x^3+y^4, E7 x^3+x*y^3, E8 x^3+y^5", 0),
        (
            "X9 x^4+3*x^2*y^2+y^4, J10 x^3+x^2*y^2+y^6, E12 x^3+y^7+x*y^5, E13 x^3+x*y^5+y^8, E14 x^3+y^8",
            1,
        ),
        (
            "Z11 x^3*y+y^5, Z12 x^3*y+x*y^4, Z13 x^3*y+y^6, W12 x^4+y^5+x^2*y^3, W13 x^4+x*y^4",
            1,
        ),
        (
            "J3,0 x^3+x^2*y^3+y^9, Z1,0 x^3*y+x^2*y^3+y^7, W1,0 x^4+x^2*y^3+y^6, W1,0 x^4+y^6",
            2,
        ),
        (
            "E18 x^3+y^10, E19 x^3+x*y^7, E20 x^3+y^11, Z17 x^3*y+y^8, Z18 x^3*y+x*y^6, Z19 x^3*y+y^9",
            2,
        ),
        ("W17 x^4+x*y^5, W18 x^4+y^7", 2),
    ];
    let mut all = Vec::new();
    let mut add = |list: &str, modality: u8| {
        let pairs = list.split(", ").map(|pair| pair.split_once(' ').unwrap());
        all.extend(pairs.map(|(name, curve)| (name.into(), curve.into(), modality)));
    };
    lone.into_iter()
        .for_each(|(list, modality)| add(list, modality));
    for p in 1..6 {
        let [a, b, c, d, e, f] = [1, 2, 3, 4, 6, 7].map(|more| p + more);
        add(&format!("A{p} x^2+y^{a}, D{c} x^2*y+y^{b}"), 0);
        add(
            &format!("T2,3,{e} x^3+x^2*y^2+y^{e}, T2,4,{d} x^4+x^2*y^2+y^{d}"),
            1,
        );
        add(
            &format!("T2,5,{d} x^5+x^2*y^2+y^{d}, T2,{d},10 x^10+x^2*y^2+y^{d}"),
            1,
        );
        add(
            &format!("J3,{p} x^3+x^2*y^3+y^{}, Z1,{p} x^3*y+x^2*y^3+y^{f}", p + 9),
            2,
        );
        add(
            &format!(
                "W1,{p} x^4+x^2*y^3+y^{e}, W#1,{} (x^2+y^3)^2+x*y^{d}",
                2 * p - 1
            ),
            2,
        );
        add(&format!("W#1,{} (x^2+y^3)^2+x^2*y^{c}", 2 * p), 2);
    }
    all
}

#[test]
fn every_normal_form_has_its_name_in_any_coordinates() {
    for (name, curve, modality) in normal_forms() {
        let moved = curve.replace('x', "(u+v^2-2*v)").replace('y', "(v+u^3)");
        for curve in [curve, moved] {
            assert_eq!(class(&curve), Some((name.clone(), modality)), "{curve}");
        }
    }
}

#[test]
fn a_curve_with_more_moduli_or_no_singularity_has_no_name() {
    for curve in [
        "x^3+y^12",
        "x^3+y^13",
        "x^3*y+y^10",
        "x^3*y+y^11",
        "x^4+y^8",
        "x^4+y^9",
        "x^5+y^5",
        "x",
        "x^2*y",
    ] {
        assert_eq!(class(curve), None, "{curve}");
    }
}

/// Our spelling of the class that `classify` reports. It writes the hyperbolic ones as J, X and Y.
fn respelled(report: &str) -> Option<String> {
    let name = report.split_once("R-equivalent to ")?.1;
    let (letter, indices) = name.split_once(']')?.0.split_once('[')?;
    let number = |text: &str| text.parse::<u32>().ok();
    Some(match (letter, indices.split_once(',')) {
        ("J", Some(("2", "0"))) => "J10".into(),
        ("J", Some(("2", p))) => format!("T2,3,{}", 6 + number(p)?),
        ("X", Some(("1", p))) => format!("T2,4,{}", 4 + number(p)?),
        ("Y", _) => {
            let guess = report.split_once("=Y[1,")?.1.split_once(']')?.0;
            let (r, s) = guess.split_once(',')?;
            format!("T2,{},{}", 4 + number(r)?, 4 + number(s)?)
        }
        _ => format!("{letter}{indices}"),
    })
}

#[test]
#[ignore = "long"]
fn singular_gives_the_same_names_in_random_coordinates() {
    if !installed("Singular") {
        return;
    }
    // The library writes its tables where it is run.
    let folder = tempfile::tempdir().unwrap();
    let (forms, mut compared, mut wrong) = (normal_forms(), 0, Vec::new());
    for ((_, form, _), [a, b]) in forms
        .iter()
        .zip(sample([coefficient(), coefficient()], forms.len()))
    {
        let curve = substitute(form, [&format!("(x+({a})*y^2)"), &format!("(y+({b})*x)")]);
        let script =
            format!("LIB \"classify.lib\"; ring r = 0, (x,y), ds; classify({curve});\nquit;\n");
        let patience = std::time::Duration::from_secs(2);
        let report = Run::within(
            patience,
            Command::new("Singular")
                .current_dir(&folder)
                .args(["-q", "--no-rc"]),
            script.as_bytes(),
        )
        .out;
        let Some(theirs) = respelled(&report) else {
            continue;
        };
        let (name, modality) = class(&curve).unwrap();
        compared += 1;
        if name != theirs || !report.contains(&format!("modality      = {modality}")) {
            wrong.push(format!("{curve}: {name}, {theirs}"));
        }
    }
    assert!(
        wrong.is_empty() && 2 * compared > forms.len(),
        "{compared}: {wrong:#?}"
    );
    println!("{compared} of {} forms were compared", forms.len());
}
