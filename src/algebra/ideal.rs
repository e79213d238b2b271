//! An ideal of Q\[x,y\], given by generators, with the point at which it is studied.

use std::fmt;

use num_traits::Zero;

use super::number::{self, Rational};
use super::product::Product;
use super::text;
use crate::error::{Error, Result};

/// A non-zero ideal of Q\[x,y\] and a rational point. A curve is an ideal with one generator.
///
/// ```
/// use mult_ideals::{Ideal, parse_rational};
///
/// let point = [parse_rational("1")?, parse_rational("0")?];
/// let cusp = Ideal::parse("y² = (x − 1)³")?.at(point);
/// assert_eq!(cusp.resolve()?.lct()?.unwrap().to_string(), "5/6");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ideal {
    variables: [String; 2],
    products: Vec<Product>,
    point: [Rational; 2],
}

impl Ideal {
    /// At least one of the generators is not zero.
    pub(crate) fn new(variables: [String; 2], products: Vec<Product>) -> Self {
        Self {
            variables,
            products,
            point: [Rational::zero(), Rational::zero()],
        }
    }

    /// The same ideal, studied at this point. A new ideal is studied at the origin.
    #[must_use]
    pub fn at(self, point: [Rational; 2]) -> Self {
        Self { point, ..self }
    }

    /// The point at which the ideal is studied.
    pub fn point(&self) -> &[Rational; 2] {
        &self.point
    }

    /// The names of the two variables, in order.
    pub fn variables(&self) -> &[String; 2] {
        &self.variables
    }

    /// The generators as they were understood, with explicit `*` and `^`.
    pub fn generators(&self) -> Vec<String> {
        let text = |product: &Product| product.text(&self.variables);
        self.products.iter().map(text).collect()
    }

    pub(crate) fn check_same_ring(&self, other: &Self) -> Result<()> {
        if self.variables == other.variables {
            return Ok(());
        }
        let [ours, theirs] = [self, other].map(|ideal| ideal.variables.join(", "));
        Err(Error::input(format!(
            "the two ideals have different variables: {ours} and {theirs}"
        )))
    }

    pub(crate) fn check_same_point(&self, other: &Self) -> Result<()> {
        if (self.point.iter().zip(&other.point)).all(|(a, b)| number::compare(a, b).is_eq()) {
            return Ok(());
        }
        Err(Error::input(
            "the two ideals are studied at different points",
        ))
    }

    /// The coordinates that vanish at the point, as text: `x` and `(y-2)`, say.
    pub(crate) fn local_coordinates(&self) -> [String; 2] {
        [0, 1].map(|k| {
            let mut coordinate = self.variables[k].clone();
            if self.point[k].is_zero() {
                return coordinate;
            }
            text::add_term(&mut coordinate, &-&self.point[k], []);
            format!("({coordinate})")
        })
    }

    /// The generators that are not zero.
    pub(crate) fn products(&self) -> impl Iterator<Item = &Product> {
        self.products.iter().filter(|product| !product.is_zero())
    }
}

/// The generators, with commas between them.
impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.generators().join(", "))
    }
}
