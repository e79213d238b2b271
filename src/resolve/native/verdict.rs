//! Whether a point that lies on one exceptional component must be blown up.

use crate::resolve::Germ;

pub(super) enum Verdict {
    /// The ideal is a power of the component's equation.
    Resolved,
    /// One smooth branch of this multiplicity crosses the component, and nothing else happens.
    Branch(u64),
    /// The residual ideal is (v, u^k) and the common factor misses the point. So exactly k free
    /// points follow, each of multiplicity 1.
    Tail(u128),
    BlowUp,
}

/// Judges a point from the values of the germ's products on the component, and the intersection
/// numbers of the factors' strict transforms with the component at the point.
///
/// The origin is judged alike, with values 0 and the factors' orders.
pub(super) fn judge(germ: &Germ, values: &[u128], contacts: &[(usize, u128)]) -> Verdict {
    let totals = germ.totals(contacts.iter().copied());
    let least = germ.least_residual(values);
    let residual = || {
        germ.residual
            .clone()
            .map(|g| (values[g] - least, totals[g]))
    };
    // The least power of u that lies in the residual ideal for want of a strict transform.
    let power = residual().filter(|g| g.1 == 0).map(|g| g.0).min();

    let common = contacts
        .iter()
        .map(|&(factor, contact)| (germ.factors[factor].common, contact));
    let mut common = common.filter(|&(multiplicity, contact)| multiplicity > 0 && contact > 0);
    match (power, common.next(), common.next()) {
        (Some(0), None, _) => Verdict::Resolved,
        (Some(0), Some((multiplicity, 1)), None) => Verdict::Branch(multiplicity),
        (Some(k), None, _) if residual().filter(|g| g.0 < k).eq([(0, 1)]) => Verdict::Tail(k),
        _ => Verdict::BlowUp,
    }
}
