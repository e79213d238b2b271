//! Curves and ideals from text.

use std::fmt;

use super::branches::{self, Given};
use super::formula::scope::Scope;
use super::formula::token::mistake;
use super::formula::variables::{Names, Space};
use super::passage::shifted;
use super::statement::goal::{self, Goal};
use super::statement::model::Fault;
use super::statement::naming::Sequel;
use super::statement::script::Script;
use super::statement::setting::Setting;
use super::target::{self, AnyIdeal};
use super::{constant, layout};
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};
use crate::ideals::{Ideal, LocalIdeal, PlaneIdeal, SurfaceIdeal};

/// How text is read. By default the variables are those that the text declares, or else those that
/// occur, in alphabetical order. The field is Q with the roots that occur.
///
/// ```
/// let notation = mult_ideals::Notation::with_variables("x1", "x2")?.over("a^2-2")?;
/// assert_eq!(notation.curve("x1^2 = a^3*x2^3")?.to_string(), "x1^2-2*a*x2^3");
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Notation {
    pub(super) setting: Setting,
}

/// One of several texts that are read [together](Notation::together).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Text<'a> {
    /// One polynomial or equation.
    Curve(&'a str),
    /// One or more generators.
    Ideal(&'a str),
    /// The branches of one plane curve, with `;` between them, such as `t^2, t^3; y = x^(5/2)`.
    /// Each is the germ at t = 0, and the curve is studied at their point.
    ///
    /// Any other text is read in this way too, if it plainly gives branches and no ideal.
    ///
    /// ```
    /// use mult_ideals::{Notation, Text};
    ///
    /// let curve = &Notation::default().together(&[Text::Branches("t^2, t^3; t, 0")])?[0];
    /// assert_eq!(curve.to_string(), "y*(y^2-x^3)");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    Branches(&'a str),
}

/// An error in one of several texts.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TextError {
    /// Which text is at fault, from 0.
    pub index: usize,
    /// The error, with its span in that text.
    pub error: Error,
}

impl fmt::Display for TextError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "text {}: {}", self.index + 1, self.error)
    }
}

impl std::error::Error for TextError {}

impl From<TextError> for Error {
    fn from(error: TextError) -> Self {
        error.error
    }
}

impl<'a> Text<'a> {
    fn text(self) -> &'a str {
        match self {
            Self::Curve(text) | Self::Ideal(text) | Self::Branches(text) => text,
        }
    }

    fn given(self) -> Given {
        match self {
            Self::Curve(_) => Given::Curve,
            Self::Ideal(_) => Given::Ideal,
            Self::Branches(_) => Given::Branches,
        }
    }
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
        let setting = Setting {
            variables: self.variables.clone(),
            field: self.field.clone(),
            values: Vec::new(),
        };
        let other = Notation { setting }.plane_ideal(text)?;
        // Branches have no point by default.
        let origin = other
            .parametrised
            .as_ref()
            .map(|_| vec![Default::default(); 2]);
        let point = self.point.clone().or(origin);
        Ok(Self { point, ..other })
    }
}

/// The ideal of a text that may not be projective.
pub(super) fn affine(ideal: PlaneIdeal) -> Result<Ideal> {
    if ideal.parametrised.is_some() {
        let local = ideal.localised()?;
        let ([Some(x), Some(y)], None) = (
            local.point.each_ref().map(|c| c.rational()),
            &local.stand_in,
        ) else {
            let cause = "an equation and a rational point do not determine these germs";
            return Err(Error::input(cause).suggest("read the branches as an ideal of the plane"));
        };
        let mut affine = Ideal::new(local).at([x, y]);
        affine.remarks = ideal.remarks;
        return Ok(affine);
    }
    let variables =
        (ideal.variables.try_into()).map_err(|_| Error::input("three variables are declared"))?;
    let mut affine = Ideal::new(LocalIdeal {
        variables,
        generators: ideal.generators,
        is_abridged: ideal.remarks.contains(&Remark::abridged()),
        ..LocalIdeal::at_origin(ideal.field, ideal.products)
    });
    (affine.are_variables_declared, affine.remarks) = (ideal.are_variables_declared, ideal.remarks);
    Ok(affine)
}

/// The ideal of one goal.
pub(super) fn only<T>(mut ideals: Vec<T>) -> Result<T> {
    ideals
        .pop()
        .ok_or_else(|| Error::internal("a text has no ideal"))
}

/// The error with its span cut to the text. A display has exponents past the end of its last line.
pub(super) fn within(error: Error, text: &str) -> Error {
    let inside = |at: usize| {
        (0..=at.min(text.len()))
            .rfind(|&at| text.is_char_boundary(at))
            .unwrap_or(0)
    };
    match error.span() {
        Some(span) => error.at(inside(span.start)..inside(span.end)),
        None => error,
    }
}

impl Notation {
    /// The notation with these variables, in this order: two or three for the plane, and any
    /// number for a [surface](Notation::surface).
    pub fn with_all_variables(names: &[&str]) -> Result<Self> {
        let setting = Setting {
            variables: names.iter().map(|&name| name.into()).collect(),
            ..Setting::default()
        };
        Names::new(&setting.variables, &setting.field)?;
        Ok(Self { setting })
    }

