//! An ideal of the affine or the projective plane over a number field, perhaps with a point.

use std::fmt;
use std::sync::Arc;

use super::local::{Ideal, LocalIdeal};
use super::parametrised::Parametrised;
use crate::algebra::{Algebraic, Bivariate, Field, Polynomial, Product, Ring, letters};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};

/// A non-zero ideal in two variables, or a homogeneous one in three, over a number field.
///
/// It is the most general input of a [`Request`](crate::Request), and comes from a
/// [`Notation`](crate::Notation) or from an [`Ideal`].
///
/// ```
/// let quartic = mult_ideals::Notation::default().plane_curve("y^2*z^2-(x^2-2z^2)^2")?;
/// let at_a_node = quartic.at("sqrt(2):0:1")?;
/// assert_eq!(at_a_node.field()[0].to_string(), "a^2-2");
/// assert_eq!(at_a_node.point().unwrap()[0].to_string(), "a");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PlaneIdeal {
    pub(crate) variables: Vec<String>,
    /// Whether the user named them, or they are the letters that occur.
    pub(crate) are_variables_declared: bool,
    pub(crate) field: Field,
    /// Generators of an ideal with the same integral closure. At least one is not zero.
    pub(crate) products: Vec<Product>,
    /// The generators of the ideal itself, where those are others, as for a power.
    pub(crate) generators: Option<Arc<[Product]>>,
    /// How the text was read, where that is not obvious.
    pub(crate) remarks: Vec<Remark>,
    /// One coordinate for each variable. Of three, the last that is not 0 is 1.
    pub(crate) point: Option<Vec<Algebraic>>,
    /// The branches of a curve that was given by them. Its one product is their whole image.
    pub(crate) parametrised: Option<Arc<Parametrised>>,
}

impl From<Ideal> for PlaneIdeal {
    fn from(ideal: Ideal) -> Self {
        let local = ideal.local;
        Self {
            point: (!local.is_at_origin()).then(|| local.point.into()),
            variables: local.variables.into(),
            are_variables_declared: ideal.are_variables_declared,
            field: local.field,
            products: local.products,
            generators: local.generators,
            remarks: ideal.remarks,
            parametrised: None,
        }
    }
}

impl PlaneIdeal {
    /// The names of the two or three variables, in order.
    pub fn variables(&self) -> &[String] {
        &self.variables
    }

    /// Whether it is homogeneous in three variables.
    pub fn is_projective(&self) -> bool {
        self.variables.len() == 3
    }

    /// The generators as they were understood. Of a power with too many to list, they are those of
    /// an ideal with the same integral closure, and a remark says so.
    pub fn polynomials(&self) -> Vec<Polynomial> {
        let bases = letters(&self.variables);
        (self.generators.as_deref().unwrap_or(&self.products).iter())
            .map(|product| product.polynomial(&self.field, &bases))
            .collect()
    }

    /// What the reader has to say about the text, where it may have been meant otherwise: a clause
    /// for each doubt, perhaps with the way to settle it.
    pub fn remarks(&self) -> impl Iterator<Item = (&str, Option<&Hint>)> {
        (self.remarks.iter()).map(|remark| (remark.sentence.as_str(), remark.hint.as_ref()))
    }

    /// The minimal polynomial of each generator of the field over those before it. Q has none.
    pub fn field(&self) -> Vec<Polynomial> {
        self.field.minimal_polynomials()
    }

    /// The letters of the field that stand for principal roots, each with its radicand and index.
    pub fn radicals(&self) -> Vec<(Polynomial, Polynomial, u32)> {
        self.field.roots()
    }

    /// The coordinates of the point, if one was chosen.
    pub fn point(&self) -> Option<Vec<Polynomial>> {
        Some(
            self.point
                .as_ref()?
                .iter()
                .map(|c| self.field.number(c))
                .collect(),
        )
    }

    /// Whether it has a point other than the one at which its branches start.
    pub(crate) fn has_chosen_point(&self) -> bool {
        let centre = self.parametrised.as_ref().and_then(|curve| curve.centre());
        self.point.is_some() && self.point.as_deref() != centre.map(|centre| &centre[..])
    }

    /// The two coordinates of each branch, if the curve was given by them. Each is a polynomial in `t`,
    /// unless that is a variable or a letter of the field, and traces its curve once.
    pub fn parametrisations(&self) -> Vec<[Polynomial; 2]> {
        let letter = self.field.parameter(&self.variables);
        let branches = self.parametrised.iter().flat_map(|curve| &curve.0);
        let shown = |coordinate| self.field.in_parameter(&coordinate, &letter);
        branches
            .map(|branch| branch.coordinates().map(shown))
            .collect()
    }

    /// The numbers of the parametrisations whose image has this equation.
    #[cfg(feature = "render")]
    pub(crate) fn branches_on(&self, equation: &Polynomial) -> Vec<usize> {
        let (bases, all) = (
            letters(&self.variables),
            self.parametrised.iter().flat_map(|curve| &curve.0),
        );
        let ours = (1..)
            .zip(all)
            .filter(|(_, branch)| self.field.equation(&branch.equation, &bases) == *equation);
        ours.map(|(number, _)| number).collect()
    }

    /// Whether its [polynomials](Self::polynomials) generate it at its point. They do not if a
    /// parametrisation comes back there, as they then have further branches.
    pub fn has_equations(&self) -> bool {
        let mut branches = self.parametrised.iter().flat_map(|curve| &curve.0);
        !branches.any(|branch| branch.returns && self.point.as_deref() == Some(&branch.centre))
    }

