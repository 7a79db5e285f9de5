//! Random tables from a real CSV writer. Each must give the clean table's answers, or a message with the cause.

use std::process::Output;

use csv::{QuoteStyle, Terminator, WriterBuilder};
use proptest::prelude::*;
use proptest::sample::select;

use crate::seed::seeded;
use crate::{SUBSET, finish, ucycle};

/// The paper's table of the 3-subsets of 1..5, in order of rank.
const SUBSETS: [&str; 10] = ["345", "124", "135", "245", "235", "134", "234", "123", "125", "145"];
const NOTES: [&str; 12] = [
    "",
    "snow",
    "x;7;y",
    "1,2,3",
    "a\t2\t3\t4",
    "snow; again",
    "say \"hi\"",
    "two\nlines",
    "1;2;3;4",
    "é, è",
    "\"",
    "5\" disc",
];
const TITLES: [&str; 5] = ["Lotto results", "", "Draws, 2026", "Week 1; week 2", "The \"big\" one"];

#[derive(Clone, Debug)]
struct Table {
    delimiter: u8,
    quoting: QuoteStyle,
    ending: Terminator,
    encoding: &'static str,
    /// Each title, and whether it is padded to the table's width.
    titles: Vec<(&'static str, bool)>,
    has_header: bool,
    by_name: bool,
    /// Whether empty cells at the end of a row are left out.
    trims: bool,
    is_unrank: bool,
    /// The index of each row's subset, and the notes before and after it.
    rows: Vec<(usize, &'static str, &'static str)>,
}

prop_compose! {
    fn tables()(
        delimiter in select(&b",;\t"[..]),
        quoting in select(&[QuoteStyle::Necessary, QuoteStyle::Always, QuoteStyle::NonNumeric][..]),
        ending in select(&[Terminator::CRLF, Terminator::Any(b'\n'), Terminator::Any(b'\r')][..]),
        encoding in select(&["UTF-8", "UTF-8 with a mark", "UTF-16LE", "UTF-16BE", "Latin-1"][..]),
        titles in prop::collection::vec((select(&TITLES[..]), any::<bool>()), 0..3),
        [has_header, by_name, trims, is_unrank] in any::<[bool; 4]>(),
        rows in prop::collection::vec((0..10usize, select(&NOTES[..]), select(&NOTES[..])), 1..5),
    ) -> Table {
        Table { delimiter, quoting, ending, encoding, titles, has_header, by_name, trims, is_unrank, rows }
    }
}

impl Table {
    fn names(&self) -> Vec<&'static str> {
        if self.is_unrank { vec!["date", "place", "note"] } else { vec!["date", "a", "b", "c", "note"] }
    }

    fn records(&self) -> Vec<Vec<String>> {
        let mut records = Vec::new();
        for &(title, is_padded) in &self.titles {
            let mut record = vec![title.to_owned()];
            record.resize(if is_padded { self.names().len() } else { 1 }, String::new());
            records.push(record);
        }
        if self.has_header {
            records.push(self.names().into_iter().map(String::from).collect());
        }
        for &(index, before, after) in &self.rows {
            let mut record = vec![before.to_owned()];
            match self.is_unrank {
                true => record.push((index + 1).to_string()),
                false => record.extend(SUBSETS[index].chars().map(String::from)),
            }
            record.extend((!self.trims || !after.is_empty()).then(|| after.to_owned()));
            records.push(record);
        }
        records
    }

    fn file(&self) -> Vec<u8> {
        let mut builder = WriterBuilder::new();
        builder.delimiter(self.delimiter).quote_style(self.quoting).terminator(self.ending).flexible(true);
        let mut writer = builder.from_writer(Vec::new());
        for mut record in self.records() {
            // The writer quotes only its own line ending.
            if let Terminator::Any(b'\r') = self.ending {
                record = record.iter().map(|cell| cell.replace('\n', "\r")).collect();
            }
            writer.write_record(record).unwrap();
        }
        let text = String::from_utf8(writer.into_inner().unwrap()).unwrap();
        let marked = format!("\u{feff}{text}");
        match self.encoding {
            "UTF-8" => text.into(),
            "UTF-16LE" => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            "UTF-16BE" => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            "Latin-1" => text.chars().map(|character| character as u8).collect(),
            _ => marked.into(),
        }
    }

