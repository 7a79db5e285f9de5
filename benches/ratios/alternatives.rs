//! The two things that can beat us on small cycles, for hands of cards.

use std::hint::black_box;

use crate::c_api::*;
use crate::report::{Report, duration, ratio, size};
use crate::workload::Workload;

const CARDS: usize = 52;
const HAND: usize = 5;

type Binomials = [[u32; CARDS + 1]; HAND];

/// The combinatorial number system: the index of a sorted hand in colexicographic order.
fn colex(binomials: &Binomials, hand: &[u32]) -> u32 {
    binomials.iter().zip(hand).map(|(row, &card)| row[card as usize - 1]).sum()
}

/// Ranks by colexicographic index, filled by walking the cycle once.
fn look_up_table(workload: &Workload, binomials: &Binomials) -> Vec<u32> {
    let length = usize::try_from(&workload.length).unwrap();
    let mut symbols = vec![0; length + HAND - 1];
    let mut cursor = std::ptr::null_mut();
    unsafe {
        assert_eq!(ucycle_cursor_new(workload.handle, &1, 1, &mut cursor), OK);
        assert_eq!(ucycle_cursor_read(cursor, symbols.as_mut_ptr(), symbols.len()), OK);
        ucycle_cursor_free(cursor);
    }
    let mut ranks = vec![0; length];
    for (window, rank) in symbols.windows(HAND).zip(1..) {
        let hand: [u32; HAND] = std::array::from_fn(|last| window[..=last].iter().sum());
        ranks[colex(binomials, &hand) as usize] = rank;
    }
    ranks
}

pub fn run(report: &mut Report) {
    let binomial = |n: usize, k| (0..k).fold(1, |product, i| product * n.saturating_sub(i) / (i + 1)) as u32;
    let binomials: &Binomials = &std::array::from_fn(|i| std::array::from_fn(|n| binomial(n, i + 1)));
    let workload = &Workload::new(spec(SUBSET, CARDS as u32, HAND as u32, 0));
    let hands = || workload.inputs().objects.chunks_exact(HAND).zip(&workload.inputs().ranks).cycle();

    let ours = workload.time_rank(report, "alternatives");
    let numbered = report.time("alternatives/number system", || {
        let mut hands = hands();
        move || _ = black_box(colex(binomials, hands.next().unwrap().0))
    });
    let looked_up = report.time("alternatives/look-up table", || {
        let mut hands = hands();
        let table = look_up_table(workload, binomials);
        move || {
            let (hand, &rank) = hands.next().unwrap();
            assert_eq!(u64::from(table[colex(binomials, hand) as usize]), rank);
        }
    });
    let building = report
        .time("alternatives/building the table", || || drop(black_box(look_up_table(workload, binomials))));

    report.table(
        "Other ways to number a hand of cards",
        &["method", "rank", "against ours", "memory", "set-up"],
    );
    let table_bytes = (binomial(CARDS, HAND) as usize * size_of::<u32>()) as f64;
    let rows = [
        ("look-up table", looked_up, table_bytes, building),
        ("combinatorial number system", numbered, size_of::<Binomials>() as f64, None),
    ];
    for (name, seconds, bytes, set_up) in rows {
        report.row(
            name,
            &[duration(seconds), ratio(ours, seconds), size(seconds.map(|_| bytes)), duration(set_up)],
        );
    }
}
