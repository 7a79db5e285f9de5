//! Timing with criterion, and tables of what it measured.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

const SAMPLES: usize = 20;

pub struct Report {
    criterion: Criterion,
    /// Each table's title and head, then its rows.
    tables: Vec<(String, Vec<String>)>,
}

impl Report {
    pub fn new() -> Self {
        let criterion = Criterion::default()
            .sample_size(SAMPLES)
            .nresamples(2000)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(600))
            .configure_from_args();
        Self { criterion, tables: Vec::new() }
    }

    /// Seconds for a call of `work`, as the median of the samples. None if `name` was not selected.
    /// `work` is made only if it is needed.
    pub fn time<W: FnMut()>(&mut self, name: &str, mut make_work: impl FnMut() -> W) -> Option<f64> {
        let (group, name) = name.split_once('/').expect("a name starts with its group");
        let mut work = None;
        let mut samples = Vec::new();
        let mut group = self.criterion.benchmark_group(group);
        group.sampling_mode(SamplingMode::Flat).bench_function(name, |bencher| {
            let work = work.get_or_insert_with(&mut make_work);
            bencher.iter_custom(|iterations| {
                let start = Instant::now();
                (0..iterations).for_each(|_| work());
                let elapsed = start.elapsed();
                samples.push(elapsed.as_secs_f64() / iterations as f64);
                elapsed
            });
        });
        // The earlier ones are the warm-up.
        let mut measured = samples.split_off(samples.len().saturating_sub(SAMPLES));
        measured.sort_by(f64::total_cmp);
        measured.get(measured.len() / 2).copied()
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
