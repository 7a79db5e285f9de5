//! `--output` on Linux: links, owners, descriptors, signals and file systems that fail.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::Command;

use crate::output::{empty_folder, file_count, run_in};
use crate::streams::ENORMOUS;
use crate::{SUBSET, run, ucycle};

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

#[test]
fn an_interrupt_removes_the_temporary_file() {
    let folder = empty_folder("interrupt");
    fs::write(folder.join("kept"), "old").unwrap();
    for (signal, name) in [(libc::SIGINT, "kept"), (libc::SIGTERM, "new"), (libc::SIGHUP, "kept")] {
        let mut command = ucycle(&format!("rank {SUBSET} --output {name}"));
        // SAFETY: setting a signal's action is allowed after a fork. A shell's background job starts with some ignored.
        unsafe { command.pre_exec(move || Ok(_ = libc::signal(signal, libc::SIG_DFL))) };
        let mut child = command.current_dir(&folder).spawn().unwrap();
        let _open_input = child.stdin.take();
        while file_count(&folder) == 1 {
            std::thread::yield_now();
        }
        // SAFETY: the process is our child, and has not been waited for.
        unsafe { libc::kill(child.id() as i32, signal) };
        assert_eq!(child.wait().unwrap().signal(), Some(signal));
        assert_eq!(
            (fs::read_to_string(folder.join("kept")).unwrap().as_str(), file_count(&folder)),
            ("old", 1)
        );
    }
}

/// The command in a folder with an old file, where syncing a file runs this C `body` instead.
#[cfg(target_env = "gnu")]
fn with_fsync(name: &str, body: &str, arguments: &str) -> (std::path::PathBuf, Command) {
    let mock = empty_folder(&format!("{name}_mock"));
    let code =
        format!("#include <errno.h>\n#include <signal.h>\nint fsync(int file) {{ (void)file; {body} }}");
    fs::write(mock.join("mock.c"), code).unwrap();
    let mut compiler = Command::new("cc");
    assert!(
        compiler
            .args(["-shared", "-fPIC", "mock.c", "-o", "mock.so"])
            .current_dir(&mock)
            .status()
            .unwrap()
            .success()
    );
    let folder = empty_folder(name);
    fs::write(folder.join("kept"), "old").unwrap();
    let mut command = ucycle(arguments);
    command.env("LD_PRELOAD", mock.join("mock.so")).current_dir(&folder);
    (folder, command)
}

/// The first sync comes when the end of the file is new and its start is old.
#[test]
#[cfg(target_env = "gnu")]
fn an_interrupt_waits_for_the_last_copy() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
        for (action, status) in [(libc::SIG_DFL, Some(signal)), (libc::SIG_IGN, None)] {
            let arguments = format!("generate {SUBSET} --output kept");
            let (folder, mut command) = with_fsync("held", &format!("return raise({signal});"), &arguments);
            // SAFETY: setting a signal's action is allowed after a fork.
            unsafe { command.pre_exec(move || Ok(_ = libc::signal(signal, action))) };
            assert_eq!(command.status().unwrap().signal(), status);
            assert_eq!(fs::read_to_string(folder.join("kept")).unwrap(), "3112212111\n");
            assert_eq!(file_count(&folder), 1);
        }
    }
}

#[test]
#[cfg(target_env = "gnu")]
fn a_file_system_need_not_sync_but_may_not_fail_to() {
    for (error, name, contents) in
        [("ENOTSUP", "kept", "3112212111\n"), ("ENOTSUP", "new", "3112212111\n"), ("ENOSPC", "kept", "old")]
    {
        let arguments = format!("generate {SUBSET} --output {name}");
        let (folder, mut command) = with_fsync("sync", &format!("errno = {error}; return -1;"), &arguments);
        assert_eq!(command.output().unwrap().status.success(), error == "ENOTSUP");
        assert_eq!(fs::read_to_string(folder.join(name)).unwrap(), contents);
    }
}

#[test]
fn a_new_file_has_the_usual_permissions() {
    let folder = empty_folder("permissions");
    fs::write(folder.join("usual"), "").unwrap();
    assert_eq!(run_in(&folder, &format!("generate {SUBSET} --output new")).status, 0);
    let [usual, new] = ["usual", "new"].map(|name| fs::metadata(folder.join(name)).unwrap().mode());
    assert_eq!(new, usual);
}
