//! Graph files: from their keys to a resolution.

mod block;
mod genus;
mod printed;
mod shape;

use std::io::{Cursor, Read};

use num_traits::{One, Signed, Zero};

use self::shape::{Shape, integers};
use super::decode;
use super::graph_keys::{Keys, List, Values};
use crate::algebra::{Integer, Rational, number};
use crate::error::{Error, Result};
use crate::graph::{self, Component, Divisor, GivenDivisor, Resolution};
use crate::hint::Hint;
use crate::stage::Stage;

/// The newest format of saved results that this version reads.
const FORMAT: u64 = 1;

impl Resolution {
    /// Reads a graph file, an intersection matrix with F, or any JSON that the program has printed
    /// for one input. `docs/graphs.md` describes them.
    ///
    /// ```
    /// let file = r#"{"matrix": [[-2, 1], [1, -2]], "F": "maximal-ideal"}"#;
    /// let a2 = mult_ideals::Resolution::read(file.as_bytes())?;
    /// assert_eq!(a2.divisor().to_string(), "(1,1)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn read(file: impl Read + Send) -> Result<Self> {
        resolution(keys(file)?)
    }

    /// Reads a graph that has no F, and gives it these values, or else the maximal ideal.
    ///
    /// ```
    /// let a2 = mult_ideals::Resolution::read_with("[-2  1]\n[ 1 -2]".as_bytes(), None)?;
    /// assert_eq!(a2.divisor().to_string(), "(1,1)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn read_with(file: impl Read + Send, values: Option<&[Rational]>) -> Result<Self> {
        let values = values.map(|values| GivenDivisor::Values(values.to_vec()));
        Self::read_given(file, &values.unwrap_or(GivenDivisor::MaximalIdeal))
    }

    /// Reads a graph, and gives it this divisor. Only for arrows may the file have an F, of which
    /// they keep the affine part.
    pub fn read_given(file: impl Read + Send, given: &GivenDivisor) -> Result<Self> {
        let mut keys = keys(file)?;
        let lists_values = matches!(keys.divisor, Some(Values(GivenDivisor::Values(_))));
        match (keys.divisor.is_some() || keys.excess.is_some(), given) {
            (true, GivenDivisor::Arrows(_)) if lists_values => resolution(keys)?.with(given),
            (false, _) | (true, GivenDivisor::Arrows(_)) => {
                (keys.divisor, keys.index) = (Some(Values(given.clone())), None);
                resolution(keys)
            }
            (true, _) => Err(Error::input("the graph file has its own F")
                .suggest("give F either in the file or beside it")),
        }
    }

    /// Reads a graph file with `divisors`: one graph, with the divisor of each ideal in turn. Any
    /// other graph file gives its one ideal.
    pub fn read_together(file: impl Read + Send) -> Result<Vec<Self>> {
        let mut keys = keys(file)?;
        let Some(divisors) = keys.divisors()? else {
            return Ok(vec![resolution(keys)?]);
        };
        let mut divisors = divisors.into_iter();
        let first = divisors.next();
        let first = first.ok_or_else(|| Error::input("the list of \"divisors\" is empty"))?;
        let (sum, indices) = (keys.divisor.replace(first), keys.indices(true));
        keys.index = None;
        let mut all = vec![resolution(keys)?];
        for Values(given) in divisors {
            all.push(all[0].with(&given)?);
        }
        let is_sum = |sum: Self| {
            let total = |c: Component| all.iter().map(|one| &one.divisor()[c]).sum::<Integer>();
            sum.components().all(|c| sum.divisor()[c] == total(c))
        };
        match sum.map(|sum| all[0].with(&sum.0)).transpose()?.map(is_sum) {
            Some(false) => Err(Error::input("\"F\" is not the sum of the \"divisors\"")
                .suggest("list every ideal in \"divisors\", and leave out \"F\"")),
            _ => (all.into_iter().enumerate())
                .map(|(k, one)| of_index(one, indices.get(k)))
                .collect(),
        }
    }
}

/// The curve of which F is a multiple, if this can be its index: the least r for which r times its
/// pull-back is integral. Any other number under that key is the file's own affair.
fn of_index(resolution: Resolution, index: Option<&Integer>) -> Result<Resolution> {
    let values = resolution.divisor().values();
    let is_index = |index: &&Integer| {
        index.is_positive()
            && resolution.is_principal()
            && (resolution.branches()).all(|c| (&values[c.0] % *index).is_zero())
            && number::content([*index].into_iter().chain(values)).is_one()
    };
    match index.filter(is_index) {
        Some(index) => resolution.over(index),
        None => Ok(resolution),
    }
}

/// The keys of the object that holds the graph. A printed matrix is read as if it were one.
fn keys(file: impl Read + Send) -> Result<Keys> {
    Stage::Graph.run(|| {
        const HEAD: u64 = 1 << 12;
        let (mut file, mut head) = (decode::transcoded(file)?, Vec::new());
        let outcome = file.by_ref().take(HEAD).read_to_end(&mut head);
        outcome.map_err(|error| decode::unreadable(&error))?;
        let mut marks = head.iter().filter(|byte| byte.is_ascii_graphic());
        let is_json = match marks.next() {
            Some(b'{') => !matches!(marks.next(), Some(b'{' | b'-' | b'0'..=b'9')),
            first => first.is_none(),
        };
        let file = Cursor::new(head).chain(file);
        if !is_json {
            return printed::keys(file);
        }
        let mut keys = Keys::read(file)?;
        if let Some(format) = keys.format.filter(|&format| format > FORMAT) {
            return Err(Error::input(format!(
                "the file has format {format}, and this version reads {FORMAT}"
            ))
            .suggest("install a newer mult-ideals"));
        }
        let Some(inner) = keys.resolution.take() else {
            return Ok(keys);
        };
        if keys.divisor.is_some()
            || keys.excess.is_some()
            || keys.matrix.is_some()
            || keys.edges.is_some()
        {
            return Err(Error::input(
                "the file has a graph both inside and outside \"resolution\"",
            ));
        }
        Ok(*inner)
    })
}

fn resolution(keys: Keys) -> Result<Resolution> {
    Stage::Graph.run(|| {
        let indices = keys.indices(false);
        let shape = Shape::new(keys.self_intersections, keys.edges, keys.matrix)?;
        let graph = |values: Option<usize>| shape.graph(keys.genus.as_ref(), values);
        match (keys.divisor, keys.excess) {
            (Some(Values(GivenDivisor::Values(values))), _) => {
                let values = graph::integers(values, "F")?;
                let multiple =
                    Resolution::of_graph(graph(Some(values.len()))?, Some(Divisor(values)))?;
                of_index(multiple, indices.first())
            }
            (Some(Values(given)), _) => Resolution::of_graph(graph(None)?, None)?.with(&given),
            (None, Some(List(excesses))) => {
                Resolution::with_excesses(graph(None)?, integers(excesses, "the excess")?)
            }
            (None, None) if keys.divisors.is_some() => Err(Error::input(
                "the graph file has the \"divisors\" of several ideals, and no \"F\"",
            )
            .suggest("ask for their mixed multiplier ideals, or keep one of them as \"F\"")),
            (None, None) => Err(Error::input(
                "the graph file has no F: neither \"F\" nor \"excess\"",
            )
            .with_hint(Hint::GiveValues)),
        }
    })
}
