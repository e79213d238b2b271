//! An ideal of the polynomial ring in two variables, with the point at which it is studied.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use num_traits::Zero;

use super::parametrised::{Parametrisation, Parametrised, StandIn, no_equation};
use crate::algebra::{
    Algebraic, Base, Bivariate, Field, Polynomial, Product, Rational, Ring, letters,
};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};

/// An ideal in the local ring of a point. Its coefficients and the point lie in one number field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LocalIdeal {
    pub variables: [String; 2],
    pub field: Field,
    /// Generators of an ideal with the same integral closure. At least one is not zero.
    pub products: Vec<Product>,
    /// The generators of the ideal itself, where those are others.
    pub generators: Option<Arc<[Product]>>,
    /// Whether those are too many to list, so that only the integral closure is known.
    pub is_abridged: bool,
    pub point: [Algebraic; 2],
    /// The parametrised curve that the one product stands in for, if its germ has no equation.
    pub stand_in: Option<StandIn>,
}

impl LocalIdeal {
    /// An ideal at the origin whose variables are never shown.
    pub fn at_origin(field: Field, products: Vec<Product>) -> Self {
        Self {
            variables: ["x", "y"].map(String::from),
            field,
            products,
            generators: None,
            is_abridged: false,
            point: Default::default(),
            stand_in: None,
        }
    }

    pub fn is_at_origin(&self) -> bool {
        self.point.iter().all(Algebraic::is_zero)
    }

    /// The generators that are not zero.
    pub fn products(&self) -> impl Iterator<Item = &Product> {
        self.products.iter().filter(|product| !product.is_zero())
    }

    /// The same with an equation for the germs of a parametrised curve, as [`Parametrised::stand_in`] gives it.
    pub fn for_germs(
        mut self,
        curve: &Arc<Parametrised>,
        further: &dyn Fn(&Parametrisation) -> Result<u128>,
    ) -> Result<Self> {
        let budget = Budget::new(Limit::ResolverWork);
        let ring = Ring::new(&self.field.tower, &budget);
        if let Some((product, stand_in)) = curve.stand_in(&self.point, further, ring)? {
            (self.products, self.stand_in) = (vec![product], Some(stand_in));
        }
        Ok(self)
    }

    /// The same, with any stand-in following each branch for so many further powers of t.
    pub fn followed(
        &self,
        further: &dyn Fn(&Parametrisation) -> Result<u128>,
    ) -> Result<Cow<'_, Self>> {
        match &self.stand_in {
            Some(stand_in) => self
                .clone()
                .for_germs(&stand_in.curve, further)
                .map(Cow::Owned),
            None => Ok(Cow::Borrowed(self)),
        }
    }

    /// The same, with any stand-in following its branches until they have left some other ideals.
    pub fn beside(&self, others: &[&Self], ring: Ring<'_>) -> Result<Cow<'_, Self>> {
        self.followed(&|branch| {
            let variables = [0, 1].map(Bivariate::variable);
            let factors = others
                .iter()
                .flat_map(|other| other.products().flat_map(|product| other.typed(product)));
            variables.iter().chain(factors).try_fold(0, |sum, f| {
                let shared =
                    || no_equation("it takes to compare it with an ideal that vanishes on it");
                Ok(sum + branch.order_of(f, ring)?.ok_or_else(shared)?)
            })
        })
    }

    /// The factors in brackets of a generator, as they were typed.
    fn typed<'a>(&'a self, product: &'a Product) -> Vec<&'a Bivariate> {
        match &self.stand_in {
            Some(stand_in) => stand_in.equations.iter().collect(),
            None => product.factors.iter().map(|factor| &factor.0).collect(),
        }
    }

    /// Whether one of the [factors](Self::factors) has another polynomial in its place.
    pub fn stands_in(&self, factor: usize) -> bool {
        let ours = (factor.checked_sub(2)).zip(self.stand_in.as_ref());
        ours.is_some_and(|(k, stand_in)| stand_in.equations[k] != self.products[0].factors[k].0)
    }

    /// The two variables, and then the factors of the first generator as they were typed.
    pub fn factors(&self) -> Vec<Polynomial> {
        let (bases, variables) = (letters(&self.variables), [0, 1].map(Bivariate::variable));
        let typed = self.products().take(1).flat_map(|first| self.typed(first));
        (variables.iter().chain(typed))
            .map(|factor| self.field.equation(factor, &bases))
            .collect()
    }

    pub fn polynomials(&self) -> Vec<Polynomial> {
        let bases = letters(&self.variables);
        (self.generators.as_deref().unwrap_or(&self.products).iter())
            .map(|product| product.polynomial(&self.field, &bases))
            .collect()
    }

    /// The coordinates that vanish at the point: `x` and `(y-2)`, say.
    pub fn coordinates(&self) -> Vec<Base> {
        self.field.coordinates(&self.variables, &self.point)
    }

    /// Refuses an ideal at another point.
    pub fn check_point(&self, other: &Self) -> Result<()> {
        if self.point == other.point {
            return Ok(());
        }
        Err(Error::input("the ideals are studied at different points"))
    }

    /// Refuses an ideal in other variables.
    pub fn check_variables(&self, other: &Self) -> Result<()> {
        if self.variables == other.variables {
            return Ok(());
        }
        let [ours, theirs] = [self, other].map(|ideal| ideal.variables.join(", "));
        Err(Error::input(format!(
            "the two ideals have different variables: {ours} and {theirs}"
        )))
    }
}

