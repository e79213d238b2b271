//! The journal beside the output of a batch, which lets a killed run go on.
//!
//! The journal's first line is a checksum of the input and the options. Each further line gives the
//! length, the checksum and the [`Status`] of one record. A record is written before its
//! line, and on resuming only the records that match their lines are kept.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use super::tally::{Status, Tally};
use crate::cli::failure::Outcome;
use crate::cli::input::{file_name, open};
use crate::cli::lines::is_regular;
use crate::cli::output::journal_of;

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

/// What an earlier run wrote, perhaps in an earlier version.
#[derive(Default)]
pub struct Earlier {
    pub header: Vec<u8>,
    /// The beginning of its last whole record.
    pub last_record: String,
    /// What the output ends with, up to the end of that. It is more than a page of LaTeX.
    pub tail: String,
}

/// The whole records of an earlier run, and the bytes that they take in the two files.
#[derive(Default)]
pub struct Intact {
    pub tally: Tally,
    pub earlier: Earlier,
    pub journal: u64,
    pub output: u64,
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

/// Whether a file is a journal, or as much of one as a killed run had written.
pub fn is_ours(journal: &File) -> io::Result<bool> {
    let mut beginning = head(journal, 0)?;
    beginning.truncate(MARK.len());
    Ok(MARK.as_bytes().starts_with(&beginning))
}

fn head(mut file: &File, start: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    file.seek(SeekFrom::Start(start))?;
    file.take(HEAD).read_to_end(&mut bytes)?;
    file.rewind().map(|_| bytes)
}

fn tail(mut file: &File, end: u64) -> io::Result<String> {
    let (mut bytes, length) = (Vec::new(), end.min(1 << 18));
    file.seek(SeekFrom::Start(end - length))?;
    file.take(length).read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into())
}

pub fn first_line(inputs: &[PathBuf], options: &str) -> Outcome<String> {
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

/// The line of one record.
pub fn entry(record: impl Read, status: Status) -> io::Result<String> {
    let (length, checksum) = Checksum::of(record)?;
    Ok(format!("{length} {checksum:016x} {}\n", status as u8))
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
pub fn intact_records(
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
                tail: tail(output, kept.output)?,
            },
            ..kept
        },
        None => Intact::default(),
    }))
}
