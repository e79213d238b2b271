//! Curves and ideals from text.

use super::scope::Scope;
use super::token::{Kind, mistake};
use super::variables::{self, Names};
use super::{constant, envelope, equality, lexer, suspects};
use crate::algebra::{Field, Ideal, PlaneIdeal, Product};
use crate::context::Limit;
use crate::error::{Error, Result};

/// How text is read. By default the variables are those that occur, in alphabetical order, and the
/// field is Q with the roots that occur.
///
/// ```
/// let notation = mult_ideals::Notation::with_variables("x1", "x2")?.over("a^2-2")?;
/// assert_eq!(notation.curve("x1^2 = a^3*x2^3")?.to_string(), "x1^2-2*a*x2^3");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Notation {
    /// None, two or three.
    variables: Vec<String>,
    field: Field,
}

/// What a text must be.
#[derive(Clone, Copy)]
struct Shape {
    is_curve: bool,
    may_be_projective: bool,
}

impl Ideal {
    /// Reads a curve, or generators with commas between them, in the default [`Notation`].
    pub fn parse(text: &str) -> Result<Self> {
        Notation::default().ideal(text)
    }
}

impl PlaneIdeal {
    /// Reads a second ideal in the same variables and over the same field, and at the same point.
    /// The field grows if the text has further roots.
    pub fn beside(&self, text: &str) -> Result<Self> {
        let (variables, field) = (self.variables.clone(), self.field.clone());
        let point = self.point.clone();
        Ok(Self {
            point,
            ..Notation { variables, field }.plane_ideal(text)?
        })
    }
}

impl Notation {
    fn declaring(names: &[&str]) -> Result<Self> {
        let (variables, field) = (
            Vec::from_iter(names.iter().map(|&name| name.into())),
            Field::default(),
        );
        Names::new(&variables, &field)?;
        Ok(Self { variables, field })
    }

    /// The notation with these two variables, in this order.
    pub fn with_variables(first: &str, second: &str) -> Result<Self> {
        Self::declaring(&[first, second])
    }

    /// The notation with these three homogeneous variables, in this order.
    pub fn with_homogeneous_variables(first: &str, second: &str, third: &str) -> Result<Self> {
        Self::declaring(&[first, second, third])
    }

    /// Adjoins a root of an irreducible polynomial in a new letter, such as `a^2-2`, and then `b^2-a`.
    pub fn over(mut self, minimal_polynomial: &str) -> Result<Self> {
        self.field = constant::extended(&self.field, minimal_polynomial, &self.variables)?;
        Ok(self)
    }

    /// Reads one polynomial or equation in two variables.
    pub fn curve(&self, text: &str) -> Result<Ideal> {
        self.affine(text, true)
    }

    /// Reads one or more generators in two variables, with commas between them.
    pub fn ideal(&self, text: &str) -> Result<Ideal> {
        self.affine(text, false)
    }

    /// The same as [`Notation::curve`], or a form in three variables.
    pub fn plane_curve(&self, text: &str) -> Result<PlaneIdeal> {
        self.read(
            text,
            Shape {
                is_curve: true,
                may_be_projective: true,
            },
        )
    }

    /// The same as [`Notation::ideal`], or forms in three variables.
    pub fn plane_ideal(&self, text: &str) -> Result<PlaneIdeal> {
        self.read(
            text,
            Shape {
                is_curve: false,
                may_be_projective: true,
            },
        )
    }

    fn affine(&self, text: &str, is_curve: bool) -> Result<Ideal> {
        let ideal = self.read(
            text,
            Shape {
                is_curve,
                may_be_projective: false,
            },
        )?;
        let variables = ideal
            .variables
            .try_into()
            .map_err(|_| Error::input("three variables are declared"))?;
        Ok(Ideal::new(variables, ideal.field, ideal.products))
    }

    fn read(&self, text: &str, shape: Shape) -> Result<PlaneIdeal> {
        Limit::InputSize.check(text.len())?;
        let mut names = Names::new(&self.variables, &self.field)?;
        let contents = envelope::open(text, &names);
        if self.variables.is_empty() {
            names = Names::new(&contents.arguments, &self.field)?;
        }
        let tokens = envelope::without_names(
            lexer::tokens(text, contents.span.clone(), names.all())?,
            names.all(),
        );
        let list = equality::unwrapped(&tokens).map_err(|error| error.at(contents.span.clone()))?;
        if list.is_empty() {
            return Err(mistake(
                &contents.span,
                "no polynomial",
                "give one such as y^2-x^3",
            ));
        }
        suspects::check(list, shape.is_curve)?;
        let (variables, last) = variables::choose(list, &names)?;
        Names::new(&variables, &self.field).map_err(|error| error.at(contents.span.clone()))?;
        let third = last.filter(|_| variables.len() == 3);
        if let Some((name, span)) = third.as_ref().filter(|_| !shape.may_be_projective) {
            return Err(variables::extra(2, name, span));
        }
        let mut scope = Scope {
            third,
            ..Scope::new(variables, self.field.clone())
        };
        let mut size = 0;
        let mut products = Vec::new();
        for (tokens, span) in equality::split(list, &Kind::Comma) {
            let generator = equality::evaluate(tokens, &span, &mut scope)?;
            size += generator.bytes();
            Limit::ExpansionSize
                .check(size)
                .map_err(|error| error.at(span))?;
            products.push(generator);
        }
        if products.iter().all(Product::is_zero) {
            let cause = if products.len() == 1 {
                "the zero polynomial"
            } else {
                "the zero ideal"
            };
            return Err(mistake(
                &contents.span,
                cause,
                "give a polynomial that is not zero",
            ));
        }
        let Scope {
            variables, field, ..
        } = scope;
        Ok(PlaneIdeal {
            variables,
            are_variables_declared: !names.variables().is_empty(),
            field,
            products,
            point: None,
        })
    }
}
