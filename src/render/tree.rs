//! The dual graph as a tree that hangs from E1, and the edges that close its cycles.

use crate::graph::{Component, Resolution};

pub(super) struct Tree {
    pub root: Option<Component>,
    /// For each component, with the heaviest subtree last.
    children: Vec<Vec<Component>>,
    /// The other edges. As the search is depth first, each joins an ancestor to a descendant.
    pub chords: Vec<[Component; 2]>,
}

impl Tree {
    pub fn new(resolution: &Resolution) -> Self {
        let count = resolution.components().len();
        let mut neighbours = vec![Vec::new(); count];
        for [a, b] in resolution.edges() {
            neighbours[a.index()].push(b);
            neighbours[b.index()].push(a);
        }
        let root = resolution.components().next();
        let (mut children, mut seen) = (vec![Vec::new(); count], vec![false; count]);
        let (mut order, mut chords) = (Vec::new(), Vec::new());
        let mut pending = Vec::from_iter(root.map(|root| (None::<Component>, root)));
        while let Some((parent, c)) = pending.pop() {
            if std::mem::replace(&mut seen[c.index()], true) {
                chords.extend(parent.map(|parent| [parent, c]));
                continue;
            }
            order.push(c);
            if let Some(parent) = parent {
                children[parent.index()].push(c);
            }
            let ahead = neighbours[c.index()]
                .iter()
                .filter(|next| !seen[next.index()]);
            pending.extend(ahead.rev().map(|&next| (Some(c), next)));
        }
        // A chord outweighs every component, so that a cycle stays in one line where it can.
        let mut weights = vec![1; count];
        (chords.iter()).for_each(|[_, lower]| weights[lower.index()] += count as u64);
        for parent in order.into_iter().rev() {
            let below = &mut children[parent.index()];
            below.sort_by_key(|&c| (weights[c.index()], resolution.is_exceptional(c), c));
            weights[parent.index()] += below.iter().map(|c| weights[c.index()]).sum::<u64>();
        }
        Self {
            root,
            children,
            chords,
        }
    }

    pub fn children(&self, component: Component) -> &[Component] {
        &self.children[component.index()]
    }

    /// A line for each component, with the strokes before it.
    ///
    /// A component meets the one above it in its column, or the one that its stroke leaves from. The
    /// heaviest subtree stays in the column, so the drawing is only logarithmically wide.
    pub fn lines(&self) -> Vec<(String, Component)> {
        let mut lines = Vec::new();
        let mut pending =
            Vec::from_iter(self.root.map(|root| (String::new(), String::new(), root)));
        while let Some((strokes, indent, component)) = pending.pop() {
            lines.push((strokes, component));
            if let Some((&main, sides)) = self.children(component).split_last() {
                pending.push((indent.clone(), indent.clone(), main));
                let side = |&side: &Component| (format!("{indent}├─"), format!("{indent}│ "), side);
                pending.extend(sides.iter().rev().map(side));
            }
        }
        lines
    }
}
