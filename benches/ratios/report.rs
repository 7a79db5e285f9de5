//! Benchmarks that criterion times, and tables of the ratios between them.

use std::time::{Duration, Instant};

use criterion::Criterion;

/// The fewest samples that criterion can be asked for.
const FEWEST_SAMPLES: usize = 10;

pub type Work<'a> = Box<dyn FnMut() + 'a>;

pub struct Report {
    criterion: Criterion,
    /// Each table's title and head, then its rows.
    tables: Vec<(String, Vec<String>)>,
}

impl Report {
    pub fn new() -> Self {
        // There are hundreds of benchmarks, so each is short unless the command line says otherwise.
        let criterion = Criterion::default()
            .sample_size(FEWEST_SAMPLES)
            .warm_up_time(Duration::from_millis(100))
            .measurement_time(Duration::from_millis(400))
            .nresamples(10_000)
            .configure_from_args();
        Self { criterion, tables: Vec::new() }
    }

    /// Seconds for a call of `work`, as the median of criterion's last samples. None if `name` was not selected,
    /// and then `work` is not even made.
    pub fn time<W: FnMut()>(&mut self, name: &str, make_work: impl FnOnce() -> W) -> Option<f64> {
        let mut make_work = Some(make_work);
        let mut work = None;
        let mut samples = Vec::new();
        self.criterion.bench_function(name, |bencher| {
            let work = work.get_or_insert_with(|| make_work.take().expect("it is made once")());
            bencher.iter_custom(|calls| {
                let elapsed = time_calls(work, calls);
                samples.push(elapsed.as_secs_f64() / calls as f64);
                elapsed
            });
        });
        // The warm-up comes first.
        let last = samples.rchunks_mut(FEWEST_SAMPLES).next()?;
        last.sort_by(f64::total_cmp);
        Some(last[last.len() / 2])
    }

    /// Seconds for each of two pieces of work that take turns, from the turn with the median ratio. A shared
    /// machine changes speed between one benchmark and the next, but seldom within a turn.
    pub fn time_by_turns<W: FnMut()>(
        &mut self,
        name: &str,
        make_work: impl FnOnce() -> [W; 2],
    ) -> Option<[f64; 2]> {
        let turns = self.take_turns(name, || make_work().into())?;
        Some(median_turn(&turns, 0, 1))
    }

    /// Returns the seconds that each piece of work took in each turn. They take it in turns to go first.
    pub fn take_turns<W: FnMut()>(
        &mut self,
        name: &str,
        make_work: impl FnOnce() -> Vec<W>,
    ) -> Option<Vec<Vec<f64>>> {
        let mut turns = Vec::new();
        self.time(name, || {
            let mut works = make_work();
            let turns = &mut turns;
            move || {
                let mut seconds = vec![0.0; works.len()];
                for step in 0..works.len() {
                    let index = (turns.len() + step) % works.len();
                    seconds[index] = time_calls(&mut works[index], 1).as_secs_f64();
                }
                turns.push(seconds);
            }
        })?;
        Some(turns)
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
        self.criterion.final_summary();
        for (head, rows) in self.tables.iter().filter(|(_, rows)| !rows.is_empty()) {
            println!("\n{head}\n{}", rows.join("\n"));
        }
    }
}

/// Returns the seconds of `one` piece of work and an `other`, from the turn in which their ratio is the median.
pub fn median_turn(turns: &[Vec<f64>], one: usize, other: usize) -> [f64; 2] {
    let mut pairs: Vec<_> = turns.iter().map(|turn| [turn[one], turn[other]]).collect();
    pairs.sort_by(|a, b| (a[0] / a[1]).total_cmp(&(b[0] / b[1])));
    pairs[pairs.len() / 2]
}

pub fn time_calls(work: &mut impl FnMut(), calls: u64) -> Duration {
    let start = Instant::now();
    for _ in 0..calls {
        work();
    }
    start.elapsed()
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
