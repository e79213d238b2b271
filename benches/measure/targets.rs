//! Times that stand on their own: the corpus, large inputs, and batches.

use mult_ideals::Ideal;

use crate::clock::{self, median, median_of, megabytes, ours, resolve, seconds, show};
use crate::curves::{curve, large_curve, sample};

pub const GENERATORS: [&str; 5] = ["--poly", "(y^2-x^3)^5+x^18", "--to", "1", "--generators"];

fn resolving(work: &str, texts: &[String]) {
    let times: Vec<f64> = texts
        .iter()
        .map(|text| median_of(3, || seconds(|| resolve(text))))
        .collect();
    let worst = times.iter().copied().fold(0.0, f64::max);
    println!(
        "| {work} | {} | {} | {} |",
        texts.len(),
        show(median(times)),
        show(worst)
    );
}

fn command(work: &str, arguments: &[&str]) -> f64 {
    let time = ours(3, arguments);
    println!(
        "| {work} | {} | {:.0} MB |",
        show(time),
        megabytes(arguments)
    );
    time
}

pub fn all() {
    clock::heading(&["Parsing and resolving", "Inputs", "Median", "Slowest"]);
    resolving("the corpus", &clock::corpus(&["curves", "ideals", "hard"]));
    let expanded = |text: String| Ideal::parse(&text).expect("a polynomial").to_string();
    let large: Vec<[String; 3]> = sample(large_curve(), 20)
        .into_iter()
        .map(|all| all.map(expanded))
        .collect();
    for [f, dx, dy] in &large {
        let gradient = resolve(&format!("{dx}, {dy}"))
            .primary_invariants()
            .ok()
            .flatten();
        let milnor = resolve(f)
            .curve_invariants()
            .ok()
            .flatten()
            .map(|curve| curve.milnor);
        assert_eq!(gradient.map(|ideal| ideal.hilbert_samuel), milnor);
    }
    resolving(
        "gradient ideals, degree 200 to 300",
        &Vec::from_iter(large.iter().map(|all| all[1..].join(", "))),
    );
    resolving(
        "Jacobian ideals of the same curves",
        &Vec::from_iter(large.iter().map(|all| all.join(", "))),
    );
    resolving(
        "the pencil with -F·F = 174",
        &["(y^2+2*x^5)^3-3*x^17, ((y^4-7*x^9)^3+x^25*y)*(x^2-y^3)".into()],
    );
    resolving("`y^2-x^100001`", &["y^2-x^100001".into()]);
    resolving("`x^500+y^500`", &["x^500+y^500".into()]);

    clock::heading(&["The whole process", "Time", "Peak memory"]);
    let generators = [&GENERATORS[..], &["--format", "json"]].concat();
    command("`(y^2-x^3)^5+x^18`, (0, 1], with generators", &generators);
    let input = clock::file(sample(curve(), 100_000));
    let [one, two] = ["1", "2"].map(|jobs| {
        let arguments = [
            "batch",
            input,
            "--numbers-only",
            "--to",
            "1",
            "--format",
            "json",
            "--jobs",
            jobs,
        ];
        command(
            &format!("`batch --numbers-only --to 1 --jobs {jobs}`, 100,000 curves, JSON"),
            &arguments,
        )
    });
    println!(
        "\nA batch does {:.0} lines a second on one core, and is {:.2} times as fast on two.",
        1e5 / one,
        one / two
    );
}
