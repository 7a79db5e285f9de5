//! CSV files. The ranks of draws are from the paper's algorithm in c_tests.

use std::path::Path;

use crate::{LOTTO, SUBSET, answers, refuses, run, ucycle, warns};

const DRAWS: [(&str, &str); 4] = [
    ("date,n1,n2,n3,n4,n5,n6,note", "rank"),
    ("2026-01-06,3,11,19,27,35,49,", "9816157"),
    ("2026-01-13,,,,,,,\"cancelled, snow\"", ""),
    ("2026-01-20,1,2,13,24,35,46,\"two\n\"\"lines\"\"\"", "12284095"),
];

/// The file, and the file with its answers.
fn draws(delimiter: &str, ending: &str) -> [String; 2] {
    let plain = DRAWS.map(|(row, _)| format!("{row}\n")).concat();
    let answered = DRAWS.map(|(row, answer)| format!("{row},{answer}\n")).concat();
    [plain, answered].map(|text| text.replace(',', delimiter).replace('\n', ending))
}

#[test]
fn every_row_comes_back_with_its_answer() {
    for (delimiter, ending) in [(",", "\n"), (";", "\r\n"), ("\t", "\r")] {
        let [plain, answered] = draws(delimiter, ending);
        for columns in ["2-7", "n1,n2,n3,n4,n5,n6", "N1-N6", "7,2-n5"] {
            assert_eq!(
                answers(&format!("{LOTTO} --header --columns {columns} --append"), plain.as_bytes()),
                answered
            );
        }
    }
    let [plain, answered] = draws("|", "\n");
    assert_eq!(
        answers(&format!("{LOTTO} --header --columns 2-7 --append --delimiter |"), plain.as_bytes()),
        answered
    );
}

#[test]
fn a_file_is_read_by_name_and_never_taken_for_an_object() {
    let (folder, [plain, answered]) = (Path::new(env!("CARGO_TARGET_TMPDIR")), draws(",", "\n"));
    std::fs::write(folder.join("draws.csv"), plain).unwrap();
    let with = |options: &str| run(ucycle(&format!("{LOTTO} {options}")).current_dir(folder), b"");
    assert_eq!(with("--header --columns 2-7 --append --input draws.csv").stdout, answered);
    assert!(with("draws.csv").stderr.contains("use --input"));
    assert!(with("--input missing.csv").stderr.contains("cannot open missing.csv"));
    assert_eq!(with("--input draws.csv 1,2,3,4,5,6").status, 2);
}

#[test]
fn every_subcommand_takes_tables() {
    let cases = [
        (
            format!("unrank {SUBSET} --header --append --columns r"),
            "r,x\n10,\n",
            "r,x,object\n10,,\"1,4,5\"\n",
        ),
        (format!("unrank {SUBSET} --append --columns 2"), "1,5;4\n\n", "1,5;4;2,4,5\n;\n"),
        (format!("rank {SUBSET} --append"), "2,4,5\n\"{1, 4, 5}\"", "2,4,5,4\n\"{1, 4, 5}\",10\n"),
        (format!("rank {SUBSET} --header"), "sep=;\na;b;c\n2,0;4,0;5,0\n", "4\n"),
        (format!("locate {SUBSET} --columns 2-"), "a,2,2,1,2\nb,1,3,1,\n", "4\n10\n"),
        (
            "locate --cyclic --header --columns eip --append".into(),
            "eip\n0x6161616c\n",
            "eip,offset\n0x6161616c,44\n",
        ),
    ];
    for (arguments, input, expected) in cases {
        assert_eq!(answers(&arguments, input.as_bytes()), expected, "{arguments}");
    }
}

#[test]
fn a_bad_row_keeps_its_place() {
    let command = format!("rank {SUBSET} --columns 2-4 --append");
    for (row, cause) in [
        ("b,2,4,9", "element 9 in column 4 is outside 1..5"),
        ("b,2,,5", "column 3 is empty"),
        ("b,2,4,x", "column 4: \"x\" is not a number"),
        ("b,2,\"4,5\",1", "column 3: \"4,5\" is not a number"),
        ("b,2,4", "column 4 is empty"),
        ("b;2;4;5", "the row has no ','"),
    ] {
        let input = format!("\"a\n\",2,4,5\n{row}\nc,1,4,5\n");
        let expected = format!("\"a\n\",2,4,5,4\n{row},\nc,1,4,5,10\n");
        assert_eq!(refuses(&command, input.as_bytes(), &format!("line 3: {cause}")), expected);
    }
}

