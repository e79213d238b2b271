//! The built-in resolver: Newton polygons over towers of number fields, on truncated series.
//!
//! At each point the blow-ups that keep the coordinates monomial are read off the exponents. Only a
//! root of an initial form calls for new coordinates, and one root stands for all its conjugates.
//!
//! The blow-ups follow the base points of the residual ideal and the singular points of the common
//! factor together, and stop where the ideal is principal with normal crossings. Each strict
//! transform is known modulo stated powers of both coordinates. A decision is taken only on terms
//! that are certain; otherwise the series is computed again, with a margin that doubles. Where the
//! ideal has become (v, u^k), exactly k free points follow with no arithmetic: a tail, as in the
//! long chains of a gradient ideal. Several ideals share one list of factors, and each component
//! has one value for each.
//!
//! The terms, for f = (y² - 2x²)² - x⁵:
//!
//! - A *germ* is the ideals at their point, in common coprime factors. A *residual ideal* is one
//!   divided by the common factor of its generators, here (1).
//! - A *ray* (q, p) is the monomial valuation with these weights, and its component: (1, 1) is E1.
//!   A *corner* is the point where two rays' components meet, and its blow-up is their sum.
//! - A *centre* is a polynomial whose roots are points of a component that are still to be looked
//!   at: z² - 2 on E1, from the initial form x⁴(z² - 2)² with z = y/x.
//! - A *chart* is coordinates at one root ζ: x = u, y = u(ζ + v), where f is u⁴(8v² - u + ...). A
//!   *stage* is a chart with the stage that it comes from.
//! - The *contact* is the intersection number of a strict transform with u = 0, here 2. The
//!   *crossing* is what the ideals do there: nothing, one transversal branch, a tail, or else, as
//!   here, the point is blown up.
//! - An *orbit* is a set of conjugate components, computed once: {E1}, {E2, E4} and {E3, E5}. The
//!   *atlas* is all the orbits and stages.

mod atlas;
mod chart;
mod crossing;
mod series;
mod substitution;
mod transforms;
mod walk;

pub(crate) use atlas::{Atlas, Points};
pub(crate) use chart::{Chart, Ray};
pub(crate) use transforms::StrictTransform;
pub(crate) use walk::{Detail, resolve};
