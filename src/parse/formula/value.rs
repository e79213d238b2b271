//! What a formula stands for, and what the functions make of it.

use super::function::Function;
use super::ideals::{self, Generated};
use super::operand::Operand;
use crate::algebra::{Rational, Ring};
use crate::context;
use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Debug)]
pub(crate) enum Value<P> {
    Polynomial(P),
    Ideal(Generated<P>),
}

impl<P> From<P> for Value<P> {
    fn from(polynomial: P) -> Self {
        Self::Polynomial(polynomial)
    }
}

fn refusal(cause: &str, help: &str) -> Error {
    Error::input(cause).suggest(help)
}

/// The refusal of `I + (x,y)^3` and `I*(x,y)`, where I would be the imaginary unit.
pub(super) fn number_beside_ideal() -> Error {
    refusal(
        "a number where an ideal belongs",
        "`I` is the imaginary unit until it is defined, as in I = (x^2, y^3); the unit ideal is ideal(1)",
    )
}

impl<P: Operand> Value<P> {
    /// A power of the ideal of so many variables.
    pub fn maximal(variables: usize, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        let maximal = Generated::from(Vec::from_iter((0..variables).map(P::variable)));
        Self::Ideal(maximal).power(exponent, ring)
    }

    /// A polynomial stands for the ideal that it generates.
    pub fn into_ideal(self) -> Generated<P> {
        match self {
            Self::Polynomial(polynomial) => vec![polynomial].into(),
            Self::Ideal(ideal) => ideal,
        }
    }

    pub fn into_polynomial(self) -> Result<P> {
        match self {
            Self::Polynomial(polynomial) => Ok(polynomial),
            Self::Ideal(_) => Err(refusal(
                "an ideal where a number or a polynomial belongs",
                "ideals have sums, products and powers; write decimals with a point",
            )),
        }
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Polynomial(polynomial) if polynomial.as_constant().is_some())
    }

    pub fn bytes(&self) -> u64 {
        match self {
            Self::Polynomial(polynomial) => ideals::bytes(std::slice::from_ref(polynomial)),
            Self::Ideal(ideal) => ideals::bytes(&ideal.generators),
        }
    }

    pub fn times(self, other: Self, ring: Ring<'_>) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Polynomial(f), Self::Polynomial(g)) => f.times(g, ring)?.into(),
            (Self::Polynomial(f), _) | (_, Self::Polynomial(f))
                if f.as_constant().is_some_and(|c| c.rational().is_none()) =>
            {
                return Err(number_beside_ideal());
            }
            (a, b) => Self::Ideal(a.into_ideal().times(&b.into_ideal(), ring)?),
        })
    }

    pub fn power(self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        let help = "the jumping numbers of a^n are those of a, divided by n";
        match self {
            Self::Polynomial(f) => Ok(f.power(exponent, ring)?.into()),
            Self::Ideal(ideal) => {
                (ideal.power(exponent, ring).map(Self::Ideal)).map_err(|error| match error.kind() {
                    ErrorKind::Limit => error.suggest(help),
                    _ => error,
                })
            }
        }
    }

    /// The arguments of a function that takes so many polynomials.
    fn arguments<const N: usize>(self, cause: &str, help: &str) -> Result<[P; N]> {
        (self.into_ideal().generators.try_into()).map_err(|_| refusal(cause, help))
    }

    /// The value of a function, in a ring with so many variables.
    pub fn under(self, function: Function, variables: usize, ring: Ring<'_>) -> Result<Self> {
        Ok(match function {
            Function::Rewritten => self,
            Function::Ideal | Function::Constructor => Self::Ideal(self.into_ideal()),
            Function::MonomialIdeal => {
                let ideal = self.into_ideal();
                if ideal.generators.iter().any(|f| !f.is_term()) {
                    let cause = "a monomial ideal with a generator that is no monomial";
                    return Err(refusal(cause, "write ideal(...), or give the monomials"));
                }
                Self::Ideal(ideal)
            }
            Function::Jacobian => {
                let cause = "a Jacobian ideal of several polynomials";
                let [f] = self.arguments(cause, "give one, as in jacob(y^2-x^3)")?;
                let partials = (0..variables).map(|k| f.derivative(k, variables, ring));
                let mut partials = partials.collect::<Result<Vec<_>>>()?;
                partials.retain(|partial| !partial.is_zero());
                Self::Ideal(partials.into())
            }
            Function::Maximal => {
                let (cause, help) = ("no power of the maximal ideal", "write it as maxideal(3)");
                let [n] = self.arguments(cause, help)?;
                let is_natural = |n: &Rational| n.is_integer() && *n >= Rational::default();
                let n = n
                    .as_constant()
                    .and_then(|n| n.rational().filter(is_natural));
                let n = n.ok_or_else(|| refusal(cause, help))?;
                Self::maximal(variables, context::exponent(n.numer())?, ring)?
            }
            Function::Derivative => {
                let (cause, help) = ("an unclear derivative", "write it as diff(f, x)");
                let [a, b] = self.arguments(cause, help)?;
                let index = |f: &P| (0..variables).find(|&k| *f == P::variable(k));
                // Macaulay2 takes the variable first.
                match (index(&a), index(&b)) {
                    (_, Some(k)) => a.derivative(k, variables, ring)?.into(),
                    (Some(k), _) => b.derivative(k, variables, ring)?.into(),
                    _ => return Err(refusal(cause, help)),
                }
            }
            Function::Quotient => {
                let (cause, help) = ("no fraction", "write it as Rational(1, 2), or as 1/2");
                let [a, b] = self.arguments(cause, help)?;
                let b = b.as_constant().filter(|b| !b.is_zero());
                let reciprocal = ring.reciprocal(b.ok_or_else(|| refusal(cause, help))?)?;
                a.times(P::from(reciprocal), ring)?.into()
            }
            Function::Equation => {
                let [a, b] = self.arguments("no equation", "write it as Eq(y**2, x**3)")?;
                let cause = "an equation in three variables that is not homogeneous";
                let difference = P::sum(vec![a, b.negated()], variables, ring)?;
                difference
                    .ok_or_else(|| refusal(cause, "give an equation in two variables"))?
                    .into()
            }
        })
    }
}
