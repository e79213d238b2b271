//! A report as data, as a stream of jumps or regions, and as text in a format.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use mult_ideals::value::{Value, bernstein_polynomial};
use mult_ideals::{
    Answer, Format, Inequality, Label, Link, Links, MixedIdeal, MixedIdeals, Patch, Place,
    PlaneIdeal, StandardBasis, Style, UnloadingStep,
};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;

use crate::data::{Data, Extended, Letters, Object, Out, data, record};
use crate::refusal::{Refusal, words};
use crate::work::run;

/// What is held whole must fit in memory, as running out of it would end the interpreter.
const MOST_NUMBERS: usize = 1_000_000;
const MOST_BYTES: usize = 200_000_000;

/// The answer to one question.
#[pyclass(frozen, module = "mult_ideals._core")]
pub struct Report(pub mult_ideals::Report);

/// Generators, with an ideal of the plane if they belong to that.
struct InRing<'a>(&'a StandardBasis, Option<&'a PlaneIdeal>);

fn generators<'a>(
    basis: Option<&'a StandardBasis>,
    ring: Option<&'a PlaneIdeal>,
) -> Option<InRing<'a>> {
    Some(InRing(basis?, ring))
}

data! {
    InRing<'_>: |ideal, out| {
        let InRing(basis, ring) = ideal;
        let in_ring = basis.isolated().map(|f| ring.map_or_else(|| f.clone(), |ring| ring.homogenised(f)));
        record!(out; minimal: basis.polynomials, in_ring: Vec::from_iter(in_ring))
    };
    UnloadingStep: |step, out| record!(out; divisor: step.divisor, excesses: step.excesses);
    Patch: |patch, out| patch.outline().data(out);
    Inequality: |inequality, out| record!(out;
        coefficients: inequality.coefficients,
        bound: inequality.bound,
        components: inequality.components,
    );
}

fn link<'py>(link: &Link, ring: Option<&PlaneIdeal>, out: &Out<'py>) -> Object<'py> {
    record!(out;
        number: link.lambda,
        multiplicity: Extended(&link.multiplicity),
        divisor: link.divisor,
        minimal: link.minimal(),
        maximal: link.jumping.as_ref().map(|both| &both[1]),
        critical: link.critical,
        colength: Extended(&link.colength),
        generators: generators(link.generators.as_ref(), ring),
    )
}

fn region<'py>(ideal: &MixedIdeal, ring: Option<&PlaneIdeal>, out: &Out<'py>) -> Object<'py> {
    record!(out;
        point: ideal.point,
        divisor: ideal.divisor,
        inequalities: ideal.inequalities,
        polygons: ideal.patches,
        generators: generators(ideal.generators.as_ref(), ring),
    )
}

impl Report {
    fn ring(&self) -> Option<&PlaneIdeal> {
        self.0.input.ideals().first()
    }

    fn links(&self) -> Result<Links, Refusal> {
        let chain = self.0.chain();
        Ok(chain
            .ok_or_else(|| PyTypeError::new_err("the answer is no chain"))?
            .links()?)
    }
}