#[test]
fn columns_that_cannot_be_found_are_named() {
    for (options, message) in [
        ("--header --columns x", "the header has no column \"x\""),
        ("--header --columns a", "the header has \"a\" twice"),
        ("--columns b", "add --header to use names"),
        ("--columns 0", "there is no column 0"),
        ("--columns 2-4", "there is no column 4"),
        ("--columns 3-1", "runs backwards"),
        ("--columns 1,1,2", "column 1 is named twice"),
    ] {
        assert_eq!(refuses(&format!("rank {SUBSET} {options}"), b"a,b,a\n2,4,5\n", message), "");
    }
    refuses(&format!("unrank {SUBSET} --columns 1-2"), b"1,2\n", "a rank takes one column");
}

#[test]
fn an_unclosed_quote_stops_the_command() {
    let command = format!("rank {SUBSET} --columns 1 --append");
    for rest in ["145,b\n".into(), "145,b\n".repeat(400_000), "145,\"b\"\n".into()] {
        let input = format!("245,a\n245,\"open\n{rest}");
        assert_eq!(refuses(&command, input.as_bytes(), "line 2: a quote is not closed"), "245,a,4\n");
    }
}

#[test]
fn a_title_may_have_punctuation() {
    let command = format!("unrank {SUBSET} --header --columns 2");
    for table in [
        "Week 1; week 2\ndate\tplace\tnote\n\t1\t1;2;3;4\n",
        "Draws, 2026\ndate;place\nx;1\n",
        "day, place\nx, 1\n",
    ] {
        assert_eq!(answers(&command, table.as_bytes()), "3,4,5\n");
    }
    // It has names for the columns, or they are the first draw.
    refuses(&format!("rank {SUBSET} --header --columns 2-4"), b"Draws,,,\nid,1,2,3\nx,2,4,5\n", "use --skip");
}

#[test]
fn a_table_with_one_reading_is_answered_in_silence() {
    for (options, input, expected) in [
        ("--columns 1", "245,a\n145,a,b\n245\n", "4\n10\n4\n"),
        ("--header", "2,4,5\n1,4,5\n", "10\n"),
        ("--header", "Draws\na,b,c\n\n,,\n1,4,5\n", "10\n"),
        ("--header --columns a-c", "id,a,b,c,d\n2,4,5,1\n", "10\n"),
        ("--header --columns 1-3", "id,1,2,3\n2,4,5,1\n", "4\n"),
        ("--header --columns set --append", "set\n245\n1,4,5\n", "set,rank\n245,4\n\"1,4,5\",10\n"),
        ("--columns 2-4 --append", "x,2,4,5\ntotal\n", "x,2,4,5,4\ntotal,\n"),
    ] {
        assert_eq!(answers(&format!("rank {SUBSET} {options}"), input.as_bytes()), expected, "{input}");
    }
    assert_eq!(answers(&format!("search {SUBSET} --columns 2-"), b"a,1,2\nb,1,2,2,1\n"), "3 6\n3\n");
    let printed = warns(
        &format!("rank {SUBSET} --columns 1"),
        b"245,a\n,b\n145,c\n",
        "line 2: this row has no question",
    );
    assert_eq!(printed, "4\n10\n");
}

#[test]
fn a_table_with_two_readings_is_refused() {
    for (options, input, message) in [
        (
            "rank --header --columns a-c",
            "name,week,a,b,c\nSmith, John,7,2,4,5",
            "line 2: the row has 6 cells",
        ),
        ("rank --header --columns a-c", "name,week,a,b,c,note\nSmith, John,7,2,4,5,", "may have shifted"),
        ("rank --skip 1 --columns 3-5", "\nLee,x,0,0,0\nSmith, John,7,2,4,5", "the first row has 5"),
        ("unrank --header --columns 2", "id,r\n1,1,500", "the header has 2"),
        ("rank --header", "a,b\n2,4,5", "the header has 2"),
        ("rank --header", "id\ta\tb\tc\n7\t2\t\t5", "column 3 is empty"),
        ("rank --header", "id,a,b,c\n7,2,4,", "column 4 is empty"),
        (
            "unrank --columns 2",
            "7,12,see note; 40\n8,13,page 2; 41",
            "line 1: the cells may be split at ';' or at ','",
        ),
        ("unrank --columns 2", "1;2;3,7,a\t2\t3\n", "use --delimiter"),
    ] {
        let printed = refuses(&format!("{options} --subset -n 52 -k 3"), input.as_bytes(), message);
        assert_eq!(printed.trim(), "", "{input}");
    }
    let command = "unrank --subset -n 52 -k 3 --columns 2";
    refuses(command, b"7,,see note; 40\n8,13,page 2; 41", "line 2: the cells may be split");
    assert_eq!(answers(&format!("{command} --delimiter ,"), b"7,22094,see note; 40"), "2,4,5\n");
}

