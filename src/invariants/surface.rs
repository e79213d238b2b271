//! How singular the surface itself is.

use std::fmt;

use num_traits::{Signed, Zero};

use super::link::LinkHomology;
use super::simple::SimpleType;
use crate::algebra::{Integer, Rational};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{DualGraph, Resolution};

/// The name of a surface singularity. It prints as `E8`, `1/7(1,5)`, `simple elliptic` or `cusp`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum SurfaceType {
    /// A rational double point: z² = f(x, y), for a simple curve f.
    DuVal(SimpleType),
    /// Any other cyclic quotient 1/n(1,q), by n and q.
    Cyclic(Integer, Integer),
    /// It is resolved by one elliptic curve.
    SimpleElliptic,
    /// It is resolved by a cycle of rational curves.
    Cusp,
}

impl fmt::Display for SurfaceType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::DuVal(name) => name.fmt(f),
            Self::Cyclic(n, q) => write!(f, "1/{n}(1,{q})"),
            Self::SimpleElliptic => f.write_str("simple elliptic"),
            Self::Cusp => f.write_str("cusp"),
        }
    }
}

impl SurfaceType {
    fn of_minimal(graph: &DualGraph) -> Result<Option<Self>> {
        let rank = graph.len() as u64;
        let is_cycle = rank > 0 && (0..graph.len()).all(|i| graph.valence(i) == 2);
        Ok(Some(match (graph.dynkin_letter(), graph.genera()) {
            (Some('A'), _) => Self::DuVal(SimpleType::A(rank)),
            (Some('D'), _) => Self::DuVal(SimpleType::D(rank)),
            (Some(_), _) => Self::DuVal(SimpleType::E(rank)),
            (_, [1]) => Self::SimpleElliptic,
            (_, []) if is_cycle => Self::Cusp,
            _ => return Ok((graph.continued_fraction()?).map(|[n, q]| Self::Cyclic(n, q))),
        }))
    }
}

/// The invariants of a singular point of a surface. One that the input does not determine is `None`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SurfaceInvariants {
    /// Its name, if it has one.
    pub surface_type: Option<SurfaceType>,
    /// Whether it is rational.
    pub rational: bool,
    /// Whether every discrepancy is greater than -1.
    pub log_terminal: bool,
    /// Whether every discrepancy is at least -1.
    pub log_canonical: bool,
    /// The multiplicity of its local ring.
    pub multiplicity: Option<Integer>,
    /// The dimension of its tangent space.
    pub embedding_dimension: Option<Integer>,
    /// p_g, the dimension of H¹ of the structure sheaf of a resolution.
    pub geometric_genus: Option<Integer>,
    /// The Milnor number of a hypersurface.
    pub milnor: Option<Integer>,
    /// The Tjurina number of a hypersurface.
    pub tjurina: Option<Integer>,
    /// The determinant of the intersection form, without its sign.
    pub determinant: Integer,
    /// H₁ of the link.
    pub link_homology: Option<LinkHomology>,
    /// See [`Resolution::minimal_resolution`]. Its K holds the discrepancies.
    pub minimal_resolution: Resolution,
    /// Those that are `None` because they were too large, each by its key in JSON with its limit.
    pub omitted: Vec<(&'static str, Error)>,
}

impl SurfaceInvariants {
    /// A part that is past a limit is omitted, and leaves the others as they are.
    pub(crate) fn within_limits<T>(
        &mut self,
        key: &'static str,
        part: Result<T>,
    ) -> Result<Option<T>> {
        match part {
            Err(error) if error.kind() == ErrorKind::Limit => {
                self.omitted.push((key, error));
                Ok(None)
            }
            part => part.map(Some),
        }
    }

