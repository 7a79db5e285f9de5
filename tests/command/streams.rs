//! Pipes that pause or close.

use std::io::{BufRead, BufReader, Read, Write};

use crate::{SUBSET, ucycle};

pub const ENORMOUS: &str = "--de-bruijn -n 200 -k 2";

pub fn read_through(stream: &mut impl BufRead, end: u8) -> String {
    let mut bytes = Vec::new();
    stream.read_until(end, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Sends each text only when the one before has had its answer. Returns the exit status.
fn converse(arguments: &str, turns: &[(&str, &str)]) -> Option<i32> {
    let mut child = ucycle(arguments).spawn().unwrap();
    let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    for (sent, answer) in turns {
        stdin.write_all(sent.as_bytes()).unwrap();
        assert_eq!(read_through(&mut stdout, b'\n'), *answer);
    }
    drop(stdin);
    child.wait().unwrap().code()
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let turns =
        [("4\n", "2,4,5\n"), ("10\r\n", "1,4,5\n"), ("x\n", "\n"), ("4\n\n1", "2,4,5\n"), ("0\n", "1,4,5\n")];
    for options in ["", " --encoding windows-1252"] {
        assert_eq!(converse(&format!("unrank {SUBSET}{options}"), &turns), Some(1));
    }
    assert_eq!(converse(&format!("unrank {SUBSET} --columns 1"), &turns[..3]), Some(1));
}

#[test]
fn so_is_each_row_of_a_table() {
    let turns = [("a;b;c\n", "a;b;c;rank\n"), ("2;4;9\n", "2;4;9;\n"), ("2;4;5\n", "2;4;5;4\n")];
    for columns in ["a-c", "1-3"] {
        assert_eq!(
            converse(&format!("rank {SUBSET} --header --columns {columns} --append"), &turns),
            Some(1)
        );
    }
    assert_eq!(converse(&format!("rank {SUBSET} --columns 1-3 --append"), &turns[1..]), Some(1));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let list = "--necklace -n 200 -k 2";
    for (subcommand, subject) in
        [("generate", ENORMOUS), ("table", ENORMOUS), ("generate", list), ("table", list)]
    {
        let mut child = ucycle(&format!("{subcommand} {subject}")).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}
