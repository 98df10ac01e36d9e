//! Building the C twins and counting their instructions. Counts are cached by the content of all that they depend on.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::process::{self, CLANG, GCC, Tool};
use crate::program::{self, Program};
use crate::workshop::Workshop;

const FLAGS: &str = "-static -nostdlib -ffreestanding -fwrapv -march=mips32 -mno-abicalls -fno-pic \
                     -fno-stack-protector -G0 -mno-check-zero-division";

/// The ways that `twin.h` has of writing a check in C.
const SPELLINGS: &[&str] = &["-DCHECK_BY_TRAP", "-DCHECK_BY_UNLIKELY_TRAP", "-DCHECK_BY_CALL"];

/// One way to build a twin.
pub struct Build {
    pub name: &'static str,
    tool: Tool,
    flags: &'static str,
    /// Each of these flags is tried, and the lowest count stands.
    alternatives: &'static [&'static str],
}

pub const GCC_O2: Build = Build { name: "gcc -O2", tool: GCC, flags: "-O2", alternatives: SPELLINGS };
const GCC_O3: Build = Build { name: "gcc -O3", tool: GCC, flags: "-O3", alternatives: SPELLINGS };
const CLANG_O2: Build = Build {
    name: "clang -O2",
    tool: CLANG,
    flags: "-O2 --target=mipsel-linux-gnu -fuse-ld=lld",
    alternatives: SPELLINGS,
};

/// The builds whose best is the one to beat.
pub const RIVALS: [Build; 3] = [GCC_O2, GCC_O3, CLANG_O2];

/// Builds that go beyond a fair twin: one with instructions chosen by hand for this measure, and one with no checks.
pub const REFERENCES: [Build; 2] = [
    Build { name: "gcc -O3 with assembly", alternatives: &["-DWITH_ASSEMBLY"], ..GCC_O3 },
    Build { name: "gcc -O3 unchecked", alternatives: &["-DUNCHECKED"], ..GCC_O3 },
];

impl Build {
    pub fn command(&self, source: &Path, output: &Path) -> Command {
        let mut command = self.tool.command();
        command.args(self.flags.split(' ')).args(FLAGS.split(' ')).arg("-I").arg(program::twins());
        command.arg(source).arg("-o").arg(output);
        command
    }

    /// Leaves the assembly that gave the count in the program's folder.
    pub fn count(&self, workshop: &Workshop, program: &Program) -> Result<u64> {
        let stem = workshop.folder_of(program)?.join(self.name.replace(" -", "-").replace(' ', "-"));
        let [executable, assembly, record] = ["elf", "s", "count"].map(|extension| stem.with_extension(extension));
        let key = self.key(workshop, program)?;
        let cached = fs::read_to_string(&record).ok().and_then(|text| text.strip_prefix(&key)?.trim().parse().ok());
        if let Some(count) = cached {
            return Ok(count);
        }

        let mut best = (u64::MAX, "");
        for &alternative in self.alternatives {
            process::run(self.command(&program.twin(), &executable).arg(alternative))?;
            best = best.min((workshop.count(program, &executable)?, alternative));
        }
        let (count, alternative) = best;
        fs::remove_file(executable)?;
        process::run(self.command(&program.twin(), &assembly).args([alternative, "-S"]))?;
        fs::write(record, format!("{key} {count}\n"))?;
        Ok(count)
    }

    fn key(&self, workshop: &Workshop, program: &Program) -> Result<String> {
        let mut hasher = DefaultHasher::new();
        (FLAGS, self.flags, self.alternatives, &workshop.versions).hash(&mut hasher);
        include_str!("count_instructions.c").hash(&mut hasher);
        for path in program.twin_dependencies() {
            fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?.hash(&mut hasher);
        }
        Ok(format!("{:016x}", hasher.finish()))
    }
}
