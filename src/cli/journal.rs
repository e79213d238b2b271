//! The output file of a batch, and the journal beside it that lets a killed run go on.
//!
//! The journal's first line is a checksum of the input and the options. Each further line gives the
//! length, the checksum and the [`Status`] of one record. A record is written before its
//! line, and on resuming only the records that match their lines are kept.

use std::fs::{self, File, OpenOptions};
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::failure::{Failure, Outcome};
use super::input::{file_name, open};
use super::lines::is_regular;

const MARK: &str = "mult-ideals journal 1";

/// FNV-1a, which is the same in every version.
struct Checksum(u64);

impl Checksum {
    fn of(mut bytes: impl Read) -> io::Result<(u64, u64)> {
        let mut checksum = Self(0xcbf2_9ce4_8422_2325);
        let length = io::copy(&mut bytes, &mut checksum)?;
        Ok((length, checksum.0))
    }
}

impl Write for Checksum {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 = bytes.iter().fold(self.0, |sum, &byte| {
            (sum ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3)
        });
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// What to do with results that are there already.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Existing {
    Refuse,
    Resume,
    Overwrite,
}

/// How a line went, with its number in the journal.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Answered = 0,
    Failed = 1,
    /// It was answered, but its input does not vanish at the point.
    Missed = 2,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub records: usize,
    pub failed: usize,
    pub missed: usize,
}

impl Tally {
    fn count(&mut self, status: Status) {
        self.records += 1;
        self.failed += usize::from(status == Status::Failed);
        self.missed += usize::from(status == Status::Missed);
    }
}

/// Where the records of a batch go.
pub struct Destination<'a> {
    output: Box<dyn Write + Send + 'a>,
    /// For a regular file: the journal, and the output again.
    files: Option<(File, File)>,
    /// With the records of earlier runs.
    pub tally: Tally,
}

fn first_line(inputs: &[PathBuf], options: &str) -> Outcome<String> {
    let mut description = options.to_owned();
    for path in inputs {
        let contents = match is_regular(path) {
            true => Some(Checksum::of(open(path)?)?),
            false => None,
        };
        description += &format!("\n{}\n{contents:?}", file_name(path));
    }
    Ok(format!(
        "{MARK} {:016x}\n",
        Checksum::of(description.as_bytes())?.1
    ))
}

fn entry(record: impl Read, status: Status) -> io::Result<String> {
    let (length, checksum) = Checksum::of(record)?;
    Ok(format!("{length} {checksum:016x} {}\n", status as u8))
}

impl<'a> Destination<'a> {
    pub fn stream(mut output: impl Write + Send + 'a, header: &[u8]) -> Outcome<Self> {
        output.write_all(header)?;
        Ok(Self {
            output: Box::new(output),
            files: None,
            tally: Tally::default(),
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
            file.map_err(|error| {
                Failure::usage(format!("{} cannot be written: {error}", file_name(path)))
            })
        };
        if path.exists() && !path.is_file() {
            return Self::stream(OpenOptions::new().write(true).open(path)?, header);
        }
        let mut journal_path = path.as_os_str().to_owned();
        journal_path.push(".journal");
        let ours = [path, Path::new(&journal_path)].map(|path| fs::canonicalize(path).ok());
        if inputs
            .iter()
            .any(|input| fs::canonicalize(input).is_ok_and(|input| ours.contains(&Some(input))))
        {
            return refuse("would overwrite an input", "name another output");
        }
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
        if !is_fresh && !Path::new(&journal_path).exists() {
            return refuse(
                "has no journal, so it cannot be resumed",
                "start afresh with --force",
            );
        }
        let mut journal = create(Path::new(&journal_path))?;
        let mut beginning = Vec::new();
        (&journal)
            .take(MARK.len() as u64)
            .read_to_end(&mut beginning)?;
        journal.rewind()?;
        if !MARK.as_bytes().starts_with(&beginning) && existing != Existing::Overwrite {
            return refuse(
                "has a file that is not ours where its journal belongs",
                "name another output",
            );
        }
        let (tally, kept) = match is_fresh {
            true => (Tally::default(), [0, 0]),
            false => match intact_records(&journal, &output, &first_line, header)? {
                Ok(found) => found,
                Err(cause) => {
                    return refuse(
                        cause,
                        "restore what has changed, or start afresh with --force",
                    );
                }
            },
        };
        for (file, length) in [(&mut output, kept[1]), (&mut journal, kept[0])] {
            file.set_len(length)?;
            file.seek(SeekFrom::End(0))?;
        }
        if tally.records == 0 {
            journal.write_all(first_line.as_bytes())?;
            output.write_all(header)?;
        }
        Ok(Self {
            output: Box::new(output.try_clone()?),
            files: Some((journal, output)),
            tally,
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

/// The whole records of an earlier run, with the bytes that they take in the journal and the
/// output; or why that run cannot be continued.
fn intact_records(
    journal: &File,
    output: &File,
    first_line: &str,
    header: &[u8],
) -> io::Result<Result<(Tally, [u64; 2]), &'static str>> {
    let size = output.metadata()?.len();
    let (mut journal, mut output) = (BufReader::new(journal), BufReader::new(output));
    let mut next_line = || -> io::Result<String> {
        let mut line = Vec::new();
        journal.by_ref().take(100).read_until(b'\n', &mut line)?;
        Ok(String::from_utf8_lossy(&line).into_owned())
    };
    if next_line()? != first_line {
        return Ok(Err("was written for another input, or with other options"));
    }
    let mut tally = Tally::default();
    let mut kept = [first_line.len() as u64, header.len() as u64];
    output.seek(SeekFrom::Start(kept[1]))?;
    loop {
        let line = next_line()?;
        let length = line
            .split(' ')
            .next()
            .and_then(|length| length.parse::<u64>().ok());
        let Some(length) =
            length.filter(|&length| line.ends_with('\n') && length <= size.saturating_sub(kept[1]))
        else {
            return Ok(Ok((tally, if tally.records == 0 { [0, 0] } else { kept })));
        };
        let status = match line.trim_end().rsplit(' ').next() {
            Some("1") => Status::Failed,
            Some("2") => Status::Missed,
            _ => Status::Answered,
        };
        if entry(output.by_ref().take(length), status)? != line {
            return Ok(Err("has been changed since it was written"));
        }
        kept = [kept[0] + line.len() as u64, kept[1] + length];
        tally.count(status);
    }
}
