//! Builds the shared library of a commit, or of the working tree, and loads it.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::ffi::c_int;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::c_api::{Handle, OK, RING, Spec};
use crate::c_compiler::run;
use crate::native::Library;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Build {
    pub name: String,
    pub library: Library,
}

/// Each build has a folder of its own, which is kept so that the next run need not compile it again.
fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("releases").join(name)
}

impl Build {
    pub fn of_working_tree() -> Self {
        Self::compile("this build", Path::new(ROOT), &folder("working-tree"))
    }

    pub fn of_commit(commit: &str) -> Self {
        let git = |arguments: &[&str]| run(Command::new("git").current_dir(ROOT).args(arguments));
        let hash = git(&["rev-parse", "--verify", &format!("{commit}^{{commit}}")]);
        let folder = folder(hash.trim());
        let source = folder.join("source");
        if !source.exists() {
            let unpacked = folder.join("unpacked");
            fs::create_dir_all(&unpacked).unwrap();
            git(&["archive", "--output", unpacked.with_extension("tar").to_str().unwrap(), hash.trim()]);
            run(Command::new("tar").current_dir(&unpacked).args(["-xf", "../unpacked.tar"]));
            // Without a workspace of its own, Cargo would take the copy for a member of this one.
            let manifest = fs::read_to_string(unpacked.join("Cargo.toml")).unwrap();
            if !manifest.contains("[workspace]") {
                fs::write(unpacked.join("Cargo.toml"), manifest + "\n[workspace]\n").unwrap();
            }
            fs::rename(unpacked, &source).unwrap();
        }
        Self::compile(commit, &source, &folder)
    }

    fn compile(name: &str, source: &Path, target_folder: &Path) -> Self {
        eprintln!("Building the library of {name}");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(source).args(["build", "--release", "--locked", "--lib", "--no-default-features"]);
        run(cargo.arg("--target-dir").arg(target_folder));
        let path = target_folder.join("release").join(format!("{DLL_PREFIX}ucycle{DLL_SUFFIX}"));
        Self { name: name.into(), library: Library::load(&path) }
    }

    /// Returns None if this build does not have the kind of cycle.
    pub fn open(&self, spec: &Spec) -> Option<Opened<'_>> {
        type New = unsafe extern "C" fn(&Spec, &mut Handle) -> c_int;
        type NewRing = unsafe extern "C" fn(u64, u32, u32, &mut Handle) -> c_int;
        let mut handle = std::ptr::null_mut();
        let status = unsafe {
            if spec.kind == RING {
                self.library.find::<NewRing>("ucycle_new_ring")?(spec.weight, spec.k, spec.flags, &mut handle)
            } else {
                self.library.function::<New>("ucycle_new")(spec, &mut handle)
            }
        };
        (status == OK).then(|| Opened { build: self, handle, destructor: "ucycle_free" })
    }
}

/// A handle or a cursor, with the build that it belongs to.
pub struct Opened<'a> {
    pub build: &'a Build,
    pub handle: Handle,
    pub destructor: &'static str,
}

impl Drop for Opened<'_> {
    fn drop(&mut self) {
        unsafe { self.build.library.function::<unsafe extern "C" fn(Handle)>(self.destructor)(self.handle) }
    }
}
