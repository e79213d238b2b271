//! The names of surfaces, in which letters may have values.

use super::constant;
use super::formula::scope::Scope;
use super::notation::{Notation, Text};

use crate::context::Limit;
use crate::error::{Error, Result};
use crate::ideals::SurfaceIdeal;
use crate::named::Name;

/// The order and the weights of `1/n(a,b)`.
fn cyclic_parts(text: &str) -> Option<[&str; 3]> {
    let (head, second) = text
        .strip_prefix("1/")?
        .strip_suffix(')')?
        .split_once(',')?;
    let mut depth = 0isize;
    let opening = head.rfind(|c| {
        depth += isize::from(c == ')') - isize::from(c == '(');
        depth < 0
    })?;
    Some([&head[..opening], &head[opening + 1..], second])
}

impl Notation {
    fn whole_number(&self, text: &str) -> Result<String> {
        let mut scope = Scope::new(Vec::new(), self.setting.field.clone());
        let number = constant::number(text, 0..text.len(), &mut scope);
        let number = number.ok().and_then(|number| number.rational());
        match number.filter(|number| number.is_integer()) {
            Some(number) => Ok(number.to_string()),
            None => Err(Error::input(format!(
                "`{}` in the name of a surface is not a whole number",
                text.trim()
            ))
            .suggest("write a number, as in 1/7(1,5), or give each letter a value")),
        }
    }

    /// The name of a surface that a text is, with the values of its letters put in. Any other text
    /// gives `None`.
    ///
    /// ```
    /// let notation = mult_ideals::Notation::default().with_value("n", "3")?;
    /// assert_eq!(notation.surface_name("1/(2n+1)(1,n)")?.unwrap(), "1/7(1,3)");
    /// assert_eq!(notation.surface_name("A_{n}")?.unwrap(), "A3");
    /// assert_eq!(notation.surface_name("xy-z^n")?, None);
    /// # Ok::<(), mult_ideals::Error>(())
    /// ```
    pub fn surface_name(&self, text: &str) -> Result<Option<String>> {
        Limit::InputSize.check(text.len())?;
        if Name::read(text).is_ok() {
            return Ok(Some(text.into()));
        }
        let text = text.trim().trim_matches('$');
        if let Some(parts) = cyclic_parts(text) {
            let [n, a, b] = parts.map(|part| self.whole_number(part));
            return Ok(Some(format!("1/{}({},{})", n?, a?, b?)));
        }
        let list = text
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        let name = match (list, text.strip_prefix(['A', 'D', 'E'])) {
            (Some(list), _) => (list.split(',').map(|entry| self.whole_number(entry)))
                .collect::<Result<Vec<_>>>()
                .map(|entries| format!("[{}]", entries.join(","))),
            (_, Some(rank)) => (self.whole_number(rank.trim_start_matches('_')))
                .map(|rank| format!("{}{rank}", &text[..1])),
            _ => return Ok(None),
        };
        Ok(name.ok().filter(|name| Name::read(name).is_ok()))
    }

    /// The surface of a name, in this notation's variables and over its field.
    pub(super) fn named_surface(&self, text: &str) -> Result<Option<SurfaceIdeal>> {
        let Some(name) = self.surface_name(text)? else {
            return Ok(None);
        };
        let (mut surface, setting) = (SurfaceIdeal::named(&name)?, &self.setting);
        let (usual, chosen) = (&surface.variables, &setting.variables);
        if !chosen.is_empty() && chosen.len() != usual.len() {
            let cause = format!("{name} is written in {} variables", usual.len());
            return Err(Error::input(cause).suggest(format!("they are {}", usual.join(", "))));
        }
        // The usual letters keep their meaning in any order.
        let equations = surface.equations();
        if !equations.is_empty() && usual.iter().all(|letter| chosen.contains(letter)) {
            surface.surface = self.surface_of(&equations)?.surface;
        }
        if !chosen.is_empty() {
            surface.variables.clone_from(chosen);
        } else if let Some(taken) = usual.iter().find(|name| setting.field.has_letter(name)) {
            let cause = format!("`{taken}` is a variable of {name}, and cannot be a number");
            return Err(Error::input(cause).suggest("use another letter for the number"));
        }
        let occurs = |letter: &&String| name != text && text.contains(letter.as_str());
        let unused = setting.values.iter().filter(|letter| !occurs(letter));
        surface.remarks = unused.map(|letter| constant::unused(letter)).collect();
        surface.field = setting.field.clone();
        Ok(Some(surface))
    }
}

impl SurfaceIdeal {
    /// Reads a second ideal on the same surface, in the same variables and at the same point. The
    /// field grows if the text has further roots.
    pub fn beside(&self, text: &str) -> Result<Self> {
        let surface = Self {
            remarks: Vec::new(),
            ..self.clone()
        };
        let variables = Vec::from_iter(self.variables.iter().map(String::as_str));
        super::notation::only(
            Notation::with_all_variables(&variables)?.on(&surface, &[Text::Ideal(text)])?,
        )
    }
}
