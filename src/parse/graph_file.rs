//! Graph files: from their keys to a resolution.

mod block;
mod printed;
mod shape;

use std::io::{Cursor, Read};

use self::shape::{Shape, integers};
use super::decode;
use super::graph_keys::{Keys, List, Number, Values};
use crate::algebra::{Integer, Rational};
use crate::error::{Error, Result};
use crate::graph::{Component, Divisor, Resolution};
use crate::hint::Hint;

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
        let keys = keys(file)?;
        if keys.divisor.is_some() || keys.excess.is_some() {
            return Err(Error::input("the graph file has its own F")
                .suggest("give F either in the file or beside it"));
        }
        let values = values.map_or(Values::MaximalIdeal, listed);
        resolution(Keys {
            divisor: Some(values),
            ..keys
        })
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
        let sum = keys.divisor.replace(first);
        let mut all = vec![resolution(keys)?];
        for values in divisors {
            all.push(all[0].with_listed(values)?);
        }
        let is_sum = |sum: Self| {
            let total = |c: Component| all.iter().map(|one| &one.divisor()[c]).sum::<Integer>();
            sum.components().all(|c| sum.divisor()[c] == total(c))
        };
        match sum
            .map(|sum| all[0].with_listed(sum))
            .transpose()?
            .map(is_sum)
        {
            Some(false) => Err(Error::input("\"F\" is not the sum of the \"divisors\"")
                .suggest("list every ideal in \"divisors\", and leave out \"F\"")),
            _ => Ok(all),
        }
    }

    /// Another ideal on the same graph, by the values of its F. They must be effective and antinef.
    pub fn with_values(&self, values: &[Rational]) -> Result<Self> {
        self.with_listed(listed(values))
    }

    fn with_listed(&self, values: Values) -> Result<Self> {
        let divisor = match values {
            Values::Listed(values) => Divisor(integers(values, "F")?),
            Values::MaximalIdeal => self.fundamental_cycle().clone(),
        };
        self.check_length(divisor.0.len())?;
        self.with_divisor(divisor)
    }
}

fn listed(values: &[Rational]) -> Values {
    Values::Listed(values.iter().cloned().map(Number).collect())
}

/// The keys of the object that holds the graph. A printed matrix is read as if it were one.
fn keys(file: impl Read + Send) -> Result<Keys> {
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
}

fn resolution(keys: Keys) -> Result<Resolution> {
    let shape = Shape::new(keys.self_intersections, keys.edges, keys.matrix)?;
    if keys
        .genus
        .is_some_and(|genus| genus.is_positive(shape.self_intersections.len()))
    {
        return Err(Error::input(
            "a component has positive genus, so the singularity is not rational",
        )
        .suggest(
            "only rational singularities are covered, and all their components have genus 0",
        ));
    }
    match (keys.divisor, keys.excess) {
        (Some(Values::Listed(values)), _) => {
            let values = integers(values, "F")?;
            Resolution::of_graph(shape.graph(Some(values.len()))?, Some(Divisor(values)))
        }
        (Some(Values::MaximalIdeal), _) if shape.self_intersections.is_empty() => Err(
            Error::input("the maximal ideal needs an exceptional component")
                .suggest("blow up the point: its self-intersection is -1"),
        ),
        (Some(Values::MaximalIdeal), _) => Resolution::of_graph(shape.graph(None)?, None),
        (None, Some(List(excesses))) => {
            Resolution::with_excesses(shape.graph(None)?, integers(excesses, "the excess")?)
        }
        (None, None) if keys.divisors.is_some() => Err(Error::input(
            "the graph file has the \"divisors\" of several ideals, and no \"F\"",
        )
        .suggest("ask for their mixed multiplier ideals, or keep one of them as \"F\"")),
        (None, None) => Err(
            Error::input("the graph file has no F: neither \"F\" nor \"excess\"")
                .with_hint(Hint::GiveValues),
        ),
    }
}
