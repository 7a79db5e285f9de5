//! The tests that need Linux: for its terminals, /proc, /dev/full, and sockets that keep each write apart.

use std::fs::{self, File, Permissions};
use std::io::{BufReader, Write};
use std::os::fd::FromRawFd;
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Command, Output};
use std::ptr::null_mut;

use crate::output::{empty_folder, file_count, run_in};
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
fn a_table_is_waited_for_while_no_row_fits() {
    let lines = ["2,4,5\n", "1,4,5;note\n", "1,2,3;x\n"].map(str::as_bytes);
    let arguments = format!("rank {SUBSET} --columns 1");
    let output = in_pieces(&arguments, lines.into_iter());
    assert_eq!(output.stdout, b"4\n10\n8\n");
    assert_eq!(output, finish(&mut ucycle(&arguments), &lines.concat()));
}

#[test]
fn a_table_that_was_settled_too_soon_gets_a_warning() {
    let lines = ["a,4,x;7;y\n", "b,5,z\n"].map(str::as_bytes);
    let output = in_pieces(&format!("unrank {SUBSET} --columns 2"), lines.into_iter());
    assert!(String::from_utf8_lossy(&output.stderr).contains("the later rows suggest"), "{output:?}");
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

#[test]
fn replacing_a_file_keeps_its_links_and_permissions() {
    let folder = empty_folder("links");
    fs::write(folder.join("real"), "old").unwrap();
    fs::set_permissions(folder.join("real"), Permissions::from_mode(0o640)).unwrap();
    for (link, target) in [("link", "real"), ("dangling", "new")] {
        symlink(target, folder.join(link)).unwrap();
        assert_eq!(run_in(&folder, &format!("generate {SUBSET} --output {link}")).status, 0);
        assert!(folder.join(link).is_symlink());
        assert_eq!(fs::read_to_string(folder.join(target)).unwrap(), "3112212111\n");
    }
    assert_eq!(fs::metadata(folder.join("real")).unwrap().permissions().mode() & 0o777, 0o640);
}

/// The owner, the mode and any access control list belong to the inode.
#[test]
fn an_existing_file_keeps_its_inode() {
    let folder = empty_folder("inode");
    let [name, other_name] = ["name", "other"].map(|name| folder.join(name));
    fs::write(&name, "").unwrap();
    fs::hard_link(&name, &other_name).unwrap();
    // Only root can give a file away.
    let _ = chown(&name, Some(12345), Some(12345));
    let identity =
        || fs::metadata(&name).map(|file| (file.ino(), file.uid(), file.gid(), file.mode())).unwrap();
    let before = identity();
    for old in ["", "short", "just so big", "longer than the output"] {
        fs::write(&name, old).unwrap();
        assert_eq!(run_in(&folder, &format!("generate {SUBSET} --output name")).status, 0);
        assert_eq!(fs::read_to_string(&other_name).unwrap(), "3112212111\n");
        assert_eq!((identity(), file_count(&folder)), (before, 2));
    }
}

#[test]
fn a_writable_file_is_rewritten_in_a_folder_that_forbids_replacing_it() {
    // Root ignores permissions, so it runs the command as another user, who may not be able to reach the checkout.
    let top = std::env::temp_dir().join(format!("ucycle-folders-{}", std::process::id()));
    let [program, folder, file] = ["ucycle", "folder", "folder/file"].map(|name| top.join(name));
    fs::create_dir_all(&folder).unwrap();
    assert!(Command::new("cp").arg(env!("CARGO_BIN_EXE_ucycle")).arg(&program).status().unwrap().success());
    let set_mode = |path: &Path, mode| fs::set_permissions(path, Permissions::from_mode(mode)).unwrap();
    set_mode(&top, 0o755);
    set_mode(&program, 0o755);
    fs::write(&file, "").unwrap();
    let owner = fs::metadata(&file).unwrap().uid();
    let generate = || {
        let mut command = Command::new(&program);
        command.arg("generate").args(SUBSET.split(' ')).arg("--output").arg(&file).env_remove("TMPDIR");
        if owner == 0 {
            command.uid(12345).gid(12345);
        }
        command.output().unwrap()
    };
    let [read_only, sticky] = [0o555, 0o1777];
    for mode in [read_only, sticky] {
        fs::write(&file, "old").unwrap();
        set_mode(&file, 0o666);
        set_mode(&folder, mode);
        assert!(generate().status.success());
        assert_eq!(fs::read_to_string(&file).unwrap(), "3112212111\n");
        assert_eq!((fs::metadata(&file).unwrap().uid(), file_count(&folder)), (owner, 1));
    }
    set_mode(&file, 0o444);
    assert!(String::from_utf8(generate().stderr).unwrap().contains("Permission denied"));
    fs::remove_dir_all(top).unwrap();
}

#[test]
fn an_open_descriptor_shares_its_offset() {
    let folder = empty_folder("offset");
    for path in ["/dev/stdout", "/dev/fd/3", "/proc/self/fd/1"] {
        let script = format!("{{ \"$0\" generate {SUBSET} -o {path} 3>&1; echo done; }} > both");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_ucycle")]).current_dir(&folder);
        assert!(shell.status().unwrap().success());
        assert_eq!(fs::read_to_string(folder.join("both")).unwrap(), "3112212111\ndone\n");
    }
}

#[test]
fn a_device_or_an_open_file_is_written_to_and_not_replaced() {
    let folder = empty_folder("devices");
    let outcome = run_in(&folder, &format!("generate {SUBSET} --output /dev/full"));
    assert!(outcome.status == 1 && outcome.stderr.contains("No space left"), "{outcome:?}");

    fs::write(folder.join("log"), "first\n").unwrap();
    let log = File::options().append(true).open(folder.join("log")).unwrap();
    assert_eq!(run(ucycle(&format!("generate {SUBSET} --output /dev/stdout")).stdout(log), b"").status, 0);
    assert_eq!(fs::read_to_string(folder.join("log")).unwrap(), "first\n3112212111\n");
}

#[test]
fn a_write_that_fails_halfway_leaves_the_file_as_it_was() {
    let folder = empty_folder("halfway");
    fs::write(folder.join("kept"), "old").unwrap();
    let script = format!("trap '' XFSZ; ulimit -f 100; exec \"$0\" generate {ENORMOUS} --output kept");
    let mut shell = Command::new("sh");
    let output =
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_ucycle")]).current_dir(&folder).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stderr).contains("File too large"), "{output:?}");
    assert_eq!((fs::read_to_string(folder.join("kept")).unwrap().as_str(), file_count(&folder)), ("old", 1));
}
