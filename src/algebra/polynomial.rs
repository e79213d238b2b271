//! Polynomials as they are shown, and handed to other systems.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::sync::Arc;

use num_traits::{One, Signed, Zero};

use super::number::{Ordered, Rational};

/// A polynomial as it is written: a sum of terms, whose factors may be sums in brackets.
///
/// A product stays a product, and a factor that occurs in many polynomials is shared. The letters
/// are the variables and the generators of the number field, so every coefficient is rational.
/// Brackets are at most three deep. Two polynomials are equal if they are written alike.
///
/// It prints with explicit `*` and `^`, which Singular, Macaulay2 and Sage read as we do.
///
/// ```
/// use mult_ideals::{Base, Ideal};
///
/// let curve = &Ideal::parse("3x(y²-x³)^2")?.polynomials()[0];
/// assert_eq!(curve.to_string(), "3*x*(y^2-x^3)^2");
/// let (Base::Sum(cusp), 2) = &curve.terms()[0].powers()[1] else { unreachable!() };
/// assert_eq!(cusp.terms()[1].coefficient().to_string(), "-1");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polynomial(Arc<[Term]>);

/// A rational number that is not zero, times powers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Term {
    coefficient: Ordered,
    powers: Vec<(Base, u32)>,
}

/// What a term holds a power of.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Base {
    /// A variable, or a generator of the number field.
    Letter(Arc<str>),
    /// A polynomial in brackets.
    Sum(Polynomial),
}

impl Term {
    pub(crate) fn new(
        coefficient: Rational,
        powers: impl IntoIterator<Item = (Base, u32)>,
    ) -> Self {
        let powers = powers.into_iter().filter(|power| power.1 > 0).collect();
        let coefficient = Ordered(coefficient);
        Self {
            coefficient,
            powers,
        }
    }

    /// The number in front.
    pub fn coefficient(&self) -> &Rational {
        &self.coefficient.0
    }

    /// The factors, each with its positive exponent.
    pub fn powers(&self) -> &[(Base, u32)] {
        &self.powers
    }

    pub(crate) fn negated(self) -> Self {
        let coefficient = Ordered(-self.coefficient.0);
        Self {
            coefficient,
            ..self
        }
    }

    pub(crate) fn times(mut self, powers: impl IntoIterator<Item = (Base, u32)>) -> Self {
        self.powers
            .extend(powers.into_iter().filter(|power| power.1 > 0));
        // A polynomial may have a million terms.
        self.powers.shrink_to_fit();
        self
    }
}

/// A way of writing polynomials.
pub(crate) trait Spelling {
    /// What stands between two factors.
    const TIMES: &str = "*";

    fn letter(&self, name: &str, out: &mut dyn Write) -> fmt::Result {
        out.write_str(name)
    }

    fn number(&self, size: &Rational, out: &mut dyn Write) -> fmt::Result {
        write!(out, "{size}")
    }

    fn exponent(&self, exponent: &dyn fmt::Display, out: &mut dyn Write) -> fmt::Result {
        write!(out, "^{exponent}")
    }

    #[cfg(feature = "render")]
    fn fractional_exponent(&self, exponent: &Rational, out: &mut dyn Write) -> fmt::Result {
        write!(out, "^({exponent})")
    }
}

/// The spelling of `Display`.
pub(crate) struct Plain;

impl Spelling for Plain {}

impl Polynomial {
    pub(crate) fn new(terms: impl IntoIterator<Item = Term>) -> Self {
        Self(
            terms
                .into_iter()
                .filter(|term| !term.coefficient().is_zero())
                .collect(),
        )
    }

    pub(crate) fn constant(number: Rational) -> Self {
        Self::new([Term::new(number, [])])
    }

    /// The product of the powers. One sum alone needs no brackets.
    pub(crate) fn product(powers: impl IntoIterator<Item = (Base, u32)>) -> Self {
        let term = Term::new(Rational::one(), powers);
        match term.powers() {
            [(Base::Sum(sum), 1)] => sum.clone(),
            _ => Self::new([term]),
        }
    }

    /// The terms. The zero polynomial has none.
    pub fn terms(&self) -> &[Term] {
        &self.0
    }

    /// Its value, if it has no letter.
    pub fn rational(&self) -> Option<Rational> {
        match self.terms() {
            [] => Some(Rational::zero()),
            [term] if term.powers.is_empty() => Some(term.coefficient().clone()),
            _ => None,
        }
    }

    /// Whether its text begins with a minus.
    pub(crate) fn is_negative(&self) -> bool {
        (self.0.first()).is_some_and(|term| term.coefficient().is_negative())
    }

    pub(crate) fn negated(&self) -> Self {
        Self::new(self.0.iter().cloned().map(Term::negated))
    }

    /// Itself or its negative, whichever begins with no minus.
    pub(crate) fn unsigned(self) -> Self {
        if self.is_negative() {
            self.negated()
        } else {
            self
        }
    }

    pub(crate) fn spell<S: Spelling>(&self, spelling: &S, out: &mut dyn Write) -> fmt::Result {
        if self.0.is_empty() {
            return out.write_char('0');
        }
        for (index, term) in self.0.iter().enumerate() {
            if term.coefficient().is_negative() {
                out.write_char('-')?;
            } else if index > 0 {
                out.write_char('+')?;
            }
            let size = match term.coefficient() {
                negative if negative.is_negative() => Cow::Owned(-negative),
                positive => Cow::Borrowed(positive),
            };
            let has_number = term.powers.is_empty() || !size.is_one();
            if has_number {
                spelling.number(&size, out)?;
            }
            for (place, (base, exponent)) in term.powers.iter().enumerate() {
                if has_number || place > 0 {
                    out.write_str(S::TIMES)?;
                }
                match base {
                    Base::Letter(name) => spelling.letter(name, out)?,
                    Base::Sum(sum) => {
                        out.write_char('(')?;
                        sum.spell(spelling, out)?;
                        out.write_char(')')?;
                    }
                }
                if *exponent > 1 {
                    spelling.exponent(exponent, out)?;
                }
            }
        }
        Ok(())
    }

    #[cfg(feature = "render")]
    pub(crate) fn spelled(&self, spelling: &impl Spelling) -> String {
        let mut text = String::new();
        // Writing to memory cannot fail.
        let _ = self.spell(spelling, &mut text);
        text
    }
}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.spell(&Plain, f)
    }
}
