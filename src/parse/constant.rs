//! Numbers, points and number fields from text.

use super::formula::scope::Scope;
use super::formula::token::{Kind, Span, Token, at, hinted, mistake};
use super::formula::variables::{self, Names};
use super::formula::{equality, expression, indices, lexer, suspects, word};
use crate::algebra::{Algebraic, Field, Rational, factor};
use crate::context::Limit;
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};
use crate::ideals::{PlaneIdeal, SurfaceIdeal};

/// The number that a part of a text stands for.
pub(super) fn number(text: &str, span: Span, scope: &mut Scope) -> Result<Algebraic> {
    let names = Names::new(&[], &scope.field)?;
    let tokens = lexer::of_text(text, span.clone(), names.letters())?;
    if let Some(comma) = tokens.iter().find(|token| token.kind == Kind::Comma) {
        let help = "write a decimal point, as in 0.5";
        return Err(mistake(&comma.span, "a comma in a number", help));
    }
    suspects::check(&tokens)?;
    let mut unknown = variables::used(&tokens, names.letters()).into_iter();
    if let Some((name, span)) = unknown.find(|(name, _)| {
        !variables::is_imaginary(name) || scope.variables.iter().any(|v| v == name)
    }) {
        return Err(hinted(
            span,
            format!("not a number: `{name}` has no value"),
            Hint::DeclareField,
        ));
    }
    let value = expression::evaluate(&tokens, &span, scope)?.into_polynomial();
    (value.map_err(at(&span))?.as_constant().cloned())
        .ok_or_else(|| Error::internal("a number has a variable"))
}

/// The name of a parameter as the formulas spell it: `a(1)` is `a_1`.
pub(super) fn letter(name: &str) -> Result<String> {
    let name = name.trim();
    let tokens = lexer::of_text(name, 0..name.len(), &[]).map(|tokens| indices::join(tokens, &[]));
    let name = match tokens.as_deref() {
        Ok(
            [
                Token {
                    kind: Kind::Variable(name),
                    ..
                },
            ],
        ) => name.to_string(),
        _ => name.to_owned(),
    };
    variables::check_names(std::slice::from_ref(&name)).map(|()| name)
}

/// The remark on a letter that was given a value in vain.
pub(super) fn unused(letter: &str) -> Remark {
    Remark::new(format!("`{letter}` is given a value, and does not occur"))
}

/// The letters of the field and the values that occur in a text.
pub(super) fn letters_in(text: &str, field: &Field) -> Vec<String> {
    let letters = Vec::from_iter(field.declared.iter().map(|declared| declared.0.clone()));
    let tokens =
        lexer::of_text(&text.replace(':', ","), 0..text.len(), &letters).unwrap_or_default();
    let occurs = |letter: &String| (tokens.iter()).any(|token| token.is_variable(letter));
    letters
        .iter()
        .filter(|letter| occurs(letter))
        .cloned()
        .collect()
}

/// Reads a rational number exactly, such as `2`, `-7/10`, `0.7` or `10^30`.
pub fn parse_rational(text: &str) -> Result<Rational> {
    Limit::InputSize.check(text.len())?;
    let value = number(
        text,
        0..text.len(),
        &mut Scope::new(Vec::new(), Field::default()),
    );
    let not_rational = || Error::input("not a rational number").at(0..text.len());
    let rational = value.and_then(|value| value.rational().ok_or_else(not_rational));
    rational.map_err(|error| error.suggest("write a number such as 2, 7/10 or 0.7"))
}

/// The places of the coordinates of a point, which may stand in brackets.
fn coordinates(text: &str) -> Vec<Span> {
    let mut depth = 0isize;
    let depths = text.char_indices().map(|(at, c)| {
        depth += isize::from("([{".contains(c)) - isize::from(")]}".contains(c));
        (at, c, depth)
    });
    let marks = Vec::from_iter(depths.filter(|mark| !mark.1.is_whitespace()));
    let (marks, level) = match marks.as_slice() {
        [(_, '(' | '[' | '{', _), inner @ .., (_, ')' | ']' | '}', 0)]
            if inner.iter().all(|mark| mark.2 > 0) =>
        {
            (inner, 1)
        }
        all => (all, 0),
    };
    let parts = marks.split(|&(_, c, depth)| matches!(c, ',' | ':') && depth == level);
    let span = |part: &[(usize, char, isize)]| match (part.first(), part.last()) {
        (Some(first), Some(last)) => first.0..last.0 + last.1.len_utf8(),
        _ => text.len()..text.len(),
    };
    parts.map(span).collect()
}

/// The coordinates of a point. The field grows by their roots, and their letters now occur.
fn located(
    point: &str,
    spans: Vec<Span>,
    variables: &[String],
    field: &mut Field,
    remarks: &mut Vec<Remark>,
) -> Result<Vec<Algebraic>> {
    for letter in letters_in(point, field) {
        remarks.retain(|remark| *remark != unused(&letter));
    }
    let mut scope = Scope::new(variables.into(), std::mem::take(field));
    let values = spans
        .into_iter()
        .map(|span| number(point, span, &mut scope));
    let values = values.collect();
    *field = scope.field;
    values
}

