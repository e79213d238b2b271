//! The invariants of a report. Each stands alone: one that is too large leaves the others as they are.

use std::sync::Arc;

use super::domain::{AtPoint, Global, Local, NOT_REDUCED};
use super::invariant::Invariant;
pub use super::invariant::Invariants;
use super::note::Note;
use super::resolver::Resolver;
use crate::error::{Error, ErrorKind, Result};
use crate::graph::Resolution;
use crate::hint::Hint;
use crate::plane::Plane;
use crate::stage::Stage;
use crate::value::Factored;

impl Invariants {
    /// Computes each of the keys in turn.
    fn gather(
        keys: Vec<Invariant>,
        are_chosen: bool,
        mut compute: impl FnMut(&mut Self, Invariant) -> Result<()>,
    ) -> Result<Self> {
        let mut invariants = Self::default();
        for &key in &keys {
            match Stage::Invariant.run(|| compute(&mut invariants, key)) {
                Err(error) if error.kind() == ErrorKind::Limit => {
                    invariants.omitted.push((key, error))
                }
                outcome => outcome?,
            }
        }
        Ok(Self {
            keys,
            are_chosen,
            ..invariants
        })
    }

    /// Keeps the factors of an Alexander polynomial that was just computed.
    fn factor_local(&mut self, key: Invariant, at: &Local<'_>) -> Result<()> {
        let factored = match (key, &self.multivariable_alexander) {
            (Invariant::AlexanderPolynomial, _) => {
                Some(Factored::in_t(&at.curve()?.alexander_factors()?)?)
            }
            (Invariant::MultivariableAlexander, Some(terms)) => {
                let binomials = at.resolution.binomials(at.curve()?.branch_count())?;
                Factored::in_several_variables(binomials, terms.len())?
            }
            _ => None,
        };
        self.factored
            .extend(factored.map(|factored| (key, factored)));
        Ok(())
    }

    fn factor_global(&mut self, key: Invariant, whole: &Global<'_>) -> Result<()> {
        if key == Invariant::AlexanderPolynomial {
            let factored = Factored::in_t(&whole.alexander_factors()?)?;
            self.factored.push((key, factored));
        }
        Ok(())
    }

    pub(super) fn local(
        resolution: &Resolution,
        resolver: &Resolver,
        only: Option<&[Invariant]>,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let at = Local::new(resolution, resolver, only.is_some());
        let applies = |key: &Invariant| key.about().local.is_some_and(|domain| at.is(domain));
        let asked = asked(only, false)?;
        // Who asks for all misses only those of a curve, and only where the input is one.
        let is_missed = |sentence: &str| only.is_some() || sentence.contains(NOT_REDUCED);
        notes.extend(left_out(&at, &asked).into_iter().map(|sentence| {
            match is_missed(&sentence) {
                true => Note::remark(sentence),
                false => Note::aside(sentence),
            }
        }));
        let keys = asked
            .into_iter()
            .filter(|key| only.is_some() || applies(key))
            .collect();
        Self::gather(keys, only.is_some(), |all, key| match applies(&key) {
            true => all
                .compute_local(key, &at)
                .and_then(|()| all.factor_local(key, &at)),
            false => {
                all.undefined
                    .extend(key.about().local.map(|domain| (key, at.why_not(domain))));
                Ok(())
            }
        })
    }

    pub(super) fn global(
        plane: &Arc<Plane>,
        only: Option<&[Invariant]>,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        if !plane.is_curve() {
            notes.push(Note::remark(
                "The invariants of a curve are left out: the ideal is not principal.",
            ));
        } else if !plane.is_reduced_curve() {
            notes.push(Note::remark(
                "The genus and the Alexander polynomial are left out: the curve is not reduced.",
            ));
        }
        let whole = Global::new(plane);
        Self::gather(asked(only, true)?, only.is_some(), |all, key| {
            match key.about().global {
                Some(domain) if whole.is(domain) => all
                    .compute_global(key, &whole)
                    .and_then(|()| all.factor_global(key, &whole)),
                _ => {
                    all.undefined.push((key, whole.why_not()));
                    Ok(())
                }
            }
        })
    }
}

/// The keys that were asked for, each once.
pub(crate) fn asked(only: Option<&[Invariant]>, global: bool) -> Result<Vec<Invariant>> {
    let belongs = |key: &Invariant| match global {
        true => key.about().global.is_some(),
        false => key.about().local.is_some(),
    };
    let Some(only) = only else {
        let all = Invariant::ALL.iter().copied().filter(belongs);
        return Ok(all.filter(|key| !key.about().on_request).collect());
    };
    let mut keys = Vec::new();
    for &key in only {
        if !belongs(&key) {
            let (place, hint) = if global {
                ("one point", Hint::ChoosePoint)
            } else {
                ("the whole plane", Hint::AskGlobal)
            };
            return Err(
                Error::input(format!("`{}` is an invariant of {place}", key.key())).with_hint(hint),
            );
        }
        keys.extend((!keys.contains(&key)).then_some(key));
    }
    Ok(keys)
}

/// Why some of the keys are not defined, or what they mean.
fn left_out(at: &Local<'_>, keys: &[Invariant]) -> Vec<String> {
    let resolution = at.resolution;
    let has = |domain| keys.iter().any(|key| key.about().local == Some(domain));
    let [not_a_curve, not_primary] =
        [AtPoint::ReducedCurve, AtPoint::Primary].map(|d| at.why_not(d));
    let sentences = [
        (
            keys.contains(&Invariant::PoincareSeries) && resolution.branches().next().is_some(),
            "There is no Poincaré series, as an affine component jumps with infinite multiplicity."
                .into(),
        ),
        (
            (has(AtPoint::ReducedCurve) || has(AtPoint::SeveralBranches))
                && !resolution.is_reduced_curve(),
            format!("The invariants of a reduced curve are left out: {not_a_curve}."),
        ),
        (
            keys.contains(&Invariant::ZariskiFactors)
                && resolution.is_m_primary()
                && !resolution.is_smooth(),
            "Zariski's factorisation is left out: the surface is singular.".into(),
        ),
        (
            keys.contains(&Invariant::Colength) && resolution.is_m_primary() && !at.is(AtPoint::PrimaryWithColength),
            "The colength is left out: the singularity is not rational, so its graph does not determine it.".into(),
        ),
        (
            (keys.contains(&Invariant::Tjurina) || keys.contains(&Invariant::IdealColength)) && !at.resolver.has_equations(),
            "A graph determines neither the Tjurina number nor the colength of an ideal itself.".into(),
        ),
        (
            keys.contains(&Invariant::Bernstein) && !at.resolver.has_equations(),
            "A graph does not determine the Bernstein-Sato polynomial.".into(),
        ),
        (
            keys.contains(&Invariant::ProximityMatrix) && !resolution.is_smooth(),
            "The proximity matrix is left out: the surface is singular.".into(),
        ),
        (
            keys.contains(&Invariant::TopologicalZeta) && !resolution.is_smooth(),
            "The topological zeta function is left out: the surface is singular.".into(),
        ),
        (
            (has(AtPoint::Primary) || has(AtPoint::PrimaryWithColength) || has(AtPoint::PrimaryOnSmoothSurface))
                && !resolution.is_m_primary(),
            format!("The invariants of an m-primary ideal are left out: {not_primary}."),
        ),
    ];
    sentences
        .into_iter()
        .filter(|sentence| sentence.0)
        .map(|sentence| sentence.1)
        .collect()
}