#[test]
fn the_delimiter_is_the_one_that_gives_a_question() {
    for (columns, input) in [
        (2, "a,4,\"x;7;y\"\n"),
        (1, "4,\"snow; again\"\n"),
        (2, "\"x,7,y\";4\n"),
        (2, "x;4,0\n"),
        (2, "a,4,x;y\n"),
        (2, "a,4,z\nb,4,x;7;y\n"),
        (1, "4\n4;\n"),
    ] {
        let printed = answers(&format!("unrank {SUBSET} --columns {columns}"), input.as_bytes());
        assert_eq!(printed, "2,4,5\n".repeat(input.lines().count()), "{input}");
    }
    assert_eq!(answers(&format!("rank {SUBSET} --delimiter |"), b"2|4|5\n"), "4\n");
}

#[test]
fn titles_pass_through_and_short_rows_are_filled_up() {
    for titles in ["Lotto results\n", "Lotto results,,,,\n", "Lotto\n\nresults,,,,\n,,,,\n"] {
        for columns in ["a-c", "2-4"] {
            let input = format!("{titles}date,a,b,c,note\nx,2,4,5\ny,1,4,5,,,\n");
            let printed =
                answers(&format!("rank {SUBSET} --header --columns {columns} --append"), input.as_bytes());
            assert_eq!(printed, format!("{titles}date,a,b,c,note,rank\nx,2,4,5,,4\ny,1,4,5,,10\n"));
        }
    }
    let command = format!("rank {SUBSET} --columns 2-4");
    assert_eq!(
        answers(&format!("{command} --skip 1 --append"), b"Draws\r\nx,2,4,5\r\n"),
        "Draws\r\nx,2,4,5,4\r\n"
    );
    assert_eq!(refuses(&command, b"day,a,b,c\nx,2,4,5\n", "--header"), "\n4\n");
    // A bad first row is not a header.
    assert_eq!(refuses(&format!("rank {SUBSET} --header"), b"set\n2,4,9\n2,4,5\n", "line 2"), "\n4\n");
}

#[test]
fn the_row_names_that_r_writes_are_named_and_can_be_passed_over() {
    let command = "rank --subset -n 52 -k 3 --header --columns";
    let input = b"\"week\",\"a\",\"b\",\"c\"\n\"1\",7,2,4,5\n";
    assert_eq!(refuses(&format!("{command} a-c"), input, "row names, give --columns by number"), "\n");
    assert_eq!(answers(&format!("{command} 3-5"), input), "22094\n");
    for input in ["a,b,c\n1,2,4,5\n", "\"a\",\"b\",\"c\",\"note\"\n\"1\",2,4,5,\"x\"\n"] {
        assert_eq!(answers(&format!("{command} 2-4"), input.as_bytes()), "22094\n");
    }
}

#[test]
fn an_endless_row_names_the_limit() {
    refuses(
        &format!("rank {SUBSET} --header --columns 1-3"),
        &vec![b'x'; 5 << 20],
        "the limit is 1114208 characters",
    );
}

#[test]
fn a_bad_cell_is_quoted_as_it_was_typed() {
    let command = format!("rank {SUBSET} --columns 2");
    refuses(&command, b"x;column\n", "column 2: \"column\" is not a number");
    refuses(&command, b"x;2,column A,5\n", "column 2: value 2: \"column A\" is not a number");
    refuses(&command, b"x;2,4,9\n", "column 2: element 9 in value 3");
}

#[test]
fn a_last_row_with_no_ending_gets_that_of_the_others() {
    for ending in ["\r\n", "\r", "\n"] {
        let input = format!("245,a{ending}145,\"b\nc\"");
        let expected = format!("245,a,4{ending}145,\"b\nc\",10{ending}");
        assert_eq!(answers(&format!("rank {SUBSET} --columns 1 --append"), input.as_bytes()), expected);
    }
}

#[test]
fn a_file_with_nothing_to_answer_gets_a_warning() {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    for (text, options) in [("", ""), ("\u{feff}\r\n", ""), ("", " --append"), ("a,b,c\n", " --header")] {
        std::fs::write(folder.join("empty.csv"), text).unwrap();
        let outcome =
            run(ucycle(&format!("rank {SUBSET} --input empty.csv{options}")).current_dir(folder), b"");
        assert!(
            outcome.status == 0 && outcome.stderr.contains("empty.csv has nothing to answer"),
            "{outcome:?}"
        );
    }
    assert_eq!(answers(&format!("rank {SUBSET}"), b""), "");
}

#[test]
fn a_table_that_starts_too_late_is_refused_and_never_passed_over() {
    let rank = |options: &str| format!("rank {SUBSET} {options}");
    for (options, table) in
        [("--header --columns a-c --append", "a,b,c\n2,4,5\n"), ("--columns 1-3 --append", "2,4,5\n")]
    {
        let after = |blank_lines| "\n".repeat(blank_lines) + table;
        assert!(answers(&rank(options), after(1_000_000).as_bytes()).ends_with("4\n"));
        refuses(&rank(options), after(1_200_000).as_bytes(), "use --skip");
        assert!(
            answers(&rank(&format!("{options} --skip 1200000")), after(1_200_000).as_bytes())
                .ends_with("4\n")
        );
    }
}
