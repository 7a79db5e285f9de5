//! A table that times a kind beside plain code in C, or beside another workload.

use crate::calls::Call;
use crate::report::{Report, Work, duration, ratio};
use crate::workload::Workload;

pub struct Table<'a> {
    report: &'a mut Report,
    /// The start of each benchmark's name.
    group: &'static str,
    plain: fn(&Workload, Call) -> Work<'_>,
}

impl<'a> Table<'a> {
    pub fn new(
        report: &'a mut Report,
        title: &str,
        group: &'static str,
        plain: fn(&Workload, Call) -> Work<'_>,
    ) -> Self {
        report.table(title, &["cycle", "call", "our time", "beside", "ratio"]);
        Self { report, group, plain }
    }

    /// Times `ours` beside the `rival`, or beside the plain code if there is none.
    pub fn row(&mut self, ours: &Workload, call: Call, rival: Option<&Workload>) {
        let name = format!("{}/{}/{}", self.group, ours.name, call.name());
        let other = || rival.map_or_else(|| (self.plain)(ours, call), |rival| call.work(rival));
        let Some(times) = self.report.time_by_turns(&name, || [call.work(ours), other()]) else { return };
        let own = Some(times[0] / call.items(ours) as f64);
        let other = Some(times[1] / call.items(rival.unwrap_or(ours)) as f64);
        let beside = rival.map_or("plain C", |rival| &rival.name);
        self.report.row(
            &ours.name,
            &[Some(call.name().into()), duration(own), Some(beside.into()), ratio(own, other)],
        );
    }
}
