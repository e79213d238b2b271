//! Where the records of a batch go: a stream, or a file with its journal.

use std::fs::{self, File, OpenOptions};
use std::io::{Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::journal::{Earlier, Intact, entry, first_line, intact_records, is_ours};
use super::tally::{Status, Tally};
use crate::cli::failure::{Failure, Outcome};
use crate::cli::input::file_name;
use crate::cli::lines::is_regular;
use crate::cli::output::{journal_of, spare_inputs, unwritable};

/// What to do with results that are there already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existing {
    Refuse,
    Resume,
    Overwrite,
}

pub struct Destination<'a> {
    output: Box<dyn Write + Send + 'a>,
    /// For a regular file: the journal, and the output again.
    files: Option<(File, File)>,
    /// With the records of earlier runs.
    pub tally: Tally,
    pub earlier: Earlier,
}

impl<'a> Destination<'a> {
    pub fn stream(mut output: impl Write + Send + 'a, header: &[u8]) -> Outcome<Self> {
        output.write_all(header)?;
        Ok(Self {
            output: Box::new(output),
            files: None,
            tally: Tally::default(),
            earlier: Earlier::default(),
        })
    }

    /// `options` describes all that the records depend on, other than the `inputs`.
    pub fn file(
        path: &Path,
        existing: Existing,
        inputs: &[PathBuf],
        options: &str,
        header: &[u8],
    ) -> Outcome<Self> {
        let name = file_name(path);
        let refuse =
            |cause: &str, help: &str| Err(Failure::usage(format!("{name} {cause}")).suggest(help));
        let create = |path: &Path| {
            let file = OpenOptions::new()
                .read(true)
                .write(true)
                .create(true)
                .truncate(false)
                .open(path);
            file.map_err(|error| unwritable(path, &error))
        };
        if path.exists() && !path.is_file() {
            return Self::stream(OpenOptions::new().write(true).open(path)?, header);
        }
        let journal_path = journal_of(path);
        spare_inputs(path, inputs)?;
        spare_inputs(&journal_path, inputs)?;
        if existing == Existing::Resume && !inputs.iter().all(|input| is_regular(input)) {
            return refuse(
                "cannot be resumed from a pipe",
                "save the equations in a file",
            );
        }

        let first_line = first_line(inputs, options)?;
        let mut output = create(path)?;
        // Some network file systems have no locks, and that is no reason to refuse.
        if matches!(output.try_lock(), Err(fs::TryLockError::WouldBlock)) {
            return refuse(
                "is being written by another run",
                "wait for it, or name another output",
            );
        }
        let is_fresh = output.metadata()?.len() == 0 || existing == Existing::Overwrite;
        if !is_fresh && existing == Existing::Refuse {
            return refuse(
                "holds earlier results",
                "continue with --resume, or overwrite them with --force",
            );
        }
        if !is_fresh && !journal_path.exists() {
            return refuse(
                "has no journal, so it cannot be resumed",
                "start afresh with --force",
            );
        }
        let mut journal = create(&journal_path)?;
        if !is_ours(&journal)? && existing != Existing::Overwrite {
            return refuse(
                "has a file that is not ours where its journal belongs",
                "name another output",
            );
        }
        let kept = match is_fresh {
            true => Intact::default(),
            false => match intact_records(&journal, &output, &first_line, header.len())? {
                Ok(found) => found,
                Err(cause) => {
                    return refuse(
                        cause,
                        "restore what has changed, or start afresh with --force",
                    );
                }
            },
        };
        for (file, length) in [(&mut output, kept.output), (&mut journal, kept.journal)] {
            file.set_len(length)?;
            file.seek(SeekFrom::End(0))?;
        }
        if kept.tally.records == 0 {
            journal.write_all(first_line.as_bytes())?;
            output.write_all(header)?;
        }
        Ok(Self {
            output: Box::new(output.try_clone()?),
            files: Some((journal, output)),
            tally: kept.tally,
            earlier: kept.earlier,
        })
    }

    pub fn write(&mut self, record: &[u8], status: Status) -> Outcome {
        self.output.write_all(record)?;
        if let Some((journal, _)) = &mut self.files {
            journal.write_all(entry(record, status)?.as_bytes())?;
        }
        self.tally.count(status);
        Ok(())
    }

    pub fn finish(mut self, footer: &[u8]) -> Outcome<Tally> {
        self.output.write_all(footer)?;
        self.output.flush()?;
        // Some file systems report a full disk only now.
        self.files
            .map_or(Ok(()), |(_, output)| output.sync_data())?;
        Ok(self.tally)
    }
}