impl SurfaceIdeal {
    /// The same ideal, studied at a point such as `1,0,sqrt(2)`, with a coordinate for each variable.
    ///
    /// At a point such as `0:0:1:0` of a projective surface, the forms are put in its chart, and one
    /// variable is gone.
    pub fn at(mut self, point: &str) -> Result<Self> {
        Limit::InputSize.check(point.len())?;
        let (spans, variables) = (coordinates(point), &self.variables);
        let help = format!(
            "give a number for each of {}, with commas between them",
            variables.join(", ")
        );
        if spans.len() != variables.len() {
            let cause = format!(
                "a point of this surface has {} coordinates",
                variables.len()
            );
            return Err(mistake(&(0..point.len()), cause, help));
        }
        let values = located(point, spans, variables, &mut self.field, &mut self.remarks)?;
        if point.contains(':') {
            return (self.in_chart(values)).map_err(|error| error.at(0..point.len()));
        }
        self.point = Some(values);
        Ok(self)
    }
}

impl PlaneIdeal {
    /// The same ideal, studied at a point such as `1,-2/3`, `a,sqrt(2)` or `0:1:0`.
    ///
    /// The coordinates may hold the letters of the field, those that were given values, roots, and
    /// `I`. Three coordinates name a point of the projective plane, which for a curve in two variables may be at infinity.
    pub fn at(mut self, point: &str) -> Result<Self> {
        Limit::InputSize.check(point.len())?;
        let spans = coordinates(point);
        if spans.len() == 2 && point.contains(':') {
            return Err(mistake(
                &(0..point.len()),
                "a projective point with two coordinates",
                "write three, as in 0:1:0, or two with a comma",
            ));
        }
        let values = located(
            point,
            spans,
            &self.variables,
            &mut self.field,
            &mut self.remarks,
        )?;
        self.with_point(values)
            .map_err(|error| error.at(0..point.len()))
    }
}

/// Lets later texts use the letters in which the field is written, and adjoins a root of each polynomial.
pub(crate) fn declare_letters(
    field: &mut Field,
    polynomials: &[&str],
    variables: &[String],
) -> Result<()> {
    for generator in &field.generators {
        if (field.declared.iter()).all(|declared| *declared.0 != *generator.letter) {
            let letter = generator.letter.to_string();
            field.declared.push((letter, generator.value.clone()));
        }
    }
    for polynomial in polynomials {
        *field = extended(field, polynomial, None, variables)?;
    }
    Ok(())
}

/// The field with a root of an irreducible polynomial in a new letter, which is none of the variables.
/// The root is called `name`, or else by that letter.
pub(super) fn extended(
    field: &Field,
    text: &str,
    name: Option<&str>,
    taken: &[String],
) -> Result<Field> {
    Limit::InputSize.check(text.len())?;
    let (whole, example) = (
        0..text.len(),
        "give a polynomial in one new letter, such as a^2-2",
    );
    let known = Names::new(&[], field)?.letters().to_vec();
    let names = [
        known.clone(),
        word::long_names(text, &known),
        Vec::from_iter(name.map(String::from)),
    ];
    let mut tokens = lexer::of_text(text, whole.clone(), &names.concat())?;
    suspects::check_list(&tokens, true, &known)
        .and_then(|()| suspects::check(&tokens))
        .map_err(|error| error.suggest("give the polynomials of a tower one at a time"))?;
    if let (Some(name), [(typed, _)]) = (name, variables::used(&tokens, &known).as_slice()) {
        let typed = typed.to_string();
        for token in tokens.iter_mut().filter(|token| token.is_variable(&typed)) {
            token.kind = Kind::Variable(name.into());
        }
    }
    let new = variables::used(&tokens, &known);
    if let Some((name, span)) = new.get(1) {
        return Err(mistake(
            span,
            format!("a second new letter, `{name}`"),
            "give the polynomials of a tower one at a time",
        ));
    }
    if tokens.is_empty() {
        return Err(mistake(&whole, "no polynomial", example));
    }
    let mut scope: Scope = Scope::new(
        new.iter().map(|letter| letter.0.into()).collect(),
        field.clone(),
    );
    let product = equality::evaluate(&tokens, &whole, &mut scope)?.into_polynomial();
    let product = product.map_err(at(&whole))?;
    if scope.field != *field {
        let root = tokens
            .iter()
            .find(|token: &&Token| matches!(token.kind, Kind::Root(_)));
        let help = "give the root a letter and a polynomial of its own, as in a^2-2 and then b^2-a";
        return Err(mistake(
            root.map_or(&whole, |token| &token.span),
            "a root in a minimal polynomial",
            help,
        ));
    }
    let (letter, span) = match new.first() {
        // A polynomial that is given again says nothing new.
        None if product.is_zero() && !variables::used(&tokens, &[]).is_empty() => {
            return Ok(field.clone());
        }
        Some(&letter) if product.degree > 0 => letter,
        _ => {
            return Err(mistake(
                &whole,
                "a minimal polynomial with no new letter",
                example,
            ));
        }
    };
    if taken.iter().any(|variable| variable == letter) {
        return Err(mistake(
            span,
            format!("`{letter}` is a variable, and so is no letter for the field"),
            example,
        ));
    }
    Limit::FieldDegree.check(field.tower.degree().saturating_mul(product.degree as usize))?;
    let minimal = product.expand(scope.ring())?.rows(1)?.concat();
    let factors = factor::factors(minimal.clone(), 1, scope.ring())?;
    if let Some((factor, _)) = factors
        .iter()
        .filter(|f| f.0.len() < minimal.len())
        .min_by_key(|f| f.0.len())
    {
        let cause = format!(
            "the polynomial of the field is reducible: it has the factor {}",
            field.univariate(factor, &field.content(factor), &letter.into())
        );
        return Err(mistake(
            &whole,
            cause,
            "give the irreducible factor whose root is meant",
        ));
    }
    let (mut field, value) = field.adjoin(letter, &minimal, &scope.budget)?;
    field.declared.push((letter.into(), value));
    Ok(field)
}
