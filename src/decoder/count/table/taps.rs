//! The taps of a prefix: the earlier rows that a row is summed from.

use super::layout::{Axis, COLUMN_GROUP, TableLayout};
use crate::decoder::count::cells::short_len;
use crate::memory::{OutOfMemory, zeroed};

/// Taps that reach ever further back, in both rows and columns. So those that apply to a cell are the first few.
pub struct Taps {
    count: u16,
    /// How many lanes back each reads.
    backs: Vec<usize>,
    /// How many apply to each row, and to each group of columns.
    by_row: Vec<u16>,
    by_group: Vec<u16>,
}

impl Taps {
    pub fn new(layout: &TableLayout) -> Result<Self, OutOfMemory> {
        // A carry is then within 16 bits too.
        assert!(layout.max_taps() < u16::MAX.into(), "the limit on work allows far fewer taps");
        Ok(Self {
            count: 0,
            backs: zeroed(layout.max_taps())?,
            by_row: zeroed(layout.rows)?,
            by_group: zeroed(layout.columns / COLUMN_GROUP + 1)?,
        })
    }

    pub fn clear(&mut self) {
        self.count = 0;
        self.by_row.fill(0);
        self.by_group.fill(0);
    }

    /// Adds a tap that reads some rows and columns back, from `first_row` on.
    pub fn push(&mut self, layout: &TableLayout, first_row: usize, (rows, columns): (usize, usize)) {
        self.backs[usize::from(self.count)] = rows * layout.row_len + columns;
        self.count += 1;
        self.by_row[first_row] = self.count;
        if let Some(count) = self.by_group.get_mut(columns / COLUMN_GROUP) {
            *count = self.count;
        }
    }

    /// Ends the list.
    pub fn finish(&mut self) {
        for counts in [&mut self.by_row, &mut self.by_group] {
            let mut max = 0;
            for count in counts {
                max = max.max(*count);
                *count = max;
            }
        }
    }

    /// Returns those that apply to a `row`, in the columns before `end`.
    pub fn before(&self, row: usize, end: usize) -> &[usize] {
        &self.backs[..self.by_row[row].min(self.by_group[(end - 1) / COLUMN_GROUP]).into()]
    }
}

/// Sets the taps for a table by budget.
pub fn list_taps(layout: &TableLayout, prefix: &[u32], [singles, alternating]: &mut [Taps; 2]) {
    let push = |taps: &mut Taps, m, d: u64| {
        let back = layout.along_axes(m, d as usize);
        taps.push(layout, back.0, back);
    };
    let prefix = &prefix[..short_len(&layout.shape, prefix).min(layout.shape.n - 1)];
    let mut spent = 0;
    // Whether the next digit's added tap is listed already. That of the first changes places with the running sum if the
    // table is transposed, and that of a later one may be part of a single tap.
    let mut is_listed = layout.axis == Axis::Length;
    if is_listed && layout.shape.budget > 0 {
        push(alternating, 0, 1);
    }
    for (j, &digit) in (1..).zip(prefix).filter(|&(_, &digit)| digit != 0) {
        if !is_listed {
            push(if layout.binary { singles } else { alternating }, j, spent);
        }
        spent += u64::from(digit);
        if spent > layout.shape.budget {
            break;
        }
        if !layout.binary {
            is_listed = layout.axis == Axis::Budget && prefix.get(j).is_some_and(|&next| next != 0);
            push(if is_listed { singles } else { alternating }, j, spent);
        }
    }
}
