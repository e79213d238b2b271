//! Where a result goes, and in which format.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use mult_ideals::{Format, Style};
use tempfile::TempPath;

use super::arguments::Options;
use super::failure::{Failure, Outcome};
use super::input::file_name;
use super::terminal::{self, Progress};

impl Options {
    /// The file of `--output`. A dash is standard output.
    pub fn file(&self) -> Option<&Path> {
        self.output
            .as_deref()
            .filter(|path| *path != Path::new("-"))
    }

    pub fn format(&self) -> Format {
        let by_extension = || Format::from_extension(self.file()?.extension()?.to_str()?);
        self.format.or_else(by_extension).unwrap_or_default()
    }

    /// A file looks the same wherever it was written.
    pub fn style(&self) -> Style<'static> {
        match self.file() {
            Some(_) => Style::default(),
            None => terminal::style(&io::stdout()),
        }
    }
}

pub fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::usage(format!("{} cannot be written: {error}", file_name(path)))
}

pub fn journal_of(path: &Path) -> PathBuf {
    let mut journal = path.as_os_str().to_owned();
    journal.push(".journal");
    journal.into()
}

/// Refuses an output that is one of the inputs, under any name.
pub fn spare_inputs(path: &Path, inputs: &[PathBuf]) -> Outcome {
    let ours = fs::canonicalize(path).ok();
    if ours.is_some()
        && inputs
            .iter()
            .any(|input| fs::canonicalize(input).ok() == ours)
    {
        let cause = format!("{} would overwrite an input", file_name(path));
        return Err(Failure::usage(cause).suggest("name another output"));
    }
    Ok(())
}

/// The place of one result. A file is replaced only by a whole result, so a failure loses nothing.
pub struct Output {
    pub writer: Box<dyn Write + Send>,
    pub replacement: Replacement,
}

/// The draft of a file, and the file.
pub struct Replacement(Option<(TempPath, PathBuf)>);

impl Output {
    pub fn open(options: &Options, inputs: &[PathBuf], progress: &Progress) -> Outcome<Self> {
        let direct = |writer| Self {
            writer,
            replacement: Replacement(None),
        };
        let Some(path) = options.file() else {
            return Ok(direct(Box::new(progress.stdout())));
        };
        let refuse = |error: io::Error| unwritable(path, &error);
        let earlier = path
            .exists()
            .then(|| File::options().write(true).open(path));
        let earlier = earlier.transpose().map_err(refuse)?;
        let permissions = earlier
            .as_ref()
            .map(|file| file.metadata())
            .transpose()?
            .map(|data| data.permissions());
        if let Some(device) = earlier.filter(|_| !path.is_file() || path.starts_with("/dev")) {
            return Ok(direct(Box::new(device)));
        }
        spare_inputs(path, inputs)?;
        if path.exists() && journal_of(path).exists() {
            return Err(Failure::usage(format!(
                "{} holds the results of a batch",
                file_name(path)
            ))
            .suggest("name another output, or delete it first"));
        }
        let extension = path
            .extension()
            .map(|extension| extension.to_string_lossy());
        if let Some(unknown) = extension
            .filter(|name| options.format.is_none() && Format::from_extension(name).is_none())
        {
            terminal::say(&format!(
                "note: .{unknown} is no format of ours, so a table is written; choose one with --format"
            ));
        }
        let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
        let folder = target.parent().unwrap_or(Path::new(""));
        let draft = tempfile::Builder::new()
            .prefix(".mult-ideals-")
            .make_in(folder, |path| File::create_new(path));
        let (file, draft) = draft.map_err(refuse)?.into_parts();
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        Ok(Self {
            writer: Box::new(file),
            replacement: Replacement(Some((draft, target))),
        })
    }
}

impl Replacement {
    pub fn finish(self) -> Outcome {
        self.0.map_or(Ok(()), |(draft, path)| {
            draft
                .persist(&path)
                .map_err(|failure| unwritable(&path, &failure.error))
        })
    }
}
