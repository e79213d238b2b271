//! The dual graph as a tree that hangs from E1.

use crate::graph::{Component, Resolution};

pub(super) struct Tree {
    pub root: Option<Component>,
    /// For each component, with the largest subtree last.
    children: Vec<Vec<Component>>,
}

impl Tree {
    pub fn new(resolution: &Resolution) -> Self {
        let mut children = vec![Vec::new(); resolution.components().len()];
        for [a, b] in resolution.edges() {
            children[a.index()].push(b);
            children[b.index()].push(a);
        }
        let root = resolution.components().next();
        let mut order = Vec::from_iter(root);
        let mut next = 0;
        while let Some(&parent) = order.get(next) {
            for child in children[parent.index()].clone() {
                children[child.index()].retain(|&other| other != parent);
                order.push(child);
            }
            next += 1;
        }
        let mut sizes = vec![0; order.len()];
        for parent in order.into_iter().rev() {
            let below = &mut children[parent.index()];
            below.sort_by_key(|&child| {
                (
                    sizes[child.index()],
                    resolution.is_exceptional(child),
                    child,
                )
            });
            sizes[parent.index()] = 1 + below
                .iter()
                .map(|child| sizes[child.index()])
                .sum::<usize>();
        }
        Self { root, children }
    }

    pub fn children(&self, component: Component) -> &[Component] {
        &self.children[component.index()]
    }

    /// A line for each component, with the strokes before it.
    ///
    /// A component meets the one above it in its column, or the one that its stroke leaves from. The
    /// largest subtree stays in the column, so the drawing is only logarithmically wide.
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
