//! A number field with names for its generators, and its numbers as polynomials in them.

use std::sync::Arc;

use num_traits::{One, Signed};

use super::algebraic::Algebraic;
use super::element::Element;
use super::number::{self, Integer, Rational};
use super::tower::{Ring, Tower};
use crate::algebra::polynomials::bivariate::{Bivariate, Monomial};
use crate::algebra::polynomials::jets::TruncatedSeries;
use crate::algebra::polynomials::polynomial::{Base, Polynomial, Term, letters};
use crate::context::{Budget, Limit};
use crate::error::{Error, Result};

/// The rationals, by default, or a tower whose levels are all fields.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Field {
    pub tower: Tower,
    /// One for each level, the lowest first.
    pub generators: Vec<Generator>,
    /// The letters that a user may type, with their values.
    pub declared: Vec<(String, Algebraic)>,
    /// The radicals that have been read, each of which lay outside the field of those before it.
    pub radicals: Vec<Radical>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Generator {
    pub letter: Arc<str>,
    pub value: Algebraic,
    /// Its minimal polynomial over the level below, from the constant term up.
    pub minimal: Vec<Element>,
}

/// The principal root of a number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Radical {
    pub radicand: Algebraic,
    pub index: u32,
    pub value: Algebraic,
    /// Its degree over the field of the earlier radicals.
    pub degree: u32,
}

impl Field {
    /// A root of an irreducible polynomial, and the field that holds it. That is this field itself
    /// for a linear polynomial, and the letter is then not used.
    pub fn adjoin(
        &self,
        letter: &str,
        polynomial: &[Element],
        budget: &Budget,
    ) -> Result<(Self, Algebraic)> {
        Limit::FieldDegree.check(self.tower.degree().saturating_mul(polynomial.len() - 1))?;
        let ring = Ring::new(&self.tower, budget);
        let minimal = ring.normalised(polynomial.to_vec())?;
        let (tower, value) = ring.adjoin(&minimal, true)?;
        let mut field = Self {
            tower,
            ..self.clone()
        };
        if minimal.len() > 2 {
            let (letter, value) = (letter.into(), value.clone());
            field.generators.push(Generator {
                letter,
                value,
                minimal,
            });
        }
        Ok((field, value))
    }

    pub fn has_letter(&self, name: &str) -> bool {
        self.generators
            .iter()
            .any(|generator| &*generator.letter == name)
            || self.declared.iter().any(|declared| declared.0 == name)
    }

    /// A name for a new generator, which is none of the variables.
    pub fn fresh_letter(&self, variables: &[String]) -> String {
        let letters = "abcdjklmnpqrstuvw".chars().map(String::from);
        let is_free = |name: &String| !self.has_letter(name) && !variables.contains(name);
        let mut names = letters.chain((1u64..).map(|index| format!("a_{index}")));
        loop {
            if let Some(name) = names.next().filter(is_free) {
                return name;
            }
        }
    }

    /// A name for the parameter of a curve, which is none of the variables.
    pub fn parameter(&self, variables: &[String]) -> String {
        let is_free = |name: &String| !self.has_letter(name) && !variables.contains(name);
        let mut usual = ["t", "s", "u", "w"].into_iter().map(String::from);
        (usual.find(is_free)).unwrap_or_else(|| self.fresh_letter(variables))
    }

    /// A polynomial in a parameter, with the lowest power first. Its degree is within the limit.
    pub fn in_parameter(&self, series: &TruncatedSeries, letter: &str) -> Polynomial {
        let letter = Base::Letter(letter.into());
        let term = |(&k, c)| (c, vec![(letter.clone(), k as u32)]);
        self.sum(series.terms.iter().map(term), &series.denominator)
    }

    /// Whichever of two fields was made from the other by adjoining roots.
    pub fn larger<'a>(&'a self, other: &'a Self) -> Result<&'a Self> {
        let extends = |a: &Self, b: &Self| {
            a.generators.starts_with(&b.generators) && a.radicals.starts_with(&b.radicals)
        };
        match (extends(self, other), extends(other, self)) {
            (true, _) => Ok(self),
            (_, true) => Ok(other),
            _ => Err(
                Error::input("the two ideals lie over different number fields")
                    .suggest("declare one field that holds the coefficients of both"),
            ),
        }
    }

    /// The coordinates that vanish at a point: `x` and `(y-2)`, say. Those that it lacks are 0.
    pub fn coordinates(&self, variables: &[String], point: &[Algebraic]) -> Vec<Base> {
        let mut bases = letters(variables);
        for (base, value) in bases.iter_mut().zip(point).filter(|pair| !pair.1.is_zero()) {
            let first = Term::new(Rational::one(), [(base.clone(), 1)]);
            let offset = self.number(value).negated();
            let terms = [first].into_iter().chain(offset.terms().iter().cloned());
            *base = Base::Sum(Polynomial::new(terms));
        }
        bases
    }

