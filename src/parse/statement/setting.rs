//! The variables and the field of a formula, from what is declared inside and outside its text.

use super::head;
use super::model::{Fault, Ring, Statement};
use super::program::Program;
use crate::algebra::Field;
use crate::error::{Error, Result};
use crate::hint::{Hint, Remark};
use crate::parse::constant;
use crate::parse::formula::function::Function;
use crate::parse::formula::token::{Kind, hinted, mistake};
use crate::parse::formula::variables::{self, Names, Space, is_imaginary};
use crate::parse::formula::word::is_coordinate;
use crate::parse::system::{Habit, System};

/// What is declared outside the text.
#[derive(Clone, Debug, Default)]
pub(crate) struct Setting {
    pub variables: Vec<String>,
    /// Its declared letters include those that were given values.
    pub field: Field,
    /// The letters that were given values, and that no other value has used.
    pub values: Vec<String>,
}

impl Ring {
    /// The two or three variables of a formula with these letters, if the ring settles them. The
    /// `known` letters are numbers. Of a larger ring, those that do not occur are left out unless
    /// the formula `needs_all`.
    fn variables_for(
        &self,
        used: &[&str],
        known: &[String],
        needs_all: bool,
    ) -> Option<Vec<String>> {
        let mut ours = self.variables.clone();
        ours.retain(|name| !known.contains(name));
        let occurs = |name: &String| used.contains(&name.as_str());
        let count = ours.iter().filter(|name| occurs(name)).count();
        let is_stray = |name: &&str| !is_imaginary(name) && ours.iter().all(|ours| ours != name);
        if ours.len() < 2
            || count > 3
            || (!self.is_closed && (count < 2 || used.iter().any(is_stray)))
        {
            return None;
        }
        let wanted: usize = if needs_all && self.is_closed { 3 } else { 2 };
        let mut missing = count..wanted;
        ours.retain(|name| occurs(name) || missing.next().is_some());
        Some(ours)
    }
}

impl Statement {
    fn is_of_script(&self) -> bool {
        self.passage.system != System::Paper || self.passage.is_typed() || self.keyword().is_some()
    }

    /// The field of its ring over the given one.
    pub(super) fn field(&self, mut field: Field, variables: &[String]) -> Result<Field, Fault> {
        let in_ring = |error| self.blame_ring(error);
        if let Some(refusal) = &self.ring.refusal {
            return Err(in_ring(refusal.clone()));
        }
        for extension in &self.ring.extensions {
            let (letter, degree) = (&extension.letter, field.tower.degree());
            let is_new = field.declared.iter().all(|declared| declared.0 != *letter);
            field = constant::extended(&field, &extension.polynomial, Some(letter), variables)
                .map_err(in_ring)?;
            if is_new && field.tower.degree() == degree {
                let cause = format!("the polynomial of `{letter}` has degree 1, or is not defined");
                return Err(in_ring(
                    Error::input(cause).suggest("write it out, as in a^2-2"),
                ));
            }
        }
        Ok(field)
    }
}

