//! Timing, and tables of what was measured.

use std::cell::RefCell;
use std::time::{Duration, Instant};

const SAMPLES: usize = 21;
const SAMPLE_TIME: Duration = Duration::from_millis(20);

pub struct Report {
    /// Only the benchmarks with one of these in their name are run, if there are any.
    filters: Vec<String>,
    /// Each table's title and head, then its rows.
    tables: Vec<(String, Vec<String>)>,
}

/// Seconds for a call of `work`, as the median of so many `samples`, each of which lasts about `sample_time`.
pub fn median_seconds(work: &mut impl FnMut(), samples: usize, sample_time: Duration) -> f64 {
    let mut time_calls = |calls: u32| {
        let start = Instant::now();
        for _ in 0..calls {
            work();
        }
        start.elapsed()
    };
    // Finding how many calls fill a sample is also the warm-up.
    let mut calls = 1;
    while time_calls(calls) < sample_time {
        calls *= 2;
    }
    let mut times: Vec<_> = (0..samples).map(|_| time_calls(calls)).collect();
    times.sort();
    times[samples / 2].as_secs_f64() / f64::from(calls)
}

impl Report {
    pub fn new() -> Self {
        let filters = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
        Self { filters, tables: Vec::new() }
    }

    pub fn is_selected(&self, name: &str) -> bool {
        self.filters.is_empty() || self.is_asked_for(name)
    }

    pub fn is_asked_for(&self, name: &str) -> bool {
        self.filters.iter().any(|filter| name.contains(filter))
    }

    /// Seconds for a call of `work`. None if `name` was not selected, and then `work` is not even made.
    pub fn time<W: FnMut()>(&mut self, name: &str, make_work: impl FnOnce() -> W) -> Option<f64> {
        self.is_selected(name).then(|| {
            eprintln!("{name}");
            median_seconds(&mut make_work(), SAMPLES, SAMPLE_TIME)
        })
    }

    /// Seconds for each of two pieces of work that take turns, from the turn with the median ratio. A shared
    /// machine changes speed between one benchmark and the next, but seldom within a turn.
    pub fn time_by_turns(&mut self, name: &str, work: [&dyn Fn(); 2]) -> Option<[f64; 2]> {
        let turns = RefCell::new(Vec::new());
        let seconds = |work: &dyn Fn()| {
            let start = Instant::now();
            work();
            start.elapsed().as_secs_f64()
        };
        self.time(name, || || turns.borrow_mut().push(work.map(seconds)))?;
        let mut turns = turns.into_inner();
        turns.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
        Some(turns[turns.len() / 2])
    }

    pub fn table(&mut self, title: &str, columns: &[&str]) {
        let head = format!("### {title}\n\n| {} |\n|{}", columns.join(" | "), " --- |".repeat(columns.len()));
        self.tables.push((head, Vec::new()));
    }

    /// Adds a row to the last table, unless nothing in it was measured.
    pub fn row(&mut self, label: &str, cells: &[Option<String>]) {
        if cells.iter().any(Option::is_some) {
            let cells: Vec<_> = cells.iter().map(|cell| cell.as_deref().unwrap_or("")).collect();
            self.tables
                .last_mut()
                .expect("a table was begun")
                .1
                .push(format!("| {label} | {} |", cells.join(" | ")));
        }
    }

    pub fn print(self) {
        for (head, rows) in self.tables.iter().filter(|(_, rows)| !rows.is_empty()) {
            println!("\n{head}\n{}", rows.join("\n"));
        }
    }
}

pub fn duration(seconds: Option<f64>) -> Option<String> {
    let seconds = seconds?;
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-9, "ns"));
    Some(format!("{} {unit}", rounded(seconds / scale)))
}

pub fn size(bytes: Option<f64>) -> Option<String> {
    let kib = bytes? / 1024.0;
    Some(if kib < 1024.0 {
        format!("{} KiB", rounded(kib))
    } else {
        format!("{} MiB", rounded(kib / 1024.0))
    })
}

pub fn ratio(numerator: Option<f64>, denominator: Option<f64>) -> Option<String> {
    Some(format!("{}×", rounded(numerator? / denominator?)))
}

/// To three significant figures, or two below 10, with commas between thousands.
pub fn rounded(value: f64) -> String {
    let magnitude = value.log10().floor() as i32;
    if magnitude < 1 {
        return format!("{value:.*}", (1 - magnitude) as usize);
    }
    let step = 10f64.powi((magnitude - 2).max(0));
    let digits = format!("{:.0}", (value / step).round() * step);
    let groups: Vec<_> = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    groups.join(",")
}
