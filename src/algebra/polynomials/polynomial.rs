//! Polynomials as they are shown, and handed to other systems.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::sync::Arc;

use num_traits::{One, Signed, Zero};

use crate::algebra::number::{Integer, Ordered, Rational};
use crate::error::{Error, Result};

/// A polynomial as it is written: a sum of terms, whose factors may be sums in brackets.
///
/// A product stays a product, and a factor that occurs in many polynomials is shared. The letters
/// are the variables and the generators of the number field, so every coefficient is rational.
/// Brackets are at most three deep. Two polynomials are equal if they are written alike.
///
/// It prints with explicit `*` and `^`, which Singular, Macaulay2 and Sage read as we do.
///
/// ```
/// use mult_ideals::{Base, Notation};
///
/// let curve = &Notation::default().plane_curve("3x(y²-x³)^2")?.polynomials()[0];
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

/// The variables as the bases of powers.
pub(crate) fn letters(variables: &[String]) -> Vec<Base> {
    variables
        .iter()
        .map(|name| Base::Letter(name.as_str().into()))
        .collect()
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

    /// The sum of these terms in their order, each a coefficient and an exponent for each letter.
    ///
    /// ```
    /// let terms = [(1, [2]), (0, [1]), (-1, [0])];
    /// assert_eq!(mult_ideals::Polynomial::from_terms(&["t"], terms).to_string(), "t^2-1");
    /// ```
    pub fn from_terms(
        letters: &[impl AsRef<str>],
        terms: impl IntoIterator<Item = (impl Into<Integer>, impl AsRef<[u32]>)>,
    ) -> Self {
        let bases = Vec::from_iter(
            letters
                .iter()
                .map(|name| Base::Letter(name.as_ref().into())),
        );
        Self::new(terms.into_iter().map(|(coefficient, exponents)| {
            let powers = bases
                .iter()
                .cloned()
                .zip(exponents.as_ref().iter().copied());
            Term::new(Rational::from(coefficient.into()), powers)
        }))
    }

    /// The sum of these terms in their order, each a coefficient and its powers. A product that is
    /// given as one stays one, which spares the resolver from factoring it. Brackets that are more
    /// than three deep are refused.
    ///
    /// ```
    /// use mult_ideals::{Base, Polynomial, parse_rational};
    ///
    /// let line = Polynomial::from_terms(&["x", "y"], [(1, [1, 0]), (1, [0, 1])]);
    /// let powers = vec![(Base::Letter("x".into()), 1), (Base::Sum(line), 2)];
    /// let product = Polynomial::from_products([(parse_rational("1/2")?, powers)])?;
    /// assert_eq!(product.to_string(), "1/2*x*(x+y)^2");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn from_products(
        terms: impl IntoIterator<Item = (Rational, Vec<(Base, u32)>)>,
    ) -> Result<Self> {
        let sum = Self::new(terms.into_iter().map(|(c, powers)| Term::new(c, powers)));
        if sum.is_deeper_than(3) {
            return Err(
                Error::input("the brackets of a polynomial are more than three deep")
                    .suggest("multiply the inner ones out"),
            );
        }
        Ok(sum)
    }

    fn is_deeper_than(&self, depth: u32) -> bool {
        (self.0.iter().flat_map(Term::powers)).any(|(base, _)| match base {
            Base::Letter(_) => false,
            Base::Sum(sum) => depth == 0 || sum.is_deeper_than(depth - 1),
        })
    }

    /// The form in the variables that gives it where one of them is 1, and the degree of that form.
    /// The highest terms of a sum must not cancel.
    pub(crate) fn homogenised(&self, variables: &[String], one: &Base) -> (Self, u32) {
        let form = |term: &Term| {
            let (mut term, mut total) = (term.clone(), 0u32);
            for (base, exponent) in &mut term.powers {
                let degree = match base {
                    Base::Letter(name) => variables.iter().any(|v| **v == **name).into(),
                    Base::Sum(sum) => {
                        let degree;
                        (*sum, degree) = sum.homogenised(variables, one);
                        degree
                    }
                };
                // A sum is within the limit on degrees. Only a lone product is not, and it needs no factor.
                total = total.saturating_add(degree.saturating_mul(*exponent));
            }
            (term, total)
        };
        let forms = Vec::from_iter(self.0.iter().map(form));
        let highest = forms.iter().map(|form| form.1).max().unwrap_or(0);
        let raised = |(term, degree): (Term, u32)| term.times([(one.clone(), highest - degree)]);
        (Self::new(forms.into_iter().map(raised)), highest)
    }

    /// A product of powers, with brackets around each sum unless it stands alone.
    pub(crate) fn of_factors(mut factors: Vec<(Self, u32)>) -> Self {
        if let [(_, 1)] = factors[..] {
            return factors.remove(0).0;
        }
        let mut product = Term::new(Rational::one(), []);
        for (factor, exponent) in factors {
            product = match factor.terms() {
                [term] if exponent == 1 => Term::new(
                    product.coefficient() * term.coefficient(),
                    product.powers().iter().chain(term.powers()).cloned(),
                ),
                [term] if term.coefficient().is_one() => {
                    let raised = |(base, e): &(Base, u32)| (base.clone(), e * exponent);
                    product.times(term.powers().iter().map(raised))
                }
                _ => product.times([(Base::Sum(factor), exponent)]),
            };
        }
        Self::new([product])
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