#[pymethods]
impl Report {
    /// The answer, but for its jumps or regions.
    fn answer<'py>(&self, py: Python<'py>, letters: Letters) -> Object<'py> {
        let (out, ring, place) = (&Out::new(py, letters), self.ring(), &self.0.place);
        match &self.0.answer {
            Answer::Chain(_, chain) => record!(out;
                start: link(&chain.start, ring, out)?,
                to: chain.options.range()[1],
            ),
            Answer::Resolution(marked) => record!(out;
                resolution: place.resolution(),
                divisors: place.mixed().map(|mixed| mixed.divisors()),
                zeros: match place {
                    Place::Quotient(quotient) => Some(quotient.zeros()),
                    _ => None,
                },
                marked: marked,
            ),
            Answer::Invariants(invariants, _) => invariants.data(out),
            Answer::Unloading(unloading) => record!(out;
                steps: unloading.steps,
                closure: unloading.closure,
                next_jump: unloading.next_jump().map(|next| Extended(&next.lambda)),
                support: unloading.next_jump().map(|next| &next.support),
                is_multiplier_ideal: unloading.next_jump().map(|next| next.is_multiplier_ideal),
            ),
            Answer::Contribution(contribution) => record!(out;
                candidate: contribution.candidate,
                contributes: contribution.contributes,
                critical: contribution.critical,
                jumping: contribution.jumping,
                divisor: contribution.divisor,
                minimal: contribution.minimal,
            ),
            Answer::Threshold(answer) => record!(out; threshold: Extended(&answer.threshold)),
            Answer::Ideal(ideal) => record!(out;
                divisor: ideal.divisor,
                colength: Extended(&ideal.colength),
                generators: generators(Some(&ideal.generators), ring),
            ),
            Answer::Points(curve) => match (&self.0.place, curve) {
                (Place::Surface(points), _) => record!(out; points: points),
                (_, Some(curve)) => record!(out;
                    points: self.0.points(),
                    factors: curve.factors,
                    omitted: curve.components.as_ref().err().map(ToString::to_string),
                ),
                _ => record!(out; points: self.0.points()),
            },
            Answer::Branches(branches) => record!(out; branches: branches),
            Answer::Bernstein(roots) => record!(out;
                polynomial: bernstein_polynomial(roots),
                roots: Value::from(roots.clone()),
            ),
            Answer::Mixed(mixed) => record!(out;
                lct_polytope: mixed.lct_polytope,
                at: mixed.at.as_ref().map(|ideal| region(ideal, ring, out)).transpose()?,
                multiplicity: Extended(&mixed.multiplicity),
            ),
            Answer::Comparison(comparison) => record!(out;
                outcome: comparison.agreement.to_string(),
                native_seconds: comparison.native_time.as_secs_f64(),
                singular_seconds: comparison.singular_time.as_secs_f64(),
                differences: comparison.differences,
                failure: comparison.failure.as_ref().map(ToString::to_string),
            ),
            _ => Err(PyTypeError::new_err("an answer of an unknown kind")),
        }
    }

    /// The graph that the answer was found on, unless it is about the whole plane.
    fn graph<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0
            .place
            .resolution()
            .data(&Out::new(py, Letters::new()))
    }

    /// The answer for people: the key of each line, with its value.
    fn lines<'py>(&self, py: Python<'py>) -> Object<'py> {
        self.0.answer_lines().data(&Out::new(py, Letters::new()))
    }

    /// Each typed factor with its arrows.
    fn factors<'py>(&self, py: Python<'py>, letters: Letters) -> Object<'py> {
        run(py, || Ok(self.0.factors()?))?.data(&Out::new(py, letters))
    }

    /// The sentences that explain the answer.
    fn remarks(&self) -> Vec<String> {
        let remarks = self.0.notes.iter().filter(|note| !note.is_warning());
        remarks.map(ToString::to_string).collect()
    }

    /// The jumping numbers of a chain, all at once.
    fn numbers<'py>(&self, py: Python<'py>) -> Object<'py> {
        let numbers = run(py, || {
            let numbers = self
                .links()?
                .take(MOST_NUMBERS + 1)
                .map(|link| link.map(|l| l.lambda));
            let numbers: Vec<_> = numbers.collect::<Result<_, _>>()?;
            if numbers.len() > MOST_NUMBERS {
                let cause = format!("past the limit on a list of jumps ({MOST_NUMBERS})");
                return Err(Refusal::TooLarge(cause, "jumps() gives them one at a time"));
            }
            Ok(numbers)
        })?;
        numbers.data(&Out::new(py, Letters::new()))
    }

    /// The jumps of a chain, or the regions of a box.
    fn stream(&self, py: Python<'_>, letters: Letters) -> PyResult<Stream> {
        let items = run(py, || match &self.0.answer {
            Answer::Mixed(mixed) => Ok(Items::Regions(mixed.regions()?.into())),
            _ => Ok(Items::Jumps(self.links()?.into())),
        })?;
        let (items, ring) = (Mutex::new(items), self.ring().cloned());
        Ok(Stream {
            items,
            ring,
            letters,
        })
    }

    /// The report as the command line writes it. Python has checked the names.
    fn write(
        &self,
        py: Python<'_>,
        format: &str,
        labels: Vec<String>,
        key: bool,
        enriques: bool,
    ) -> PyResult<String> {
        let unknown = |name: &str| PyTypeError::new_err(format!("unknown: {name}"));
        let format = Format::from_extension(format).ok_or_else(|| unknown(format))?;
        let label = |name: &String| match name.as_str() {
            "names" => Ok(Label::Names),
            "self_intersections" => Ok(Label::SelfIntersections),
            "F" => Ok(Label::F),
            "K" => Ok(Label::K),
            _ => Err(unknown(name)),
        };
        let labels: Vec<_> = labels.iter().map(label).collect::<PyResult<_>>()?;
        run(py, || {
            let (mut style, mut text) = (Style::default(), Bounded(Vec::new()));
            (style.labels, style.wording, style.has_key) = (&labels, words, key);
            style.is_enriques = enriques;
            self.0.write(format, &style, &mut text)?;
            Ok(String::from_utf8_lossy(&text.0).into_owned())
        })
    }
}

struct Bounded(Vec<u8>);

impl Write for Bounded {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > MOST_BYTES {
            let cause = format!("past the limit on an export ({MOST_BYTES} bytes)");
            return Err(io::Error::other(cause));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

enum Items {
    Jumps(Box<Links>),
    Regions(Box<MixedIdeals>),
}

/// Jumps or regions, each computed when it is asked for. It ends at its first error.
#[pyclass(module = "mult_ideals._core")]
pub struct Stream {
    /// Never locked, as PyO3 lends a stream to one caller at a time. It makes the class `Sync`.
    items: Mutex<Items>,
    ring: Option<PlaneIdeal>,
    letters: Letters,
}

#[pymethods]
impl Stream {
    /// The next item, or `None` at the end.
    fn advance<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyAny>>> {
        let (out, ring) = (&Out::new(py, self.letters.clone()), self.ring.as_ref());
        match self.items.get_mut().unwrap_or_else(PoisonError::into_inner) {
            Items::Jumps(jumps) => {
                run(py, || Ok(jumps.next().transpose()?))?.map(|jump| link(&jump, ring, out))
            }
            Items::Regions(regions) => {
                run(py, || Ok(regions.next().transpose()?))?.map(|ideal| region(&ideal, ring, out))
            }
        }
        .transpose()
    }
}