    /// A generator of an answer about this ideal, as an element of this ideal's ring.
    ///
    /// At a point of the projective plane, answers are written in the two variables of the point's
    /// chart, and this makes forms of them. Anywhere else it changes nothing.
    ///
    /// ```
    /// use mult_ideals::{Notation, Polynomial};
    ///
    /// let conic = Notation::default().plane_curve("x*z-y^2")?.at("1:1:1")?;
    /// let in_chart = Polynomial::from_terms(&["x", "y"], [(1, [1, 0]), (-1, [0, 2])]);
    /// assert_eq!(conic.homogenised(&in_chart).to_string(), "x*z-y^2");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn homogenised(&self, polynomial: &Polynomial) -> Polynomial {
        if !self.is_projective() || self.point.is_none() {
            return polynomial.clone();
        }
        let one = &letters(&self.variables)[self.chart()];
        polynomial.homogenised(&self.variables, one).0
    }

    /// A name for a third variable beside these two.
    pub(crate) fn third_variable(&self) -> String {
        let is_free = |name: &&str| {
            !self.field.has_letter(name) && self.variables.iter().all(|ours| ours != name)
        };
        (["z", "w", "t"].into_iter().find(is_free))
            .map_or_else(|| self.field.fresh_letter(&self.variables), String::from)
    }

    /// The same ideal at a point with two or three coordinates in its field. A curve in two
    /// variables is closed up, to reach a point at infinity.
    pub(crate) fn with_point(mut self, mut point: Vec<Algebraic>) -> Result<Self> {
        if point.len() == 3 {
            let last = point.iter().rfind(|c| !c.is_zero());
            let last =
                last.ok_or_else(|| Error::input("0:0:0 is not a point of the projective plane"))?;
            let budget = Budget::new(Limit::ExpansionWork);
            let ring = Ring::new(&self.field.tower, &budget);
            let scale = ring.reciprocal(last)?;
            point = point
                .iter()
                .map(|c| ring.product(c, &scale))
                .collect::<Result<_>>()?;
        }
        match (self.variables.len(), point.as_slice()) {
            (2, [_, _]) | (3, [_, _, _]) => {}
            (2, [_, _, last]) if !last.is_zero() => point.truncate(2),
            (2, [_, _, _]) if self.products.len() == 1 => {
                self.variables.push(self.third_variable())
            }
            (2, [_, _, _]) => {
                return Err(
                    Error::input("an ideal in two variables has no point at infinity")
                        .suggest("give homogeneous generators in three variables"),
                );
            }
            (3, _) => {
                return Err(
                    Error::input("a point of the projective plane has three coordinates")
                        .suggest("write it as 0:0:1"),
                );
            }
            _ => {
                return Err(
                    Error::input("a point has two coordinates").suggest("write it as 1,-2/3")
                );
            }
        }
        self.point = Some(point);
        Ok(self)
    }

    /// The variable that is set to 1 at the point: the third, for an ideal in two variables.
    pub(crate) fn chart(&self) -> usize {
        let point = self.point.as_ref().filter(|_| self.is_projective());
        point
            .and_then(|point| point.iter().rposition(|c| !c.is_zero()))
            .unwrap_or(2)
    }

    /// The ideal in the local ring of its point, or of the origin.
    pub(crate) fn localised(&self) -> Result<LocalIdeal> {
        let (field, chart) = (self.field.clone(), self.chart());
        let mut generators = self.generators.clone();
        let (variables, point, products) = match (self.variables.as_slice(), self.point.as_deref())
        {
            ([u, v], None) => ([u, v], Default::default(), self.products.clone()),
            ([u, v], Some([a, b])) => ([u, v], [a.clone(), b.clone()], self.products.clone()),
            ([u, v, w], Some([a, b, c])) => {
                let budget = Budget::new(Limit::ExpansionWork);
                let ring = Ring::new(&field.tower, &budget);
                let in_chart = |products: &[Product]| -> Result<Vec<Product>> {
                    products
                        .iter()
                        .map(|product| product.in_chart(chart, ring))
                        .collect()
                };
                generators = generators
                    .as_deref()
                    .map(in_chart)
                    .transpose()?
                    .map(Arc::from);
                (
                    Bivariate::others([u, v, w], chart),
                    Bivariate::others([a, b, c], chart).map(Clone::clone),
                    in_chart(&self.products)?,
                )
            }
            (variables, _) => {
                // Beside x and y, any letter but z or w is more likely a parameter.
                let others = Vec::from_iter(variables.iter().filter(|v| *v != "x" && *v != "y"));
                let (third, hint) = match others.as_slice() {
                    [other] if !self.are_variables_declared && *other != "z" && *other != "w" => {
                        (*other, Hint::GiveValue((*other).clone()))
                    }
                    _ => (&variables[2], Hint::Projective),
                };
                let cause = format!(
                    "a third variable, `{third}`: the input is homogeneous in three variables, and has no origin"
                );
                return Err(Error::input(cause).with_hint(hint));
            }
        };
        let local = LocalIdeal {
            stand_in: None,
            variables: variables.map(Clone::clone),
            field,
            products,
            generators,
            is_abridged: self.remarks.contains(&Remark::abridged()),
            point,
        };
        match self.parametrised.as_ref().filter(|_| !self.is_projective()) {
            Some(_) if self.point.is_none() => {
                let error = Error::input("the branches start at different points");
                Err(error.with_hint(Hint::ChoosePoint))
            }
            Some(curve) => local.for_germs(curve, &|_| Ok(0)),
            None => Ok(local),
        }
    }
}

/// The generators, with commas between them.
impl fmt::Display for PlaneIdeal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &Vec::from_iter(self.polynomials().iter().map(Polynomial::to_string)).join(", "),
        )
    }
}
