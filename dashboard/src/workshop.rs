//! What every measurement needs: the compiler under test, a folder to work in, and QEMU with its counting plug-in.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::{env, fs, path};

use anyhow::{Context, Result, ensure};

use crate::process::{self, CLANG, GCC, HOST_CC, LLD, QEMU};
use crate::program::{Program, repository};

/// Cargo's `target` folder.
pub fn target() -> Result<PathBuf> {
    Ok(path::absolute(env::var_os("CARGO_TARGET_DIR").map_or_else(|| repository().join("target"), PathBuf::from))?)
}

/// Where results and everything built for them are kept.
pub fn home() -> Result<PathBuf> {
    Ok(target()?.join("dashboard"))
}

pub fn folder(path: PathBuf) -> Result<PathBuf> {
    fs::create_dir_all(&path).with_context(|| format!("cannot create {}", path.display()))?;
    Ok(path)
}

pub struct Workshop {
    pub compiler: PathBuf,
    /// The versions of the C compilers and QEMU.
    pub versions: [String; 3],
    plugin: PathBuf,
}

impl Workshop {
    /// Installs what is missing, and builds the release compiler unless one is given.
    pub fn open(compiler: Option<&Path>) -> Result<Self> {
        process::install(&[HOST_CC, GCC, CLANG, LLD, QEMU])?;
        let compiler = find_compiler(compiler)?;
        let qemu_version = QEMU.version()?;
        let plugin = build_plugin(&qemu_version)?;
        Ok(Self { compiler, versions: [GCC.version()?, CLANG.version()?, qemu_version], plugin })
    }

    /// The machine and the tools, in a line.
    pub fn setting(&self) -> String {
        let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = processors.lines().find_map(|line| Some(line.strip_prefix("model name")?.split_once(": ")?.1));
        let versions = self.versions.join("; ");
        format!("{}, {} threads; {versions}", model.unwrap_or(env::consts::ARCH), rayon::current_num_threads())
    }

    pub fn tinyrustc(&self) -> Command {
        Command::new(&self.compiler)
    }

    pub fn folder(&self, name: impl AsRef<Path>) -> Result<PathBuf> {
        folder(home()?.join(name))
    }

    pub fn folder_of(&self, program: &Program) -> Result<PathBuf> {
        self.folder(Path::new("programs").join(&program.name))
    }

    /// A command that compiles for Linux at `-O2`.
    pub fn compile_for_linux(&self, source: &Path, output: &Path) -> Command {
        let mut command = self.tinyrustc();
        command.args(["-O2", "--target", "mips-linux"]).arg(source).arg("-o").arg(output);
        command
    }

    pub fn emulate(&self, executable: &Path) -> Command {
        let mut command = process::with_deadline(QEMU.program);
        command.arg("-plugin").arg(&self.plugin).arg(executable);
        command
    }

    /// The instructions that a build of `program` executes, provided that its output is right.
    pub fn count(&self, program: &Program, executable: &Path) -> Result<u64> {
        count_of(program, &mut self.emulate(executable)).with_context(|| format!("running {}", executable.display()))
    }
}

/// Runs a command that reports `instructions: N` on standard error, as the plug-in and `run --stats` both do.
pub fn count_of(program: &Program, command: &mut Command) -> Result<u64> {
    let Output { stdout, stderr, .. } = process::run(command.stdin(program.input()?))?;
    program.check_output(&stdout)?;
    let report = String::from_utf8_lossy(&stderr);
    let count = report.lines().find_map(|line| line.strip_prefix("instructions: ")?.parse().ok());
    count.with_context(|| format!("no instruction count in {report:?}"))
}

/// The one that is given, or else the release one, which this builds.
pub fn find_compiler(given: Option<&Path>) -> Result<PathBuf> {
    if let Some(path) = given {
        return fs::canonicalize(path).with_context(|| format!("cannot find {}", path.display()));
    }
    let mut build = process::cargo();
    build.args(["build", "--release", "--package", "tinyrustc", "--target-dir"]).arg(target()?);
    process::run_visibly(build.current_dir(repository()))?;
    Ok(target()?.join("release/tinyrustc"))
}

fn build_plugin(qemu_version: &str) -> Result<PathBuf> {
    let help = process::text_of(QEMU.command().arg("-h"))?;
    ensure!(help.contains("-plugin"), "this QEMU was built without plug-ins: {qemu_version}");
    let major = qemu_version.split([' ', '.']).find_map(|word| word.parse::<u32>().ok());
    let major = major.with_context(|| format!("no version number in {qemu_version:?}"))?;
    let plugin = folder(home()?)?.join("count_instructions.so");
    let mut build = HOST_CC.command();
    build.args(["-O2", "-shared", "-fPIC", &format!("-DQEMU_MAJOR_VERSION={major}"), "-o"]).arg(&plugin);
    process::run(build.arg(repository().join("dashboard/src/count_instructions.c")))?;
    Ok(plugin)
}
