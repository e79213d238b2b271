//! Branches and analytic invariants, against a live Singular.

use mult_ideals::{Invariant, Notation, Singularity, Text};

use super::{field_of, singularity};
use crate::support::curves::{curve, sample};
use crate::support::installed;
use crate::support::program::singular_within;

/// The characteristic exponents of each branch, from its series alone.
fn exponents(curve: &Singularity) -> Vec<String> {
    let mut all = Vec::new();
    for branch in curve.branches(None).unwrap() {
        let text = branch.parametrisation();
        let alone = field_of(&branch)
            .together(&[Text::Branches(&text)])
            .unwrap()
            .remove(0);
        let known = Singularity::new(alone)
            .unwrap()
            .invariants(Some(&[Invariant::CharacteristicExponents]));
        let known = known.unwrap().branches.unwrap();
        let numbers = Vec::from_iter(
            known[0]
                .characteristic_exponents
                .iter()
                .map(ToString::to_string),
        );
        all.extend(vec![
            numbers.join(",");
            branch.components.components().len()
        ]);
    }
    all.sort();
    all
}

#[test]
#[ignore = "long"]
fn singular_finds_the_same_branches_tjurina_numbers_and_intersections() {
    if !installed("Singular") {
        return;
    }
    let (curves, mut compared) = (sample(curve(), 60), 0);
    for pair in curves.windows(2) {
        let (f, g) = (
            Notation::default().curve(&pair[0]).unwrap(),
            Notation::default().curve(&pair[1]).unwrap(),
        );
        let ours = singularity(&pair[0]);
        let Some(tjurina) = ours
            .invariants(Some(&[Invariant::Tjurina]))
            .unwrap()
            .tjurina
        else {
            continue;
        };
        let both =
            Singularity::new(Notation::default().ideal(&format!("{f}, {g}")).unwrap()).unwrap();
        let colength = both
            .invariants(Some(&[Invariant::IdealColength]))
            .unwrap()
            .ideal_colength;
        // Colengths modulo a large prime are far quicker, and the expansions need the field itself.
        let script = format!(
            "LIB \"hnoether.lib\"; ring p = 2147483647, (x,y), ds; poly f = {f}; poly g = {g};
            vdim(std(jacob(f) + f)); vdim(std(ideal(f, g)));
            ring r = 0, (x,y), ds; list h = hnexpansion({f});
            if (typeof(h[1]) == \"ring\") {{ def s = h[1]; setring s; }} else {{ list hne = h; }}
            for (int k = 1; k <= size(hne); k++) {{ \"@\" + string(invariants(hne[k])[1]); }}"
        );
        let Some(lines) = singular_within(2, &script) else {
            continue;
        };
        let numbers = [tjurina, colength.unwrap_or((-1).into())].map(|number| number.to_string());
        assert_eq!(lines[..2], numbers, "{f}, {g}");
        let mut theirs = Vec::from_iter(lines.iter().filter_map(|line| line.strip_prefix('@')));
        theirs.sort_unstable();
        assert_eq!(exponents(&ours), theirs, "{f}");
        compared += 1;
    }
    assert!(compared >= 10, "{compared}");
}
