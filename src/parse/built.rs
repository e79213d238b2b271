//! Ideals from polynomials that a program has built. No text is read, so nothing is guessed.

use std::collections::BTreeSet;

use super::formula::operand::{Factored, Operand};
use super::formula::variables::{Names, sorted};
use super::notation::Notation;
use crate::algebra::{Base, Field, Polynomial, Product, Ring, Term};
use crate::context::{Budget, Limit, check_bits};
use crate::error::{Error, Result};
use crate::hint::Hint;
use crate::ideals::{PlaneIdeal, Presentation, SurfaceIdeal};

/// The ring that polynomials are taken in.
struct Letters<'a> {
    variables: &'a [String],
    field: &'a Field,
    budget: Budget,
}

impl<'a> Letters<'a> {
    fn new(variables: &'a [String], field: &'a Field) -> Self {
        let budget = Budget::new(Limit::ExpansionWork);
        Self {
            variables,
            field,
            budget,
        }
    }

    fn ring(&self) -> Ring<'_> {
        Ring::new(&self.field.tower, &self.budget)
    }

    fn letter<P: Operand>(&self, name: &str) -> Result<P> {
        if let Some(index) = self.variables.iter().position(|ours| ours == name) {
            return Ok(P::variable(index));
        }
        let declared = (self.field.declared.iter()).map(|(letter, value)| (&**letter, value));
        let roots = (self.field.generators.iter()).map(|root| (&*root.letter, &root.value));
        match declared.chain(roots).find(|entry| entry.0 == name) {
            Some((_, value)) => Ok(value.clone().into()),
            None => Err(Error::input(format!(
                "`{}` is neither a variable nor a number",
                name.escape_debug()
            ))
            .with_hint(Hint::GiveValue(name.escape_debug().to_string()))),
        }
    }

    fn term<P: Operand>(&self, term: &Term) -> Result<P> {
        let number = term.coefficient();
        check_bits(number.numer().bits().max(number.denom().bits()))?;
        let mut product = P::rational(number.clone());
        for (base, exponent) in term.powers() {
            let base: P = match base {
                Base::Letter(name) => self.letter(name)?,
                Base::Sum(sum) => self.polynomial(sum)?,
            };
            product = product.times(base.power(*exponent, self.ring())?, self.ring())?;
        }
        Ok(product)
    }

    /// The recursion ends, as the brackets of a polynomial are at most three deep.
    fn polynomial<P: Operand>(&self, polynomial: &Polynomial) -> Result<P> {
        self.budget.spend(100 * polynomial.terms().len() as u64)?;
        let mut summands = self.all(polynomial.terms(), Self::term)?;
        if summands.len() == 1 {
            return Ok(summands.remove(0));
        }
        P::sum(summands, self.variables.len(), self.ring())?.ok_or_else(|| {
            Error::input("a polynomial in three variables is not homogeneous")
                .with_hint(Hint::GiveGraph)
        })
    }

    fn all<T, P: Operand>(&self, items: &[T], value: fn(&Self, &T) -> Result<P>) -> Result<Vec<P>> {
        let size = Budget::new(Limit::ExpansionSize);
        let held = |item| {
            let value = value(self, item)?;
            size.spend(value.bytes()).map(|()| value)
        };
        items.iter().map(held).collect()
    }

    fn generators<P: Operand>(&self, polynomials: &[Polynomial]) -> Result<Vec<P>> {
        let generators: Vec<P> = self.all(polynomials, Self::polynomial)?;
        if generators.iter().all(P::is_zero) {
            let cause = match generators.len() {
                1 => "the zero polynomial",
                _ => "the zero ideal",
            };
            return Err(Error::input(cause).suggest("give a polynomial that is not zero"));
        }
        Ok(generators)
    }
}

fn add_letters<'a>(polynomial: &'a Polynomial, found: &mut BTreeSet<&'a str>) {
    for (base, _) in polynomial.terms().iter().flat_map(Term::powers) {
        match base {
            Base::Letter(name) => drop(found.insert(name)),
            Base::Sum(sum) => add_letters(sum, found),
        }
    }
}

impl Notation {
    /// The declared variables, or else the letters that are no numbers, in alphabetical order.
    fn variables_of(&self, polynomials: &[Polynomial]) -> Result<Vec<String>> {
        let (mut variables, field) = (self.setting.variables.clone(), &self.setting.field);
        if variables.is_empty() {
            let mut letters = BTreeSet::new();
            (polynomials.iter()).for_each(|f| add_letters(f, &mut letters));
            variables = sorted(letters.into_iter().filter(|name| !field.has_letter(name)));
        }
        Names::new(&variables, field)?;
        Ok(variables)
    }

    /// The ideal of the plane that some polynomials generate. Their letters are two variables, or
    /// three homogeneous ones, and the numbers that the notation knows.
    ///
    /// ```
    /// use mult_ideals::{Notation, Polynomial};
    ///
    /// let cusp = Polynomial::from_terms(&["x", "y"], [(1, [0, 2]), (-1, [3, 0])]);
    /// assert_eq!(Notation::default().generated_by(&[cusp])?.to_string(), "y^2-x^3");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn generated_by(&self, polynomials: &[Polynomial]) -> Result<PlaneIdeal> {
        let (variables, field) = (self.variables_of(polynomials)?, self.setting.field.clone());
        if !matches!(variables.len(), 2 | 3) {
            let cause = format!("a plane has no {} variables", variables.len());
            return Err(Error::input(cause).with_hint(Hint::NameVariables(None)));
        }
        Ok(PlaneIdeal {
            parametrised: None,
            products: Letters::new(&variables, &field).generators::<Product>(polynomials)?,
            variables,
            are_variables_declared: true,
            field,
            generators: None,
            remarks: Vec::new(),
            point: None,
        })
    }

    /// The surface on which some polynomials vanish, with its maximal ideal.
    pub fn surface_of(&self, equations: &[Polynomial]) -> Result<SurfaceIdeal> {
        let (variables, field) = (self.variables_of(equations)?, self.setting.field.clone());
        let letters = Letters::new(&variables, &field);
        let equations = letters.generators::<Factored>(equations)?;
        let equations = equations.iter().filter(|f| !f.is_zero());
        let equations: Result<_> = equations.map(|f| f.expand(letters.ring())).collect();
        Ok(SurfaceIdeal {
            surface: Presentation::Equations(equations?),
            variables,
            field,
            name: None,
            generators: Vec::new(),
            point: None,
            remarks: Vec::new(),
        })
    }
}

impl PlaneIdeal {
    /// Another ideal of the same ring, at the same point. The generators of an answer serve as they are,
    /// or [`homogenised`](Self::homogenised) in the projective plane.
    pub fn with_generators(&self, polynomials: &[Polynomial]) -> Result<Self> {
        Ok(Self {
            products: Letters::new(&self.variables, &self.field).generators(polynomials)?,
            variables: self.variables.clone(),
            are_variables_declared: true,
            field: self.field.clone(),
            generators: None,
            remarks: Vec::new(),
            point: self.point.clone(),
            parametrised: None,
        })
    }
}

impl SurfaceIdeal {
    /// Another ideal on the same surface, at the same point.
    pub fn with_generators(&self, polynomials: &[Polynomial]) -> Result<Self> {
        let letters = Letters::new(&self.variables, &self.field);
        let generators = letters.generators::<Factored>(polynomials)?.into_iter();
        let generators = generators.filter(|f| !f.is_zero());
        Ok(Self {
            generators: generators.map(Factored::into_factors).collect(),
            remarks: Vec::new(),
            ..self.clone()
        })
    }
}
