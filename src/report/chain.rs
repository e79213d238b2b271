//! The report on the chain of multiplier ideals.

use std::time::Duration;

use mult_ideals::{CompleteIdeals, Integer, Jumps, Rational, Resolution};

use super::arguments::{Algorithm, ChainOptions};
use super::failure::{Failure, Outcome};
use super::input::complete_ideals;
use crate::render::{Chain, Input, Report, Row, Visitor, Written};

/// The table shows generators unasked for up to this many jumps, if they take no longer than this.
const UNASKED_JUMPS: usize = 50;
const UNASKED_TIME: Duration = Duration::from_secs(2);
/// The table leaves out divisors with more values than this, unless only one is wanted.
const TABLE_COMPONENTS: usize = 500;

/// What is computed for each jump.
pub struct Plan {
    pub range: [Rational; 2],
    algorithm: Algorithm,
    divisors: bool,
    generators: bool,
    critical: bool,
}

impl ChainOptions {
    pub fn plan(&self) -> Outcome<Plan> {
        let from = self
            .at
            .as_ref()
            .or(self.from.as_ref())
            .cloned()
            .unwrap_or_default();
        let to = self.at.as_ref().or(self.to.as_ref()).cloned();
        let to = to.unwrap_or_else(|| &from + Integer::from(2));
        if from < Rational::default() || to < from {
            return Err(Failure::usage(format!(
                "the range ({from}, {to}] is negative or ends before it begins"
            ))
            .suggest("exponents need 0 ≤ --from ≤ --to"));
        }
        Ok(Plan {
            range: [from, to],
            algorithm: self.algorithm,
            divisors: !self.numbers_only,
            generators: self.generators,
            critical: self.critical,
        })
    }
}

impl Plan {
    /// The keys of each jump.
    pub fn keys(&self) -> Vec<&'static str> {
        let mut keys = vec!["lambda", "multiplicity"];
        keys.extend(
            ["divisor", "minimal", "maximal"]
                .iter()
                .filter(|_| self.divisors),
        );
        keys.extend(self.generators.then_some("generators"));
        keys.extend(self.critical.then_some("critical"));
        keys
    }

    pub fn report<'a>(&self, input: &'a Input, resolution: &'a Resolution) -> Outcome<Report<'a>> {
        let ideals = self
            .generators
            .then(|| complete_ideals(input, resolution))
            .transpose()?;
        self.report_with(input, resolution, ideals)
    }

    /// The report with as much as a person can read.
    pub fn table<'a>(
        mut self,
        input: &'a Input,
        resolution: &'a Resolution,
    ) -> Outcome<Report<'a>> {
        let [from, to] = &self.range;
        if !self.divisors || self.generators {
            return self.report(input, resolution);
        }
        let mut remark = None;
        let mut ideals = None;
        if resolution.components().len() > TABLE_COMPONENTS && !self.critical && from < to {
            self.divisors = false;
            remark = Some(
                "The divisors are too long for a table. Use --at C for one, or --format json for all.",
            );
        } else if input.ideal().is_some() {
            if resolution
                .jumping_numbers(from, to)?
                .nth(UNASKED_JUMPS)
                .is_none()
            {
                ideals =
                    mult_ideals::within(UNASKED_TIME, || self.rehearse(input, resolution)).ok();
            }
            self.generators = ideals.is_some();
            remark = Some("Add --generators to see the ideals as polynomials.")
                .filter(|_| !self.generators);
        }
        let mut report = self.report_with(input, resolution, ideals)?;
        report.remarks.extend(remark.map(String::from));
        Ok(report)
    }

    /// Finds all generators once, so that a table never fails on what was not asked for.
    fn rehearse(&self, input: &Input, resolution: &Resolution) -> Outcome<CompleteIdeals> {
        let mut ideals = complete_ideals(input, resolution)?;
        let mut jumps = self.jumps(resolution)?;
        ideals.generators(jumps.start())?;
        while let Some(jump) = jumps.advance()? {
            ideals.generators(&jump.divisor)?;
        }
        Ok(ideals)
    }

    fn jumps<'a>(&self, resolution: &'a Resolution) -> mult_ideals::Result<Jumps<'a>> {
        let [from, to] = &self.range;
        match self.algorithm {
            Algorithm::Chain => resolution.jumps(from, to),
            Algorithm::Tucker => resolution.tucker_jumps(from, to),
        }
    }

    fn report_with<'a>(
        &self,
        input: &'a Input,
        resolution: &'a Resolution,
        mut ideals: Option<CompleteIdeals>,
    ) -> Outcome<Report<'a>> {
        let [from, to] = &self.range;
        let mut start = vec![("lambda", from.clone().into())];
        let Self {
            divisors, critical, ..
        } = *self;
        let visit: Box<dyn FnOnce(Visitor<'_>) -> Written> =
            if divisors || self.algorithm == Algorithm::Tucker {
                let mut jumps = self.jumps(resolution)?;
                start.extend(divisors.then(|| ("divisor", jumps.start().into())));
                if let Some(ideals) = &mut ideals {
                    start.push(("generators", ideals.generators(jumps.start())?.into()));
                }
                Box::new(move |visit| {
                    while let Some(jump) = jumps.advance()? {
                        visit(Row {
                            lambda: &jump.lambda,
                            multiplicity: jump.multiplicity.as_ref(),
                            jump: divisors.then_some(jump),
                            generators: ideals
                                .as_mut()
                                .map(|all| all.generators(&jump.divisor))
                                .transpose()?,
                            critical: critical
                                .then(|| resolution.critical_divisors(&jump.lambda))
                                .transpose()?,
                        })?;
                    }
                    Ok(())
                })
            } else {
                let mut numbers = resolution.jumping_numbers(from, to)?;
                Box::new(move |visit| {
                    numbers.try_for_each(|number| {
                        let number = number?;
                        let (lambda, multiplicity) = (&number.lambda, number.multiplicity.as_ref());
                        visit(Row {
                            lambda,
                            multiplicity,
                            jump: None,
                            generators: None,
                            critical: None,
                        })
                    })
                })
            };
        let mut report = Report::new(input, resolution, vec![("lct", resolution.lct()?.into())]);
        report.chain = Some(Chain {
            range: self.range.clone(),
            keys: self.keys(),
            start,
            visit,
        });
        Ok(report)
    }
}
