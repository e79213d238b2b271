//! A sum of products of powers, as far as it has been read.

use num_traits::{Signed, Zero};

use super::function::Function;
use super::ideals::Generated;
use super::operand::Operand;
use super::scope::Scope;
use super::token::{Gap, Kind, Span, Token, at, hinted, mistake, new_line};
use super::value::{Sort, Value, number_beside_ideal};
use crate::context::{self, Limit};
use crate::error::{Error, Result};
use crate::hint::Hint;
use crate::parse::system::Habit;

pub(super) struct Sum<P> {
    polynomials: Vec<P>,
    /// The sum of the summands that are ideals, and its bytes.
    ideal: Option<Generated<P>>,
    size: u64,
    /// The sort of each of those.
    sorts: Vec<Sort>,
    /// Whether a summand was subtracted.
    has_minus: bool,
    /// Whether a summand that is a polynomial does not begin with a bracket.
    has_bare_polynomial: bool,
    /// The product of the finished factors of the current summand.
    term: Option<Value<P>>,
    is_negative: bool,
    is_bare: bool,
    /// The last factor and its place. An exponent may still follow it.
    factor: Option<(Value<P>, Span)>,
    /// The functions that wait for the next factor, the outermost first.
    pub functions: Vec<(Function, Span)>,
    pub is_divisor: bool,
    /// Whether the system would round, if that division is one of integers.
    pub may_round: bool,
    pub is_raised: bool,
}

impl<P> Default for Sum<P> {
    fn default() -> Self {
        Self {
            polynomials: Vec::new(),
            ideal: None,
            size: 0,
            sorts: Vec::new(),
            has_minus: false,
            has_bare_polynomial: false,
            term: None,
            is_negative: false,
            is_bare: false,
            factor: None,
            functions: Vec::new(),
            is_divisor: false,
            may_round: false,
            is_raised: false,
        }
    }
}

impl<P: Operand> Sum<P> {
    pub fn has_factor(&self) -> bool {
        self.factor.is_some()
    }

    pub fn negate(&mut self) {
        self.is_negative ^= true;
        self.has_minus = true;
    }

    /// Takes the next factor, and applies the functions that stand before it.
    pub fn put(&mut self, mut value: Value<P>, mut span: Span, scope: &Scope<P>) -> Result<()> {
        while let Some((function, name)) = self.functions.pop() {
            span = name.start.min(span.start)..name.end.max(span.end);
            let image = value.under(function, scope.system, scope.variables.len(), scope.ring());
            value = image.map_err(at(&span))?;
        }
        self.factor = Some((value, span));
        Ok(())
    }

    /// Applies a method, as in `f.jacobian_ideal()`, to the last factor.
    pub fn call(
        &mut self,
        function: Function,
        argument: Option<P>,
        name: &Span,
        scope: &Scope<P>,
    ) -> Result<()> {
        let factor = self.factor.take().filter(|_| !self.is_raised);
        let (mut value, span) = factor.ok_or_else(|| missing_term(name))?;
        if let Some(argument) = argument {
            let receiver = value.into_polynomial().map_err(at(&span))?;
            value = Value::Several(Sort::List, vec![receiver, argument].into());
        }
        self.functions.push((function, name.clone()));
        self.put(value, span, scope)
    }

    /// Takes the last factor into the term. `next` is the place where one is missed.
    pub fn commit(&mut self, next: &Span, scope: &Scope<P>) -> Result<()> {
        let (mut factor, span) = self.factor.take().ok_or_else(|| missing_term(next))?;
        let is_integer = |value: &Value<P>| {
            matches!(value, Value::Polynomial(f)
                if f.as_constant().and_then(|c| c.rational()).is_some_and(|c| c.is_integer()))
        };
        let is_divisor = std::mem::take(&mut self.is_divisor);
        let is_rounded = is_divisor
            && self.may_round
            && is_integer(&factor)
            && self.term.as_ref().is_some_and(is_integer);
        if is_divisor {
            factor = reciprocal(factor, &span, scope)?;
        }
        self.is_raised = false;
        self.term = Some(match self.term.take() {
            Some(term) => term.times(factor, scope.ring()).map_err(at(&span))?,
            None => factor,
        });
        if is_rounded && !self.term.as_ref().is_some_and(is_integer) {
            let cause = format!("a quotient of integers, which {} rounds down", scope.system);
            return Err(mistake(
                &span,
                cause,
                "write a fraction as 1/2, with no spaces or brackets",
            ));
        }
        Ok(())
    }

    pub fn end_summand(&mut self, next: &Span, scope: &Scope<P>) -> Result<()> {
        self.commit(next, scope)?;
        let is_negative = std::mem::take(&mut self.is_negative);
        let term = self.term.take().ok_or_else(|| missing_term(next))?;
        self.size += term.bytes();
        match term {
            Value::Polynomial(f) => {
                self.has_bare_polynomial |= self.is_bare;
                (self.polynomials).push(if is_negative { f.negated() } else { f });
            }
            Value::Several(sort, ideal) => {
                self.sorts.push(sort);
                Limit::ExpansionSize.check(self.size).map_err(at(next))?;
                self.ideal.get_or_insert_default().add(ideal);
            }
        }
        Ok(())
    }

