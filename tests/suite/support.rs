//! Running the compiler and other tools in a directory of their own.

use std::ffi::OsStr;
use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use tempfile::TempDir;
use tinyrustc::Language;

pub const HELLO: &str = "fn main() { (IO.out_string(\"hello\\n\")); }\n";
pub const BROKEN: &str = "fn main() {\n    missing = 1;\n}\n";

/// Turns a hang into a failure. No test comes near it.
const PATIENCE: Duration = Duration::from_secs(300);

/// A path within the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The TinyRust+ programs in a directory of the repository, in order.
pub fn programs_in(directory: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(repository(directory)).unwrap().map(|entry| entry.unwrap().path());
    let mut programs: Vec<_> = entries.filter(|path| language_of(path).is_some()).collect();
    assert!(!programs.is_empty(), "{directory} has no programs");
    programs.sort();
    programs
}

pub fn language_of(path: &Path) -> Option<Language> {
    Language::from_extension(path.extension()?.to_str()?)
}

#[derive(Debug, PartialEq, Eq)]
pub struct Finished {
    /// `None` if a signal ended the process.
    pub status: Option<i32>,
    pub output: String,
    pub errors: String,
}

impl Finished {
    /// Asserts success with nothing on standard error, and returns the output.
    #[track_caller]
    pub fn succeeds(self) -> String {
        assert_eq!((self.status, self.errors.as_str()), (Some(0), ""), "{self:?}");
        self.output
    }

    /// Asserts the status, and that standard error contains `text`.
    #[track_caller]
    pub fn reports(&self, status: i32, text: &str) {
        assert!(self.status == Some(status) && self.errors.contains(text), "expected {status} and {text:?}: {self:?}");
    }
}

/// A temporary working directory.
pub struct Sandbox(TempDir);

impl Sandbox {
    /// A directory that holds `hello.rs` and `broken.rs`.
    pub fn new() -> Self {
        let sandbox = Self(TempDir::new().unwrap());
        sandbox.write("hello.rs", HELLO);
        sandbox.write("broken.rs", BROKEN);
        sandbox
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: impl AsRef<Path>, contents: impl AsRef<[u8]>) {
        fs::write(self.path(name), contents).unwrap();
    }

    pub fn read(&self, name: impl AsRef<Path>) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// The names of its files, in order.
    pub fn listing(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> = entries.map(|entry| entry.unwrap().file_name().to_string_lossy().into()).collect();
        names.sort();
        names
    }

    /// A command that runs here, unaffected by the settings of whoever runs the tests.
    pub fn tool(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        for setting in ["LC_ALL", "LC_MESSAGES", "LANG", "NO_COLOR", "RUST_BACKTRACE"] {
            command.env_remove(setting);
        }
        command.current_dir(self.0.path()).env("TERM", "xterm");
        command
    }

    /// The compiler, with `arguments` split at spaces.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = self.tool(env!("CARGO_BIN_EXE_tinyrustc"));
        command.args(arguments.split_whitespace());
        command
    }

    /// Runs the compiler with no input.
    pub fn tinyrustc(&self, arguments: &str) -> Finished {
        finish(&mut self.command(arguments), "")
    }
}

/// Runs a command to its end.
pub fn finish(command: &mut Command, input: &str) -> Finished {
    try_finish(command, input).unwrap()
}

/// As [`finish`], for a tool that may not be installed.
pub fn finish_tool(command: &mut Command, input: &str, debian_package: &str) -> Finished {
    try_finish(command, input).unwrap_or_else(|error| {
        let tool = command.get_program().display();
        panic!("cannot run `{tool}` ({error}); install it with `apt-get install {debian_package}`")
    })
}

/// The streams are files, so that neither side can block on the other.
fn try_finish(command: &mut Command, input: &str) -> io::Result<Finished> {
    let [mut source, output, errors] = [(); 3].map(|()| tempfile::tempfile().unwrap());
    source.write_all(input.as_bytes())?;
    source.rewind()?;
    let status = wait(&mut command.stdin(source).stdout(output.try_clone()?).stderr(errors.try_clone()?).spawn()?);
    let contents = |mut file: File| file.rewind().map(|()| drain(file));
    Ok(Finished { status, output: contents(output)?, errors: contents(errors)? })
}

/// Starts a command with a pipe on each stream.
pub fn start(command: &mut Command) -> Child {
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

/// The exit status of a child.
pub fn wait(child: &mut Child) -> Option<i32> {
    let start = Instant::now();
    while start.elapsed() < PATIENCE {
        if let Some(status) = child.try_wait().unwrap() {
            return status.code();
        }
        std::thread::sleep(Duration::from_millis(2));
    }
    child.kill().unwrap();
    panic!("the process did not end");
}

pub fn drain(mut stream: impl Read) -> String {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    String::from_utf8_lossy(&bytes).into()
}
