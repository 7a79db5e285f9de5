//! Standard output and standard error: answers, complaints, warnings and progress.

use std::fs::File;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Write};
use std::time::{Duration, Instant};

use same_file::Handle;

use crate::message::{Message, Severity};

const BUFFER_BYTES: usize = 1 << 16;
const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);
/// The maximum number of characters in a report of progress. Spaces erase it, since not every console takes escape codes.
const PROGRESS_WIDTH: usize = 56;

/// Why the command stopped early.
#[derive(Debug)]
pub enum Stop {
    Message(Message),
    /// The reader closed the pipe, which is not a failure.
    PipeClosed,
}

impl<T: Into<Message>> From<T> for Stop {
    fn from(message: T) -> Self {
        Self::Message(message.into())
    }
}

pub struct Output {
    answers: BufWriter<Box<dyn Write>>,
    messages: Box<dyn Write>,
    is_terminal: bool,
    progress: Option<Progress>,
    has_complained: bool,
    /// The file whose contents the answers will replace.
    pub replaced: Option<Handle>,
}

struct Progress {
    done: u128,
    total: Option<u128>,
    due: Instant,
    shown: bool,
}

impl Progress {
    /// Progress is shown only for output to a file, because a pager at the end of a pipe needs the terminal.
    fn if_wanted(writes_to_file: bool) -> Option<Self> {
        let progress = Self { done: 0, total: None, due: Instant::now() + PROGRESS_INTERVAL, shown: false };
        (writes_to_file && io::stderr().is_terminal()).then_some(progress)
    }
}

impl Output {
    pub fn new(answers: Box<dyn Write>, messages: Box<dyn Write>) -> Self {
        Self {
            answers: BufWriter::with_capacity(BUFFER_BYTES, answers),
            messages,
            is_terminal: false,
            progress: None,
            has_complained: false,
            replaced: None,
        }
    }

    pub fn standard() -> Self {
        Self {
            is_terminal: io::stdout().is_terminal(),
            progress: Progress::if_wanted(is_file(&io::stdout())),
            ..Self::new(Box::new(io::stdout().lock()), Box::new(io::stderr()))
        }
    }

    /// Sends the answers to `file`. None have been written yet.
    pub fn redirect(&mut self, file: File) {
        self.is_terminal = file.is_terminal();
        self.progress = Progress::if_wanted(file.metadata().is_ok_and(|metadata| metadata.is_file()));
        self.answers = BufWriter::with_capacity(BUFFER_BYTES, Box::new(file));
    }

    pub fn is_terminal(&self) -> bool {
        self.is_terminal
    }

    pub fn write(&mut self, text: &[u8]) -> Result<(), Stop> {
        if !(cfg!(windows) && self.is_terminal) {
            return self.answers.write_all(text).map_err(write_failure);
        }
        // A Windows console takes only text, so any other byte is shown as an escape.
        for chunk in text.utf8_chunks() {
            write!(self.answers, "{}{}", chunk.valid(), chunk.invalid().escape_ascii())
                .map_err(write_failure)?;
        }
        Ok(())
    }

    pub fn write_line(&mut self, text: &[u8]) -> Result<(), Stop> {
        self.write(text)?;
        self.write(b"\n")
    }

    pub fn flush(&mut self) -> Result<(), Stop> {
        self.answers.flush().map_err(write_failure)
    }

    pub fn finish(&mut self) -> Result<(), Stop> {
        self.erase_progress();
        self.flush()
    }

    pub fn complain(&mut self, message: impl Into<Message>) {
        self.erase_progress();
        self.has_complained = true;
        self.say(&message.into().line(Severity::Error));
    }

    /// Says something about answers that are right all the same. It comes after those that were written so far.
    pub fn warn(&mut self, warning: impl Into<Message>) -> Result<(), Stop> {
        self.finish()?;
        self.say(&warning.into().line(Severity::Warning));
        Ok(())
    }

    pub fn has_complained(&self) -> bool {
        self.has_complained
    }

    /// Says how many positions there will be.
    pub fn expect(&mut self, total: u128) {
        if let Some(progress) = &mut self.progress {
            progress.total = Some(total);
        }
    }

    pub fn advance(&mut self, count: u64) {
        let Some(Progress { done, total, due, shown }) = &mut self.progress else { return };
        *done += u128::from(count);
        if Instant::now() >= *due {
            let share = total.map(|total| format!(" ({:.1}%)", 100.0 * *done as f64 / total as f64));
            let report = format!("\r{done} written{}", share.unwrap_or_default());
            *due = Instant::now() + PROGRESS_INTERVAL;
            *shown = true;
            self.say(&report);
        }
    }

    fn erase_progress(&mut self) {
        if self.progress.as_mut().is_some_and(|progress| std::mem::take(&mut progress.shown)) {
            self.say(&format!("\r{:PROGRESS_WIDTH$}\r", ""));
        }
    }

    /// Writes to standard error. If that fails there is nowhere left to say so.
    fn say(&mut self, text: &str) {
        let _ = self.messages.write_all(text.as_bytes());
    }
}

fn write_failure(error: io::Error) -> Stop {
    match error.kind() {
        ErrorKind::BrokenPipe => Stop::PipeClosed,
        _ => format!("cannot write the output: {error}").into(),
    }
}

fn is_file(stream: &io::Stdout) -> bool {
    #[cfg(windows)]
    let handle = std::os::windows::io::AsHandle::as_handle(stream).try_clone_to_owned();
    #[cfg(not(windows))]
    let handle = std::os::fd::AsFd::as_fd(stream).try_clone_to_owned();
    !stream.is_terminal()
        && handle.and_then(|handle| File::from(handle).metadata()).is_ok_and(|target| target.is_file())
}
