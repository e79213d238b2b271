//! A curve that is given by polynomial maps. Each stands for its germ at t = 0, and anywhere else
//! for its whole image.
//!
//! A map that comes back to its point has a germ with no polynomial equation. A term of high order
//! then keeps it from coming back. Past the conductor, that term is the value of a function h in m²,
//! so the stand-in differs from the curve by the change of coordinates y ↦ y + h. It has the same
//! infinitely near points and analytic invariants.

use std::sync::Arc;

use crate::algebra::{
    Algebraic, Bivariate, Integer, JetRing, Product, Ring, TruncatedSeries, implicit,
};
use crate::context::exponent;
use crate::error::{Error, Result};
use crate::hint::Remark;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parametrisation {
    /// Its point at t = 0.
    pub centre: [Algebraic; 2],
    /// Its coordinates less those. It is birational.
    germ: [TruncatedSeries; 2],
    pub equation: Bivariate,
    /// Whether it comes back to the centre.
    pub returns: bool,
}

/// At least one branch, with no germ twice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Parametrised(pub Vec<Parametrisation>);

/// What an equation stands in for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct StandIn {
    pub curve: Arc<Parametrised>,
    /// The equation of the whole image, for each factor of the stand-in.
    pub equations: Vec<Bivariate>,
}

/// The refusal of what needs the equation of a germ that has none.
pub(crate) fn no_equation(what: &str) -> Error {
    Error::input(format!(
        "the parametrisation comes back to the point, so its germ has no polynomial equation, as {what}"
    ))
}

/// The refusal of a series whose terms that are left out would part what its others make one.
fn too_short(cause: &str) -> Error {
    Error::input(format!(
        "{cause}, so the terms that are left out decide the curve"
    ))
    .suggest("give more terms, or leave out the tail if there are none")
}

fn times(count: u128) -> String {
    match count {
        2 => "twice".into(),
        _ => format!("{count} times"),
    }
}

impl Parametrisation {
    /// The coordinates are not both constant. Remarks call it by `name`.
    fn new(
        mut map: [TruncatedSeries; 2],
        name: &str,
        is_cut: bool,
        remarks: &mut Vec<Remark>,
        ring: Ring<'_>,
    ) -> Result<Self> {
        let centre = map.each_ref().map(|c| c.coefficient(0));
        map.iter_mut().for_each(|c| drop(c.terms.remove(&0)));
        let (germ, cover) = implicit::birational(map.map(TruncatedSeries::reduced), ring)?;
        let covered = match cover.order() {
            Some(order @ 2..) if is_cut => {
                return Err(too_short(&format!(
                    "{name} covers its branch {}",
                    times(order)
                )));
            }
            Some(order @ 2..) => Some(("branch", order)),
            _ => (cover.degree() > 1).then(|| ("curve", cover.degree())),
        };
        remarks.extend(covered.map(|(what, count)| {
            Remark::new(format!(
                "{name} covers its {what} {}, and that is taken once",
                times(count)
            ))
        }));
        let returns = implicit::returns(&germ, ring)?;
        remarks.extend(returns.then(|| {
            Remark::new(format!(
                "{name} comes back to its point, where the whole curve has more branches than the germ"
            ))
        }));
        Ok(Self {
            equation: implicit::equation_at(&germ, &centre, ring)?,
            centre,
            germ,
            returns,
        })
    }

    pub fn coordinates(&self) -> [TruncatedSeries; 2] {
        [0, 1].map(|k| self.germ[k].starting_at(&self.centre[k]))
    }

    /// The order of a polynomial on it, unless that vanishes.
    pub fn order_of(&self, f: &Bivariate, ring: Ring<'_>) -> Result<Option<u128>> {
        let coordinates = self.coordinates();
        Ok(JetRing::exact(ring)
            .restrict(f, coordinates.each_ref())?
            .order())
    }

    /// The equation of a map with the same terms below a power of t, which does not come back.
    fn perturbed(&self, order: u128, ring: Ring<'_>) -> Result<Bivariate> {
        let (k, mut germ) = (
            usize::from(self.germ[0].degree() <= self.germ[1].degree()),
            self.germ.clone(),
        );
        let term = TruncatedSeries::new(
            [(exponent(order)?.into(), Integer::ONE.into())],
            Integer::ONE,
        );
        // Each root of the other coordinate rules out one multiple of the term.
        while implicit::returns(&germ, ring)? {
            germ[k] = JetRing::exact(ring).plus(&germ[k], &term)?;
        }
        implicit::equation_at(&germ, &self.centre, ring)
    }
}

