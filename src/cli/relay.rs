//! Output that a second thread writes, so that computing does not wait for the system to copy it.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, JoinHandle};

const BLOCK: usize = 1 << 17;
/// The blocks that may wait for the thread.
const WAITING: usize = 4;

/// A buffered writer. Output shorter than a block starts no thread. What has not filled a block is
/// dropped unless [`Relay::finish`] is called, so a short answer that fails shows nothing.
pub struct Relay<W> {
    block: Vec<u8>,
    /// The writer, until the thread takes it.
    writer: Option<W>,
    thread: Option<Thread>,
}

struct Thread {
    full: SyncSender<Vec<u8>>,
    emptied: Receiver<Vec<u8>>,
    handle: JoinHandle<io::Result<()>>,
}

impl Thread {
    fn start(mut writer: impl Write + Send + 'static) -> io::Result<Self> {
        let (full, blocks) = mpsc::sync_channel::<Vec<u8>>(WAITING);
        let (give_back, emptied) = mpsc::channel();
        let handle = thread::Builder::new().spawn(move || {
            for mut block in blocks {
                writer.write_all(&block)?;
                block.clear();
                // The last blocks are wanted by nobody.
                let _ = give_back.send(block);
            }
            writer.flush()
        })?;
        Ok(Self {
            full,
            emptied,
            handle,
        })
    }

    fn join(self) -> io::Result<()> {
        drop(self.full);
        (self.handle.join()).unwrap_or_else(|_| Err(io::ErrorKind::Other.into()))
    }
}

impl<W: Write + Send + 'static> Relay<W> {
    pub fn new(writer: W) -> Self {
        Self {
            block: Vec::new(),
            writer: Some(writer),
            thread: None,
        }
    }

    pub fn finish(mut self) -> io::Result<()> {
        if let Some(writer) = &mut self.writer {
            return writer.write_all(&self.block).and_then(|()| writer.flush());
        }
        self.flush()?;
        self.thread.take().map_or(Ok(()), Thread::join)
    }
}

impl<W: Write + Send + 'static> Write for Relay<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.block.len() >= BLOCK {
            self.flush()?;
        }
        self.block.write(bytes)
    }

    /// Hands the block to the thread. If that has stopped, this gives its error.
    fn flush(&mut self) -> io::Result<()> {
        if let Some(writer) = self.writer.take() {
            self.thread = Some(Thread::start(writer)?);
        }
        let thread = self.thread.as_ref().ok_or(io::ErrorKind::BrokenPipe)?;
        let empty = thread.emptied.try_recv().unwrap_or_default();
        match thread.full.send(std::mem::replace(&mut self.block, empty)) {
            Ok(()) => Ok(()),
            Err(_) => self.thread.take().map_or(Ok(()), Thread::join),
        }
    }
}
