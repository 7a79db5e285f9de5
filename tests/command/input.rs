//! Standard input as people and their programs really write it.

use crate::{SUBSET, answers, refuses};

fn rank() -> String {
    format!("rank {SUBSET}")
}

#[test]
fn every_usual_way_to_write_a_list() {
    let lines = [
        "2,4,5",
        "2 4 5",
        "{2, 4, 5}",
        "[2,4,5]",
        "(5, 4, 2)",
        "2;4;5",
        "2\t4\t5",
        "\"2\",\"4\",\"5\"",
        "\"{2, 4, 5}\"",
        "['2', '4', '5']",
        "245",
        "  2 ,4,  5  ",
        "2,4,5,,,",
        "02,04,05",
        "2.0,4.0,5.0",
        "245.0",
        "2\u{a0}4\u{a0}5",
        "\u{feff}2,4,5",
    ];
    assert_eq!(answers(&rank(), lines.join("\n").as_bytes()), "4\n".repeat(lines.len()));
    assert_eq!(answers(&format!("unrank {SUBSET}"), b" 10 \n\"10\"\n010,,\n"), "1,4,5\n".repeat(3));
    assert_eq!(answers("rank --de-bruijn -n 2 --alphabet ab", b"ba\n\"b\",\"a\"\n[b a]"), "4\n4\n4\n");
}

#[test]
fn every_usual_encoding_and_line_ending() {
    for ending in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let text = [mark, "2,4,5", ending, ending, ",,", ending, "1,4,5"].concat();
            let little: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for input in [text.as_bytes(), &little, &big] {
                assert_eq!(answers(&rank(), input), "4\n10\n", "{input:?}");
            }
        }
    }
    assert_eq!(answers(&rank(), b""), "");
}

#[test]
fn a_bad_line_is_named_and_keeps_its_place() {
    let cases: [(&[u8], &str); 11] = [
        (b"first,second,third", "\"first\" is not a number"),
        (b"2,4", "the object has length 2, not 3"),
        (b"2,,4,5", "the value at index 1 is missing"),
        (b"2,45", "the object has length 2, not 3"),
        (b"2;4,5", "\"4,5\" is not a number"),
        (b"2,4,-5", "\"-5\" is not a number"),
        (b"2,4.5", "\"4.5\" is not a number"),
        (b"{2,4,5", "\"{2\" is not a number"),
        (b"2,4,4294967301", "4294967301 is too large"),
        (b"2,4,\xe95", "the line is not UTF-8"),
        (&[b'1'; 5_000_000], "the line is too long"),
    ];
    for (line, cause) in cases {
        let input = [b"245\r\n\r\n", line, b"\r\n145\r\n"].concat();
        assert_eq!(refuses(&rank(), &input, &format!("line 3: {cause}")), "4\n\n10\n");
    }
    assert_eq!(
        refuses(&format!("unrank {SUBSET}"), b"1,0\n10", "line 1: \"1,0\" is not a number"),
        "\n1,4,5\n"
    );
    refuses(&rank(), b"\xff\xfe2\x004\x005\x001", "line 1: the line is not valid UTF-16");
}
