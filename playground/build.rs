//! Bundles the page into `$OUT_DIR/page`, where the server embeds it from.
//!
//! The packages are installed in a copy of the sources under `$OUT_DIR`, so that a build changes nothing in the
//! checkout.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs, io};

use anyhow::{Context, Result, bail, ensure};

const NPM: &str = if cfg!(windows) { "npm.cmd" } else { "npm" };
const MANIFESTS: [&str; 2] = ["package.json", "package-lock.json"];

fn main() {
    if let Err(error) = build() {
        format!("{error:#}").lines().for_each(|line| println!("cargo::error={line}"));
    }
}

fn build() -> Result<()> {
    locate_examples()?;
    let out = PathBuf::from(env::var_os("OUT_DIR").context("Cargo did not set OUT_DIR")?);
    let workshop = out.join("workshop");
    for input in MANIFESTS.into_iter().chain(["bundle.js", "tsconfig.json", "src"]) {
        println!("cargo::rerun-if-changed=page/{input}");
        mirror(&Path::new("page").join(input), &workshop.join(input))
            .with_context(|| format!("cannot copy {input}"))?;
    }

    let (lock, installed) = (fs::read(workshop.join("package-lock.json"))?, workshop.join("node_modules/.installed"));
    if fs::read(&installed).ok().as_ref() != Some(&lock) {
        run(Command::new(NPM).args(["ci", "--omit=dev", "--ignore-scripts", "--no-audit"]).current_dir(&workshop))?;
        fs::write(installed, lock)?;
    }
    run(Command::new("node").arg("bundle.js").arg(out.join("page")).current_dir(&workshop))
}

/// `programs` links to the compiler's examples, which puts a copy in the package. Git on Windows makes it a plain file.
fn locate_examples() -> Result<()> {
    let folder = std::path::absolute(if Path::new("programs").is_dir() { "programs" } else { "../examples" })?;
    println!("cargo::rerun-if-changed={}", folder.display());
    println!("cargo::rustc-env=EXAMPLES={}", folder.display());
    Ok(())
}

fn mirror(from: &Path, to: &Path) -> io::Result<()> {
    if from.is_file() {
        to.parent().map_or(Ok(()), fs::create_dir_all)?;
        return fs::copy(from, to).map(drop);
    }
    if to.exists() {
        fs::remove_dir_all(to)?;
    }
    fs::read_dir(from)?.try_for_each(|entry| entry.and_then(|entry| mirror(&entry.path(), &to.join(entry.file_name()))))
}

fn run(command: &mut Command) -> Result<()> {
    let program = command.get_program().display().to_string();
    let output = match command.output() {
        Err(error) if error.kind() == io::ErrorKind::NotFound => bail!(
            "the playground's page is built with Node.js 20 or later and npm, but `{program}` is not on the PATH.\n\
             Install them (on Debian: `apt-get install nodejs npm`). The compiler itself needs neither."
        ),
        output => output.with_context(|| format!("cannot start `{program}`"))?,
    };
    ensure!(output.status.success(), "`{program}` failed on the page:\n{}", String::from_utf8_lossy(&output.stderr));
    Ok(())
}
