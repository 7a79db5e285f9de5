//! `--output`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{Outcome, SUBSET, bytes_of, run, ucycle};

pub fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("output").join(name);
    let _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

pub fn run_in(folder: &Path, arguments: &str) -> Outcome {
    run(ucycle(arguments).current_dir(folder), b"")
}

pub fn file_count(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

#[test]
fn the_file_gets_what_standard_output_would() {
    let folder = empty_folder("same");
    for arguments in [
        "draw --ring 360 -k 2 --from-zero --diameter 80mm",
        "export --ring 360 -k 2 --from-zero",
        r"generate --de-bruijn -n 2 --symbols \x00-\xff",
        "table --subset -n 5 -k 3",
        "unrank --subset -n 5 -k 3 4 10",
    ] {
        let outcome = run_in(&folder, &format!("{arguments} --output result"));
        assert_eq!((outcome.status, &*outcome.stdout, &*outcome.stderr), (0, "", ""));
        assert_eq!(fs::read(folder.join("result")).unwrap(), bytes_of(arguments, b""));
        assert_eq!(file_count(&folder), 1);
    }
    assert_eq!(run_in(&folder, &format!("generate {SUBSET} -o -")).stdout, "3112212111\n");
}

#[test]
fn a_failure_leaves_the_file_as_it_was() {
    let folder = empty_folder("failure");
    fs::write(folder.join("kept"), "2,4,5\n2,4,6\n").unwrap();
    for (arguments, cause) in [
        ("draw --ring 360 -k 2 --diameter 80mm --hole 90mm", "hole"),
        ("generate --subset -n 3 -k 5", "k is 5"),
        ("rank --subset -n 5 -k 3 --input kept", "line 2"),
    ] {
        for name in ["kept", "new"] {
            let outcome = run_in(&folder, &format!("{arguments} --output {name}"));
            assert!(outcome.status == 1 && outcome.stderr.contains(cause), "{outcome:?}");
            assert!(outcome.stderr.contains(&format!("nothing was written to {name}")), "{outcome:?}");
            assert_eq!(fs::read_to_string(folder.join("kept")).unwrap(), "2,4,5\n2,4,6\n");
            assert_eq!(file_count(&folder), 1);
        }
    }
}

#[test]
fn a_table_can_replace_its_own_input() {
    let folder = empty_folder("in_place");
    fs::write(folder.join("draws.csv"), "2,4,5\n1,4,5\n").unwrap();
    fs::write(folder.join("ucycle-1.partial"), "another run's").unwrap();
    assert_eq!(run_in(&folder, &format!("rank {SUBSET} --append --input draws.csv -o draws.csv")).status, 0);
    assert_eq!(fs::read_to_string(folder.join("draws.csv")).unwrap(), "2,4,5,4\n1,4,5,10\n");
    assert_eq!(fs::read_to_string(folder.join("ucycle-1.partial")).unwrap(), "another run's");
}

#[test]
fn the_input_is_not_replaced_by_less() {
    let folder = empty_folder("own_input");
    let table = "a,2,4,5\nb,1,4,5\n";
    fs::write(folder.join("f"), table).unwrap();
    for (options, cause) in
        [("--skip 9", "--skip"), ("--skip 2", "nothing to answer"), ("--columns 2-4", "--append")]
    {
        let by_name = run_in(&folder, &format!("rank {SUBSET} {options} --input f -o ./f"));
        let mut redirected = ucycle(&format!("rank {SUBSET} {options} -o f"));
        let redirected = redirected.current_dir(&folder).stdin(fs::File::open(folder.join("f")).unwrap());
        assert!(by_name.status == 1 && by_name.stderr.contains(cause), "{by_name:?}");
        assert_eq!(redirected.output().unwrap().status.code(), Some(1));
        assert_eq!(fs::read_to_string(folder.join("f")).unwrap(), table);
    }
    fs::write(folder.join("other"), "").unwrap();
    assert_eq!(run_in(&folder, &format!("rank {SUBSET} --columns 2-4 --input f -o other")).status, 0);
}

#[test]
fn the_temporary_file_is_never_taken_for_the_input() {
    let folder = empty_folder("missing_input");
    fs::write(folder.join("kept"), "old").unwrap();
    assert_eq!(run_in(&folder, &format!("rank {SUBSET} --input ucycle-1.partial -o kept")).status, 1);
    assert_eq!(fs::read_to_string(folder.join("kept")).unwrap(), "old");
}

#[test]
fn a_path_that_cannot_be_written_is_named_before_the_work() {
    let folder = empty_folder("bad_path");
    fs::create_dir(folder.join("folder")).unwrap();
    for path in ["missing/disc.svg", "folder", "missing/", "missing/."] {
        // The work would fail with another message.
        let outcome = run_in(&folder, &format!("unrank {SUBSET} 11 --output {path}"));
        assert!(
            outcome.status == 1 && outcome.stderr.contains(&format!("cannot write {path}: ")),
            "{outcome:?}"
        );
        assert_eq!(file_count(&folder), 1);
    }
}