/// A non-zero ideal in two variables, and a rational point. A curve is an ideal with one generator.
///
/// Its coefficients are rational, or lie in a number field.
///
/// ```
/// use mult_ideals::{Ideal, parse_rational};
///
/// let point = [parse_rational("1")?, parse_rational("0")?];
/// let cusp = Ideal::parse("y² = (x − 1)³")?.at(point);
/// assert_eq!(cusp.resolve()?.lct()?.unwrap().to_string(), "5/6");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Ideal {
    pub(crate) local: LocalIdeal,
    /// The same as that of `local`.
    point: [Rational; 2],
    pub(crate) are_variables_declared: bool,
    pub(crate) remarks: Vec<Remark>,
}

impl PartialEq for Ideal {
    fn eq(&self, other: &Self) -> bool {
        self.local == other.local
    }
}

impl Eq for Ideal {}

impl Ideal {
    /// The ideal must be at the origin.
    pub(crate) fn new(local: LocalIdeal) -> Self {
        Self {
            local,
            point: [Rational::zero(), Rational::zero()],
            are_variables_declared: true,
            remarks: Vec::new(),
        }
    }

    /// The same ideal, studied at this point. A new ideal is studied at the origin.
    #[must_use]
    pub fn at(mut self, point: [Rational; 2]) -> Self {
        self.local.point = point.clone().map(Algebraic::from);
        Self { point, ..self }
    }

    /// The point at which the ideal is studied.
    pub fn point(&self) -> &[Rational; 2] {
        &self.point
    }

    /// The names of the two variables, in order.
    pub fn variables(&self) -> &[String; 2] {
        &self.local.variables
    }

    /// What the reader has to say about the text, where it may have been meant otherwise: a clause
    /// for each doubt, perhaps with the way to settle it.
    pub fn remarks(&self) -> impl Iterator<Item = (&str, Option<&Hint>)> {
        (self.remarks.iter()).map(|remark| (remark.sentence.as_str(), remark.hint.as_ref()))
    }

    /// The generators as they were understood.
    ///
    /// Of a power with too many to list, they are those of an ideal with the same integral closure.
    pub fn generators(&self) -> Vec<String> {
        self.local
            .polynomials()
            .iter()
            .map(Polynomial::to_string)
            .collect()
    }
}

/// The generators, with commas between them.
impl fmt::Display for Ideal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.generators().join(", "))
    }
}
