//! Whether a point that lies on one exceptional component must be blown up.

use crate::resolve::germ::{Germ, Places};

/// What the ideals that are being resolved do at a point of a component u = 0.
pub(super) enum Crossing {
    /// Each is a power of u.
    Nothing,
    /// One smooth branch of this factor crosses the component, and nothing else happens.
    Branch { factor: usize },
    /// The residual part of one ideal is (v, u^length), and nothing else happens. So exactly that
    /// many free points follow, each of multiplicity 1.
    Tail { ideal: usize, length: u128 },
    /// Anything else: the point is blown up.
    Other,
}

/// The residual part of an ideal at the point, divided by the greatest power of u that divides it.
#[derive(PartialEq)]
enum Residual {
    Unit,
    /// (v, u^k), for a curve v = 0 that is transversal to the component.
    Curvilinear(u128),
    Other,
}

/// A generator of that, as a power of u times a strict transform.
#[derive(Clone, Copy)]
struct Generator {
    power: u128,
    /// The intersection number of the strict transform with the component, at the point.
    contact: u128,
}

impl Generator {
    fn is_power_of_u(self) -> bool {
        self.contact == 0
    }

    fn is_transversal_curve(self) -> bool {
        self.power == 0 && self.contact == 1
    }
}

impl Residual {
    fn new(places: &Places, values: &[u128], contacts: &[u128]) -> Self {
        let least = places.least_residual(values);
        let generators = places.residual.clone().map(|place| Generator {
            power: values[place] - least,
            contact: contacts[place],
        });
        let powers = generators.clone().filter(|g| g.is_power_of_u());
        let Some(k) = powers.map(|g| g.power).min() else {
            return Self::Other;
        };
        let mut outside_power = generators.filter(|g| g.power < k);
        match (outside_power.next(), outside_power.next()) {
            _ if k == 0 => Self::Unit,
            (Some(only), None) if only.is_transversal_curve() => Self::Curvilinear(k),
            _ => Self::Other,
        }
    }
}

/// Classifies a point from the values of the germ's products on the component, and the intersection
/// numbers of the factors' strict transforms with the component at the point.
///
/// The origin is classified alike, with values 0 and the factors' orders.
pub(super) fn classify(germ: &Germ, values: &[u128], contacts: &[(usize, u128)]) -> Crossing {
    let totals = germ.totals(contacts.iter().copied());
    let residuals = germ
        .resolved()
        .iter()
        .map(|places| Residual::new(places, values, &totals));
    let mut residuals = residuals
        .enumerate()
        .filter(|(_, residual)| *residual != Residual::Unit);
    let mut curves =
        (contacts.iter()).filter(|&&(factor, contact)| contact > 0 && germ.is_affine(factor));
    match (residuals.next(), curves.next()) {
        _ if residuals.next().is_some() || curves.next().is_some() => Crossing::Other,
        (None, None) => Crossing::Nothing,
        (None, Some(&(factor, 1))) => Crossing::Branch { factor },
        (Some((ideal, Residual::Curvilinear(length))), None) => Crossing::Tail { ideal, length },
        _ => Crossing::Other,
    }
}
