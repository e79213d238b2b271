//! Du Val and cyclic quotient singularities, by their names.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Integer, number};
use crate::context::{self, Limit};
use crate::error::{Error, Result};
use crate::graph::{DualGraph, Resolution};

fn chain(length: usize) -> Vec<[usize; 2]> {
    Vec::from_iter((1..length).map(|i| [i - 1, i]))
}

/// The edges of a Dynkin diagram, in Bourbaki's numbering.
fn dynkin(letter: char, rank: usize) -> Result<Vec<[usize; 2]>> {
    Limit::Components.check(rank)?;
    match (letter, rank) {
        ('A', 1..) => Ok(chain(rank)),
        ('D', 4..) => Ok([chain(rank - 1), vec![[rank - 3, rank - 1]]].concat()),
        ('E', 6..=8) => Ok([&[[0, 2], [1, 3]], &chain(rank)[2..]].concat()),
        _ => Err(
            Error::input(format!("there is no Du Val singularity {letter}{rank}"))
                .suggest("they are An for n ≥ 1, Dn for n ≥ 4, E6, E7 and E8"),
        ),
    }
}

/// The self-intersections of the chain that resolves 1/n(a, b), from the Hirzebruch-Jung continued
/// fraction of n/q, where aq = b modulo n.
fn hirzebruch_jung(mut n: Integer, [a, b]: [Integer; 2]) -> Result<Vec<Integer>> {
    if !n.is_positive() {
        return Err(Error::input("the order of the group must be positive"));
    }
    if let Some(weight) = [&a, &b]
        .into_iter()
        .find(|&weight| !number::gcd(weight, &n).is_one())
    {
        return Err(Error::input(format!(
            "the weight {weight} is not coprime to the order {n}"
        ))
        .suggest(
            "divide out the reflections, so that the group acts freely away from the origin",
        ));
    }
    if n.is_one() {
        return Ok(vec![Integer::NEG_ONE]);
    }
    let (mut q, mut squares) = ((a.extended_gcd(&n).x * b).mod_floor(&n), Vec::new());
    while !q.is_zero() {
        let quotient = n.div_ceil(&q);
        (q, n) = (&quotient * &q - n, q);
        squares.push(-quotient);
        Limit::Components.check(squares.len())?;
        context::multiplying(n.bits(), 1)?;
    }
    Ok(squares)
}

/// The order and the weights of `1/n(a,b)`, which has lost its spaces and braces.
fn cyclic(name: &str) -> Option<(Integer, [Integer; 2])> {
    let rest = ["1/", "(1/", "\\frac1", "\\tfrac1"]
        .iter()
        .find_map(|start| name.strip_prefix(start))?;
    let (order, weights) = rest.split_once('(')?;
    let order = order
        .strip_suffix(')')
        .filter(|_| name.starts_with('('))
        .unwrap_or(order);
    let (a, b) = weights.strip_suffix(')')?.split_once(',')?;
    Some((order.parse().ok()?, [a.parse().ok()?, b.parse().ok()?]))
}

impl Resolution {
    /// The maximal ideal of a Du Val singularity such as `E8`, or of a cyclic quotient such as
    /// `1/7(1,5)`, on its minimal resolution.
    ///
    /// ```
    /// let quotient = mult_ideals::Resolution::of_surface("1/7(1,5)")?;
    /// assert_eq!(quotient.self_intersections(), [-2, -2, -3].map(Into::into));
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn of_surface(name: &str) -> Result<Self> {
        const LONGEST: usize = 10_000;
        let plain = name
            .replace(|c: char| c.is_whitespace() || "_{}$".contains(c), "")
            .replace('−', "-");
        let mut letters = plain.chars();
        let letter = letters.next().map(|letter| letter.to_ascii_uppercase());
        let digits =
            Some(letters.as_str()).filter(|rest| rest.bytes().all(|byte| byte.is_ascii_digit()));
        let rank = digits
            .filter(|digits| !digits.is_empty())
            .map(|digits| digits.parse().unwrap_or(usize::MAX));
        let quotient = (plain.len() <= LONGEST).then(|| cyclic(&plain)).flatten();
        let (squares, edges) = match (letter.zip(rank), quotient) {
            (Some((letter, rank)), _) if letter.is_alphabetic() => {
                let edges = dynkin(letter, rank)?;
                (vec![Integer::from(-2); rank], edges)
            }
            (_, Some((order, weights))) => {
                let squares = hirzebruch_jung(order, weights)?;
                let edges = chain(squares.len());
                (squares, edges)
            }
            _ => {
                return Err(Error::input("not the name of a surface singularity")
                    .suggest(
                        "name a Du Val singularity, as in E8, or a cyclic quotient, as in 1/7(1,5)",
                    )
                    .at(0..name.len()));
            }
        };
        let length = squares.len();
        Self::of_graph(DualGraph::new(squares, length, &edges)?, None)
    }
}
