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
use super::output::{journal_of, spare_inputs, unwritable};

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
    pub earlier: Earlier,
}

/// What an earlier run wrote, perhaps in an earlier version.
#[derive(Default)]
pub struct Earlier {
    pub header: Vec<u8>,
    /// The beginning of its last whole record.
    pub last_record: String,
}

/// The whole records of an earlier run, and the bytes that they take in the two files.
#[derive(Default)]
struct Intact {
    tally: Tally,
    earlier: Earlier,
    journal: u64,
    output: u64,
}

/// More than any header takes, or the place of a record.
const HEAD: u64 = 1 << 13;

/// Whether the output has the journal of these inputs and options.
pub fn is_journalled(path: &Path, inputs: &[PathBuf], options: &str) -> Outcome<bool> {
    let Ok(journal) = File::open(journal_of(path)) else {
        return Ok(false);
    };
    Ok(head(&journal, 0)?.starts_with(first_line(inputs, options)?.as_bytes()))
}

fn head(mut file: &File, start: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start))?;
    file.take(HEAD).read_to_end(&mut bytes)?;
    file.rewind().map(|_| bytes)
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
        let mut beginning = head(&journal, 0)?;
        beginning.truncate(MARK.len());
        if !MARK.as_bytes().starts_with(&beginning) && existing != Existing::Overwrite {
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

/// The length and the status in a whole line of the journal.
fn parsed(line: &str) -> Option<(u64, Status)> {
    let (length, rest) = line.strip_suffix('\n')?.split_once(' ')?;
    let status = match rest.rsplit(' ').next() {
        Some("1") => Status::Failed,
        Some("2") => Status::Missed,
        _ => Status::Answered,
    };
    Some((length.parse().ok()?, status))
}

/// The lines before the first record. Their form may change between versions, so the record is
/// sought by its entry. `None` if no record is whole.
fn header(mut output: &File, first_entry: &str) -> io::Result<Option<Vec<u8>>> {
    const LINES: usize = 12;
    let Some((length, status)) = parsed(first_entry) else {
        return Ok(None);
    };
    let head = head(output, 0)?;
    let ends = (0..head.len())
        .filter(|&at| head[at] == b'\n')
        .map(|at| at + 1);
    for start in [0].into_iter().chain(ends).take(LINES) {
        output.seek(SeekFrom::Start(start as u64))?;
        if entry(output.take(length), status)? == first_entry {
            return Ok(Some(head[..start].to_vec()));
        }
    }
    Ok(None)
}

/// What can be kept of an earlier run, or why it cannot be continued. `own_header` is the length of
/// the header in this version.
fn intact_records(
    journal: &File,
    output: &File,
    first_line: &str,
    own_header: usize,
) -> io::Result<Result<Intact, &'static str>> {
    let (size, mut journal) = (output.metadata()?.len(), BufReader::new(journal));
    let mut next_line = || -> io::Result<String> {
        let mut line = Vec::new();
        journal.by_ref().take(100).read_until(b'\n', &mut line)?;
        Ok(String::from_utf8_lossy(&line).into_owned())
    };
    if next_line()? != first_line {
        return Ok(Err("was written for another input, or with other options"));
    }
    let mut line = next_line()?;
    let header = header(output, &line)?;
    let mut kept = Intact {
        journal: first_line.len() as u64,
        output: header.as_ref().map_or(own_header, Vec::len) as u64,
        ..Intact::default()
    };
    let (mut records, mut last) = (BufReader::new(output), 0);
    records.seek(SeekFrom::Start(kept.output))?;
    while let Some((length, status)) =
        parsed(&line).filter(|entry| entry.0 <= size.saturating_sub(kept.output))
    {
        if entry(records.by_ref().take(length), status)? != line {
            return Ok(Err("has been changed since it was written"));
        }
        (last, kept.output) = (kept.output, kept.output + length);
        kept.journal += line.len() as u64;
        kept.tally.count(status);
        line = next_line()?;
    }
    Ok(Ok(match header {
        Some(header) => Intact {
            earlier: Earlier {
                header,
                last_record: String::from_utf8_lossy(&head(output, last)?).into(),
            },
            ..kept
        },
        None => Intact::default(),
    }))
}
