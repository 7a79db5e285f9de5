//! The tests that need Linux: for its terminals, /proc, /dev/full, and sockets that keep each write apart.

use std::fs::File;
use std::io::{BufReader, Write};
use std::os::fd::FromRawFd;
use std::path::Path;
use std::process::{Command, Output};
use std::ptr::null_mut;

use crate::streams::{ENORMOUS, read_through};
use crate::{SUBSET, finish, run, ucycle};

/// The two ends of a new terminal: the one that shows what was written, and the one written to.
fn terminal() -> (BufReader<File>, File) {
    let (mut screen, mut device) = (0, 0);
    // SAFETY: the optional arguments are null, and the two descriptors are new and ours.
    unsafe {
        assert_eq!(libc::openpty(&mut screen, &mut device, null_mut(), null_mut(), null_mut()), 0);
        (BufReader::new(File::from_raw_fd(screen)), File::from_raw_fd(device))
    }
}

/// Runs the command on an input of which each read gives one of the `pieces`, as if a pipe paused after each.
pub fn in_pieces<'a>(arguments: &str, mut pieces: impl Iterator<Item = &'a [u8]>) -> Output {
    let mut ends = [0; 2];
    // SAFETY: there is room for the two descriptors, which are new and ours.
    let [mut sender, receiver] = unsafe {
        let kind = libc::SOCK_SEQPACKET | libc::SOCK_CLOEXEC;
        assert_eq!(libc::socketpair(libc::AF_UNIX, kind, 0, ends.as_mut_ptr()), 0);
        ends.map(|end| File::from_raw_fd(end))
    };
    let child = ucycle(arguments).stdin(receiver).spawn().unwrap();
    // The command may fail before it has read everything.
    let _ = pieces.try_for_each(|piece| sender.write_all(piece));
    drop(sender);
    child.wait_with_output().unwrap()
}

#[test]
fn a_slow_pipe_gives_what_a_file_does() {
    for (columns, table, printed) in [
        ("1-3", "1,2,3,a;b\n1;2;4\n1;2;5\n2;3;5\n", "8\n\n\n\n"),
        ("1", "2,4,5\n1,4,5;note\n1,2,3;x\n", "4\n10\n8\n"),
    ] {
        let arguments = format!("rank {SUBSET} --columns {columns}");
        let output = in_pieces(&arguments, table.split_inclusive('\n').map(str::as_bytes));
        assert_eq!(output.stdout, printed.as_bytes());
        assert_eq!(output, finish(&mut ucycle(&arguments), table.as_bytes()));
    }
}

#[test]
fn an_enormous_multiset_is_written_in_pieces() {
    // The elements take 120 MB, and their text would take half as much again.
    for question in ["unrank 1", "table --count 1", "unrank --append"] {
        let script = format!(
            "ulimit -v 160000; echo 1 | \"$0\" {question} --multiset-frequency -n 2 -k 30000000 | wc -c"
        );
        let output = Command::new("sh").args(["-c", &script, env!("CARGO_BIN_EXE_ucycle")]).output().unwrap();
        let bytes: u32 = String::from_utf8_lossy(&output.stdout).trim().parse().unwrap();
        assert!((60_000_000..60_000_020).contains(&bytes), "{output:?}");
    }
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
