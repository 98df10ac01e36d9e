//! Reading a source and writing an artefact, such that no failure costs the user a file.

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tinyrustc::{Language, Source};

use crate::console;
use crate::failure::Failure;

/// The path that stands for standard input or standard output.
pub const STANDARD_STREAM: &str = "-";

/// How many symbolic links in a row are followed, as in Linux.
const MOST_LINKS: usize = 40;

pub fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == STANDARD_STREAM
}

pub struct SourceFile {
    pub source: Source,
    /// Identifies the file under any of its names.
    handle: Handle,
}

impl SourceFile {
    /// Reads `path`, in `language` or else in the one that its extension implies.
    pub fn read(path: &Path, language: Option<Language>) -> Result<Self, Failure> {
        let name = if is_standard_stream(path) { "<stdin>".into() } else { path.to_string_lossy() };
        let unreadable = |error| Failure::Usage(format!("cannot read `{name}`: {error}"));
        let handle = if is_standard_stream(path) { Handle::stdin() } else { Handle::from_path(path) };
        let handle = handle.map_err(unreadable)?;
        let Some(language) = language.or_else(|| Language::from_extension(path.extension()?.to_str()?)) else {
            let names: Vec<_> = Language::all().map(Language::name).collect();
            let advice = format!("name it with `--lang` ({})", names.join(", "));
            return Err(Failure::Usage(format!("cannot tell the language of `{name}` from its extension; {advice}")));
        };
        // One byte past the limit is enough to have the source refused, even if it never ends.
        let mut bytes = Vec::new();
        handle.as_file().take(Source::MAX_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        Ok(Self { source: Source::new(name, language, &bytes), handle })
    }
}

/// Where an artefact goes.
pub enum Destination<'a> {
    StandardOutput,
    /// A device or a pipe, which renaming would destroy.
    InPlace(&'a Path),
    /// A regular file, which may not exist yet.
    Replace(&'a Path),
}

impl<'a> Destination<'a> {
    /// Decides how to write `path`, and refuses if it is the source.
    pub fn choose(path: &'a Path, source: &SourceFile) -> Result<Self, Failure> {
        if is_standard_stream(path) {
            return Ok(Self::StandardOutput);
        }
        if fs::metadata(path).is_ok_and(|metadata| !metadata.is_file()) {
            return Ok(Self::InPlace(path));
        }
        match Handle::from_path(path) {
            Ok(file) if file == source.handle => {
                Err(Failure::Usage(format!("refusing to write over the source file `{}`", path.display())))
            }
            // As `/dev/stdout` is when the shell has redirected it, perhaps for appending.
            Ok(file) if Handle::stdout().is_ok_and(|output| output == file) => Ok(Self::StandardOutput),
            _ => Ok(Self::Replace(path)),
        }
    }

    pub fn write(self, bytes: &[u8], is_executable: bool) -> Result<(), Failure> {
        let (path, outcome) = match self {
            Self::StandardOutput => return console::print(bytes),
            Self::InPlace(path) => (path, fs::write(path, bytes)),
            Self::Replace(path) => (path, replace(&follow_links(path), bytes, is_executable)),
        };
        outcome.map_err(|error| Failure::cannot_write(&format!("`{}`", path.display()), &error))
    }
}

/// Writes a new file beside `path` and renames it, so that `path` is never seen half written.
fn replace(path: &Path, bytes: &[u8], is_executable: bool) -> io::Result<()> {
    // Renaming asks only the directory's leave, so opening asks the file's.
    let permissions = match File::options().write(true).open(path) {
        Ok(older) => Some(older.metadata()?.permissions()),
        Err(error) if error.kind() == io::ErrorKind::NotFound => None,
        Err(error) => return Err(error),
    };
    let directory = path.parent().unwrap_or(path);
    let mut draft = tempfile::Builder::new().prefix(".tinyrustc").make_in(directory, |path| File::create_new(path))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions {
        draft.as_file().set_permissions(permissions)?;
    }
    if is_executable {
        allow_execution(draft.as_file())?;
    }
    draft.persist(path).map(drop).map_err(|failure| failure.error)
}

/// Lets whoever may read the file execute it, where the system has such a permission.
#[cfg_attr(not(unix), expect(unused_variables))]
fn allow_execution(file: &File) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::PermissionsExt;
        let mode = file.metadata()?.permissions().mode();
        file.set_permissions(fs::Permissions::from_mode(mode | (mode & 0o444) >> 2))?;
    }
    Ok(())
}

/// The file that `path` leads to, whether or not it exists.
fn follow_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    std::iter::successors(Some(path.to_owned()), follow).take(MOST_LINKS + 1).last().unwrap_or_default()
}
