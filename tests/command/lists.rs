//! Necklaces and Lyndon words.

use crate::{answers, bytes_of, misuses, refuses, warns};

#[test]
fn a_list_is_printed_one_a_line() {
    assert_eq!(
        answers("generate --necklace -n 4 --alphabet ab", b""),
        "aaaa\naaab\naabb\nabab\nabbb\nbbbb\n"
    );
    assert_eq!(answers("generate --lyndon -n 4 -k 2 --from-zero --at-least 2", b""), "0011\n0111\n");
    assert_eq!(answers("generate --lyndon -n 2 -k 12 --at-most 5 --start 3", b""), "1,4\n2,3\n");
    assert_eq!(answers("table --necklace -n 4 -k 2 --exactly 6 --offsets", b""), "0\t1122\n1\t1212\n");
    assert_eq!(warns("generate --lyndon -n 3 -k 2 --count 3", b"", "starts again"), "112\n122\n112\n");
}

/// Example 1 of Sawada and Williams.
#[test]
fn the_published_list_has_our_ranks() {
    let list =
        "aaaaaa aaaaab aaaabb aaabab aaabbb aabaab aababb aabbab aabbbb ababab ababbb abbabb abbbbb bbbbbb";
    assert!(answers("generate --necklace -n 6 --alphabet ab", b"").lines().eq(list.split(' ')));
    assert_eq!(answers("rank --necklace -n 6 --alphabet ab ababbb", b""), "11\n");
}

#[test]
fn any_rotation_is_ranked() {
    assert_eq!(answers("rank --necklace -n 4 --alphabet ab", b"bbaa\nbaba\n"), "3\n4\n");
    assert_eq!(answers("unrank --necklace -n 4 --alphabet ab", b"3\n4\n"), "aabb\nabab\n");
    assert_eq!(
        refuses("rank --lyndon -n 4 --alphabet ab", b"baba\nbbaa\n", "line 1: the string is periodic"),
        "\n2\n"
    );
    // binom(1000, 5) / 1000, but for the one necklace that repeats five times.
    assert_eq!(answers("length --lyndon -n 1000 -k 2 --from-zero --exactly 5", b""), "8250291250\n");
}

#[test]
fn what_does_not_suit_a_list_is_refused() {
    refuses("locate --necklace -n 4 -k 2", b"", "use rank");
    refuses("search --lyndon -n 4 -k 2 1?", b"", "use rank");
    refuses("length --de-bruijn -n 4 -k 2 --at-least 5", b"", "--min-weight");
    misuses("length --necklace -n 4 -k 2 --at-least 5 --exactly 6", "cannot be used");
    refuses("length --lyndon -n 4 -k 2 --exactly 4", b"", "empty");
}

#[test]
fn a_range_of_weights() {
    assert_eq!(answers("length --necklace -n 6 -k 2 --from-zero --at-least 2 --at-most 4", b""), "10\n");
}

#[test]
fn going_past_the_end_gets_a_warning() {
    assert_eq!(
        warns("generate --necklace -n 4 -k 2 --start 6 --count 2", b"", "starts again"),
        "2222\n1111\n"
    );
    assert_eq!(answers("table --necklace -n 4 -k 2 --start 5 --count 2", b""), "5\t1222\n6\t2222\n");
}

#[test]
fn an_object_may_be_in_either_case_and_a_reading_may_not() {
    assert_eq!(answers("rank --necklace -n 4 --alphabet ACGT", b"acgt\nA,c,G,t\n"), "22\n22\n");
    assert_eq!(answers("rank --de-bruijn -n 1 --alphabet αβ Β", b""), "2\n");
    refuses("rank --necklace -n 2 --alphabet aAb aB", b"", "not in the alphabet");
    refuses("rank --cyclic 0x4141414c", b"", "not in the alphabet");
    refuses("locate --cyclic LAAA", b"", "upper and lower case");
    refuses("search --cyclic LAA?", b"", "upper and lower case");
}

/// `unrank` finds each row by counting, where `table` and `generate` step.
#[test]
fn every_row_of_a_listing_is_what_unrank_gives() {
    let long_ago = "9".repeat(40);
    for (subject, start, count) in [
        ("--necklace -n 14 -k 2", "1", 1182),
        ("--necklace -n 14 -k 2 --offsets", "0", 1182),
        ("--lyndon -n 4 -k 12", "7", 3000),
        ("--necklace -n 7 --alphabet ACGT --exactly 17", "1", 300),
        ("--necklace -n 9 --alphabet αβγ", "990", 1000),
        ("--necklace -n 200 -k 2", &long_ago, 700),
        ("--de-bruijn -n 70 --alphabet zy", "99990", 2100),
        ("--ring 1500 -k 11", "1", 1500),
        ("--subset -n 120 -k 3", "9000", 25_000),
        ("--subset -n 2000 -k 2 --from-zero", "1", 3000),
        ("--multiset -n 9 -k 4", "1", 495),
        ("--multiset -n 19 -k 1 --from-one", "1", 19),
        ("--multiset-frequency -n 3 -k 70", "2", 2000),
    ] {
        let first: ucycle::BigUint = start.parse().unwrap();
        let positions: Vec<_> = (0..count as u32).map(|row| (&first + row).to_string()).collect();
        let objects = answers(&format!("unrank {subject}"), positions.join("\n").as_bytes());
        let stretch = format!("{subject} --start {start} --count {count}");
        let table = answers(&format!("table {stretch}"), b"");
        let rows: Vec<Vec<_>> = table.lines().map(|row| row.split('\t').collect()).collect();
        assert!(rows.iter().map(|row| row[0]).eq(&positions), "{subject}");
        assert!(rows.iter().map(|row| row[row.len() - 1]).eq(objects.lines()), "{subject}");
        if rows[0].len() == 2 {
            assert_eq!(answers(&format!("generate {stretch}"), b""), objects);
        } else {
            let windows: Vec<_> = rows.iter().map(|row| row[1]).collect();
            assert!(
                answers(&format!("locate {subject}"), windows.join("\n").as_bytes()).lines().eq(&positions)
            );
        }
    }
}

#[test]
fn a_list_of_256_symbols_is_generated_as_it_is_unranked() {
    let list = r"--necklace -n 3 --symbols \x00-\xff --from-one --at-most 20";
    let length: u32 = answers(&format!("length {list}"), b"").trim().parse().unwrap();
    let ranks: String = (1..=length).map(|rank| format!("{rank}\n")).collect();
    assert_eq!(
        bytes_of(&format!("generate {list}"), b""),
        bytes_of(&format!("unrank {list}"), ranks.as_bytes())
    );
}
