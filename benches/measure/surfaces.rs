//! Surfaces from their equations, in processor time: beside Singular, the corpus, growth and points.

use serde_json::Value;

use crate::clock::{self, PROGRAM, as_json, median, megabytes, processor_time, show, verdict};

/// The processor time in which Singular must answer, in seconds.
const PATIENCE: u32 = 30;

const BARTH: &str = "4*(p^2*x^2-y^2)*(p^2*y^2-z^2)*(p^2*z^2-x^2)-(1+2*p)*(x^2+y^2+z^2-w^2)^2*w^2";

/// The seconds of Singular's call and the determinant of its matrix, unless it runs out of time.
fn singular(surface: &str) -> Option<(f64, String)> {
    let script = format!(
        "LIB \"resolve.lib\"; LIB \"reszeta.lib\"; ring r = 0, (x,y,z), dp; ideal surface = {surface};
        system(\"--ticks-per-sec\", 1000); system(\"alarm\", {PATIENCE});
        int began = timer; list theirs = intersectionDiv(resolve(surface)); began = timer - began;
        \"@\" + string(began) + \" \" + string(det(-theirs[1])); quit;"
    );
    let output = clock::singular(&script);
    assert!(
        !output.contains("? "),
        "Singular failed on {surface}: {output}"
    );
    let mut lines = output.lines();
    let (time, determinant) = lines.find_map(|line| line.strip_prefix('@')?.split_once(' '))?;
    Some((
        time.parse::<f64>().expect("a time") / 1e3,
        determinant.into(),
    ))
}

/// No blow-up changes the determinant, so that of Singular's graph must be ours.
pub fn beside_singular() {
    if which::which("Singular").is_err() {
        return;
    }
    clock::heading(&[
        "Surface",
        "Singular",
        "Ours",
        "Theirs / ours",
        "1,000 times",
    ]);
    let surfaces = [
        "x^2+y^2*z+z^4",
        "x^2+y^3+z^4",
        "x^2+y^3+z^5",
        "x^2+y^3+z^7",
        "x^2*z+y^3+z^4",
        "x^3+y^4+z^5",
    ];
    for (surface, theirs) in surfaces.into_iter().zip(surfaces.map(singular)) {
        clock::process(
            PROGRAM,
            &as_json(&["invariants", "--only", "surface", "--surface", surface]),
        );
        let determinant = clock::answer()["surface"]["determinant"].to_string();
        let ours = processor_time(&as_json(&["resolve", "--surface", surface]));
        let (over, theirs) = match theirs {
            Some((seconds, theirs)) => {
                assert_eq!(theirs, determinant, "Singular differs on {surface}");
                ("", seconds)
            }
            None => ("over ", PATIENCE.into()),
        };
        println!(
            "| `{surface}` | {over}{} | {} | {over}{:.0} | {} |",
            show(theirs),
            show(ours),
            theirs / ours,
            verdict(theirs >= 1000.0 * ours)
        );
    }
}

/// The jumps that the corpus has must be the first of the answer.
fn check(case: &Value) {
    let answer = clock::answer();
    let found = answer["jumps"].as_array().expect("jumps").iter();
    let found = Vec::from_iter(
        found.map(|jump| Value::from_iter([jump["lambda"].clone(), jump["multiplicity"].clone()])),
    );
    let known = case["jumps"].as_array().map_or(&[][..], Vec::as_slice);
    assert!(found.starts_with(known), "the jumps differ on {case}");
}

/// `is_met` judges the median time, the worst time and the most megabytes.
fn corpus(work: &str, options: &[&str], target: &str, is_met: impl Fn(f64, f64, f64) -> bool) {
    let cases =
        ["covers", "groups", "hypersurfaces"].map(|name| clock::cases(&format!("corpus/{name}")));
    let measure = |case: &Value| {
        let given = ["surface", "ideal", "vars"].into_iter();
        let given = Vec::from_iter(
            given.filter_map(|key| Some(format!("--{key}={}", case[key].as_str()?))),
        );
        let mut arguments = as_json(options);
        arguments.extend(given.iter().map(String::as_str));
        let measured = (clock::processor(PROGRAM, &arguments), megabytes(&arguments));
        check(case);
        measured
    };
    let (times, memory): (Vec<f64>, Vec<f64>) = cases.iter().flatten().map(measure).unzip();
    let [worst, most] = [&times, &memory].map(|all| all.iter().copied().fold(0.0, f64::max));
    let (count, median) = (times.len(), median(times));
    println!(
        "| {work} | {count} | {} | {} | {most:.0} MB | {target}: {} |",
        show(median),
        show(worst),
        verdict(is_met(median, worst, most))
    );
}

/// `stem` lacks its last exponent.
fn growth(stem: &str) {
    let [small, large] = [101, 1001].map(|n| {
        let surface = format!("{stem}{n}");
        let arguments = as_json(&["resolve", "--surface", &surface]);
        let (time, memory) = (processor_time(&arguments), megabytes(&arguments));
        let graph = clock::answer()["resolution"]["self_intersections"].take();
        (graph.as_array().expect("a graph").len(), time, memory)
    });
    let cell = |(size, time, memory): (usize, f64, f64)| {
        format!("{size} components, {}, {memory:.0} MB", show(time))
    };
    println!(
        "| `{stem}n` | {} | {} | {:.1} | {:.1} |",
        cell(small),
        cell(large),
        large.0 as f64 / small.0 as f64,
        large.1 / small.1
    );
}

fn points() {
    let sextic = BARTH.replace('p', "((1+sqrt(5))/2)");
    let arguments = as_json(&["points", "--surface", &sextic]);
    let (time, memory) = (processor_time(&arguments), megabytes(&arguments));
    let answer = clock::answer();
    let points = answer["points"].as_array().expect("points").iter();
    let nodes = points.filter(|point| point["type"] == "A1");
    assert_eq!(
        nodes
            .filter_map(|point| point["count"].as_u64())
            .sum::<u64>(),
        65
    );
    println!(
        "\nThe 65 nodes of Barth's sextic take {} and {memory:.0} MB. The target of 5 s is {}.",
        show(time),
        verdict(time < 5.0)
    );
}

pub fn all() {
    clock::heading(&[
        "On the corpus",
        "Cases",
        "Median",
        "Slowest",
        "Most memory",
        "Target",
    ]);
    corpus(
        "the chain over (0, 2]",
        &["--to", "2"],
        "50 ms, 2 s and 200 MB",
        |median, worst, memory| median < 0.05 && worst < 2.0 && memory < 200.0,
    );
    corpus(
        "the same with generators",
        &["--to", "2", "--generators"],
        "a median of 100 ms",
        |median, _, _| median < 0.1,
    );
    clock::heading(&[
        "`resolve`",
        "n = 101",
        "n = 1,001",
        "The graph grows by",
        "Time grows by",
    ]);
    growth("x*y-z^");
    growth("x^2+y^3+z^");
    points();
}
