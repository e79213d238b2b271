//! The invariants at the point, as formulas.

use mult_ideals::{Answer, Branch, Integer, Invariant, Invariants, Question};
use serde_json::{Value, json};

use crate::fault::{Fault, Outcome, unexpected};
use crate::formula::{Brackets, Formula, Power, Term};
use crate::study::Study;

pub const ALL: Question = Question::Invariants {
    only: None,
    chain: None,
};

pub fn list(study: &Study) -> Outcome<Value> {
    let report = study.ask(ALL)?;
    let Answer::Invariants(all, _) = &report.answer else {
        return Err(unexpected());
    };
    let entry = |&key: &Invariant| {
        let omitted = all.omitted.iter().find(|omitted| omitted.0 == key);
        let omitted = omitted.map(|(_, error)| Fault::from(error.clone()));
        json!({ "key": key.key(), "value": value(all, key), "omitted": omitted })
    };
    Ok(all.keys.iter().map(entry).collect())
}

fn term(coefficient: &Integer, powers: impl IntoIterator<Item = Power>) -> Term {
    let powers = powers.into_iter().filter(|power| power.exponent != "0");
    Term {
        coefficient: coefficient.to_string(),
        powers: powers.collect(),
    }
}

/// The polynomial with these coefficients, of which the constant one is the first.
fn in_letter(letter: &str, coefficients: &[Integer]) -> Formula {
    let terms = coefficients.iter().enumerate().rev();
    Formula::sum(
        terms.filter(|(_, coefficient)| **coefficient != Integer::ZERO),
        |(k, coefficient)| term(coefficient, [Power::of_letter(letter, k)]),
    )
}

fn value(all: &Invariants, key: Invariant) -> Option<Formula> {
    let truth = |holds: bool| Formula::Word {
        text: if holds { "yes" } else { "no" }.into(),
    };
    let of_branches = |brackets, of: fn(&Branch) -> &[Integer]| {
        let numbers = |branch| Formula::list(brackets, of(branch), Formula::number);
        Some(Formula::list(
            Brackets::None,
            all.branches.as_deref()?,
            numbers,
        ))
    };
    let repeated = |item: Formula, times: String| Formula::Repeated {
        item: item.into(),
        times,
    };
    Some(match key {
        Invariant::Lct => Formula::number(all.lct.as_ref()?),
        Invariant::LogTerminal => truth(all.log_terminal?),
        Invariant::LogCanonical => truth(all.log_canonical?),
        Invariant::FundamentalCycle => Formula::divisor(all.fundamental_cycle.as_ref()?),
        Invariant::Multiplicity => Formula::number(all.multiplicity.as_ref()?),
        Invariant::Branches => Formula::number(all.branch_count?),
        Invariant::Milnor => Formula::number(all.milnor.as_ref()?),
        Invariant::Delta => Formula::number(all.delta.as_ref()?),
        Invariant::Type => Formula::simple_type(all.simple_type?),
        Invariant::HilbertSamuel => Formula::number(all.hilbert_samuel.as_ref()?),
        Invariant::Colength => Formula::number(all.colength.as_ref()?),
        Invariant::CharacteristicExponents => {
            of_branches(Brackets::Round, |branch| &branch.characteristic_exponents)?
        }
        Invariant::Semigroups => of_branches(Brackets::Angle, |branch| &branch.semigroup)?,
        Invariant::MultiplicitySequences => {
            of_branches(Brackets::Round, |branch| &branch.multiplicity_sequence)?
        }
        Invariant::IntersectionNumbers => {
            let rows = all.intersection_numbers.as_deref()?;
            Formula::list(Brackets::None, rows, |row| {
                Formula::list(Brackets::Round, row, |entry| {
                    Formula::length(entry.as_ref())
                })
            })
        }
        Invariant::AlexanderPolynomial => in_letter("t", all.alexander_polynomial.as_ref()?),
        Invariant::MultivariableAlexander => {
            Formula::sum(all.multivariable_alexander.as_deref()?, |monomial| {
                let power = |(index, exponent)| Power::of_letter(&format!("t{index}"), exponent);
                term(
                    &monomial.coefficient,
                    (1..).zip(&monomial.exponents).map(power),
                )
            })
        }
        Invariant::Spectrum => Formula::list(Brackets::None, all.spectrum.as_deref()?, |number| {
            repeated(
                Formula::number(&number.value),
                number.multiplicity.to_string(),
            )
        }),
        Invariant::ZariskiFactors => {
            Formula::list(Brackets::None, all.zariski_factors.as_deref()?, |factor| {
                let name = factor.component.to_string();
                repeated(Formula::Letter { name }, factor.exponent.to_string())
            })
        }
        Invariant::PoincareSeries => Formula::sum(
            &all.poincare_series.as_ref()?.numerator,
            |(exponent, coefficient)| term(coefficient, [Power::of_letter("t", exponent)]),
        ),
        Invariant::TopologicalZeta => {
            let zeta = all.topological_zeta.as_ref()?;
            Formula::fraction(
                in_letter("s", &zeta.numerator),
                in_letter("s", &zeta.denominator),
            )
        }
        _ => return None,
    })
}
