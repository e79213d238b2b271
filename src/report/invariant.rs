//! The table of invariants. A row here is all that the formats, Python and the page need to show one.

use std::str::FromStr;
use std::sync::Arc;

use super::domain::{AtPoint, Global, InPlane, Local};
use super::table::{About, invariants};
use crate::algebra::{Integer, Rational};
use crate::bernstein::BernsteinRoot;
use crate::error::{Error, Result};
use crate::graph::Divisor;
use crate::invariants::{
    AlexanderTerm, ArnoldType, Branch, PoincareSeries, SimpleType, SpectralNumber,
    SurfaceInvariants, ZariskiFactor, ZetaFunction,
};
use crate::value::{
    Factored, Record, Value, bernstein_root, cyclotomic, in_several_variables, polynomial_in_t,
    semigroup,
};

// Programs count the columns of CSV, so a new row goes last.
invariants! {
    /// The log-canonical threshold.
    Lct("lct") => lct: Rational {
        local(at: Any) = at.resolution.lct()?;
        global(whole: Any) = whole.plane.lct()?;
    }
    /// Whether the surface is log-terminal, whatever the ideal.
    LogTerminal("log_terminal", title: Some("log-terminal surface")) => log_terminal: bool {
        local(at: Any) = at.resolution.is_log_terminal();
    }
    /// Whether the surface is log-canonical, whatever the ideal. For the pair, compare `lct` with 1.
    LogCanonical("log_canonical", title: Some("log-canonical surface")) => log_canonical: bool {
        local(at: Any) = at.resolution.is_log_canonical();
    }
    /// Artin's fundamental cycle.
    FundamentalCycle("fundamental_cycle") => fundamental_cycle: Divisor {
        local(at: Any) = at.resolution.fundamental_cycle().clone();
    }
    /// The Poincaré series of the multiplier ideals.
    PoincareSeries("poincare_series", title: Some("Poincaré series"))
    => poincare_series: Arc<PoincareSeries> {
        local(at: Any) = at.resolution.poincare_series()?.map(Arc::new);
    }
    /// The multiplicity of a reduced curve.
    Multiplicity("multiplicity") => multiplicity: Integer {
        local(at: ReducedCurve) = at.curve()?.multiplicity();
    }
    /// The number of its branches.
    Branches("branches") => branch_count: usize {
        local(at: ReducedCurve) = at.curve()?.branch_count();
    }
    /// Its Milnor number.
    Milnor("milnor", title: Some("Milnor number")) => milnor: Integer {
        local(at: ReducedCurve) = at.curve()?.milnor();
    }
    /// Its delta invariant.
    Delta("delta") => delta: Integer {
        local(at: ReducedCurve) = at.curve()?.delta();
    }
    /// Its branches, with their characteristic exponents, semigroups and multiplicity sequences.
    CharacteristicExponents("characteristic_exponents") => branches: Arc<Vec<Branch>> {
        local(at: ReducedCurve) = at.branches()?;
        value = |all| Value::each(all, |branch| branch.characteristic_exponents.clone());
    }
    /// The semigroup of each branch.
    Semigroups("semigroups") => branches {
        local(at: ReducedCurve) = at.branches()?;
        value = |all| Value::each(all, |branch| semigroup(&branch.semigroup));
    }
    /// The multiplicity sequence of each branch.
    MultiplicitySequences("multiplicity_sequences") => branches {
        local(at: ReducedCurve) = at.branches()?;
        value = |all| Value::each(all, |branch| branch.multiplicity_sequence.clone());
    }
    /// The intersection number of each branch with each other one.
    IntersectionNumbers("intersection_numbers")
    => intersection_numbers: Arc<Vec<Vec<Option<Integer>>>> {
        local(at: ReducedCurve) = Arc::new(at.curve()?.intersection_numbers()?);
        value = |rows| Value::each(rows, |row| Value::list(row.iter().cloned().map(Value::length)));
    }
    /// The degree of a projective curve.
    Degree("degree") => degree: u64 {
        global(whole: Curve) = whole.plane.degree();
    }
    /// The number of its components over the complex numbers.
    Components("components") => components: usize {
        global(whole: Curve) = whole.components()?;
    }
    /// The sum of their genera.
    Genus("genus") => genus: Integer {
        global(whole: ReducedCurve) = whole.genus()?;
    }
    /// For a curve C of degree d and k = 1, ..., d - 1: h¹ of J((k/d)C) in the degree k - 3.
    Superabundances("superabundances") => superabundances: Vec<usize> {
        global(whole: ReducedCurve) = whole.superabundances()?;
    }
    /// The Alexander polynomial, at the point or of the whole curve, from the constant term up.
    AlexanderPolynomial("alexander_polynomial", title: Some("Alexander polynomial"))
    => alexander_polynomial: Arc<Vec<Integer>> {
        local(at: ReducedCurve) = Arc::new(at.curve()?.alexander_polynomial()?);
        global(whole: ReducedCurve) = Arc::new(whole.alexander_factors()?.expanded()?);
        value = polynomial_in_t;
    }
    /// The spectrum.
    Spectrum("spectrum") => spectrum: Arc<Vec<SpectralNumber>> {
        local(at: ReducedCurve) = Arc::new(at.curve()?.spectrum()?);
    }
    /// The name of a simple singularity.
    Type("type") => simple_type: SimpleType {
        local(at: ReducedCurve) = at.curve()?.simple_type();
    }
    /// The Hilbert-Samuel multiplicity of an m-primary ideal.
    HilbertSamuel("hilbert_samuel", title: Some("Hilbert-Samuel multiplicity"))
    => hilbert_samuel: Integer {
        local(at: Primary) = at.resolution.hilbert_samuel();
    }
    /// The colength of its integral closure.
    Colength("colength", title: Some("colength of the integral closure")) => colength: Integer {
        local(at: PrimaryWithColength) = at.colength()?;
    }
    /// The simple factors of its integral closure.
    ZariskiFactors("zariski_factors", title: Some("Zariski factors"))
    => zariski_factors: Arc<Vec<ZariskiFactor>> {
        local(at: PrimaryOnSmoothSurface) = Arc::new(at.resolution.zariski_factors()?);
    }
    /// The topological zeta function, on a smooth surface.
    TopologicalZeta("topological_zeta") => topological_zeta: Arc<ZetaFunction> {
        local(at: SmoothSurface) = at.resolution.topological_zeta()?.map(Arc::new);
    }
    /// The Alexander polynomial in several variables, of a reduced curve with several branches.
    MultivariableAlexander("multivariable_alexander", title: Some("multivariable Alexander"))
    => multivariable_alexander: Arc<Vec<AlexanderTerm>> {
        local(at: SeveralBranches) = at.resolution.multivariable_alexander()?.map(Arc::new);
        value = in_several_variables;
    }
    /// The factors of the Alexander polynomial: each n, in increasing order, with the exponent of Φn.
    AlexanderFactors("alexander_factors", title: Some("cyclotomic factors"))
    => alexander_factors: Vec<(usize, usize)> {
        local(at: ReducedCurve) = at.curve()?.alexander_factors()?.0;
        global(whole: ReducedCurve) = whole.alexander_factors()?.0;
        value = cyclotomic;
    }
    /// Those of the surface itself, where it is singular.
    Surface("surface", parts: SurfaceInvariants::KEYS) => surface: SurfaceInvariants {
        local(at: SingularSurface) = at.resolver.surface_invariants(at.resolution)?;
    }
    /// The class of a reduced curve in Arnold's list, if it has at most two moduli.
    ArnoldType("arnold_type", title: Some("Arnold's class")) => arnold_type: ArnoldType {
        local(at: ReducedCurve) = at.curve()?.arnold_type();
    }
    /// The proximity matrix, on a smooth surface. It is given only on request.
    ProximityMatrix("proximity_matrix", on_request: true) => proximity_matrix: Arc<Vec<Vec<i8>>> {
        local(at: SmoothSurface) = at.resolution.proximity_matrix()?.map(Arc::new);
        value = |rows| Value::each(rows, |row| Divisor::from_iter(row.iter().copied()));
    }
    /// The Tjurina number of a reduced plane curve with an equation. It is given only on request.
    Tjurina("tjurina", title: Some("Tjurina number"), on_request: true) => tjurina: Integer {
        local(at: ReducedCurve) = at.resolver.tjurina()?;
    }
    /// The colength of an m-primary ideal as it was typed. It is given only on request.
    IdealColength("ideal_colength", title: Some("colength of the ideal"), on_request: true)
    => ideal_colength: Integer {
        local(at: Primary) = at.resolver.ideal_colength()?;
    }
    /// The roots of the Bernstein-Sato polynomial of a reduced plane curve. They are given only on request.
    Bernstein("bernstein", title: Some("Bernstein-Sato roots"), on_request: true)
    => bernstein: Arc<Vec<BernsteinRoot>> {
        local(at: ReducedCurve) = at.resolver.bernstein(at.curve()?)?.map(Arc::new);
        value = |roots| Value::each(roots, bernstein_root);
    }
}

impl Invariant {
    pub(super) fn about(self) -> About {
        TABLE[self as usize]
    }

    /// Its key in JSON.
    pub fn key(self) -> &'static str {
        self.about().key
    }

    /// Its name for people.
    #[doc(hidden)]
    pub fn title(self) -> String {
        let About { key, title, .. } = self.about();
        title.map_or_else(|| key.replace('_', " "), String::from)
    }

    /// For a record, the keys that get a column each in a survey.
    #[doc(hidden)]
    pub fn parts(self) -> &'static [&'static str] {
        self.about().parts
    }

    pub(crate) fn named(key: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|one| one.key() == key)
    }
}

impl FromStr for Invariant {
    type Err = Error;

    fn from_str(key: &str) -> Result<Self> {
        Self::named(&key.replace('-', "_")).ok_or_else(|| {
            let keys = Vec::from_iter(TABLE.iter().map(|about| about.key)).join(", ");
            Error::input(format!("no invariant is called `{}`", key.escape_debug()))
                .suggest(format!("the invariants are {keys}"))
        })
    }
}
