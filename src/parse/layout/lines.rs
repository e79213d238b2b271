//! Lines with any line ends, and a look at those ahead.

use std::collections::VecDeque;
use std::io::{self, BufRead, BufReader, Read};

use crate::context::Limit;
use crate::error::{Error, Result};
use crate::parse::decode;
use crate::parse::passage::Passage;

struct File<'a> {
    reader: BufReader<Box<dyn Read + Send + 'a>>,
    after_carriage_return: bool,
}

impl File<'_> {
    /// The next line. One that is past the limit is cut just after it.
    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        let mut line = Vec::new();
        loop {
            let buffer = self.reader.fill_buf()?;
            if buffer.is_empty() {
                return Ok(Some(line).filter(|line| !line.is_empty()));
            }
            if std::mem::take(&mut self.after_carriage_return) && buffer[0] == b'\n' {
                self.reader.consume(1);
                continue;
            }
            let end = buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r'));
            let length = end.unwrap_or(buffer.len());
            if Limit::InputSize.check(line.len()).is_ok() {
                line.extend_from_slice(&buffer[..length]);
            }
            self.after_carriage_return = buffer.get(length) == Some(&b'\r');
            self.reader.consume(length + usize::from(end.is_some()));
            if end.is_some() {
                return Ok(Some(line));
            }
        }
    }
}

enum Source<'a> {
    File(File<'a>),
    Text(std::str::Split<'a, char>),
    Ended(Option<Error>),
}

pub(super) struct Lines<'a> {
    source: Source<'a>,
    ahead: VecDeque<Passage>,
    /// The lines and the bytes that have been read.
    count: usize,
    offset: usize,
}

impl<'a> Lines<'a> {
    fn new(source: Source<'a>) -> Self {
        Self {
            source,
            ahead: VecDeque::new(),
            count: 0,
            offset: 0,
        }
    }

    pub fn of_file(file: impl Read + Send + 'a) -> Result<Self> {
        Ok(Self::new(Source::File(File {
            reader: BufReader::new(Box::new(decode::transcoded(file)?)),
            after_carriage_return: false,
        })))
    }

    pub fn of_text(text: &'a str) -> Self {
        Self::new(Source::Text(text.split('\n')))
    }

    fn read(&mut self) -> Option<Passage> {
        let text = match &mut self.source {
            Source::Text(lines) => lines.next()?.to_owned(),
            Source::File(file) => match file.read_line() {
                Ok(Some(line)) => decode::text(line),
                end => {
                    let failure = |error| decode::unreadable(&error).at_position(self.count + 1, 1);
                    self.source = Source::Ended(end.err().map(failure));
                    return None;
                }
            },
            Source::Ended(_) => return None,
        };
        self.count += 1;
        let mut line = Passage::default();
        (line.line, line.text, line.offset) = (self.count, text, self.offset);
        self.offset = self.offset.saturating_add(line.text.len() + 1);
        line.fault = Limit::InputSize.check(line.text.len()).err();
        Some(line)
    }

    pub fn next(&mut self) -> Option<Passage> {
        self.ahead.pop_front().or_else(|| self.read())
    }

    /// The line after so many others.
    pub fn peek(&mut self, skipped: usize) -> Option<&str> {
        while self.ahead.len() <= skipped {
            let line = self.read()?;
            self.ahead.push_back(line);
        }
        Some(&self.ahead[skipped].text)
    }

    /// Why the lines ended early, once.
    pub fn failure(&mut self) -> Option<Error> {
        match &mut self.source {
            Source::Ended(failure) => failure.take(),
            _ => None,
        }
    }
}
