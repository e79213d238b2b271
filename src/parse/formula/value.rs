//! What a formula stands for, and what the functions make of it.

use super::function::Function;
use super::ideals::{self, Generated};
use super::operand::Operand;
use crate::algebra::{Rational, Ring};
use crate::context;
use crate::error::{Error, ErrorKind, Result};
use crate::parse::system::{Habit, System};

/// What several polynomials make. Each gives the ideal that they generate, but they do not add alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Ideal,
    Curve,
    List,
    Matrix,
    /// Singular's values in a row.
    Sequence,
    /// The unit ideal, which makes an ideal of what it multiplies.
    Ring,
}

impl Sort {
    /// That of polynomials with commas between them, in the bracket that ends so.
    pub fn in_brackets(closer: char, system: System) -> Self {
        match closer {
            ']' | '}' => Self::List,
            ')' if system.has(Habit::HasSequences) => Self::Sequence,
            _ => Self::Ideal,
        }
    }

    /// The refusal of an operation that means something else for this sort than for ideals.
    pub fn refusal(self, operation: &str) -> Error {
        let (noun, help) = match self {
            Self::Curve => (
                "a curve",
                "for a union, multiply the equations; for an intersection, write ideal(f, g)",
            ),
            Self::List => (
                "a list",
                "make an ideal of each list first, as in ideal(f, g)",
            ),
            Self::Matrix => (
                "a matrix",
                "make an ideal of each matrix first, as in ideal(M)",
            ),
            Self::Sequence => (
                "a list in brackets",
                "Singular takes only some of its entries; write ideal(f, g) for the ideal",
            ),
            Self::Ideal | Self::Ring => ("a ring", "write an ideal of it as R*(f, g)"),
        };
        refusal(&format!("{operation} {noun}, which is no ideal"), help)
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Value<P> {
    Polynomial(P),
    Several(Sort, Generated<P>),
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
        Self::Several(Sort::Ideal, maximal).power(exponent, ring)
    }

    /// A polynomial stands for the ideal that it generates.
    pub fn into_ideal(self) -> Generated<P> {
        match self {
            Self::Polynomial(polynomial) => vec![polynomial].into(),
            Self::Several(_, ideal) => ideal,
        }
    }

    pub fn into_polynomial(self) -> Result<P> {
        match self {
            Self::Polynomial(polynomial) => Ok(polynomial),
            Self::Several(..) => Err(refusal(
                "an ideal where a number or a polynomial belongs",
                "ideals have sums, products and powers; write decimals with a point",
            )),
        }
    }

    pub fn sort(&self) -> Option<Sort> {
        match self {
            Self::Polynomial(_) => None,
            Self::Several(sort, _) => Some(*sort),
        }
    }

    pub fn is_constant(&self) -> bool {
        matches!(self, Self::Polynomial(polynomial) if polynomial.as_constant().is_some())
    }

    pub fn bytes(&self) -> u64 {
        match self {
            Self::Polynomial(polynomial) => ideals::bytes(std::slice::from_ref(polynomial)),
            Self::Several(_, ideal) => ideals::bytes(&ideal.generators),
        }
    }

    pub fn times(self, other: Self, ring: Ring<'_>) -> Result<Self> {
        Ok(match (self, other) {
            (Self::Polynomial(f), Self::Polynomial(g)) => f.times(g, ring)?.into(),
            (Self::Several(Sort::Ring, _), other) | (other, Self::Several(Sort::Ring, _)) => {
                Self::Several(Sort::Ideal, other.into_ideal())
            }
            (Self::Polynomial(f), _) | (_, Self::Polynomial(f))
                if f.as_constant().is_some_and(|c| c.rational().is_none()) =>
            {
                return Err(number_beside_ideal());
            }
            (a, b) => {
                let sort = match [a.sort(), b.sort()] {
                    [Some(Sort::Ideal) | None, Some(Sort::Ideal) | None] => Sort::Ideal,
                    [Some(sort @ (Sort::List | Sort::Matrix)), None]
                    | [None, Some(sort @ (Sort::List | Sort::Matrix))] => sort,
                    [Some(Sort::Ideal) | None, Some(sort)] | [Some(sort), _] => {
                        return Err(sort.refusal("a product with"));
                    }
                };
                Self::Several(sort, a.into_ideal().times(&b.into_ideal(), ring)?)
            }
        })
    }

    pub fn power(self, exponent: u32, ring: Ring<'_>) -> Result<Self> {
        let help = "the jumping numbers of a^n are those of a, divided by n";
        match self {
            Self::Polynomial(f) => Ok(f.power(exponent, ring)?.into()),
            Self::Several(Sort::Ideal, ideal) => match ideal.power(exponent, ring) {
                Err(error) if error.kind() == ErrorKind::Limit => Err(error.suggest(help)),
                power => Ok(Self::Several(Sort::Ideal, power?)),
            },
            Self::Several(Sort::Sequence, list) => {
                let powers = (list.generators.into_iter()).map(|f| f.power(exponent, ring));
                Ok(Self::Several(
                    Sort::Sequence,
                    Result::<Vec<_>>::from_iter(powers)?.into(),
                ))
            }
            Self::Several(sort, _) => Err(sort.refusal("a power of")),
        }
    }

    /// The arguments of a function that takes so many polynomials.
    fn arguments<const N: usize>(self, cause: &str, help: &str) -> Result<[P; N]> {
        (self.into_ideal().generators.try_into()).map_err(|_| refusal(cause, help))
    }

    /// The value of a function, in a ring with so many variables.
    pub fn under(
        self,
        function: Function,
        system: System,
        variables: usize,
        ring: Ring<'_>,
    ) -> Result<Self> {
        Ok(match function {
            Function::Rewritten => self,
            Function::Ideal => Self::Several(Sort::Ideal, self.into_ideal()),
            Function::Curve | Function::Constructor => {
                Self::Several(Sort::Curve, self.into_ideal())
            }
            Function::Matrix => Self::Several(Sort::Matrix, self.into_ideal()),
            Function::Generators => Self::Several(Sort::List, self.into_ideal()),
            Function::MonomialIdeal => {
                let ideal = self.into_ideal();
                if ideal.generators.iter().any(|f| !f.is_term()) {
                    let cause = "a monomial ideal with a generator that is no monomial";
                    return Err(refusal(cause, "write ideal(...), or give the monomials"));
                }
                Self::Several(Sort::Ideal, ideal)
            }
            Function::Jacobian | Function::Gradient => {
                if self.sort() == Some(Sort::Curve) {
                    let cause = "the Jacobian of a curve, which may hold its equation or not";
                    return Err(refusal(cause, "write jacob(f), or ideal(f, jacob(f))"));
                }
                let cause = "a Jacobian ideal of several polynomials";
                let [f] = self.arguments(cause, "give one, as in jacob(y^2-x^3)")?;
                let partials = (0..variables).map(|k| f.derivative(k, variables, ring));
                let mut partials = partials.collect::<Result<Vec<_>>>()?;
                partials.retain(|partial| !partial.is_zero());
                let is_ideal = function == Function::Jacobian || system == System::Paper;
                Self::Several(
                    if is_ideal { Sort::Ideal } else { Sort::List },
                    partials.into(),
                )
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
                match (index(&a), index(&b)) {
                    (None, _) if system.has(Habit::HasOperators) => {
                        let cause =
                            format!("in {system}, the variable of a derivative comes first");
                        return Err(refusal(&cause, "write it as diff(x, f)"));
                    }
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
