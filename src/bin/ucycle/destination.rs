//! The file that `--output` names.
//!
//! The output goes to a temporary file, and reaches the named file only if the command succeeds. So a failure leaves an
//! existing file as it was, and the output may replace the command's own input. An existing file is rewritten in place,
//! so it keeps its owner, its permissions and its other names.

use std::env;
use std::fs::{self, File, OpenOptions};
use std::hash::{BuildHasher, RandomState};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

/// How many symbolic links are followed. Linux has the same limit.
const MAX_LINKS: usize = 40;

/// A temporary file. It is removed when this is dropped, unless it is still needed.
pub struct Replacement {
    file: File,
    path: PathBuf,
    is_needed: bool,
    target: Target,
}

enum Target {
    New(PathBuf),
    Existing(File),
}

/// Returns the file to write to, and the replacement to commit afterwards. A device, a pipe or a file that is already
/// open is written to directly.
pub fn open(path: &Path) -> io::Result<(File, Option<Replacement>)> {
    let mut target = path.to_owned();
    for _ in 0..MAX_LINKS {
        #[cfg(unix)]
        if let Some(file) = own_descriptor(&target) {
            return Ok((file?, None));
        }
        match fs::read_link(&target) {
            Ok(link) if !target.starts_with("/proc") => target = target.with_file_name(link),
            _ => break,
        }
    }
    let existing = match File::options().append(true).open(path) {
        Ok(file) if is_replaceable(&file, &target) => Some(File::options().write(true).open(path)?),
        Ok(file) => return Ok((file, None)),
        Err(error) if error.kind() == ErrorKind::NotFound && ends_with_a_name(&target) => None,
        Err(error) => return Err(error),
    };
    let replacement = Replacement::new(target, existing)?;
    Ok((replacement.file.try_clone()?, Some(replacement)))
}

/// A path such as `new/` can only be a folder, so no file can be renamed to it.
fn ends_with_a_name(path: &Path) -> bool {
    let text = path.as_os_str().as_encoded_bytes();
    path.file_name().is_some_and(|name| text.ends_with(name.as_encoded_bytes()))
}

/// A path in `/proc` may name a file that another process has open.
fn is_replaceable(file: &File, path: &Path) -> bool {
    file.metadata().is_ok_and(|metadata| metadata.is_file()) && !path.starts_with("/proc")
}

/// Duplicates the descriptor that `path` names, if it is one of ours. Opening the path would give it a separate offset.
#[cfg(unix)]
#[allow(unsafe_code)]
fn own_descriptor(path: &Path) -> Option<io::Result<File>> {
    let number = path.file_name()?.to_str()?.parse().ok()?;
    if path.parent()?.canonicalize().ok()? != Path::new("/dev/fd").canonicalize().ok()? {
        return None;
    }
    path.symlink_metadata().ok()?;
    // SAFETY: the descriptor is open, because its path exists, and no other thread runs yet to close it.
    let descriptor = unsafe { std::os::fd::BorrowedFd::borrow_raw(number) };
    Some(descriptor.try_clone_to_owned().map(File::from))
}

/// The name is random, so that it cannot be that of the command's input.
fn create_in(folder: &Path, options: &OpenOptions) -> io::Result<(File, PathBuf)> {
    let path = folder.join(format!("ucycle-{:016x}.partial", RandomState::new().hash_one(())));
    Ok((options.open(&path)?, path))
}

impl Replacement {
    fn new(path: PathBuf, existing: Option<File>) -> io::Result<Self> {
        let folder = path.with_file_name("");
        let mut options = File::options();
        options.read(true).write(true).create_new(true);
        let Some(existing) = existing else {
            let (file, temporary) = create_in(&folder, &options)?;
            return Ok(Self { file, path: temporary, is_needed: false, target: Target::New(path) });
        };
        // The existing file may be private, or in a folder that we cannot write to.
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
        let (file, path) = create_in(&folder, &options)
            .or_else(|_| create_in(&env::temp_dir(), &options))
            .map_err(|error| {
                io::Error::other(format!(
                    "no temporary file can be made beside it, or in the temporary folder: {error}"
                ))
            })?;
        Ok(Self { file, path, is_needed: false, target: Target::Existing(existing) })
    }

    /// Gives the target the finished contents.
    pub fn commit(mut self) -> io::Result<()> {
        match &self.target {
            Target::New(path) => {
                // Some file systems report a full disk only now.
                self.file.sync_all()?;
                fs::rename(&self.path, path)
            }
            Target::Existing(target) => {
                let shared_len = extend(target, &self.file)?;
                overwrite(target, &self.file, shared_len).map_err(|error| {
                    self.is_needed = true;
                    io::Error::other(format!("{error}; the whole output is in {}", self.path.display()))
                })
            }
        }
    }
}

/// Appends the part of `source` that lies past the end of `target`, or fails and leaves `target` as it was. This comes
/// first because it needs new space. Returns how many bytes remain to be copied.
fn extend(mut target: &File, mut source: &File) -> io::Result<u64> {
    let old_len = target.seek(SeekFrom::End(0))?;
    source.seek(SeekFrom::Start(old_len))?;
    if let Err(error) = io::copy(&mut source, &mut target).and_then(|_| target.sync_all()) {
        target.set_len(old_len)?;
        return Err(error);
    }
    Ok(old_len.min(source.metadata()?.len()))
}

/// Copies the first `len` bytes of `source`, and cuts `target` to the length of `source`.
fn overwrite(mut target: &File, mut source: &File, len: u64) -> io::Result<()> {
    source.rewind()?;
    target.rewind()?;
    io::copy(&mut source.take(len), &mut target)?;
    target.set_len(source.metadata()?.len())?;
    target.sync_all()
}

impl Drop for Replacement {
    fn drop(&mut self) {
        if !self.is_needed {
            // It may have been renamed. Any other failure here has not harmed the output.
            let _ = fs::remove_file(&self.path);
        }
    }
}
