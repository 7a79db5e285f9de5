//! Cursors and readings, against the definition.

use ucycle::{Cursor, Cycle, ErrorKind, Spec};

use crate::definition::{Definition, Kind};
use crate::exhaustive::small_cycles;

/// Reads `len` symbols in pieces of growing size, as words, as bytes and one by one, by turns.
pub fn read_in_pieces(cursor: &mut Cursor, len: usize) -> Vec<u32> {
    let mut symbols = Vec::new();
    for piece in 0.. {
        let size = (piece * piece / 3).min(len - symbols.len());
        if piece % 3 == 0 {
            let mut words = vec![0; size];
            cursor.read(&mut words);
            symbols.extend(words);
        } else if piece % 7 == 0 {
            symbols.extend(cursor.by_ref().take(size));
        } else {
            let mut bytes = vec![0; size];
            cursor.read_u8(&mut bytes).unwrap();
            symbols.extend(bytes.into_iter().map(u32::from));
        }
        if symbols.len() == len {
            break;
        }
    }
    symbols
}

fn check_two_turns(definition: &Definition, starts: usize) {
    let cycle = Cycle::new(definition.spec()).unwrap();
    let length = definition.symbols.len();
    for rank in (1..=length as u64).rev().step_by(length.div_ceil(starts)) {
        let len = 2 * length + definition.window_len;
        let symbols = read_in_pieces(&mut cycle.cursor(&rank.into()).unwrap(), len);
        assert!(symbols == definition.reading(rank, len), "{cycle:?} from {rank}");
    }
}

#[test]
fn a_cursor_from_any_rank_reads_the_cycle() {
    small_cycles(300).for_each(|definition| check_two_turns(&definition, 300));
    small_cycles(8000).for_each(|definition| check_two_turns(&definition, 3));
}

#[test]
fn a_cursor_reads_longer_cycles() {
    for (n, k) in [(2, 255), (3, 60), (4, 26), (5, 12), (9, 4), (15, 2), (16, 2), (17, 2), (19, 2)] {
        for kind in [Kind::DeBruijn, Kind::MaxWeight(n * k), Kind::MinWeight(n * (k + 1) / 2)] {
            check_two_turns(&Definition::new(kind, n, k), 2);
        }
    }
}

#[test]
fn pieces_from_two_cursors_join() {
    for spec in
        [Spec::de_bruijn(28, 2), Spec::de_bruijn(40, 3), Spec::de_bruijn(300, 5), Spec::subset(256, 20)]
    {
        let cycle = Cycle::new(spec).unwrap();
        for start in [1u32.into(), cycle.length() / 3u32, cycle.length() - 30_000u32] {
            let whole = read_in_pieces(&mut cycle.cursor(&start).unwrap(), 40_000);
            for skipped in [1, 777, 29_999] {
                let mut piece = vec![0; whole.len() - skipped];
                cycle.cursor(&(&start + skipped)).unwrap().read(&mut piece);
                assert!(piece == whole[skipped..], "{cycle:?} from {start} + {skipped}");
            }
        }
    }
}

/// A long read comes from slides and bursts, and a short one from plain steps.
#[test]
fn long_and_short_reads_agree_on_long_windows() {
    let sparse = [(64, 1), (65, 2), (66, 3), (100, 10), (150, 4), (997, 3), (1000, 1)];
    let sparse = sparse
        .map(|(n, budget)| [Spec::subset(n + budget, n), Spec::max_weight(n, 2, budget.into()).from_zero()]);
    let dense = [Spec::de_bruijn(65, 2), Spec::de_bruijn(1000, 3), Spec::min_weight(200, 2, 300)];
    for spec in sparse.into_iter().flatten().chain(dense) {
        let cycle = Cycle::new(spec).unwrap();
        for tenths in 0..=10u32 {
            let start = (cycle.length() - 1u32) * tenths / 10u32 + 1u32;
            let mut words = vec![0; 300_000];
            let mut cursor = cycle.cursor(&start).unwrap();
            words.chunks_mut(100).for_each(|piece| cursor.read(piece));
            let mut cursor = cycle.cursor(&start).unwrap();
            let mut bytes = vec![0; 200_000];
            cursor.read_u8(&mut bytes).unwrap();
            let pieces = read_in_pieces(&mut cursor, 100_000);
            assert!(bytes.into_iter().map(u32::from).chain(pieces).eq(words), "{cycle:?} from {start}");
        }
    }
}

/// Slides and bursts copy symbols from earlier in the same read, and may end it within a necklace.
#[test]
fn a_read_may_start_and_end_anywhere_in_a_long_window() {
    const N: usize = 72;
    let n = N as u32;
    let specs =
        [Spec::de_bruijn(n, 2), Spec::de_bruijn(n, 3), Spec::max_weight(n, 2, 3), Spec::max_weight(n, 3, 36)];
    for spec in specs {
        let cycle = Cycle::new(spec.from_zero()).unwrap();
        // The cycle holds only one period of this necklace, so a run after it has less to copy.
        let periodic: Vec<_> = (0..N).map(|index| u32::from(index % 24 == 20)).collect();
        let near_periodic = cycle.rank_big(&periodic).unwrap() - 2 * N;
        for start in [cycle.length() / 3u32, near_periodic] {
            let mut expected = vec![0; 12 * N];
            for (window, index) in expected.chunks_mut(N).zip(0usize..) {
                cycle.unrank_big(&(&start + index * N), window).unwrap();
            }
            for first_len in 0..5 * N {
                let mut cursor = cycle.cursor(&start).unwrap();
                let mut bytes = vec![0; first_len];
                let mut words = vec![0; expected.len() - first_len];
                cursor.read_u8(&mut bytes).unwrap();
                cursor.read(&mut words);
                let symbols: Vec<_> = bytes.into_iter().map(u32::from).chain(words).collect();
                assert!(symbols == expected, "{cycle:?} from {start}, with {first_len} read first");
            }
        }
    }
}

#[test]
fn bytes_need_every_symbol_of_the_cycle_to_fit() {
    let read = |spec| {
        Cycle::new(spec).unwrap().cursor(&1u32.into()).unwrap().read_u8(&mut [0]).map_err(|e| e.kind())
    };
    assert_eq!(read(Spec::de_bruijn(2, 256).from_zero()), Ok(()));
    assert_eq!(read(Spec::de_bruijn(2, 256)), Err(ErrorKind::Overflow));
    // The bound keeps the larger symbols of the alphabet out of the cycle.
    assert_eq!(read(Spec::max_weight(2, 1000, 256)), Ok(()));
    assert_eq!(read(Spec::max_weight(2, 1000, 257)), Err(ErrorKind::Overflow));
}

#[test]
fn a_reading_is_located_or_its_first_wrong_symbol_named() {
    for definition in small_cycles(100) {
        let cycle = Cycle::new(definition.spec()).unwrap();
        let n = definition.window_len;
        for rank in 1..=definition.symbols.len() as u64 {
            let reading = definition.reading(rank, 300);
            for len in [n, n + 1, 300] {
                assert_eq!(cycle.locate(&reading[..len]), Ok(rank.into()), "{cycle:?}");
            }
            assert_eq!(cycle.locate(&reading[..n - 1]).unwrap_err().kind(), ErrorKind::Length);
            for index in [n, 127, 128, 299] {
                let mut misread = reading.clone();
                misread[index..].iter_mut().for_each(|symbol| *symbol ^= 1);
                let error = cycle.locate(&misread).unwrap_err();
                assert_eq!((error.kind(), error.index()), (ErrorKind::NotInCycle, Some(index)));
            }
        }
    }
}
