//! Time and memory at a usual size and at ten times that.

use crate::clock::{self, fixture, megabytes, ours, show};
use crate::curves::{curve, sample};

/// The command line for a size.
pub type Family<'a> = &'a dyn Fn(usize) -> Vec<String>;

fn row(what: &str, size: usize, arguments: Family<'_>) {
    let [small, large] = [size, 10 * size].map(|size| {
        let arguments = arguments(size);
        let arguments: Vec<&str> = arguments
            .iter()
            .map(String::as_str)
            .chain(["--format", "json"])
            .collect();
        (ours(3, &arguments), megabytes(&arguments))
    });
    let both = |(time, memory): (f64, f64)| format!("{}, {memory:.0} MB", show(time));
    println!(
        "| {what} | {size} | {} | {} | {:.1} |",
        both(small),
        both(large),
        large.0 / small.0
    );
}

fn line(arguments: &[&str]) -> Vec<String> {
    arguments.iter().map(|&argument| argument.into()).collect()
}

/// A batch that resolves these lines and gives their jumps up to `to`.
fn batch(lines: impl IntoIterator<Item = String>, to: &str) -> Vec<String> {
    [
        "batch",
        clock::file(lines),
        "--jobs",
        "1",
        "--numbers-only",
        "--to",
        to,
    ]
    .map(String::from)
    .into()
}

pub fn all() {
    clock::heading(&["n is", "n", "At n", "At 10 n", "Time grows by"]);
    families(row);
}

/// Gives `row` what grows in each family, its usual size, and the family.
pub fn families(mut row: impl FnMut(&str, usize, Family<'_>)) {
    row("the range on 35 vertices", 20, &|n| {
        vec![
            "--graph".into(),
            fixture("bench/thirty-five.json"),
            "--to".into(),
            n.to_string(),
        ]
    });
    row("the components of y^2-x^(2n+1)", 10_000, &|n| {
        batch([format!("y^2-x^{}", 2 * n + 1)], "1")
    });
    row("the branches of x^n+y^n", 5_000, &|n| {
        batch([format!("x^{n}+y^{n}")], "0")
    });
    row("the factors of a product of lines", 50, &|n| {
        batch(
            [Vec::from_iter((0..n).map(|k| format!("(y-{k}*x)"))).join("*")],
            "0",
        )
    });
    row("the terms", 5_000, &|n| {
        let term = |k: usize| {
            format!(
                "+{}*x^{}*y^{}",
                k % 97 + 1,
                7 + k / n.isqrt(),
                k % n.isqrt()
            )
        };
        batch(
            [format!(
                "(y-x)^4-x^6{}",
                String::from_iter((0..n).map(term))
            )],
            "0",
        )
    });
    row("the digits of coefficients", 1_000, &|n| {
        let [a, b] = ["1234567891", "9876543211"].map(|digits| digits.repeat(n / 10) + "7");
        batch([format!("(({a}*y-{b}*x)^2-x^5)^2+x^13")], "0")
    });
    row("the lines of a batch", 10_000, &|n| {
        batch(sample(curve(), n), "1")
    });
    row("the rows of a sheet", 10_000, &|n| {
        let rows = (1..)
            .zip(sample(curve(), n))
            .map(|(k, curve)| format!("curve {k},\"{curve}\",a remark"));
        batch(["name,equation,remark".into()].into_iter().chain(rows), "1")
    });
    row("the members of the family y^2-n*x^3-x^4", 2_000, &|n| {
        line(&[
            "batch",
            "y^2-n*x^3-x^4",
            "--let",
            &format!("n=1..{n}"),
            "--jobs",
            "1",
        ])
    });
    row("the degree of x^n+y^(n-1)+x*y, for `points`", 6, &|n| {
        line(&["points", &format!("x^{n}+y^{}+x*y", n - 1)])
    });
    row("the degree of a dense curve, for `points`", 4, &|n| {
        let terms = (2..=n).flat_map(|d| {
            (0..=d).map(move |i| format!("{}*x^{i}*y^{}", (i * i + 3 * d) % 19 + 1, d - i))
        });
        line(&["points", &Vec::from_iter(terms).join("+")])
    });
    row(
        "the degree of the field of a, for (y-a*x)^2-x^5+a*x^4*y",
        20,
        &|n| {
            line(&[
                "(y-a*x)^2-x^5+a*x^4*y",
                "--field",
                &format!("a^{n}-2"),
                "--generators",
            ])
        },
    );
    row(
        "the rational nodes of 2√n lines, for `points`",
        1_000,
        &|n| {
            let lines = (0..n.isqrt()).map(|k| format!("(x-{k})*(y-{k})"));
            line(&["points", &Vec::from_iter(lines).join("*")])
        },
    );
    row(
        "the conjugate cusps of y^3-(x^n-2)^2, for `points`",
        10,
        &|n| line(&["points", &format!("y^3-(x^{n}-2)^2")]),
    );
    row("the ideals y-x^k of `mixed`", 4, &|n| {
        let ideals = (1..=n).flat_map(|k| ["--poly".into(), format!("y-x^{k}")]);
        ["mixed".into()].into_iter().chain(ideals).collect()
    });
}
