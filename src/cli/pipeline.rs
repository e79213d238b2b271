//! The lines of equation files, worked on by all cores and finished in order, in bounded memory.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use mult_ideals::{Equation, EquationFile, Ideal};

use super::arguments::Options;
use super::failure::{Failure, Outcome};
use super::input::{file_name, open};
use crate::render::Fields;

/// Workers pause while this many bytes of records wait for a slow line before them.
const WAITING_BYTES: usize = 16 << 20;
const MOST_JOBS: usize = 1024;

/// An equation, and the file that it is from.
pub struct Line {
    pub file: String,
    pub equation: Equation,
}

impl Line {
    /// The fields that say which line a record is about.
    pub fn fields(&self) -> Fields {
        vec![
            ("file", self.file.as_str().into()),
            ("line", self.equation.line().into()),
            ("name", self.equation.name().into()),
        ]
    }

    pub fn ideal(&self, options: &Options) -> Outcome<Ideal> {
        let parsed = self.equation.parse(&options.notation()?);
        Ok(options.placed(
            parsed.map_err(|error| Failure::in_file(error, &self.file, self.equation.text()))?,
        ))
    }

    /// The record of a line that failed.
    pub fn error_fields(&self, failure: &Failure) -> Fields {
        let mut fields = self.fields();
        fields.push(("error", failure.summary().into()));
        fields.extend(failure.help().map(|help| ("help", help.into())));
        fields
    }
}

/// Whether a file can be read a second time.
pub fn is_regular(path: &Path) -> bool {
    path != Path::new("-") && path.is_file()
}

/// The equations of the files in turn. A file that is missing is reported before any work.
pub fn lines(files: &[PathBuf]) -> Outcome<impl Iterator<Item = Outcome<Line>> + Send> {
    for path in files
        .iter()
        .filter(|path| is_regular(path) || path.is_dir() || !path.exists())
    {
        open(path)?;
    }
    Ok(files.iter().flat_map(|path| {
        let file = file_name(path);
        let refuse = move |error: mult_ideals::Error| Failure::in_file(error, &file_name(path), "");
        let (equations, failure) =
            match open(path).and_then(|reader| EquationFile::new(reader).map_err(refuse)) {
                Ok(equations) => (Some(equations), None),
                Err(failure) => (None, Some(Err(failure))),
            };
        let line = move |equation: mult_ideals::Result<Equation>| {
            Ok(Line {
                file: file.clone(),
                equation: equation.map_err(refuse)?,
            })
        };
        equations.into_iter().flatten().map(line).chain(failure)
    }))
}

/// The number of equations, if they can be counted without using them up.
pub fn count(files: &[PathBuf]) -> Option<usize> {
    files
        .iter()
        .all(|path| is_regular(path))
        .then(|| Some(lines(files).ok()?.count()))?
}

/// The bytes to write for one line, and how it went.
pub type Record<T> = (Vec<u8>, T);

struct Queue<T, F> {
    /// The number of the next record to finish.
    next: usize,
    waiting: BTreeMap<usize, Outcome<Record<T>>>,
    waiting_bytes: usize,
    finish: F,
    failure: Option<Failure>,
}

impl<T, F: FnMut(Record<T>) -> Outcome> Queue<T, F> {
    fn size(record: &Outcome<Record<T>>) -> usize {
        size_of_val(record) + record.as_ref().map_or(0, |record| record.0.capacity())
    }

    fn put(&mut self, number: usize, record: Outcome<Record<T>>) {
        self.waiting_bytes += Self::size(&record);
        self.waiting.insert(number, record);
        while self.failure.is_none()
            && let Some(record) = self.waiting.remove(&self.next)
        {
            self.next += 1;
            self.waiting_bytes -= Self::size(&record);
            self.failure = record.and_then(&mut self.finish).err();
        }
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Calls `work` on each line in parallel, and `finish` on the results in the order of the lines.
/// The first failure of either ends the run.
pub fn run<T: Send>(
    lines: impl Iterator<Item = Outcome<Line>> + Send,
    jobs: Option<NonZeroUsize>,
    work: impl Fn(&Line) -> Outcome<Record<T>> + Sync,
    finish: impl FnMut(Record<T>) -> Outcome + Send,
) -> Outcome {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(jobs.map_or(0, |jobs| jobs.get().min(MOST_JOBS)));
    let pool = pool
        .build()
        .map_err(|error| Failure::usage(format!("the workers cannot start: {error}")))?;
    let lines = Mutex::new(lines.enumerate().fuse());
    let queue = Mutex::new(Queue {
        next: 0,
        waiting: BTreeMap::new(),
        waiting_bytes: 0,
        finish,
        failure: None,
    });
    let drained = Condvar::new();
    pool.broadcast(|_| {
        loop {
            let Some((number, line)) = lock(&lines).next() else {
                break;
            };
            let record = line.and_then(|line| work(&line));
            let mut queue = lock(&queue);
            let was_full = queue.waiting_bytes > WAITING_BYTES;
            queue.put(number, record);
            if was_full {
                drained.notify_all();
            }
            while queue.waiting_bytes > WAITING_BYTES && queue.failure.is_none() {
                queue = drained.wait(queue).unwrap_or_else(PoisonError::into_inner);
            }
            if queue.failure.is_some() {
                break;
            }
        }
    });
    lock(&queue).failure.take().map_or(Ok(()), Err)
}
