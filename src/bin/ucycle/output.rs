//! Standard output and standard error: answers, complaints, warnings and progress.

use std::fmt::Arguments;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, StdoutLock, Write};
use std::time::{Duration, Instant};

use crate::Stop;

const PROGRESS_INTERVAL: Duration = Duration::from_millis(500);
/// Returns to the start of the line and clears it.
const ERASE_LINE: &str = "\r\x1b[K";

pub struct Output {
    answers: BufWriter<StdoutLock<'static>>,
    progress: Option<Progress>,
    has_complained: bool,
    warnings: Vec<&'static str>,
}

struct Progress {
    done: u128,
    total: Option<u128>,
    due: Instant,
    shown: bool,
}

impl Output {
    pub fn new() -> Self {
        // Only for a file: a pager at the end of a pipe wants the terminal for itself.
        let wanted = io::stderr().is_terminal()
            && std::fs::metadata("/dev/stdout").is_ok_and(|target| target.is_file());
        let progress = wanted.then(|| Progress {
            done: 0,
            total: None,
            due: Instant::now() + PROGRESS_INTERVAL,
            shown: false,
        });
        Self {
            answers: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
            progress,
            has_complained: false,
            warnings: Vec::new(),
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.answers.get_ref().is_terminal()
    }

    pub fn write(&mut self, text: &[u8]) -> Result<(), Stop> {
        self.answers.write_all(text).map_err(write_failure)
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

    pub fn complain(&mut self, message: &str) {
        self.erase_progress();
        self.has_complained = true;
        to_standard_error(&format!("ucycle: {message}\n"));
    }

    /// A warning about the last answer alone.
    pub fn remark(&mut self, remark: &str) -> Result<(), Stop> {
        self.finish().map(|()| to_standard_error(&format!("ucycle: warning: {remark}\n")))
    }

    /// Each warning is given once.
    pub fn warn(&mut self, warning: &'static str) {
        self.warn_after(format_args!(""), warning);
    }

    pub fn warn_at(&mut self, line: u64, warning: &'static str) {
        self.warn_after(format_args!("line {line}: "), warning);
    }

    fn warn_after(&mut self, place: Arguments, warning: &'static str) {
        if !self.warnings.contains(&warning) {
            self.warnings.push(warning);
            self.erase_progress();
            to_standard_error(&format!("ucycle: warning: {place}{warning}\n"));
        }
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
            to_standard_error(&format!("{ERASE_LINE}{done} written{}", share.unwrap_or_default()));
            *due = Instant::now() + PROGRESS_INTERVAL;
            *shown = true;
        }
    }

    fn erase_progress(&mut self) {
        if self.progress.as_mut().is_some_and(|progress| std::mem::take(&mut progress.shown)) {
            to_standard_error(ERASE_LINE);
        }
    }
}

fn write_failure(error: io::Error) -> Stop {
    match error.kind() {
        ErrorKind::BrokenPipe => Stop::PipeClosed,
        _ => format!("cannot write the output: {error}").into(),
    }
}

/// If this fails there is nowhere left to say so.
fn to_standard_error(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}
