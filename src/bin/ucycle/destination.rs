//! The file that `--output` names.
//!
//! The output goes to a temporary file, and reaches the named file only if the command succeeds. So a failure leaves an
//! existing file as it was, and the output may replace the command's own input. An existing file is rewritten in place,
//! so it keeps its owner, its permissions and its other names.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::NamedTempFile;

use crate::interrupt;

/// How many symbolic links are followed. Linux has the same limit.
const MAX_LINKS: usize = 40;

pub struct Replacement {
    temporary: NamedTempFile,
    target: Target,
}

enum Target {
    New(PathBuf),
    Existing(File),
}

/// Returns the file to write to, and the replacement to commit afterwards. A device, a pipe or a file that is already
/// open is written to directly.
pub fn open(path: &Path) -> io::Result<(File, Option<Replacement>)> {
    #[cfg(unix)]
    if let Some(file) = links(path).find_map(|link| own_descriptor(&link)) {
        return Ok((file?, None));
    }
    // On Windows, reading a link would use up the connection of a pipe. So would opening it twice.
    let is_held_open = cfg!(unix) && links(path).any(|link| link.starts_with("/proc"));
    let last_link = || links(path).last().expect("it starts with the path");
    let target = match File::options().write(true).append(is_held_open).open(path) {
        Ok(file) if is_held_open || !file.metadata().is_ok_and(|metadata| metadata.is_file()) => {
            return Ok((file, None));
        }
        Ok(file) => Target::Existing(file),
        Err(error) if error.kind() == ErrorKind::NotFound && ends_with_a_name(&last_link()) => {
            Target::New(last_link())
        }
        Err(error) => return Err(error),
    };
    let _held = interrupt::hold();
    let temporary = create_temporary(&last_link().with_file_name(""), &target)?;
    interrupt::remove_on_exit(temporary.path());
    Ok((temporary.as_file().try_clone()?, Some(Replacement { temporary, target })))
}

/// The `path`, and then whatever it links to in turn. A link in `/proc` names a file that some process has open.
fn links(path: &Path) -> impl Iterator<Item = PathBuf> {
    let follow = |link: &PathBuf| {
        fs::read_link(link).ok().filter(|_| !link.starts_with("/proc")).map(|next| link.with_file_name(next))
    };
    std::iter::successors(Some(path.to_owned()), follow).take(MAX_LINKS)
}

/// A path such as `new/` can only be a folder, so no file can be renamed to it.
fn ends_with_a_name(path: &Path) -> bool {
    let text = path.as_os_str().as_encoded_bytes();
    path.file_name().is_some_and(|name| text.ends_with(name.as_encoded_bytes()))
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

fn create_temporary(folder: &Path, target: &Target) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    builder.prefix("ucycle-").suffix(".partial");
    match target {
        // It gets the permissions of any new file.
        Target::New(_) => builder.make_in(folder, |path| File::create_new(path)),
        // This one is private, as the existing file may be. That may be in a folder that we cannot write to.
        Target::Existing(_) => builder.tempfile_in(folder).or_else(|_| builder.tempfile()),
    }
}

impl Replacement {
    /// Identifies the file that will be rewritten, if there is one.
    pub fn identity(&self) -> Option<Handle> {
        let Target::Existing(file) = &self.target else { return None };
        file.try_clone().and_then(Handle::from_file).ok()
    }

    /// Gives the target the finished contents.
    pub fn commit(mut self) -> io::Result<()> {
        let source = self.temporary.as_file();
        let target = match &self.target {
            Target::New(path) => {
                return sync(source).and_then(|()| Ok(self.temporary.persist(path).map(drop)?));
            }
            Target::Existing(target) => target,
        };
        let held = interrupt::hold();
        let shared_len = extend(target, source)?;
        overwrite(target, source, shared_len).map_err(|error| {
            // The only whole copy must outlive any signal, so they stay held.
            std::mem::forget(held);
            self.temporary.disable_cleanup(true);
            io::Error::other(format!("{error}; the whole output is in {}", self.temporary.path().display()))
        })
    }
}

/// Appends the part of `source` that lies past the end of `target`, or fails and leaves `target` as it was. This comes
/// first because it needs new space. Returns how many bytes remain to be copied.
fn extend(mut target: &File, mut source: &File) -> io::Result<u64> {
    let old_len = target.seek(SeekFrom::End(0))?;
    source.seek(SeekFrom::Start(old_len))?;
    if let Err(error) = io::copy(&mut source, &mut target).and_then(|_| sync(target)) {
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
    sync(target)
}

/// Some file systems report a full disk only now. Others, such as network shares, cannot be synced at all.
fn sync(file: &File) -> io::Result<()> {
    match file.sync_all() {
        #[cfg(unix)]
        Err(error) if matches!(error.raw_os_error(), Some(libc::ENOTSUP | libc::EINVAL | libc::ENOTTY)) => {
            Ok(())
        }
        Err(error) if error.kind() == ErrorKind::Unsupported => Ok(()),
        outcome => outcome,
    }
}
