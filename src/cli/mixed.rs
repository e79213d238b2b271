//! The input of the command `mixed`.

use mult_ideals::{Input, MixedResolution, Resolution};

use super::arguments::Mixed;
use super::failure::{Failure, Outcome};
use super::input::{file_name, open};

impl Mixed {
    pub fn load(&self) -> Outcome<Input> {
        let (options, texts) = (&self.options, &self.equations.0);
        if let Some(path) = &self.graph {
            let name = file_name(path);
            let ideals = Resolution::read_together(open(path)?);
            let ideals = ideals.map_err(|error| Failure::in_file(error, &name, ""))?;
            let resolution = MixedResolution::new(&ideals)?;
            return options.without_coordinates(Input::MixedGraph { name, resolution });
        }
        if texts.is_empty() {
            return Err(Failure::usage("no input").suggest(
                "give each ideal with --poly, --ideal or --param, or a graph with --graph",
            ));
        }
        Ok(Input::mixed(options.together(texts)?)?)
    }
}
