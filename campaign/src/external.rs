//! Running a compiled program under QEMU, SPIM or Java.

use std::fs::{self, File};
use std::io;
use std::process::Command;
use std::time::{Duration, Instant};

use tempfile::TempDir;
use tinyrustc::Diagnostic;

use crate::behaviour::Behaviour;

/// A miscompiled program may never end.
const PATIENCE: Duration = Duration::from_secs(20);

/// The flags that the compiler's warning says SPIM needs, if it gave one.
pub fn spim_flags(diagnostics: &[Diagnostic]) -> String {
    let command = diagnostics.iter().find_map(|diagnostic| diagnostic.message().split_once("`spim "));
    command.map_or("", |(_, flags)| flags.trim_end_matches('`')).into()
}

pub struct External {
    directory: TempDir,
    /// With its arguments, which the name of the program follows.
    command: Vec<String>,
    debian_package: &'static str,
}

impl External {
    pub fn qemu(executable: &[u8]) -> io::Result<Self> {
        Self::new(executable, vec!["qemu-mipsel".into()], "qemu-user")
    }

    pub fn java(jar: &[u8]) -> io::Result<Self> {
        Self::new(jar, ["java", "-XX:TieredStopAtLevel=1", "-jar"].map(String::from).into(), "default-jre-headless")
    }

    pub fn spim(assembly: &[u8], flags: &str) -> io::Result<Self> {
        let command = format!("spim {flags} -file");
        Self::new(assembly, command.split_whitespace().map(String::from).collect(), "spim")
    }

    fn new(program: &[u8], command: Vec<String>, debian_package: &'static str) -> io::Result<Self> {
        let directory = TempDir::new()?;
        let path = directory.path().join("program");
        fs::write(&path, program)?;
        #[cfg(unix)]
        fs::set_permissions(&path, std::os::unix::fs::PermissionsExt::from_mode(0o700))?;
        Ok(Self { directory, command, debian_package })
    }

    /// The streams are files, so that neither side can block on the other.
    pub fn run(&self, input: &str) -> io::Result<Behaviour> {
        let path = |name| self.directory.path().join(name);
        fs::write(path("input"), input)?;
        let tool = &self.command[0];
        let mut command = Command::new(tool);
        command.args(&self.command[1..]).arg("program").current_dir(&self.directory).stdin(File::open(path("input"))?);
        command.stdout(File::create(path("output"))?).stderr(File::create(path("errors"))?);
        let mut child = command.spawn().map_err(|error| {
            let advice = format!("install it with `apt-get install {}`", self.debian_package);
            io::Error::other(format!("cannot run `{tool}` ({error}); {advice}"))
        })?;
        let start = Instant::now();
        while child.try_wait()?.is_none() {
            if start.elapsed() > PATIENCE {
                child.kill()?;
            }
            std::thread::sleep(Duration::from_micros(500));
        }
        let mut output = fs::read(path("output"))?;
        if tool == "spim" {
            const BANNER_LINES: usize = 5;
            output = output
                .split_off(output.split_inclusive(|&byte| byte == b'\n').take(BANNER_LINES).map(<[u8]>::len).sum());
        }
        let errors = String::from_utf8_lossy(&fs::read(path("errors"))?).into();
        Ok(Behaviour { status: child.wait()?.code(), output, errors })
    }
}