    /// What the theorems of Artin and Laufer read off a rational or a minimally elliptic graph.
    fn read_off_fundamental_cycle(&mut self) {
        let minimal = &self.minimal_resolution;
        let degree = minimal.hilbert_samuel();
        let (genus, multiplicity, dimension) = if self.rational {
            (0, degree.clone(), degree + 1)
        } else if minimal.is_minimally_elliptic() {
            (1, degree.clone().max(2.into()), degree.max(3.into()))
        } else {
            return;
        };
        if dimension == 3.into() {
            let milnor = minimal.laufer_term().to_integer() + 12 * genus;
            self.tjurina = match self.surface_type {
                Some(SurfaceType::Cusp) => Some(&milnor - 1),
                // The others that have a name are weighted homogeneous.
                Some(_) => Some(Integer::clone(&milnor)),
                None => None,
            };
            self.milnor = Some(milnor);
        }
        self.geometric_genus = Some(genus.into());
        (self.multiplicity, self.embedding_dimension) = (Some(multiplicity), Some(dimension));
    }
}

impl Resolution {
    /// Whether every value of K is greater than -1. A smooth surface is log-terminal.
    pub fn is_log_terminal(&self) -> bool {
        let minus_one = -&self.canonical().denominator;
        self.canonical().numerators.iter().all(|k| *k > minus_one)
    }

    /// Whether every value of K is at least -1.
    pub fn is_log_canonical(&self) -> bool {
        let minus_one = -&self.canonical().denominator;
        self.canonical().numerators.iter().all(|k| *k >= minus_one)
    }

    /// Whether -K is the fundamental cycle Z on the minimal resolution, whose crossings need not be
    /// normal. There an integral -K other than 0 is at least Z, and a blow-up only adds to K + Z.
    fn is_minimally_elliptic(&self) -> bool {
        let mut values =
            (self.canonical().numerators.iter()).zip(self.fundamental_cycle().values());
        !self.is_rational()
            && self.surface().is_numerically_gorenstein()
            && values.all(|(k, z)| !(k + z).is_negative())
    }

    /// K² + χ(E) - 1. By Laufer's formula it is μ - 12 p_g, for a hypersurface.
    fn laufer_term(&self) -> Rational {
        self.surface().canonical_square() + (self.graph().euler_characteristic() - 1)
    }

    /// The geometric genus of a hypersurface with this Milnor number, unless none has this graph.
    pub(crate) fn genus_of_hypersurface(&self, milnor: u64) -> Option<Integer> {
        let genus = (-self.laufer_term() + Integer::from(milnor)) / Integer::from(12);
        let fits = self.surface().is_numerically_gorenstein()
            && genus.is_integer()
            && !genus.is_negative()
            && genus.is_zero() == self.is_rational()
            && (milnor == 0) == self.is_smooth();
        fits.then(|| genus.to_integer())
    }

    /// The name of the surface singularity, if it has one. A chain is read from the end with the
    /// lower number, as 1/n(1,q) and 1/n(1,q') are the same if qq' is 1 modulo n.
    pub fn surface_type(&self) -> Result<Option<SurfaceType>> {
        SurfaceType::of_minimal(self.minimal_resolution()?.graph())
    }

    /// The invariants of the surface as far as its graph determines them, or `None` if it is smooth.
    ///
    /// ```
    /// let quotient = mult_ideals::Resolution::of_surface("[2,2,3]")?;
    /// let surface = quotient.surface_invariants()?.unwrap();
    /// assert_eq!(surface.surface_type.unwrap().to_string(), "1/7(1,5)");
    /// assert_eq!(surface.embedding_dimension, Some(4.into()));
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn surface_invariants(&self) -> Result<Option<SurfaceInvariants>> {
        if self.is_smooth() {
            return Ok(None);
        }
        let minimal = self.minimal_resolution()?;
        let determinant = minimal.graph().determinant()?;
        let homology = LinkHomology::new(minimal.graph(), &determinant);
        let mut all = SurfaceInvariants {
            surface_type: SurfaceType::of_minimal(minimal.graph())?,
            rational: self.is_rational(),
            log_terminal: self.is_log_terminal(),
            log_canonical: self.is_log_canonical(),
            multiplicity: None,
            embedding_dimension: None,
            geometric_genus: None,
            milnor: None,
            tjurina: None,
            determinant,
            link_homology: None,
            minimal_resolution: minimal,
            omitted: Vec::new(),
        };
        all.link_homology = all.within_limits("link_homology", homology)?;
        all.read_off_fundamental_cycle();
        Ok(Some(all))
    }
}
