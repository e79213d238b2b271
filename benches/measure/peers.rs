//! Beside Macaulay2 and Singular. A peer's own clock times its call alone, without its start-up.

use std::fs;
use std::io::Write;

use mult_ideals::{Ideal, Integer};
use serde_json::Value;

use crate::clock::{self, fixture, median_of, ours, resolve, seconds, show};

pub fn all() {
    quick();
    if which::which("M2").is_ok() {
        chain("1/2");
        chain("2");
        generators();
    }
}

pub fn quick() {
    clock::heading(&["Work", "Beside", "Theirs", "Ours", "Theirs / ours"]);
    writing();
    tucker();
    if which::which("Singular").is_ok() {
        resolving();
        spectrum();
    }
}

fn row(work: &str, peer: &str, theirs: f64, ours: f64) {
    let ratio = theirs / ours;
    let digits = if ratio < 100.0 { 2 } else { 0 };
    println!(
        "| {work} | {peer} | {} | {} | {ratio:.digits$} |",
        show(theirs),
        show(ours)
    );
}

/// The lines that a peer's script prints after an `@`.
fn peer(program: &str, arguments: &[&str], script: &str) -> Vec<String> {
    fs::write("script", script).expect("a script");
    clock::process(program, &[arguments, &["script"]].concat());
    clock::output()
        .lines()
        .filter_map(|line| line.strip_prefix('@'))
        .map(|line| line.replace(' ', ""))
        .collect()
}

/// Our definitions for Macaulay2, then `script`; gives the seconds in `t#0` and the other lines.
fn macaulay2(arguments: &[&str], script: &str) -> (f64, Vec<String>) {
    ours(1, &[arguments, &["--format", "m2"]].concat());
    let mut lines = peer(
        "M2",
        &["--script"],
        &format!("{}{script}\nprint(\"@\" | toString t#0);", clock::output()),
    );
    (
        lines
            .pop()
            .and_then(|time| time.parse().ok())
            .expect("a time"),
        lines,
    )
}

fn chain(to: &str) {
    let graph = fixture("bench/thirty-five.json");
    let script = format!(
        r#"needsPackage "MultiplierIdealsDim2";
        t = elapsedTiming MultiplierIdeals(matrix {{miF}}, miMatrix, BiggestJN => {to});
        for k in sort keys t#1 do print("@" | toString(k#0, t#1#k#0, first entries t#1#k#1));"#
    );
    let (theirs, jumps) = macaulay2(&["resolve", "--graph", &graph], &script);
    let time = ours(51, &["--graph", &graph, "--to", to, "--format", "json"]);
    let result: Value = serde_json::from_str(&clock::output()).expect("JSON");
    let text = |jump: &Value| {
        format!(
            "({},{},{})",
            jump["lambda"], jump["multiplicity"], jump["divisor"]
        )
    };
    let text = |jump: &Value| {
        text(jump)
            .replace('"', "")
            .replace('[', "{")
            .replace(']', "}")
    };
    assert!(
        result["jumps"]
            .as_array()
            .expect("jumps")
            .iter()
            .map(text)
            .eq(jumps),
        "the jumps differ"
    );
    row(
        &format!("35 vertices, (0, {to}], JSON"),
        "MultiplierIdealsDim2",
        theirs,
        time,
    );
}

