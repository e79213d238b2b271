//! The jumping numbers and multiplier ideals of a resolution, and the divisors that contribute.
//!
//! The paper's algorithm takes λ = min (k + 1 + d)/e and unloads ⌊λF - K⌋. Ours takes the minimum
//! over the rupture, dicritical and affine components only, which wait in a heap. The next ideal is
//! the closure of the last plus the minimal jumping divisor, with the excesses kept. At an integer
//! n the ideal of a curve lies in (fⁿ), so unloading starts from nF. By Skoda's theorem the ideal
//! at a far start is one below 2 plus a multiple of F. A proven bound chooses 64-bit, 128-bit or
//! unbounded integers.
//!
//! Tucker's algorithm tests each candidate for a critical divisor instead, and takes multiplicities
//! from Riemann-Roch. Critical divisors are found by walking chains within the maximal jumping
//! divisor H.
//!
//! The chain needs no rationality; only the divisors that contribute do. The components of positive
//! genus count among the rupture ones. The reason is local vanishing: H¹(O(-⌊λF - K⌋)) = 0 for λ ≥
//! 0.
//!
//! - It gives the multiplicity (⌈K - λF⌉ + H)·H + χ(O_H). Write ⌈K - λF⌉ + H as K_H + N on H. Then
//!   N is nef and has positive degree on each connected part, which adds p_a - 1 + deg N.
//! - The closure changes only at a jump. If it does, let G be where ⌊λF - K⌋ exceeds the last
//!   closure. Then ⌈K - λF⌉ + G is nef on G. Either G is a tree of rational curves, so that this
//!   has a section, or p_a ≥ 1.
//! - Unloading from ⌊λF - K⌋ keeps H¹ zero, so each step is at a rational curve of excess exactly
//!   -1, and Riemann-Roch measures the steps of the chain. For λ ≥ 1 no step is at a dicritical
//!   component, as the same steps less F would have a lower excess. So Skoda's theorem holds for
//!   the closures themselves.

mod antinef;
mod contribution;
mod critical;
mod engine;
mod floor;
mod jump;
mod jumps;
mod numbers;
mod period;
mod plain;
mod scaled;
mod tucker;

pub use antinef::NextJump;
pub use contribution::Contribution;
pub(crate) use floor::{Zeros, check_exponent};
pub use jump::{Jump, JumpingNumber};
pub use jumps::{JumpingNumbers, Jumps};
