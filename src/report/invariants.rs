//! The invariants of a report. Each stands alone: one that is too large leaves the others as they are.

use std::sync::Arc;

use super::invariant::{Domain, Invariant};
use super::note::Note;
use crate::algebra::{Integer, Rational};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Divisor, Resolution};
use crate::hint::Hint;
use crate::invariants::{
    AlexanderTerm, Branch, PoincareSeries, ReducedCurve, SimpleType, SpectralNumber, ZariskiFactor,
    ZetaFunction,
};
use crate::plane::{Plane, WholeCurve, alexander_polynomial};

/// An invariant is `None` if it was not asked for, is not defined, or is omitted. Those that can be
/// very long are shared.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Invariants {
    /// Those that are reported, in order.
    pub keys: Vec<Invariant>,
    /// Those of them that were too large to compute, each with its limit.
    pub omitted: Vec<(Invariant, Error)>,
    /// The log-canonical threshold.
    pub lct: Option<Rational>,
    /// Whether the surface is log-terminal.
    pub log_terminal: Option<bool>,
    /// Whether the surface is log-canonical.
    pub log_canonical: Option<bool>,
    /// Artin's fundamental cycle.
    pub fundamental_cycle: Option<Divisor>,
    /// The Poincaré series of the multiplier ideals.
    pub poincare_series: Option<Arc<PoincareSeries>>,
    /// The multiplicity of a reduced curve.
    pub multiplicity: Option<Integer>,
    /// The number of its branches.
    pub branch_count: Option<usize>,
    /// Its Milnor number.
    pub milnor: Option<Integer>,
    /// Its delta invariant.
    pub delta: Option<Integer>,
    /// Its branches, with their characteristic exponents, semigroups and multiplicity sequences.
    pub branches: Option<Arc<Vec<Branch>>>,
    /// The intersection number of each branch with each other one.
    pub intersection_numbers: Option<Arc<Vec<Vec<Option<Integer>>>>>,
    /// The Alexander polynomial, at the point or of the whole curve, from the constant term up.
    pub alexander_polynomial: Option<Arc<Vec<Integer>>>,
    /// The spectrum.
    pub spectrum: Option<Arc<Vec<SpectralNumber>>>,
    /// The name of a simple singularity.
    pub simple_type: Option<SimpleType>,
    /// The Hilbert-Samuel multiplicity of an m-primary ideal.
    pub hilbert_samuel: Option<Integer>,
    /// The colength of its integral closure.
    pub colength: Option<Integer>,
    /// The simple factors of its integral closure.
    pub zariski_factors: Option<Arc<Vec<ZariskiFactor>>>,
    /// The topological zeta function, on a smooth surface.
    pub topological_zeta: Option<Arc<ZetaFunction>>,
    /// The Alexander polynomial in several variables, of a reduced curve with several branches.
    pub multivariable_alexander: Option<Arc<Vec<AlexanderTerm>>>,
    /// The degree of a projective curve.
    pub degree: Option<u64>,
    /// The number of its components over the complex numbers.
    pub components: Option<usize>,
    /// The sum of their genera.
    pub genus: Option<Integer>,
    /// For a curve C of degree d and k = 1, ..., d - 1: h¹ of J((k/d)C) in the degree k - 3.
    pub superabundances: Option<Vec<usize>>,
}

impl Invariants {
    /// Computes each of the keys in turn.
    fn gather(
        keys: Vec<Invariant>,
        mut compute: impl FnMut(&mut Self, Invariant) -> Result<()>,
    ) -> Result<Self> {
        let mut invariants = Self::default();
        for &key in &keys {
            match compute(&mut invariants, key) {
                Err(error) if error.kind() == ErrorKind::Limit => {
                    invariants.omitted.push((key, error))
                }
                outcome => outcome?,
            }
        }
        Ok(Self { keys, ..invariants })
    }

    pub(super) fn local(
        resolution: &Resolution,
        only: Option<&[Invariant]>,
        notes: &mut Vec<Note>,
    ) -> Result<Self> {
        let curve = ReducedCurve::new(resolution);
        let applies = |key: &Invariant| match key.domain() {
            _ if *key == Invariant::TopologicalZeta => resolution.is_smooth(),
            _ if *key == Invariant::MultivariableAlexander => {
                curve.as_ref().is_some_and(|curve| curve.branch_count() > 1)
            }
            Domain::ReducedCurve => curve.is_some(),
            Domain::Primary => {
                resolution.is_m_primary()
                    && (resolution.is_smooth() || *key != Invariant::ZariskiFactors)
            }
            _ => true,
        };
        let asked = asked(only, false)?;
        notes.extend(left_out(resolution, &asked).into_iter().map(Note::remark));
        let keys = asked
            .into_iter()
            .filter(|key| only.is_some() || applies(key))
            .collect();
        Self::gather(keys, |all, key| match (key.domain(), &curve) {
            _ if !applies(&key) => Ok(()),
            (Domain::ReducedCurve, Some(curve)) => all.of_curve(key, curve),
            _ => all.of_ideal(key, resolution),
        })
    }