fn generators() {
    let arguments = ["--poly", "x^5+y^4+x^3*y^2", "--to", "1", "--generators"];
    let script = r#"needsPackage "Dmodules";
        t = elapsedTiming jumpingCoefficients miIdeal;
        below = select(miJumps, j -> j#"lambda" < 1);
        print("@" | toString(t#1#0 == apply(below, j -> j#"lambda") and t#1#1 == apply(below, j -> j#"generators")));"#;
    let (theirs, agrees) = macaulay2(&arguments, script);
    assert_eq!(agrees, ["true"]);
    row(
        "x^5+y^4+x^3*y^2 to generators",
        "Dmodules",
        theirs,
        ours(51, &[&arguments[..], &["--format", "json"]].concat()),
    );
}

fn writing() {
    let arguments = [
        "--graph",
        &fixture("bench/thirty-five.json"),
        "--to",
        "200",
        "--format",
        "json",
    ];
    let time = ours(5, &arguments);
    let bytes = fs::read(clock::OUTPUT).expect("the output");
    let plain = median_of(5, || {
        let mut file = clock::fresh_output();
        seconds(|| {
            bytes
                .chunks(1 << 17)
                .try_for_each(|block| file.write_all(block))
                .expect("space")
        })
    });
    row(
        "35 vertices, (0, 200], JSON",
        &format!("writing {} MB from memory", bytes.len() / 1_000_000),
        plain,
        time,
    );
}

fn tucker() {
    let graph = fixture("bench/thirty-five.json");
    let [main, tucker] = ["chain", "tucker"].map(|algorithm| {
        (
            ours(
                11,
                &[
                    "--graph",
                    &graph,
                    "--format",
                    "json",
                    "--algorithm",
                    algorithm,
                ],
            ),
            clock::output(),
        )
    });
    assert!(main.1 == tucker.1, "the algorithms differ");
    row(
        "35 vertices, (0, 2], JSON",
        "our own `--algorithm tucker`",
        tucker.0,
        main.0,
    );
}

/// Runs `call` on each curve f in one Singular, and gives the seconds and the value of `answer`.
fn singular(library: &str, call: &str, answer: &str, curves: &[Ideal]) -> Vec<(f64, String)> {
    let mut script = format!(
        "LIB \"{library}\"; printlevel = -10; ring r = 0, (x,y), ds; int t; list L; poly f;
        system(\"--ticks-per-sec\", 1000000);\n"
    );
    for curve in curves {
        script += &format!(
            "f = {curve}; t = rtimer; L = {call}; t = rtimer - t; \"@\" + string(t) + \";\" + {answer};\n"
        );
    }
    let lines = peer("Singular", &["-q", "--no-rc"], &(script + "quit;"));
    assert_eq!(lines.len(), curves.len());
    let split = |line: &String| {
        line.split_once(';')
            .and_then(|(t, rest)| Some((t.parse::<f64>().ok()? / 1e6, rest.into())))
    };
    lines
        .iter()
        .map(|line| split(line).expect("a time"))
        .collect()
}

fn resolving() {
    let adapter = mult_ideals::Singular::find(None)
        .expect("Singular")
        .with_timeout(std::time::Duration::from_secs(2));
    let mut texts = clock::corpus(&["curves"]);
    texts.retain(|text| resolve(text).is_reduced_curve());
    texts.retain(|text| {
        let theirs = Ideal::parse(text).and_then(|curve| adapter.resolve(&curve));
        theirs
            .inspect(|theirs| assert_eq!(*theirs, resolve(text)))
            .is_ok()
    });
    let curves: Vec<Ideal> = texts.iter().flat_map(|text| Ideal::parse(text)).collect();
    let theirs = singular("alexpoly.lib", "totalmultiplicities(f)", "\"\"", &curves);
    let times = texts
        .iter()
        .zip(theirs)
        .map(|(text, theirs)| (theirs.0, median_of(11, || seconds(|| resolve(text)))));
    let times: Vec<(f64, f64)> = times.collect();
    let work = format!("resolving {} reduced curves of the corpus", times.len());
    row(
        &work,
        "`totalmultiplicities`",
        times.iter().map(|t| t.0).sum(),
        times.iter().map(|t| t.1).sum(),
    );
    let closest = times
        .iter()
        .min_by(|a, b| (a.0 / a.1).total_cmp(&(b.0 / b.1)))
        .expect("curves");
    row(
        "the one with the least ratio",
        "`totalmultiplicities`",
        closest.0,
        closest.1,
    );
}

fn spectrum() {
    let texts = [
        "(x^2-y^3)*(y^2-x^3)",
        "x^5+y^4+x^3*y^2",
        "(y^2-x^3)^2-4*x^5*y-x^7",
        "(y^2-x^3)^2*(y+x)+x^9",
        "(y^2-x^3)^3+x^10",
    ];
    let curves: Vec<Ideal> = texts.iter().flat_map(|text| Ideal::parse(text)).collect();
    let theirs = singular(
        "gmssing.lib",
        "spectrum(f)",
        "string(L[1]) + \",\" + string(L[2])",
        &curves,
    );
    let spectrum = |text: &str| {
        resolve(text)
            .curve_invariants()
            .ok()
            .flatten()
            .expect("a curve")
            .spectrum
    };
    for (text, (_, answer)) in texts.iter().zip(&theirs) {
        let numbers = spectrum(text);
        let values = numbers
            .iter()
            .map(|number| (&number.value - Integer::ONE).to_string());
        let counts = numbers.iter().map(|number| number.multiplicity.to_string());
        assert_eq!(Vec::from_iter(values.chain(counts)).join(","), *answer);
    }
    let time = median_of(11, || seconds(|| texts.map(spectrum)));
    row(
        "the spectra of 5 curves",
        "`spectrum`",
        theirs.iter().map(|t| t.0).sum(),
        time,
    );
}
