//! Du Val and cyclic quotient singularities, by their names.

use num_integer::Integer as _;
use num_traits::{One, Signed, Zero};

use crate::algebra::{Integer, number};
use crate::context::{self, Limit};
use crate::error::{Error, Result};
use crate::graph::{DualGraph, Resolution};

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

/// Those of a continued fraction, which may be written as the self-intersections themselves.
fn self_intersections(mut terms: Vec<Integer>) -> Result<Vec<Integer>> {
    if !terms.iter().all(Signed::is_negative) {
        terms.iter_mut().for_each(|term| *term = -&*term);
    }
    if terms.iter().any(|square| *square >= Integer::NEG_ONE) {
        return Err(
            Error::input("each term of a continued fraction must be at least 2")
                .suggest("write it as in [2,2,3], or give any other chain as a graph"),
        );
    }
    Ok(terms)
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

/// A name as it was written, which need not exist.
pub(crate) enum Name {
    DuVal(char, usize),
    Cyclic(Integer, [Integer; 2]),
    /// The terms of a Hirzebruch-Jung continued fraction.
    Fraction(Vec<Integer>),
}

impl Name {
    pub fn read(name: &str) -> Result<Self> {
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
        let list = (plain.strip_prefix('[')).and_then(|rest| rest.strip_suffix(']'));
        let term = |term: &str| (term.len() <= LONGEST).then(|| term.parse().ok()).flatten();
        if let Some(terms) = list.and_then(|list| list.split(',').map(term).collect()) {
            return Ok(Self::Fraction(terms));
        }
        let quotient = (plain.len() <= LONGEST).then(|| cyclic(&plain)).flatten();
        match (letter.zip(rank), quotient) {
            (Some((letter, rank)), _) if letter.is_alphabetic() => Ok(Self::DuVal(letter, rank)),
            (_, Some((order, weights))) => Ok(Self::Cyclic(order, weights)),
            _ => Err(Error::input("not the name of a surface singularity")
                .suggest(
                    "name a Du Val singularity, as in E8, or a cyclic quotient, as in 1/7(1,5) or [2,2,3]",
                )
                .at(0..name.len())),
        }
    }
}

impl Resolution {
    /// The maximal ideal of a Du Val singularity such as `E8`, or of a cyclic quotient such as
    /// `1/7(1,5)`, on its minimal resolution. The continued fraction `[2,2,3]` names that too.
    ///
    /// ```
    /// let quotient = mult_ideals::Resolution::of_surface("1/7(1,5)")?;
    /// assert_eq!(quotient.self_intersections(), [-2, -2, -3].map(Into::into));
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn of_surface(name: &str) -> Result<Self> {
        let graph = match Name::read(name)? {
            Name::DuVal(letter, rank) => DualGraph::dynkin(letter, rank)?,
            Name::Cyclic(order, weights) => DualGraph::chain(hirzebruch_jung(order, weights)?)?,
            Name::Fraction(terms) => DualGraph::chain(self_intersections(terms)?)?,
        };
        Self::of_graph(graph, None)
    }
}
