//! Running other programs, and installing the ones that are missing.

use std::env;
use std::ffi::OsStr;
use std::io::stderr;
use std::process::{Command, Output};

use anyhow::{Context, Result, ensure};

/// A program on the `PATH`, and the Debian package that provides it.
#[derive(Clone, Copy)]
pub struct Tool {
    pub program: &'static str,
    package: &'static str,
}

pub const HOST_CC: Tool = Tool { program: "cc", package: "build-essential" };
pub const GCC: Tool = Tool { program: "mipsel-linux-gnu-gcc", package: "gcc-mipsel-linux-gnu" };
pub const CLANG: Tool = Tool { program: "clang", package: "clang" };
pub const LLD: Tool = Tool { program: "ld.lld", package: "lld" };
pub const QEMU: Tool = Tool { program: "qemu-mipsel", package: "qemu-user" };
pub const SPIM: Tool = Tool { program: "spim", package: "spim" };
pub const JAVA: Tool = Tool { program: "java", package: "default-jre-headless" };
pub const JAVAC: Tool = Tool { program: "javac", package: "default-jdk-headless" };
pub const GNU_TIME: Tool = Tool { program: "time", package: "time" };

impl Tool {
    pub fn command(self) -> Command {
        Command::new(self.program)
    }

    /// The first line that `--version` prints.
    pub fn version(self) -> Result<String> {
        Ok(text_of(self.command().arg("--version"))?.lines().next().unwrap_or_default().to_owned())
    }
}

fn is_on_path(program: &str) -> bool {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).any(|directory| directory.join(program).is_file())
}

pub fn install(tools: &[Tool]) -> Result<()> {
    let missing: Vec<_> = tools.iter().filter(|tool| !is_on_path(tool.program)).map(|tool| tool.package).collect();
    if missing.is_empty() {
        return Ok(());
    }
    ensure!(is_on_path("apt-get"), "install the equivalents of these Debian packages: {}", missing.join(", "));
    eprintln!("Installing {}", missing.join(", "));
    let is_root = text_of(Command::new("id").arg("-u"))?.trim() == "0";
    let apt_get = || {
        let mut command = Command::new(if is_root { "env" } else { "sudo" });
        command.args(["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]);
        command
    };
    run_visibly(apt_get().arg("update"))?;
    run_visibly(apt_get().args(["install", "--yes", "--no-install-recommends"]).args(missing))
}

pub fn cargo() -> Command {
    Command::new(env::var_os("CARGO").unwrap_or("cargo".into()))
}

/// A command that is stopped after two minutes, since miscompiled code may never end.
pub fn with_deadline(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new("timeout");
    command.args(["--verbose", "--foreground", "120"]).arg(program);
    command
}

/// Runs a command that must succeed, and captures what it prints.
pub fn run(command: &mut Command) -> Result<Output> {
    let output = command.output().with_context(|| format!("cannot start {command:?}"))?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed ({})\n{}", output.status, complaint.trim_end());
    Ok(output)
}

/// Runs a command that must succeed, with all that it prints on standard error.
pub fn run_visibly(command: &mut Command) -> Result<()> {
    let status = command.stdout(stderr()).status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed ({status})");
    Ok(())
}

pub fn text_of(command: &mut Command) -> Result<String> {
    Ok(String::from_utf8_lossy(&run(command)?.stdout).into_owned())
}
