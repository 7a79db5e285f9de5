//! Pipes, full disks and terminals.

use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::FromRawFd;
use std::path::Path;
use std::ptr::{null, null_mut};

use crate::{SUBSET, run, ucycle};

const ENORMOUS: &str = "--de-bruijn -n 200 -k 2";

/// The two ends of a new terminal: the one that shows what was written, and the one written to.
fn terminal() -> (BufReader<File>, File) {
    let (mut screen, mut device) = (0, 0);
    // SAFETY: the optional arguments are null, and the two descriptors are new and ours.
    unsafe {
        assert_eq!(libc::openpty(&mut screen, &mut device, null_mut(), null(), null()), 0);
        (BufReader::new(File::from_raw_fd(screen)), File::from_raw_fd(device))
    }
}

fn read_through(stream: &mut impl BufRead, end: u8) -> String {
    let mut bytes = Vec::new();
    stream.read_until(end, &mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

#[test]
fn each_line_is_answered_before_the_next_is_sent() {
    let mut child = ucycle(&format!("unrank {SUBSET}")).spawn().unwrap();
    let (mut stdin, mut stdout) = (child.stdin.take().unwrap(), BufReader::new(child.stdout.take().unwrap()));
    for (sent, answer) in
        [("4\n", "2,4,5\n"), ("10\r\n", "1,4,5\n"), ("x\n", "\n"), ("4\n\n1", "2,4,5\n"), ("0\n", "1,4,5\n")]
    {
        stdin.write_all(sent.as_bytes()).unwrap();
        assert_eq!(read_through(&mut stdout, b'\n'), answer);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn so_is_each_row_of_a_table() {
    let mut child = ucycle(&format!("rank {SUBSET} --header --columns a-c --append")).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    let mut stdout = BufReader::new(child.stdout.take().unwrap());
    for (sent, answer) in [("a;b;c\n", "a;b;c;rank\n"), ("2;4;9\n", "2;4;9;\n"), ("2;4;5\n", "2;4;5;4\n")] {
        stdin.write_all(sent.as_bytes()).unwrap();
        assert_eq!(read_through(&mut stdout, b'\n'), answer);
    }
    drop(stdin);
    assert_eq!(child.wait().unwrap().code(), Some(1));
}

#[test]
fn an_endless_line_is_not_held_in_memory() {
    let mut child = ucycle(&format!("rank {SUBSET}")).spawn().unwrap();
    let stdin = child.stdin.as_mut().unwrap();
    (0..100).for_each(|_| stdin.write_all(&[b'1'; 1 << 20]).unwrap());
    let status = std::fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    let peak = status.split("VmHWM:").nth(1).unwrap().split_whitespace().next().unwrap();
    assert!(peak.parse::<u32>().unwrap() < 20_000, "{peak} KiB");
    assert_eq!(child.wait_with_output().unwrap().status.code(), Some(1));
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    for subcommand in ["generate", "table"] {
        let mut child = ucycle(&format!("{subcommand} {ENORMOUS}")).spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
    }
}

#[test]
fn a_failed_write_is_reported() {
    for arguments in [format!("generate {ENORMOUS}"), format!("length {SUBSET}"), format!("rank {SUBSET}")] {
        let outcome = run(ucycle(&arguments).stdout(File::create("/dev/full").unwrap()), b"245\n");
        assert!(outcome.status == 1 && outcome.stderr.contains("cannot write the output"), "{outcome:?}");
    }
}

#[test]
fn a_terminal_gets_an_enormous_cycle_only_by_the_count() {
    let (mut screen, device) = terminal();
    let on_terminal = |arguments: &str| run(ucycle(arguments).stdout(device.try_clone().unwrap()), b"");
    for subcommand in ["generate", "table"] {
        let outcome = on_terminal(&format!("{subcommand} {ENORMOUS}"));
        assert!(outcome.status == 1 && outcome.stderr.contains("give --count"), "{outcome:?}");
    }
    assert_eq!(on_terminal(&format!("generate {ENORMOUS} --count 5")).status, 0);
    assert_eq!(on_terminal(&format!("table {SUBSET}")).status, 0);
    for line in ["11111", "  rank  window  object", "     1  311     3,4,5"] {
        assert_eq!(read_through(&mut screen, b'\n').trim_end(), line);
    }
}

#[test]
fn long_output_to_a_file_shows_progress() {
    let (mut screen, device) = terminal();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("progress.txt");
    let mut command = ucycle("table --subset -n 52 -k 7");
    let mut child = command.stdout(File::create(&path).unwrap()).stderr(device).spawn().unwrap();
    drop(command);
    let shown = read_through(&mut screen, b')');
    child.kill().unwrap();
    child.wait().unwrap();
    std::fs::remove_file(path).unwrap();
    assert!(shown.contains(" written (") && shown.ends_with("%)"), "{shown:?}");
}