    fn arguments(&self) -> String {
        let (subcommand, names, numbers) =
            if self.is_unrank { ("unrank", "place", "2") } else { ("rank", "a-c", "2-4") };
        match (self.has_header, self.by_name) {
            (true, true) => format!("{subcommand} {SUBSET} --header --columns {names}"),
            (true, false) => format!("{subcommand} {SUBSET} --header --columns {numbers}"),
            (false, _) => format!("{subcommand} {SUBSET} --skip {} --columns {numbers}", self.titles.len()),
        }
    }

    fn arguments_with_delimiter(&self) -> String {
        format!("{} --delimiter {}", self.arguments(), char::from(self.delimiter))
    }

    /// Whether some cell holds a character that could be taken for the delimiter.
    fn has_rival_delimiter(&self) -> bool {
        let is_rival = |byte| b",;\t".contains(&byte) && byte != self.delimiter;
        self.records().concat().concat().bytes().any(is_rival)
    }

    fn is_answered_by(&self, output: &Output) -> bool {
        output.status.success() && String::from_utf8_lossy(&output.stdout).lines().eq(self.answers())
    }

    fn answers(&self) -> Vec<String> {
        let elements = |index: usize| SUBSETS[index].chars().map(String::from).collect::<Vec<_>>().join(",");
        self.rows
            .iter()
            .map(|&(index, ..)| if self.is_unrank { elements(index) } else { (index + 1).to_string() })
            .collect()
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    #[test]
    fn a_table_gives_its_answers_or_names_the_option_that_decides(table in tables()) {
        let output = finish(&mut ucycle(&table.arguments()), &table.file());
        let messages = String::from_utf8_lossy(&output.stderr);
        let is_in_doubt = messages.contains("use --delimiter to choose") && table.has_rival_delimiter();
        prop_assert_eq!(output.status.success(), !is_in_doubt, "{:?}", output);
        let shown = table.file().escape_ascii().to_string();
        prop_assert!(table.is_answered_by(&output) || is_in_doubt, "{output:?} for {shown:?}");
        // The option that the message names must settle it.
        if is_in_doubt {
            let output = finish(&mut ucycle(&table.arguments_with_delimiter()), &table.file());
            prop_assert!(table.is_answered_by(&output), "{output:?} for {shown:?}");
        }
    }

    #[test]
    #[cfg(target_os = "linux")] // for `in_pieces`
    fn it_does_not_matter_how_the_bytes_arrive(table in tables(), piece_len in 1..30usize) {
        let whole = finish(&mut ucycle(&table.arguments()), &table.file());
        let output = crate::linux::in_pieces(&table.arguments(), table.file().chunks(piece_len));
        prop_assert_eq!(output, whole, "{}", table.file().escape_ascii());
    }

    #[test]
    fn an_appended_answer_stands_under_its_heading(table in tables()) {
        let table = Table { has_header: true, encoding: "UTF-8", ..table };
        let mut output = finish(&mut ucycle(&format!("{} --append", table.arguments())), &table.file());
        if String::from_utf8_lossy(&output.stderr).contains("use --delimiter to choose") && table.has_rival_delimiter() {
            output = finish(&mut ucycle(&format!("{} --append", table.arguments_with_delimiter())), &table.file());
        }
        let mut builder = csv::ReaderBuilder::new();
        let mut reader = builder.delimiter(table.delimiter).has_headers(false).flexible(true).from_reader(&output.stdout[..]);
        let records: Vec<_> = reader.records().map(Result::unwrap).skip(table.titles.len() + 1).collect();
        let appended = records.iter().map(|record| record.get(table.names().len()).unwrap_or("none"));
        prop_assert!(appended.eq(table.answers()), "{output:?}");
    }
}
