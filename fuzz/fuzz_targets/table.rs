//! The command's reading of a table, from bytes to answers. The first two bytes choose the options.
//!
//! Nothing may panic, and `--append` may lose no byte but a delimiter, unless it stops with a message.

#![no_main]
// The command's modules are taken whole, and only some of their functions are called.
#![allow(dead_code)]

#[path = "../../src/bin/ucycle/answer/mod.rs"]
mod answer;
#[path = "../../src/bin/ucycle/arguments/mod.rs"]
mod arguments;
#[path = "../../src/bin/ucycle/chosen.rs"]
mod chosen;
#[path = "../../src/bin/ucycle/input/mod.rs"]
mod input;
#[path = "../../src/bin/ucycle/job.rs"]
mod job;
#[path = "../../src/bin/ucycle/message.rs"]
mod message;
#[path = "../../src/bin/ucycle/output.rs"]
mod output;
#[path = "../../src/bin/ucycle/plain.rs"]
mod plain;
#[path = "../../src/bin/ucycle/source.rs"]
mod source;
#[path = "../../src/bin/ucycle/table/mod.rs"]
mod table;
#[path = "../../src/bin/ucycle/text/mod.rs"]
mod text;

use std::cell::RefCell;
use std::io::{self, Write};
use std::rc::Rc;

use answer::{Answerer, Question};
use arguments::{Arguments, Command};
use chosen::ChosenCycle;
use output::Output;

const CYCLES: [&str; 4] = [
    "--subset -n 9 -k 3",
    "--cyclic",
    "--de-bruijn -n 2 -k 2000000",
    r"--de-bruijn -n 2 --symbols \x00a,\xff",
];
const COLUMNS: [&str; 6] =
    ["", "--columns 1", "--columns 2-4", "--columns a-c", "--columns 2-", "--columns 3,b"];
const FLAGS: [&str; 4] = ["--header", "--skip 1", "--delimiter |", "--hex"];

#[derive(Clone, Default)]
struct Written(Rc<RefCell<Vec<u8>>>);

impl Write for Written {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let [first, second, table @ ..] = bytes else { return };
    let [first, second] = [first, second].map(|&byte| usize::from(byte));
    let flags: Vec<_> =
        (0..FLAGS.len()).filter(|index| second >> index & 1 == 1).map(|index| FLAGS[index]).collect();
    let line = format!(
        "ucycle search --append {} {} {}",
        CYCLES[first % 4],
        COLUMNS[first / 4 % 6],
        flags.join(" ")
    );
    let Command::Search { cycle, damage, bytes, source, .. } =
        Arguments::parse(line.split_whitespace()).expect("the options are valid").command
    else {
        unreachable!()
    };
    // A search over the two long cycles could take seconds.
    let last = if first % 4 == 0 { Question::Search(damage) } else { Question::Rank };
    let question = [Question::Rank, Question::Unrank, Question::Locate, last][second >> 4 & 3];

    let written = Written::default();
    let mut output = Output::new(Box::new(written.clone()), Box::new(io::sink()));
    let chosen = ChosenCycle::new(&cycle, &mut output).unwrap();
    let registers = text::register::Registers { always: bytes.hex, big_endian: false };
    let answerer = Answerer::new(&chosen, question, registers, &mut output).unwrap();
    let outcome = source::answer_stream(answerer, table, &source, &mut output);
    output.finish().unwrap();

    // UTF-16 may end in half a unit, and a first line may declare any delimiter.
    let is_bytes = !table.iter().take(2).any(|byte| matches!(byte, 0 | 0xfe | 0xff));
    if outcome.is_ok() && is_bytes && !table.windows(4).any(|four| four == b"sep=") {
        let written = written.0.borrow();
        let mut written = written.iter();
        assert!(
            table
                .iter()
                .filter(|byte| !b",;\t|".contains(byte))
                .all(|byte| written.any(|other| other == byte))
        );
    }
});
