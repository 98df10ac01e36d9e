//! The run time of `--target jvm` against that of the same programs written in Java.

use std::fmt::Write;
use std::fs::{self, File};
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use super::stopwatch;
use crate::process::{self, JAVA, JAVAC};
use crate::program::{Program, repository};
use crate::workshop;

/// Each program, the class of its twin, and an input that makes starting the JVM a small part of the run.
const RACED: [(&str, &str, u32); 3] =
    [("avl_tree", "AvlTree", 1_000_000), ("matrix", "Matrix", 500), ("shapes", "Shapes", 400_000)];
const ROUNDS: usize = 5;

/// A table in Markdown.
pub fn race(compiler: &Path) -> Result<String> {
    process::install(&[JAVA, JAVAC])?;
    let folder = workshop::folder(workshop::home()?.join("java"))?;
    let twins = repository().join("benches/java");
    let mut table = String::from("| Program | tinyrustc | Java | Ratio |\n|---|--:|--:|--:|\n");
    for (name, class, size) in RACED {
        let (source, jar) = (Program::named(name)?.source(), folder.join(name).with_extension("jar"));
        process::run(Command::new(compiler).args(["-O2", "--target", "jvm"]).arg(source).arg(&jar))?;
        let twin = twins.join(class).with_extension("java");
        process::run(JAVAC.command().arg("-d").arg(&folder).arg("-sourcepath").arg(&twins).arg(twin))?;

        let input = folder.join("input");
        fs::write(&input, format!("{size}\n"))?;
        let run = |command: &mut Command| process::text_of(command.stdin(File::open(&input)?));
        let ours = || run(process::with_deadline(JAVA.program).arg("-jar").arg(&jar));
        let theirs = || run(process::with_deadline(JAVA.program).arg("-cp").arg(&folder).arg(class));
        ensure!(ours()? == theirs()?, "{name} and its twin print different things");
        let [ours, theirs] = stopwatch::race(name, ROUNDS, [&|| ours().map(drop), &|| theirs().map(drop)])?;
        writeln!(table, "| {name} | {ours:.0} ms | {theirs:.0} ms | {:.2} |", ours / theirs)?;
    }
    Ok(table)
}