    fn of_curve(&mut self, key: Invariant, curve: &ReducedCurve<'_>) -> Result<()> {
        match key {
            Invariant::Multiplicity => self.multiplicity = Some(curve.multiplicity()),
            Invariant::Branches => self.branch_count = Some(curve.branch_count()),
            Invariant::Milnor => self.milnor = Some(curve.milnor()),
            Invariant::Delta => self.delta = Some(curve.delta()),
            Invariant::IntersectionNumbers => {
                self.intersection_numbers = Some(curve.intersection_numbers()?.into())
            }
            Invariant::AlexanderPolynomial => {
                self.alexander_polynomial = Some(curve.alexander_polynomial()?.into())
            }
            Invariant::Spectrum => self.spectrum = Some(curve.spectrum()?.into()),
            Invariant::MultivariableAlexander => {
                self.multivariable_alexander =
                    curve.resolution.multivariable_alexander()?.map(Arc::new)
            }
            Invariant::Type => self.simple_type = curve.simple_type(),
            // The other three are read off the branches.
            _ if self.branches.is_some() => {}
            _ => self.branches = Some(curve.branches()?.into()),
        }
        Ok(())
    }

    fn of_ideal(&mut self, key: Invariant, resolution: &Resolution) -> Result<()> {
        match key {
            Invariant::Lct => self.lct = resolution.lct()?,
            Invariant::LogTerminal => self.log_terminal = Some(resolution.is_log_terminal()),
            Invariant::LogCanonical => self.log_canonical = Some(resolution.is_log_canonical()),
            Invariant::FundamentalCycle => {
                self.fundamental_cycle = Some(resolution.fundamental_cycle().clone())
            }
            Invariant::PoincareSeries => {
                self.poincare_series = resolution.poincare_series()?.map(Arc::new)
            }
            Invariant::TopologicalZeta => {
                self.topological_zeta = resolution.topological_zeta()?.map(Arc::new)
            }
            Invariant::HilbertSamuel => self.hilbert_samuel = Some(resolution.hilbert_samuel()),
            Invariant::Colength => {
                self.colength = Some(resolution.riemann_roch(resolution.divisor()))
            }
            Invariant::ZariskiFactors => {
                self.zariski_factors = Some(resolution.zariski_factors()?.into())
            }
            _ => return Err(Error::internal("an invariant has no method")),
        }
        Ok(())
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
        // Several keys rest on each of these, and so share its refusal.
        let (mut whole, mut superabundances): (
            Option<Result<WholeCurve>>,
            Option<Result<Vec<usize>>>,
        ) = (None, None);
        let mut whole = || whole.get_or_insert_with(|| plane.whole_curve()).clone();
        let mut superabundances = || {
            superabundances
                .get_or_insert_with(|| plane.superabundances())
                .clone()
        };
        Self::gather(asked(only, true)?, |all, key| {
            match key {
                Invariant::Lct => all.lct = plane.lct()?,
                _ if !plane.is_curve() => {}
                Invariant::Degree => all.degree = Some(plane.degree()),
                Invariant::Components => all.components = Some(whole()?.components?),
                _ if !plane.is_reduced_curve() => {}
                Invariant::Genus => {
                    let curve = whole()?;
                    // The genus shares the refusal of the count that it rests on.
                    curve.components?;
                    all.genus = curve.genus;
                }
                Invariant::Superabundances => all.superabundances = Some(superabundances()?),
                _ => {
                    all.alexander_polynomial = Some(
                        alexander_polynomial(&superabundances()?, whole()?.components?)?.into(),
                    )
                }
            }
            Ok(())
        })
    }
}

/// The keys that were asked for, each once.
pub(crate) fn asked(only: Option<&[Invariant]>, global: bool) -> Result<Vec<Invariant>> {
    let all = Vec::from_iter(Invariant::all(global));
    let Some(only) = only else {
        return Ok(all);
    };
    let mut keys = Vec::new();
    for &key in only {
        if !all.contains(&key) {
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
fn left_out(resolution: &Resolution, keys: &[Invariant]) -> Vec<String> {
    let has = |domain: Domain| keys.iter().any(|key| key.domain() == domain);
    let not_a_curve = if resolution.is_unit_ideal() {
        "the ideal is the unit ideal"
    } else if !resolution.is_smooth() {
        "the surface is singular"
    } else if resolution.is_principal() {
        "the curve is not reduced"
    } else {
        "the ideal is not principal"
    };
    let not_primary = if resolution.is_unit_ideal() {
        "is the unit ideal"
    } else {
        "vanishes on a curve"
    };
    let sentences = [
        (
            keys.contains(&Invariant::PoincareSeries) && resolution.branches().next().is_some(),
            "There is no Poincaré series, as an affine component jumps with infinite multiplicity."
                .into(),
        ),
        (
            has(Domain::ReducedCurve) && !resolution.is_reduced_curve(),
            format!("The invariants of a reduced curve are left out: {not_a_curve}."),
        ),
        (
            keys.contains(&Invariant::ZariskiFactors)
                && resolution.is_m_primary()
                && !resolution.is_smooth(),
            "Zariski's factorisation is left out: the surface is singular.".into(),
        ),
        (
            keys.contains(&Invariant::TopologicalZeta) && !resolution.is_smooth(),
            "The topological zeta function is left out: the surface is singular.".into(),
        ),
        (
            has(Domain::Primary) && !resolution.is_m_primary(),
            format!("The invariants of an m-primary ideal are left out: the ideal {not_primary}."),
        ),
    ];
    sentences
        .into_iter()
        .filter(|sentence| sentence.0)
        .map(|sentence| sentence.1)
        .collect()
}
