//! The algorithm of arXiv:1412.3605 as it is printed, with a dense matrix and no shortcut.

use num_rational::Rational64;
use num_traits::Zero;

use super::graphs::Graph;

pub struct Jump {
    pub lambda: Rational64,
    pub multiplicity: Option<i64>,
    pub divisor: Vec<i64>,
    pub minimal: Vec<usize>,
    pub maximal: Vec<usize>,
}

fn product(graph: &Graph, divisor: &[i64], i: usize) -> i64 {
    let around = graph
        .all_edges()
        .filter(|edge| edge.contains(&i))
        .map(|[a, b]| divisor[a + b - i]);
    divisor[i] * graph.squares[i] + around.sum::<i64>()
}

pub fn closure(graph: &Graph, mut divisor: Vec<i64>) -> Vec<i64> {
    divisor.iter_mut().for_each(|d| *d = 0.max(*d));
    while let Some(i) = (0..graph.squares.len()).find(|&i| product(graph, &divisor, i) > 0) {
        divisor[i] += 1;
    }
    divisor
}

/// K, by Gauss-Jordan elimination on the adjunction formula.
pub fn canonical(graph: &Graph) -> Vec<Rational64> {
    let r = graph.squares.len();
    let unit = |j: usize| {
        (0..graph.values.len())
            .map(|k| i64::from(k == j))
            .collect::<Vec<_>>()
    };
    let row = |i| {
        (0..r)
            .map(move |j| product(graph, &unit(j), i))
            .chain([-2 - graph.squares[i]])
    };
    let mut rows: Vec<Vec<Rational64>> = (0..r).map(|i| row(i).map(Into::into).collect()).collect();
    for i in 0..r {
        let pivot: Vec<Rational64> = rows[i].iter().map(|entry| entry / rows[i][i]).collect();
        for row in &mut rows {
            *row = row
                .iter()
                .zip(&pivot)
                .map(|(entry, p)| entry - row[i] * p)
                .collect();
        }
        rows[i] = pivot;
    }
    (0..graph.values.len())
        .map(|i| rows.get(i).map_or(Rational64::zero(), |row| row[r]))
        .collect()
}

pub fn floor(graph: &Graph, k: &[Rational64], lambda: Rational64) -> Vec<i64> {
    graph
        .values
        .iter()
        .zip(k)
        .map(|(e, k)| (lambda * e - k).floor().to_integer())
        .collect()
}

/// Twice the colength, up to a constant that depends on the affine part alone.
fn twice_colength(graph: &Graph, divisor: &[i64]) -> i64 {
    let r = graph.squares.len();
    let affine: Vec<i64> = (0..divisor.len())
        .map(|i| if i < r { 0 } else { divisor[i] })
        .collect();
    let term = |i| product(graph, divisor, i) + product(graph, &affine, i) - 2 - graph.squares[i];
    -(0..r).map(|i| divisor[i] * term(i)).sum::<i64>()
}

/// J(a^0), and the jumps in (0, to].
pub fn chain(graph: &Graph, to: i64) -> (Vec<i64>, Vec<Jump>) {
    let (k, e, r) = (canonical(graph), &graph.values, graph.squares.len());
    let start = closure(graph, floor(graph, &k, 0.into()));
    let mut jumps: Vec<Jump> = Vec::new();
    loop {
        let before = jumps.last().map_or(&start, |jump| &jump.divisor);
        let candidate = |i: usize| (k[i] + 1 + before[i]) / e[i];
        let lambda = (0..e.len()).map(candidate).min().unwrap();
        if lambda > to.into() {
            return (start, jumps);
        }
        let divisor = closure(graph, floor(graph, &k, lambda));
        let growth = twice_colength(graph, &divisor) - twice_colength(graph, before);
        jumps.push(Jump {
            lambda,
            multiplicity: (divisor[r..] == before[r..]).then_some(growth / 2),
            minimal: (0..e.len()).filter(|&i| candidate(i) == lambda).collect(),
            maximal: (0..e.len())
                .filter(|&i| (lambda * e[i] - k[i]).is_integer())
                .collect(),
            divisor,
        });
    }
}
