//! Resolving through Singular, as a child process.
//!
//! `totalmultiplicities` of `alexpoly.lib` resolves reduced curves. For an ideal we send the
//! radical of the common factor times two members of the rest, drawn from a fixed seed. They count
//! as general if they have the same values, and no generator vanishes less on a branch of one than
//! the other member does. Otherwise we draw again, four times at most. Then we contract what is not
//! needed.
//!
//! Singular 4.3 needs this care:
//!
//! - It exits with 0 after an error, so we look for lines that begin with `?`, and for an end mark.
//! - It takes the radical silently, so we send square-free factors, and find each branch's factor
//!   from its orders.
//! - It overflows `2^40` and reads `x^3/2` otherwise, so we send only our own text, with whole
//!   coefficients. Its `int` has 32 bits, so we check F·E = 0 for every branch.
//! - Its matrix has levels on the diagonal and branch rows in between, so we derive the
//!   self-intersections.
//! - It drops conjugates under `"ess"` and sorts branches, so we use neither, and check the
//!   multiplicities.
//! - It fails on a unit and gives `[-1]` for a smooth curve, so those are handled apart. It fails
//!   or hangs on some small curves.

mod answer;
mod failure;
mod group;
mod process;
mod question;
mod surface;
mod transcript;

#[cfg(test)]
mod tests;

use std::path::{Path, PathBuf};
use std::time::Duration;

pub use process::interrupt;
pub(crate) use surface::Fibre;

use self::failure::{failed, missing};
use self::question::{DRAWS, Question};
use self::transcript::Transcript;
use super::germ::Germ;
use crate::context::{Budget, Limit, within};
use crate::error::{Error, ErrorKind, Result};
use crate::graph::{Cluster, Resolution};
use crate::hint::Hint;
use crate::ideals::{Ideal, LocalIdeal, PlaneIdeal, SurfaceIdeal};

/// An installed Singular, as a second resolver to check the built-in one against.
///
/// ```no_run
/// use mult_ideals::{Ideal, Singular};
///
/// let cusp = Ideal::parse("y^2-x^3")?;
/// assert_eq!(Singular::find(None)?.resolve(&cusp)?, cusp.resolve()?);
/// # Ok::<(), mult_ideals::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Singular {
    program: PathBuf,
    timeout: Duration,
}

impl Singular {
    /// Finds the given executable, else `$MULT_IDEALS_SINGULAR`, else `Singular` on the `PATH`.
    pub fn find(program: Option<&Path>) -> Result<Self> {
        let variable = std::env::var_os("MULT_IDEALS_SINGULAR").filter(|name| !name.is_empty());
        let name = (program.map(PathBuf::from))
            .or(variable.map(PathBuf::from))
            .unwrap_or_else(|| "Singular".into());
        let program = which::which(&name).map_err(|_| missing(&name, "no such executable"))?;
        Ok(Self {
            program,
            timeout: Duration::from_secs(60),
        })
    }

    /// Sets how long one input may take. It is 60 seconds otherwise.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { timeout, ..self }
    }

    /// The same resolution as [`Ideal::resolve`], numbering included.
    ///
    /// Singular knows only reduced curves. For an ideal it resolves the common factor times two
    /// general members of the rest, which are drawn from a fixed seed and then checked.
    pub fn resolve(&self, ideal: &Ideal) -> Result<Resolution> {
        self.resolve_local(&ideal.local)
    }

    pub(crate) fn resolve_local(&self, ideal: &LocalIdeal) -> Result<Resolution> {
        self.timed(|| {
            let budget = Budget::new(Limit::ResolverWork);
            let germ = Germ::of(ideal, &budget)?;
            if germ.factors.is_empty() {
                return Cluster::default().numbered()?.resolution(0);
            }
            for question in Question::draws(&germ, &ideal.field, &budget) {
                let question = question?;
                let output = process::run(&self.program, &question.script(), self.timeout)?;
                let transcript = Transcript::read(&output)?;
                if let Some(resolution) = answer::resolution(&question, &transcript)? {
                    return Ok(resolution);
                }
            }
            Err(no_general_members())
        })
    }

    /// Runs a script from [`Singular::surface_script`].
    pub(crate) fn fibre(&self, script: &str) -> Result<Fibre> {
        self.timed(|| Fibre::read(&process::run(&self.program, script, self.timeout)?))
    }

    fn timed<T>(&self, work: impl FnOnce() -> Result<T>) -> Result<T> {
        within(self.timeout, work).map_err(|error| match error.kind() {
            ErrorKind::Timeout => {
                Error::new(ErrorKind::Timeout, "Singular timed out").with_hint(Hint::MoreTime)
            }
            _ => error,
        })
    }

    /// The script that [`Singular::resolve`] runs first. It holds none of the user's text.
    pub fn script(ideal: &Ideal) -> Result<String> {
        Self::plane_script(&ideal.clone().into())
    }

    /// The same for an ideal at any point.
    pub fn plane_script(ideal: &PlaneIdeal) -> Result<String> {
        let (ideal, budget) = (ideal.localised()?, Budget::new(Limit::ResolverWork));
        let germ = Germ::of(&ideal, &budget)?;
        if germ.factors.is_empty() {
            return Ok(
                "// The ideal does not vanish at the point: there is nothing to resolve.\n".into(),
            );
        }
        Ok(first_question(&germ, &ideal, &budget)?.script())
    }

    /// The script that [`Singular::compare_surface`] runs. It holds none of the user's text.
    pub fn surface_script(ideal: &SurfaceIdeal) -> Result<String> {
        surface::script(ideal)
    }
}

/// Reads recorded output as the answer about an ideal, for tests and the fuzzer.
#[cfg(any(test, fuzzing))]
pub fn replay(ideal: &Ideal, output: &str) -> Result<Option<Resolution>> {
    let budget = Budget::new(Limit::ResolverWork);
    let germ = Germ::of(&ideal.local, &budget)?;
    answer::resolution(
        &first_question(&germ, &ideal.local, &budget)?,
        &Transcript::read(output)?,
    )
}

fn first_question(germ: &Germ, ideal: &LocalIdeal, budget: &Budget) -> Result<Question> {
    Question::draws(germ, &ideal.field, budget)
        .next()
        .ok_or_else(no_general_members)?
}

fn no_general_members() -> Error {
    failed(format!(
        "none of {DRAWS} pairs of members of the ideal was general"
    ))
}
