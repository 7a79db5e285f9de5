//! Standard input as people and their programs really write it.

use crate::{LOTTO, SUBSET, answers, refuses, warns};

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
        "\"\"2,4,5\"\"",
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
fn a_bad_line_is_named_and_keeps_its_place() {
    let cases: [(&[u8], &str); 11] = [
        (b"first,second,third", "column 1: \"first\" is not a number"),
        (b"2,4", "the object has length 2, not 3"),
        (b"2,,4,5", "column 2 is empty"),
        (b"2,45", "the object has length 2, not 3"),
        (b"2;4,5", "column 2: \"4,5\" is not a number"),
        (b"2,4,-5", "column 3: \"-5\" is not a number"),
        (b"2,4.5", "column 2: \"4.5\" is not a number"),
        (b"{2,4,5", "column 1: \"{2\" is not a number"),
        (b"2,4,4294967301", "column 3: 4294967301 is too large"),
        (b"2,4,\xe95", "the text is not UTF-8"),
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
}

#[test]
fn a_draw_as_people_and_programs_write_it() {
    let lines = [
        "3-11-19-27-35-49",
        "03 – 11 – 19 – 27 – 35 – 49",
        "c(3,11,19,27,35,49)",
        "array([ 3, 11, 19, 27, 35, 49])",
        "3.00,11.00,19.00,27.00,35.00,49.00",
        "\"3,11,19,27,35,49\",,",
        "'3,11,19,27,35,49",
    ];
    assert_eq!(answers(LOTTO, lines.join("\n").as_bytes()), "9816157\n".repeat(lines.len()));
    refuses(LOTTO, b"3 -11 -19 -27 -35 -49", "\"-11\" is not a number");
    refuses(LOTTO, b"3,11,19,27,35,50", "element 50 in column 6");
    refuses(LOTTO, b"3,11,19,27,35,4.000", "column 6: \"4.000\" is not a number");
}

#[test]
fn no_cell_is_split() {
    for line in [
        "\"1,234\",5",
        "1 234;5",
        "1 234\t5",
        "'1,234',5",
        "1'234,5",
        "\"1 234\" 5",
        "5, \"1,234\"",
        "\"1\"2,5,7",
    ] {
        assert_eq!(
            refuses("rank --subset -n 5000 -k 3", line.as_bytes(), "a cell is one value"),
            "\n",
            "{line}"
        );
    }
}

const BITS: &str = "locate --de-bruijn -n 4 -k 2 --from-zero";

#[test]
fn no_empty_cell_is_dropped_from_a_list() {
    for (line, column) in
        [(",0,0,1,0,0", 1), ("\"\";0;0;1;0", 1), ("\t0\t0\t1\t0", 1), ("0\t0\t\t1\t0", 3), ("[,0,0,1,0]", 1)]
    {
        refuses(BITS, line.as_bytes(), &format!("column {column} is empty"));
    }
    // The other cells may hold something else, such as a row's number.
    for (line, column) in [(",2,4,5", 1), ("2\t\t4\t5", 2), ("\t2\t4\t5", 1)] {
        refuses(&rank(), line.as_bytes(), &format!("column {column} is empty"));
    }
    assert_eq!(answers(&rank(), b",\"2,4,5\"\n;245\n,2 4 5"), "4\n4\n4\n");
    assert_eq!(answers(BITS, b"\t0010\n\t0,0,1,0,,"), "3\n3\n");
}

#[test]
fn groups_of_digits_are_run_together() {
    assert_eq!(answers(BITS, b"0001 0011 0101"), "2\n");
    refuses(BITS, b"0000 0001 0001 0000", "at place 5 is wrong");
    refuses("rank --de-bruijn -n 4 -k 2 --from-zero", b"0000 0001 0001 0000", "length 16");
    assert_eq!(answers(&format!("locate {SUBSET}"), b"02 02 01\n221 21"), "4\n4\n");
    refuses(BITS, b"00 01 01 00", "one symbol or several");
    refuses("search --ring 360 -k 2 --from-zero", b"01 01 00 01", "one symbol or several");
    // The length of an object leaves one reading.
    assert_eq!(answers("rank --de-bruijn -n 4 -k 2 --from-zero", b"00 01 01 00"), "7\n");
}

#[test]
fn an_empty_line_gets_no_answer() {
    for empty in ["", ",,,,,"] {
        let input = format!("3,11,19,27,35,49\n{empty}\n1,2,13,24,35,46\n{empty}\n");
        assert_eq!(answers(LOTTO, input.as_bytes()), "9816157\n12284095\n");
    }
}

/// Plain lines are answered in batches, which must not show.
#[test]
fn a_long_file_keeps_its_order_and_its_line_numbers() {
    let kinds = [
        (rank(), ["2,4,5\n", "1 4 5\r\n", "{1,4,5}\n", "2,4,4\n"], ["4\n", "10\n", "10\n", "\n"]),
        (
            "rank --cyclic".into(),
            ["laaa\n", "aaaa\r\n", "0x6161616c\n", "aaa1\n"],
            ["44\n", "0\n", "44\n", "\n"],
        ),
        (
            format!("unrank {SUBSET}"),
            ["4\n", "10\r\n", "010\n", "11\n"],
            ["2,4,5\n", "1,4,5\n", "1,4,5\n", "\n"],
        ),
    ];
    let kind_of = |line: usize| {
        if line.is_multiple_of(7001) {
            3
        } else if line.is_multiple_of(1500) {
            2
        } else {
            line % 2
        }
    };
    for (arguments, lines, printed) in kinds {
        let [input, expected] =
            [lines, printed].map(|texts| (1..40_000).map(|line| texts[kind_of(line)]).collect::<String>());
        assert!(refuses(&arguments, input.as_bytes(), "line 35005: ") == expected, "{arguments}");
    }
}

#[test]
fn whole_numbers_as_floats_and_other_locales_write_them() {
    let lines: [&[u8]; 4] = [
        b"2.000000000000000000e+00 4.000000000000000000e+00 5.000000000000000000e+00",
        b"2,00E+00;4,00E+00;5,00E+00",
        b"2,0\t4,0\t5,0",
        b"2,\t4,\t5",
    ];
    assert_eq!(answers(&rank(), &lines.join(&b'\n')), "4\n".repeat(lines.len()));
    assert_eq!(answers(&format!("unrank {SUBSET}"), b"1.000000000000000000e+01"), "1,4,5\n");
    for rounded in ["1E+03", "1.23E+05", "4.5e+00", "1.234567890123450E+15", "9.007199254740992000e+15"] {
        refuses("unrank --de-bruijn -n 70 -k 2", rounded.as_bytes(), "exponent");
    }
    refuses(BITS, b"1.0100000e+04", "exponent");
}

#[test]
fn quotes_and_spaces_may_part_values() {
    assert_eq!(answers(&rank(), "\"2\"\"4\"\"5\"\n'2''4''5'\n“2”“4”“5”".as_bytes()), "4\n4\n4\n");
    assert_eq!(answers("rank --de-bruijn -n 2 --alphabet ab", br#""b""a""#), "4\n");
    assert_eq!(answers(LOTTO, br#""3""11""19""27""35""49""#), "9816157\n");
    assert_eq!(answers(&rank(), b"2 4,5\n2;\"4\"\"5\""), "4\n4\n");
    // No length confirms that for a reading.
    refuses("search --de-bruijn -n 3 -k 30", b"1 2,5", "a cell is one value");
}

#[test]
fn a_file_that_is_no_list_is_named() {
    refuses(&rank(), b"a,b,c\n2,4,5\n", "try --header");
    refuses(&rank(), b"PK\x03\x04\x14\0", "save the sheet as CSV");
    refuses(&format!("{} --header", rank()), b"\xd0\xcf\x11\xe0\xa1", "save the sheet as CSV");
    assert_eq!(answers("rank --de-bruijn -n 2 --alphabet KP", b"PK\nPK"), "4\n4\n");
    assert_eq!(answers(&format!("{} --skip 2", rank()), b"Draws\na b c\n2 4 5\n"), "4\n");
    refuses(&format!("{} --skip 2", rank()), b"2 4 5\n", "--skip goes past the end");
}

#[test]
fn the_limit_on_a_line_counts_characters() {
    const LIMIT: usize = 4 * 32 + 4_194_304;
    for alphabet in ["ab", "αβ", "🂡🂢"] {
        let cycle = format!("--de-bruijn -n 4 --alphabet {alphabet}");
        let reading = |count| warns(&format!("generate {cycle} --count {count}"), b"", "repeat");
        assert_eq!(answers(&format!("locate {cycle}"), reading(LIMIT).as_bytes()), "1\n");
        refuses(&format!("locate {cycle}"), reading(LIMIT + 1).as_bytes(), &format!("{LIMIT} characters"));
    }
}