impl Parametrised {
    /// `is_cut` says whether some map is only the beginning of a series.
    pub fn new(
        maps: Vec<[TruncatedSeries; 2]>,
        is_cut: bool,
        remarks: &mut Vec<Remark>,
        ring: Ring<'_>,
    ) -> Result<Self> {
        let (mut branches, is_alone) = (Vec::<Parametrisation>::new(), maps.len() == 1);
        'maps: for (number, map) in (1..).zip(maps) {
            let name = match is_alone {
                true => "the parametrisation".into(),
                false => format!("parametrisation {number}"),
            };
            let branch = Parametrisation::new(map, &name, is_cut, remarks, ring)?;
            for earlier in &branches {
                if (&earlier.centre, &earlier.equation) == (&branch.centre, &branch.equation)
                    && (!branch.returns
                        || implicit::have_one_germ([&earlier.germ, &branch.germ], ring)?)
                {
                    let cause = format!("{name} gives an earlier branch again");
                    if is_cut {
                        return Err(too_short(&cause));
                    }
                    let remark = Remark::new(format!("{cause}, and that is taken once"));
                    remarks.push(
                        remark.suggest("for a multiple branch, give a power of its equation"),
                    );
                    continue 'maps;
                }
            }
            branches.push(branch);
        }
        Ok(Self(branches))
    }

    /// The point of all the branches, if they have one.
    pub fn centre(&self) -> Option<&[Algebraic; 2]> {
        let first = &self.0.first()?.centre;
        self.0
            .iter()
            .all(|branch| branch.centre == *first)
            .then_some(first)
    }

    /// The equations of the images, each once.
    fn equations(&self) -> impl Iterator<Item = &Bivariate> {
        let is_first = |(k, branch): &(usize, &Parametrisation)| {
            self.0[..*k]
                .iter()
                .all(|earlier| earlier.equation != branch.equation)
        };
        self.0
            .iter()
            .enumerate()
            .filter(is_first)
            .map(|(_, branch)| &branch.equation)
    }

    /// The equation of the whole curve.
    pub fn product(&self, ring: Ring<'_>) -> Result<Product> {
        (self.equations()).try_fold(Product::one(), |product, f| {
            product.times(f.clone().into(), ring)
        })
    }

    /// An equation for the germs at a point, if that of the whole curve will not do. It follows each
    /// for so many `further` powers of t than the curve alone needs.
    pub fn stand_in(
        self: &Arc<Self>,
        point: &[Algebraic; 2],
        further: &dyn Fn(&Parametrisation) -> Result<u128>,
        ring: Ring<'_>,
    ) -> Result<Option<(Product, StandIn)>> {
        let returning =
            || (self.0.iter()).filter(|branch| branch.returns && branch.centre == *point);
        if returning().next().is_none() {
            return Ok(None);
        }
        let others = self
            .equations()
            .filter(|&f| returning().all(|branch| branch.equation != *f));
        let mut factors = Vec::from_iter(others.map(|f| (f.clone(), f)));
        for branch in returning() {
            // The order of ∂f/∂y is the conductor plus that of x'(t).
            let mut order = 3 + further(branch)? + branch.germ[0].order().unwrap_or(0);
            for f in self.equations() {
                let on_branch = match *f == branch.equation {
                    true => branch.order_of(&f.derivative(1), ring)?,
                    false => branch.order_of(f, ring)?,
                };
                order += on_branch.ok_or_else(|| Error::internal("a curve has two equations"))?;
            }
            factors.push((branch.perturbed(order, ring)?, &branch.equation));
        }
        let (mut product, mut equations) = (Product::one(), Vec::new());
        for (factor, equation) in factors {
            product = product.times(factor.into(), ring)?;
            equations.resize(product.factors.len(), equation.clone());
        }
        let curve = self.clone();
        Ok(Some((product, StandIn { curve, equations })))
    }
}
