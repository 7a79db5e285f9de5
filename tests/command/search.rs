//! Rings, and searching for damaged readings.

use crate::{SUBSET, answers, misuses, refuses, warns};

const DISC: &str = "--ring 3600 -k 2 --from-zero";

#[test]
fn a_reading_across_the_seam_survives_a_bad_mark_and_an_unread_one() {
    let disc = answers(&format!("generate {DISC}"), b"");
    assert_eq!((disc.trim().len(), answers(&format!("length {DISC}"), b"").trim()), (3600, "3600"));
    let mut reading = [&disc[3590..3600], &disc[..38]].concat().into_bytes();
    (reading[3], reading[20]) = (reading[3] ^ 1, b'?');
    assert_eq!(answers(&format!("search {DISC} --errors 1"), &reading), "3591\n");
    assert_eq!(refuses(&format!("search {DISC}"), &reading, "line 1: no position matches"), "\n");
    refuses("search --ring 3600 -k 2", &reading, "--from-zero");
    refuses(&format!("locate {DISC}"), &reading, "?");
    misuses("length --ring 9 -k 2 -n 4", "cannot be used");
    refuses("length --ring 0 -k 2", b"", "at least 1");
}

/// The cycle is 3112212111.
#[test]
fn every_way_to_write_a_reading_has_an_unread_mark() {
    let lines = b"1?1\n1,?,1\n1 ? 1\n[1, ?, 1]\n\"1\";\"?\";\"1\"\n1? 1\n";
    assert_eq!(answers(&format!("search {SUBSET}"), lines), "6 8 10\n".repeat(6));
    assert_eq!(answers(&format!("search {SUBSET} --unread - 1-1"), b""), "6 8 10\n");
    assert_eq!(answers(&format!("search {SUBSET} --errors 1 22"), b""), "4 3 5 6 7\n");
    let table = answers(&format!("search {SUBSET} --header --columns 2-4 --append"), b"t,a,b,c\n0,1,?,1\n");
    assert_eq!(table, "t,a,b,c,rank\n0,1,?,1,6 8 10\n");
    refuses(&format!("search {SUBSET} 1,,1"), b"", "column 2 is empty");
    refuses(&format!("search {SUBSET} --unread 1 1"), b"", "--unread");
}

#[test]
fn a_pattern_is_searched_by_offsets() {
    let pattern = answers("generate --cyclic --count 456979", b"");
    let offsets: Vec<_> =
        (0..456976).filter(|&at| pattern[at..].starts_with("laa")).map(|at| at.to_string()).collect();
    assert_eq!(answers("search --cyclic laa?", b""), offsets.join(" ") + "\n");
    let capped = warns("search --cyclic --most 2 laa", b"", "26 positions match, and the best 2 are shown");
    assert_eq!(capped, offsets[..2].join(" ") + "\n");
    // A byte outside the alphabet is a wrong symbol, even if it is the code of the mark.
    assert_eq!(answers("search --cyclic --errors 1 0x616161666161616561616164613f6163", b""), "8\n");
    refuses("search --cyclic 0x616161666161616561616164613f6163", b"", "no position matches");
    refuses("search --de-bruijn -n 3 --symbols !-~ ab?", b"", "--unread");
    assert_eq!(answers("search --de-bruijn -n 2 --alphabet a? --unread _ a?", b""), "2\n");
    assert_eq!(answers("search --de-bruijn -n 2 --alphabet a? aa", b""), "1\n");
    refuses("search --cyclic -n 8 a", b"", "read more symbols or allow fewer errors");
}