impl Program<'_> {
    /// The variables that the text declares for a formula: its arguments, or those of its ring.
    pub fn declared(
        &self,
        last: &Statement,
        names: &Names,
        space: Space,
        remarks: &mut Vec<Remark>,
    ) -> Result<Vec<String>> {
        let arguments = |statement: &Statement| {
            let free = statement
                .arguments()
                .iter()
                .filter(|name| !names.letters().contains(name));
            Some(Vec::from_iter(free.cloned())).filter(|free| {
                matches!(free.len(), 2 | 3) || (space == Space::Any && free.len() > 3)
            })
        };
        if let Some(arguments) = arguments(last).filter(|_| last.ring.relations.is_empty()) {
            return Ok(arguments);
        }
        let used = Vec::from_iter(
            variables::used(self.tokens(), names.letters())
                .iter()
                .map(|used| used.0),
        );
        let maximal = self.tokens().find(|token| {
            matches!(
                token.kind,
                Kind::MaximalIdeal | Kind::Function(Function::Maximal)
            )
        });
        let ring = &last.ring;
        if space == Space::Any && ring.is_closed {
            let free = ring
                .variables
                .iter()
                .filter(|name| !names.letters().contains(name));
            return Ok(free.cloned().collect());
        }
        let is_plane = space != Space::Any;
        let Some(variables) = ring
            .variables_for(&used, names.letters(), maximal.is_some())
            .filter(|_| is_plane)
        else {
            let mut earlier = self
                .readings
                .iter()
                .filter_map(|reading| arguments(reading.statement));
            return Ok(earlier.next().unwrap_or_default());
        };
        let count = ring
            .variables
            .iter()
            .filter(|name| !names.letters().contains(name))
            .count();
        if ring.is_closed && count > variables.len() {
            if let Some(token) = maximal {
                let cause = format!("the maximal ideal of a ring in {count} variables");
                return Err(mistake(
                    &token.span,
                    cause,
                    "write its generators, as in (x,y)^3",
                ));
            }
            let sentence = format!(
                "of the {count} variables of the ring, only {} are used",
                variables.join(" and ")
            );
            remarks.push(Remark::new(sentence));
        }
        if ring.is_closed && used.contains(&"I") && !variables.iter().any(|name| name == "I") {
            remarks.push(Remark::new(
                "`I` is not defined, and is read as the imaginary unit",
            ));
        }
        Ok(variables)
    }

    /// Refuses the letters that have no value, and are hardly variables: the parameters of a ring,
    /// and what a script that has lost its beginning must have defined, as in `poly h = f*g`.
    pub fn check_defined(&self, names: &Names) -> Result<(), Fault> {
        let all = variables::used(self.tokens(), names.all());
        for (place, reading) in self.readings.iter().enumerate() {
            let (statement, ring) = (reading.statement, &reading.statement.ring);
            let has_method =
                (reading.tokens.iter()).any(|token| matches!(token.kind, Kind::Method(_)));
            let is_lost = |name: &str| match head::stem(name) {
                "f" | "g" | "h" | "J" | "o" => true,
                "I" => {
                    all.len() + names.variables().len() < 3
                        || (!ring.is_closed
                            && statement.passage.system.has(Habit::HasNoImaginaryUnit))
                }
                _ => {
                    all.len() == 1
                        && names.variables().is_empty()
                        && !name.starts_with(is_coordinate)
                }
            };
            for (name, span) in variables::used(&reading.tokens, names.all()) {
                let is_among = |names: &[String]| names.iter().any(|other| other == name);
                let error = if is_among(&ring.parameters) && ring.is_closed {
                    let cause = format!("`{name}` is a parameter, with no value and no minpoly");
                    hinted(span, cause, Hint::GiveValue(name.into()))
                } else if (statement.is_of_script() || has_method)
                    && is_lost(name)
                    && !is_among(&ring.variables)
                {
                    let help = "define it first, or declare it as a variable of a ring";
                    mistake(span, format!("`{name}` is not defined"), help)
                } else {
                    continue;
                };
                return Err(self.blame(error, place));
            }
        }
        Ok(())
    }

    /// The remarks on letters that may have been meant as something else.
    pub fn remark_on_letters(&self, setting: &Setting, names: &Names, remarks: &mut Vec<Remark>) {
        let occurs = |name: &str| self.tokens().any(|token| token.is_variable(name));
        let is_in_field = |name: &str| {
            let mut extensions = self
                .readings
                .iter()
                .flat_map(|reading| &reading.statement.ring.extensions);
            extensions.any(|extension| {
                constant::letters_in(&extension.polynomial, &setting.field)
                    .iter()
                    .any(|letter| letter == name)
            })
        };
        let unused = setting
            .values
            .iter()
            .filter(|name| !occurs(name) && !is_in_field(name));
        remarks.extend(unused.map(|name| constant::unused(name)));
        let used = variables::used(self.tokens(), names.all());
        let is_cut = (self.readings.iter()).any(|reading| {
            reading.statement.is_of_script() && reading.statement.ring.variables.is_empty()
        });
        for (name, _) in &used {
            if matches!(head::stem(name), "f" | "g" | "h" | "J" | "o")
                || (is_cut && !name.starts_with(is_coordinate) && !is_imaginary(name))
            {
                remarks.push(Remark::new(format!(
                    "`{name}` is not defined, and is read as a variable"
                )));
            } else if *name == "m" {
                remarks.push(Remark {
                    hint: Some(Hint::MaximalIdeal),
                    ..Remark::new("`m` is read as a variable")
                });
            }
        }
        let is_doubtful = |statement: &&Statement| {
            statement.is_constant && statement.head.as_ref().is_some_and(|head| !head.is_certain)
        };
        let mut constants = self
            .readings
            .iter()
            .flat_map(|reading| reading.uses.iter().copied());
        if let Some(constant) = constants
            .rfind(is_doubtful)
            .filter(|_| used.len() < 2 && names.variables().is_empty())
        {
            remarks.push(Remark::new(format!(
                "`{}` is read as a definition, and not as an equation",
                constant.code()
            )));
        }
    }
}
