//! Runs the command in this process.

use std::cell::RefCell;
use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::rc::Rc;

use clap::Parser;
use command::{Arguments, Output};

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

struct ByteByByte<'a>(&'a [u8]);

impl Read for ByteByByte<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        (&mut self.0).take(1).read(buffer)
    }
}

/// Returns the answers and the messages, which must not depend on how the bytes of the `input` arrive.
pub fn run(arguments: &str, input: &[u8]) -> [Vec<u8>; 2] {
    // Parsing takes far longer than answering.
    thread_local!(static PARSED: RefCell<HashMap<String, Arguments>> = RefCell::default());
    PARSED.with_borrow_mut(|parsed| {
        let words = ["ucycle"].into_iter().chain(arguments.split_whitespace());
        let arguments = parsed.entry(arguments.into()).or_insert_with(|| Arguments::parse_from(words));
        let streams = run_on(arguments, input);
        assert_eq!(streams, run_on(arguments, ByteByByte(input)));
        streams
    })
}

fn run_on(arguments: &Arguments, stdin: impl Read) -> [Vec<u8>; 2] {
    let streams = [Written::default(), Written::default()];
    let [answers, messages] = streams.clone().map(Box::new);
    command::run_and_report(&arguments.command, stdin, &mut Output::new(answers, messages));
    streams.map(|stream| stream.0.take())
}