    /// The notation with these two variables, in this order.
    pub fn with_variables(first: &str, second: &str) -> Result<Self> {
        Self::with_all_variables(&[first, second])
    }

    /// The notation with these three homogeneous variables, in this order.
    pub fn with_homogeneous_variables(first: &str, second: &str, third: &str) -> Result<Self> {
        Self::with_all_variables(&[first, second, third])
    }

    /// Adjoins a root of an irreducible polynomial in a new letter, such as `a^2-2`, and then `b^2-a`.
    pub fn over(mut self, minimal_polynomial: &str) -> Result<Self> {
        self.mark_as_used(minimal_polynomial);
        let Setting {
            variables, field, ..
        } = &mut self.setting;
        *field = constant::extended(field, minimal_polynomial, None, variables)?;
        Ok(self)
    }

    /// Gives a letter a number as its value, in coefficients, exponents and [points](PlaneIdeal::at).
    /// The number may hold roots, the letters of the field, and letters with earlier values. An
    /// ideal in which the letter does not occur has a [remark](PlaneIdeal::remarks).
    ///
    /// ```
    /// let notation = mult_ideals::Notation::default().with_value("n", "3")?.with_value("t", "1/n")?;
    /// assert_eq!(notation.curve("y^2 - t*x^(2*n+1)")?.to_string(), "y^2-1/3*x^7");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn with_value(mut self, name: &str, text: &str) -> Result<Self> {
        Limit::InputSize.check(text.len())?;
        let name = constant::letter(name)?;
        self.mark_as_used(text);
        let Setting {
            variables,
            field,
            values,
        } = &mut self.setting;
        if variables.contains(&name) || field.declared.iter().any(|declared| declared.0 == name) {
            let role = if variables.contains(&name) {
                "is a variable"
            } else {
                "has a value already"
            };
            return Err(
                Error::input(format!("`{name}` {role}")).suggest("give each parameter one value")
            );
        }
        let mut scope = Scope::new(variables.clone(), std::mem::take(field));
        let value = constant::number(text, 0..text.len(), &mut scope)?;
        scope.field.declared.push((name.clone(), value));
        scope.free_letters();
        *field = scope.field;
        values.push(name);
        Ok(self)
    }

    fn mark_as_used(&mut self, text: &str) {
        let used = constant::letters_in(text, &self.setting.field);
        self.setting.values.retain(|name| !used.contains(name));
    }

    /// Whether a text holds a declared name that could be taken for a word or a title.
    pub(super) fn declares_part_of(&self, text: &str) -> bool {
        let Setting {
            variables, field, ..
        } = &self.setting;
        let mut names = variables
            .iter()
            .chain(field.declared.iter().map(|declared| &declared.0));
        names.any(|name| {
            (name.len() > 1 || name.starts_with(char::is_uppercase)) && text.contains(name.as_str())
        })
    }

    /// Reads one polynomial or equation in two variables.
    pub fn curve(&self, text: &str) -> Result<Ideal> {
        affine(only(self.in_plane(&[Text::Curve(text)], Space::Affine)?)?)
    }

    /// Reads one or more generators in two variables, with commas between them.
    pub fn ideal(&self, text: &str) -> Result<Ideal> {
        affine(only(self.in_plane(&[Text::Ideal(text)], Space::Affine)?)?)
    }

    /// The same as [`Notation::curve`], or a form in three variables.
    pub fn plane_curve(&self, text: &str) -> Result<PlaneIdeal> {
        only(self.together(&[Text::Curve(text)])?)
    }

    /// The same as [`Notation::ideal`], or forms in three variables.
    pub fn plane_ideal(&self, text: &str) -> Result<PlaneIdeal> {
        only(self.together(&[Text::Ideal(text)])?)
    }

    /// Reads several curves and ideals in one order of variables and over one field. What a text
    /// declares or defines holds in those after it.
    ///
    /// ```
    /// use mult_ideals::{Notation, Text};
    ///
    /// let both = Notation::default().together(&[Text::Curve("v"), Text::Ideal("w^2, v^3")])?;
    /// assert_eq!(both[0].variables(), ["v", "w"]);
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn together(&self, texts: &[Text<'_>]) -> Result<Vec<PlaneIdeal>, TextError> {
        self.in_plane(texts, Space::Plane)
    }

    /// The same as [`Notation::together`], where a text may also declare a quotient ring.
    pub fn anywhere(&self, texts: &[Text<'_>]) -> Result<Vec<AnyIdeal>, TextError> {
        let found = self.read(texts, false, |goals| target::anywhere(goals, &self.setting));
        found.or_else(|error| {
            let curves = self.with_branches(texts, Space::Plane, error)?;
            Ok(curves.into_iter().map(AnyIdeal::Plane).collect())
        })
    }

    /// Reads the equations of a surface, with commas between them, or its [name](SurfaceIdeal::named),
    /// and gives its maximal ideal.
    ///
    /// ```
    /// use mult_ideals::{Notation, Text};
    ///
    /// let notation = Notation::default();
    /// let cone = notation.surface("xy = z^2")?;
    /// assert_eq!(cone.variables(), ["x", "y", "z"]);
    /// assert_eq!(notation.on(&cone, &[Text::Ideal("x, z")])?[0].to_string(), "x, z");
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn surface(&self, text: &str) -> Result<SurfaceIdeal> {
        if let Some(named) = self.named_surface(text)? {
            return Ok(named);
        }
        Ok(self.read(&[Text::Ideal(text)], true, |goals| {
            target::surface(&goals[0], &self.setting)
        })?)
    }

    /// Reads curves and ideals on the surface of another, at its point, and over its field with any
    /// further roots. With no text, it gives that other one.
    ///
    /// The variables are those of the surface. On a cyclic quotient any two letters serve.
    pub fn on(
        &self,
        surface: &SurfaceIdeal,
        texts: &[Text<'_>],
    ) -> Result<Vec<SurfaceIdeal>, TextError> {
        if texts.is_empty() {
            return Ok(vec![surface.clone()]);
        }
        let notation = Self {
            setting: self.setting.on(surface),
        };
        notation.read(texts, false, |goals| {
            target::on_surface(goals, &notation.setting, surface)
        })
    }

    fn in_plane(&self, texts: &[Text<'_>], space: Space) -> Result<Vec<PlaneIdeal>, TextError> {
        (self.equations(texts, space)).or_else(|error| self.with_branches(texts, space, error))
    }

    /// Reads texts that have failed as equations, if some give branches. Those settle the variables.
    fn with_branches(
        &self,
        texts: &[Text<'_>],
        space: Space,
        failure: TextError,
    ) -> Result<Vec<PlaneIdeal>, TextError> {
        let gives_branches = |&k: &usize| {
            matches!(texts[k], Text::Branches(_))
                || (branches::are_meant(texts[k].text(), texts[k].given(), &self.setting)
                    && (texts.len() == 1 || self.equations(&texts[k..=k], space).is_err()))
        };
        let (ours, others): (Vec<_>, Vec<_>) = (0..texts.len()).partition(gives_branches);
        if ours.is_empty() {
            return Err(failure);
        }
        let (mut notation, mut found) = (self.clone(), Vec::new());
        for index in ours {
            let text = texts[index].text();
            let curve = branches::read(text, texts[index].given(), &mut notation.setting);
            found.push((
                index,
                curve.map_err(|error| TextError {
                    index,
                    error: within(error, text),
                })?,
            ));
        }
        if others.is_empty() {
            found[0].1.remarks.extend(notation.setting.unused());
        }
        let equations =
            notation.equations(&Vec::from_iter(others.iter().map(|&k| texts[k])), space);
        let equations = equations.map_err(|fault| TextError {
            index: others[fault.index],
            ..fault
        })?;
        let field = equations
            .first()
            .map_or(&notation.setting.field, |ideal| &ideal.field)
            .clone();
        found.extend(others.into_iter().zip(equations));
        found.sort_by_key(|entry| entry.0);
        Ok(found
            .into_iter()
            .map(|(_, ideal)| PlaneIdeal {
                field: field.clone(),
                ..ideal
            })
            .collect())
    }

    fn equations(&self, texts: &[Text<'_>], space: Space) -> Result<Vec<PlaneIdeal>, TextError> {
        self.read(texts, false, |goals| {
            target::in_plane(goals, &self.setting, space)
        })
    }

    fn read<T>(
        &self,
        texts: &[Text<'_>],
        is_surface: bool,
        evaluate: impl FnOnce(&[Goal]) -> Result<T, Fault>,
    ) -> Result<T, TextError> {
        let placed = |Fault { passage, error }: Fault| TextError {
            index: passage.source,
            error: within(shifted(error, passage.offset), texts[passage.source].text()),
        };
        let names = Names::new(&self.setting.variables, &self.setting.field);
        let mut script = Script::new(names.map_err(|error| TextError { index: 0, error })?);
        let mut goals: Vec<Goal> = Vec::new();
        for (index, &given) in texts.iter().enumerate() {
            let (text, refuse) = (given.text(), |error| TextError { index, error });
            Limit::InputSize.check(text.len()).map_err(refuse)?;
            if let Text::Branches(_) = given {
                let error =
                    Error::input("a parametrised branch lies in the plane, and not on a surface");
                return Err(refuse(error.with_hint(Hint::GiveEquations)));
            }
            let (mut entries, mut passages) = (Vec::new(), layout::passages(text).peekable());
            while let Some(mut passage) = passages.next() {
                passage.source = index;
                let sequel = passages
                    .peek()
                    .map_or(Sequel::Nothing, |_| Sequel::Statement);
                entries.extend(script.read(passage, sequel));
            }
            let goal = goal::of(
                &entries,
                matches!(given, Text::Curve(_)),
                is_surface,
                self.declares_part_of(text),
            );
            let nothing = || {
                refuse(mistake(
                    &(0..text.len()),
                    "no polynomial",
                    "give one such as y^2-x^3",
                ))
            };
            goals.push(goal.map_err(placed)?.ok_or_else(nothing)?);
        }
        evaluate(&goals).map_err(placed)
    }
}
