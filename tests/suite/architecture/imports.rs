//! Which file uses which, with each name followed to the file that defines it.

use std::collections::{BTreeMap, BTreeSet};

use super::tokens::{is_word, item_length, tokens};

/// The text of each file, by its path in `src/`.
pub type Sources = BTreeMap<String, String>;

#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Import {
    pub from: String,
    pub to: String,
    /// Whether it names a whole module, and nothing in it.
    pub is_module: bool,
    /// Whether it is the program's use of the library.
    pub crosses_crates: bool,
}

/// The segments of a path. That of a module begins with `lib` or `main`.
type Path<'a> = Vec<&'a str>;

#[derive(Default)]
struct Module<'a> {
    file: &'a str,
    /// The names that `use` brings in. A glob has the name `*`.
    uses: Vec<(&'a str, Path<'a>)>,
    /// Every path outside a `use`, single words included.
    mentions: BTreeSet<Path<'a>>,
    defines: BTreeSet<&'a str>,
}

enum Target<'a> {
    Module(Path<'a>),
    ItemIn(Path<'a>),
}

fn join<'a>(path: &[&'a str], name: &'a str) -> Path<'a> {
    [path, &[name]].concat()
}

/// Reads one tree of a `use`, such as `a::{self, b as c, d::*}`, off the front of the tokens.
fn read_use<'a>(rest: &mut &[&'a str], mut path: Path<'a>, uses: &mut Vec<(&'a str, Path<'a>)>) {
    let mut name = None;
    while !matches!(rest[0], "," | "}" | ";") {
        match *rest.split_off_first().unwrap() {
            "{" => {
                while rest[0] != "}" {
                    read_use(rest, path.clone(), uses);
                    *rest = rest.strip_prefix(&[","]).unwrap_or(rest);
                }
                *rest = &rest[1..];
                return;
            }
            "::" => {}
            "*" => name = Some("*"),
            "as" => name = rest.split_off_first().copied(),
            "self" if !path.is_empty() => {}
            word => path.push(word),
        }
    }
    uses.push((name.unwrap_or(path[path.len() - 1]), path));
}

struct Modules<'a>(BTreeMap<Path<'a>, Module<'a>>);

impl<'a> Modules<'a> {
    fn read(&mut self, sources: &'a Sources, at: Path<'a>, file: &'a str, mut rest: &[&'a str]) {
        let mut module = Module {
            file,
            ..Module::default()
        };
        while let Some(&token) = rest.split_off_first() {
            match (token, rest) {
                ("mod", &[name, ";", ..]) => {
                    let stem = join(&at[1..], name).join("/");
                    let (file, text) = [".rs", "/mod.rs"]
                        .iter()
                        .find_map(|end| sources.get_key_value(&format!("{stem}{end}")))
                        .unwrap_or_else(|| panic!("{file}: no file for `mod {name}`"));
                    self.read(sources, join(&at, name), file, &tokens(text));
                }
                ("mod", &[name, "{", ..]) => {
                    let end = item_length(rest);
                    self.read(sources, join(&at, name), file, &rest[2..end - 1]);
                    rest = &rest[end..];
                }
                // `use<'a>` is a bound, and `pub(in a::b)` a visibility.
                ("use", &[next, ..]) if next != "<" => {
                    read_use(&mut rest, Path::new(), &mut module.uses);
                }
                ("(", &["in", ..]) => rest = &rest[item_length(rest)..],
                ("fn" | "struct" | "enum" | "trait" | "type" | "const" | "static", &[name, ..]) => {
                    module.defines.insert(name);
                }
                _ if is_word(token) => {
                    let mut path = vec![token];
                    while let ["::", next, after @ ..] = rest
                        && is_word(next)
                    {
                        path.push(next);
                        rest = after;
                    }
                    module.mentions.insert(path);
                }
                _ => {}
            }
        }
        self.0.insert(at, module);
    }

    /// What a path means in the module `at`, if it is ours. `open` holds the names that are being
    /// looked up, as globs can lead in a circle and `use which::which` seems to.
    fn resolve(&self, at: &[&'a str], path: &[&'a str], open: &[Path<'a>]) -> Option<Target<'a>> {
        let mut here = at.to_vec();
        for (i, &name) in path.iter().enumerate() {
            here = match name {
                "crate" => vec![at[0]],
                "mult_ideals" if i == 0 => vec!["lib"],
                "self" => here,
                "super" => here[..here.len() - 1].to_vec(),
                _ => match self.look_up(&here, name, i + 1 == path.len(), open) {
                    Some(Target::Module(module)) => module,
                    // What a macro defines or another crate lends belongs to the module that has it.
                    None if i > 0 => return Some(Target::ItemIn(here)),
                    item => return item,
                },
            };
        }
        Some(Target::Module(here))
    }

    fn look_up(
        &self,
        at: &[&'a str],
        name: &'a str,
        is_last: bool,
        open: &[Path<'a>],
    ) -> Option<Target<'a>> {
        let (module, full) = (&self.0[at], join(at, name));
        let child = (self.0.contains_key(&full)).then(|| Target::Module(full.clone()));
        // A function may have the name of a module, but only at the end of a path.
        if (child.is_some() && !is_last) || open.contains(&full) {
            return child;
        }
        let open = [open, &[full]].concat();
        let used_as = |name| module.uses.iter().filter(move |entry| entry.0 == name);
        let through_glob = |(_, path): &(_, Path<'a>)| match self.resolve(at, path, &open)? {
            Target::Module(other) => self.look_up(&other, name, is_last, &open),
            Target::ItemIn(_) => None,
        };
        (used_as(name).find_map(|(_, path)| self.resolve(at, path, &open)))
            .or_else(|| (module.defines.contains(name)).then(|| Target::ItemIn(at.to_vec())))
            .or(child)
            .or_else(|| used_as("*").find_map(through_glob))
    }
}

/// The imports between different files of the library and the program. A re-export is one too.
pub fn imports(sources: &Sources) -> BTreeSet<Import> {
    let mut modules = Modules(BTreeMap::new());
    for (root, file) in [("lib", "lib.rs"), ("main", "main.rs")] {
        if let Some(text) = sources.get(file) {
            modules.read(sources, vec![root], file, &tokens(text));
        }
    }
    let mut found = BTreeSet::new();
    for (at, module) in &modules.0 {
        let used = module.uses.iter().map(|(_, path)| (path, true));
        for (path, is_use) in used.chain(module.mentions.iter().map(|path| (path, false))) {
            let (target, is_module) = match modules.resolve(at, path, &[]) {
                Some(Target::ItemIn(target)) => (target, false),
                Some(Target::Module(target)) if is_use => (target, true),
                _ => continue,
            };
            found.insert(Import {
                from: module.file.into(),
                to: modules.0[&target].file.into(),
                is_module,
                crosses_crates: target[0] != at[0],
            });
        }
    }
    found.retain(|import| import.from != import.to);
    found
}