    pub fn finish(mut self, next: &Span, whole: &Span, scope: &Scope<P>) -> Result<Value<P>> {
        self.end_summand(next, scope)?;
        let Some(mut ideal) = self.ideal else {
            return scope.sum(self.polynomials, whole).map(Value::from);
        };
        let sort = match (self.sorts.as_slice(), self.polynomials.is_empty()) {
            (&[sort], true) => sort,
            (sorts, _) => {
                let is_list = |sort: &Sort| *sort == Sort::List;
                let mut others = sorts.iter().filter(|&&sort| sort != Sort::Ideal);
                match (others.next(), others.next()) {
                    (None, _) => Sort::Ideal,
                    // A sum of an ideal and a list can only be that of two ideals.
                    (Some(Sort::List), None) if sorts.len() > 1 => Sort::Ideal,
                    _ if scope.system.has(Habit::JoinsLists) && sorts.iter().all(is_list) => {
                        Sort::List
                    }
                    (Some(sort), _) => return Err(sort.refusal("a sum with").at(whole.clone())),
                }
            }
        };
        if self.has_minus || (self.has_bare_polynomial && self.polynomials.len() > 1) {
            return Err(mistake(
                whole,
                "an ambiguous sum of polynomials and ideals",
                "put each generator in brackets, as in (y^2-x^3) + (x,y)^4",
            ));
        }
        if (self.polynomials.iter()).any(|f| f.as_constant().is_some() && !f.is_zero()) {
            return Err(number_beside_ideal().at(whole.clone()));
        }
        ideal.add(self.polynomials.into());
        Ok(Value::Several(sort, ideal))
    }

    /// Makes way for a factor, which may follow the last with no sign between them.
    pub fn juxtapose(&mut self, token: &Token, scope: &Scope<P>) -> Result<()> {
        let refuse = |cause: &str, help: &str| Err(mistake(&token.span, cause, help));
        if self.factor.is_none() {
            if self.term.is_none() {
                self.is_bare = !matches!(token.kind, Kind::Open(_));
            }
            Ok(())
        } else if matches!(token.kind, Kind::Number(_)) {
            refuse(
                "a number with no operator before it",
                "write ^ for an exponent or * for a product; text from a PDF often loses the ^",
            )
        } else if token.gap == Gap::Line {
            Err(new_line(&token.span))
        } else if token.gap == Gap::Tab {
            refuse(
                "a tab with no operator before it",
                "separate generators with commas, and write * for a product",
            )
        } else if self.is_divisor
            && (!self.term.as_ref().is_some_and(Value::is_constant)
                || matches!(token.kind, Kind::Root(_)))
        {
            refuse(
                "an ambiguous division: this factor could be above or below the line",
                "write * before it, or brackets around the whole divisor",
            )
        } else {
            self.commit(&token.span, scope)
        }
    }

    pub fn raise(
        &mut self,
        exponent: Value<P>,
        negative: bool,
        span: &Span,
        scope: &mut Scope<P>,
    ) -> Result<()> {
        let (mut base, base_span) = self.factor.take().ok_or_else(|| missing_term(span))?;
        let refuse = |cause: &str, help: &str| Err(mistake(span, cause, help));
        let exponent = exponent.into_polynomial().map_err(at(span))?;
        let Some(number) = exponent.as_constant() else {
            return Err(scope.variable_exponent(&exponent, span));
        };
        let Some(exponent) = number.rational() else {
            return refuse(
                "an exponent that is not rational",
                "only polynomials with algebraic coefficients are read",
            );
        };
        if !exponent.is_integer() {
            if base.sort().is_some() {
                let hint = Hint::AskIdealAt(exponent.to_string());
                return Err(hinted(span, "a fractional exponent on an ideal", hint));
            }
            if !base.is_constant() && scope.uniformiser.is_none() {
                return refuse(
                    "a fractional exponent",
                    "give an equation such as y^2 = x^3, or a branch such as y = x^(3/2)",
                );
            }
            let index = context::exponent(exponent.denom()).map_err(at(span))?;
            base = scope.root(base, index, &(base_span.start..span.end))?;
        }
        if exponent.is_negative() != negative && !exponent.is_zero() {
            if !base.is_constant() {
                return refuse(
                    "a negative exponent",
                    "only polynomials are read; clear the denominators",
                );
            }
            base = reciprocal(base, &base_span, scope)?;
        }
        let power = context::exponent(exponent.numer().magnitude())
            .and_then(|e| base.power(e, scope.ring()));
        self.factor = Some((power.map_err(at(span))?, base_span.start..span.end));
        self.is_raised = true;
        Ok(())
    }
}

pub(super) fn missing_term(span: &Span) -> Error {
    mistake(
        span,
        "a missing term",
        "a number, a variable or a bracket belongs here",
    )
}

pub(super) fn reciprocal<P: Operand>(
    divisor: Value<P>,
    span: &Span,
    scope: &Scope<P>,
) -> Result<Value<P>> {
    let divisor = divisor.into_polynomial().map_err(at(span))?;
    match divisor.as_constant() {
        _ if divisor.is_zero() => Err(mistake(
            span,
            "division by zero",
            "division is by non-zero constants only",
        )),
        Some(constant) => {
            let reciprocal = scope.ring().reciprocal(constant).map_err(at(span))?;
            Ok(P::from(reciprocal).into())
        }
        None => Err(hinted(
            span,
            "division by a non-constant",
            Hint::GiveQuotient,
        )),
    }
}
