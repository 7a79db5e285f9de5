//! What `--append` writes stays text in a spreadsheet. tests/recipes/test_spreadsheet.py tries a real one.

use crate::{answers, misuses};

const PRINTABLE: &str = "--de-bruijn -n 4 --symbols !-~";

/// The cell that `unrank --append` writes for an `object`, once it has been checked that `rank` reads it back.
fn cell_of(cycle: &str, object: &str) -> String {
    let rank = answers(&format!("rank {cycle}"), object.as_bytes());
    let row = answers(&format!("unrank {cycle} --append"), rank.as_bytes());
    assert_eq!(answers(&format!("rank {cycle} --columns 2"), row.as_bytes()), rank, "{row}");
    row.strip_suffix('\n').unwrap().split_once(',').unwrap().1.into()
}

#[test]
fn an_object_that_would_change_is_marked() {
    assert_eq!(answers(&format!("unrank {PRINTABLE} --append"), b"28488878"), "28488878,'=1+2\n");
    for object in [
        "=1+2", "+1+2", "-1+2", "@abc", "TRUE", "true", "MAR1", "12E3", "1/12", "50.0", "0123", "'abc",
        "#N/A",
    ] {
        assert_eq!(cell_of(PRINTABLE, object), format!("'{object}"));
    }
    assert_eq!(cell_of(PRINTABLE, "=\",1"), "\"'=\"\",1\"");
    assert_eq!(cell_of("--de-bruijn -n 8 -k 2 --from-zero", "00000001"), "'00000001");
    assert_eq!(cell_of("--de-bruijn -n 16 -k 2", "1111111111111112"), "'1111111111111112");
    assert_eq!(cell_of("--de-bruijn -n 2 -k 400", "12,340"), "\"'12,340\"");
    assert_eq!(cell_of("--de-bruijn -n 2 -k 400", "1,5"), "\"'1,5\"");
    assert_eq!(cell_of("--subset -n 999 -k 3", "1,234,567"), "\"'1,234,567\"");
    assert_eq!(cell_of(r"--de-bruijn -n 2 --symbols \x00=a", "=a"), "'=a");
}

#[test]
fn any_other_is_bare() {
    assert_eq!(cell_of(PRINTABLE, "ACGT"), "ACGT");
    assert_eq!(cell_of(PRINTABLE, "1230"), "1230");
    assert_eq!(cell_of("--subset -n 999 -k 3", "2,4,500"), "\"2,4,500\"");
    assert_eq!(answers(&format!("unrank {PRINTABLE} --append --bare"), b"28488878"), "28488878,=1+2\n");
    misuses(&format!("unrank {PRINTABLE} --bare"), "--append");
}

#[test]
fn ranks_are_marked_by_the_length_of_their_cycle() {
    let zeros = "0".repeat(15);
    let rank = "rank --de-bruijn -n 15 -k 10 --from-zero --append";
    assert_eq!(answers(&format!("{rank} --offsets"), zeros.as_bytes()), format!("{zeros},0\n"));
    assert_eq!(answers(rank, zeros.as_bytes()), format!("{zeros},'1\n"));
    assert_eq!(answers(&format!("{rank} --bare"), zeros.as_bytes()), format!("{zeros},1\n"));

    let cycle = "--subset -n 90 -k 20";
    let set = answers(&format!("unrank {cycle}"), b"24105080524699506405");
    let row = answers(&format!("rank {cycle} --append"), set.as_bytes());
    assert_eq!(row, format!("{},'24105080524699506405\n", set.trim()));
    assert_eq!(answers(&format!("unrank {cycle} --columns 21"), row.as_bytes()), set);
}