    /// The terms of an element over a denominator, the highest power first.
    fn terms(&self, element: &[Integer], denominator: &Integer) -> Vec<Term> {
        let term = |(mut index, coordinate): (usize, &Integer)| {
            let (mut numerator, mut powers) = (coordinate.clone(), Vec::new());
            for generator in &self.generators {
                let degree = generator.minimal.len() - 1;
                let exponent = (index % degree) as u32;
                index /= degree;
                // The tower's own generator is a multiple of ours.
                numerator *= generator.value.denominator.pow(exponent);
                powers.push((Base::Letter(generator.letter.clone()), exponent));
            }
            Term::new(number::ratio(numerator, denominator.clone()), powers)
        };
        let coordinates = element.iter().enumerate().rev();
        coordinates
            .filter(|(_, c)| c.bits() > 0)
            .map(term)
            .collect()
    }

    /// The gcd of all the numbers that it takes to write the elements in the letters.
    pub fn content<'a>(&self, elements: impl IntoIterator<Item = &'a Element>) -> Integer {
        let terms = elements
            .into_iter()
            .flat_map(|element| self.terms(element, &Integer::ONE));
        number::content(
            Vec::from_iter(terms)
                .iter()
                .map(|term| term.coefficient().numer()),
        )
    }

    pub fn number(&self, number: &Algebraic) -> Polynomial {
        Polynomial::new(self.terms(&number.numerator, &number.denominator))
    }

    /// The sum of the coefficients times their powers, over a denominator.
    pub fn sum<'a>(
        &self,
        summands: impl IntoIterator<Item = (&'a Element, Vec<(Base, u32)>)>,
        denominator: &Integer,
    ) -> Polynomial {
        Polynomial::new(self.summands(summands, denominator))
    }

    fn summands<'a>(
        &self,
        summands: impl IntoIterator<Item = (&'a Element, Vec<(Base, u32)>)>,
        denominator: &Integer,
    ) -> Vec<Term> {
        let summands = summands.into_iter();
        let mut sum = Vec::with_capacity(summands.size_hint().0);
        for (coefficient, powers) in summands {
            if let [integer] = &**coefficient {
                sum.push(Term::new(
                    number::ratio(integer.clone(), denominator.clone()),
                    powers,
                ));
                continue;
            }
            let mut terms = self.terms(coefficient, denominator);
            if powers.iter().all(|power| power.1 == 0) {
                sum.append(&mut terms);
            } else if terms.len() > 1 {
                let bracket = Polynomial::new(terms);
                let sign = Integer::from(if bracket.is_negative() { -1 } else { 1 });
                sum.push(
                    Term::new(Rational::from(sign), [(Base::Sum(bracket.unsigned()), 1)])
                        .times(powers),
                );
            } else {
                sum.extend(terms.pop().map(|term| term.times(powers)));
            }
        }
        sum
    }

    /// A polynomial in one letter, from its coefficients, with the highest power first.
    pub fn univariate(
        &self,
        coefficients: &[Element],
        denominator: &Integer,
        letter: &Arc<str>,
    ) -> Polynomial {
        let power = |(k, c)| (c, vec![(Base::Letter(letter.clone()), k as u32)]);
        self.sum(
            coefficients.iter().enumerate().rev().map(power),
            denominator,
        )
    }

    /// A polynomial in the local order, lowest degree first. With a third base it is homogenised.
    pub fn bivariate(
        &self,
        terms: &[(Monomial, Element)],
        denominator: &Integer,
        bases: &[Base],
    ) -> Polynomial {
        Polynomial::new(self.in_local_order(terms, denominator, bases))
    }

    /// The same or its negative, whichever begins with no minus, and whether it is the negative.
    pub fn unsigned(
        &self,
        terms: &[(Monomial, Element)],
        denominator: &Integer,
        bases: &[Base],
    ) -> (Polynomial, bool) {
        let terms = self.in_local_order(terms, denominator, bases);
        let is_negated = terms
            .first()
            .is_some_and(|term| term.coefficient().is_negative());
        let signed = |term: Term| if is_negated { term.negated() } else { term };
        (Polynomial::new(terms.into_iter().map(signed)), is_negated)
    }

    fn in_local_order(
        &self,
        terms: &[(Monomial, Element)],
        denominator: &Integer,
        bases: &[Base],
    ) -> Vec<Term> {
        let mut terms = Vec::from_iter(terms);
        terms.sort_by_key(|([i, j], _)| (i + j, *j));
        let degree = terms.last().map_or(0, |([i, j], _)| i + j);
        let powers = |[i, j]: Monomial| bases.iter().cloned().zip([i, j, degree - i - j]).collect();
        self.summands(terms.into_iter().map(|(m, c)| (c, powers(*m))), denominator)
    }

    /// The same up to a constant: with coprime integers, and no minus in front.
    pub fn equation(&self, curve: &Bivariate, bases: &[Base]) -> Polynomial {
        self.unsigned(curve.terms(), &self.content(curve.coefficients()), bases)
            .0
    }

    /// Each radical that has been read, with its radicand and its index.
    pub fn roots(&self) -> Vec<(Polynomial, Polynomial, u32)> {
        let shown = |root: &Radical| {
            let [value, radicand] = [&root.value, &root.radicand].map(|c| self.number(c));
            (value, radicand, root.index)
        };
        self.radicals.iter().map(shown).collect()
    }

    /// The minimal polynomial of each generator over those before it.
    pub fn minimal_polynomials(&self) -> Vec<Polynomial> {
        let minimal = |generator: &Generator| {
            self.univariate(
                &generator.minimal,
                &self.content(&generator.minimal),
                &generator.letter,
            )
        };
        self.generators.iter().map(minimal).collect()
    }
}
