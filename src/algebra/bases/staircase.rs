//! The monomials outside a monomial ideal.

use crate::algebra::Powers;

/// Finitely many monomials that no lead divides.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Staircase {
    /// Their number, or `u64::MAX` if it is greater.
    pub count: u64,
    /// All monomials of this degree lie above it.
    pub height: u32,
}

/// Whether a power of this variable alone is among the leads.
fn has_power(leads: &[Powers], variable: usize) -> bool {
    leads.iter().any(|lead| lead.of(variable) == lead.degree())
}

impl Staircase {
    /// That of a module, from leads with their components. With rank 0 it is that of an ideal.
    pub fn of_module(leads: Vec<(usize, Powers)>, variables: usize, rank: usize) -> Option<Self> {
        let mut components = vec![Vec::new(); rank + 1];
        (leads.into_iter()).for_each(|(component, lead)| components[component].push(lead));
        let mut sum = Self::default();
        for own in &components[rank.min(1)..] {
            let part = Self::under(&[&components[0][..], own].concat(), variables)?;
            sum.count = sum.count.saturating_add(part.count);
            sum.height = sum.height.max(part.height);
        }
        Some(sum)
    }

    /// That at a general point of the space of some variables, across it.
    pub fn along(leads: &[Powers], space: &[usize], variables: usize) -> Option<Self> {
        let others = (0..variables).filter(|k| !space.contains(k));
        let leads = leads
            .iter()
            .map(|lead| others.clone().map(|k| lead.of(k)).collect());
        Self::under(&Vec::from_iter(leads), variables - space.len())
    }

    pub fn under(leads: &[Powers], variables: usize) -> Option<Self> {
        if !(0..variables).all(|variable| has_power(leads, variable)) {
            return None;
        }
        // Each slab has ranges for the exponents of the later variables, in which the same leads
        // matter. It comes with their volume and their highest degree.
        let mut slabs = vec![(variables, Vec::from_iter(leads), 1u64, 0u32)];
        let mut found = Self::default();
        while let Some((left, leads, volume, degree)) = slabs.pop() {
            if (leads.iter()).any(|lead| (0..left).all(|k| lead.of(k) == 0)) {
                continue;
            }
            let Some(last) = left.checked_sub(1) else {
                found.count = found.count.saturating_add(volume);
                found.height = found.height.max(degree.saturating_add(1));
                continue;
            };
            let mut steps = Vec::from_iter(leads.iter().map(|lead| lead.of(last)).chain([0]));
            steps.sort_unstable();
            steps.dedup();
            for (&from, &to) in steps.iter().zip(&steps[1..]) {
                let below = leads.iter().copied().filter(|lead| lead.of(last) <= from);
                let volume = volume.saturating_mul((to - from).into());
                slabs.push((last, below.collect(), volume, degree.saturating_add(to - 1)));
            }
        }
        Some(found)
    }
}
