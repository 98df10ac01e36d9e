//! The benchmark programs: a source, an input, the output that it must give, and a C twin.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

pub fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the crate is inside the workspace")
}

/// The folder of the twins and of the header that they share.
pub fn twins() -> PathBuf {
    repository().join("benches/twins")
}

fn sources() -> PathBuf {
    repository().join("benches/programs")
}

pub struct Program {
    pub name: String,
    source: PathBuf,
}

impl Program {
    /// Those whose name contains one of `filters`, or all if there is no filter, in alphabetical order.
    pub fn matching(filters: &[String]) -> Result<Vec<Self>> {
        let mut programs = Vec::new();
        for entry in fs::read_dir(sources()).with_context(|| format!("cannot list {}", sources().display()))? {
            let path = entry?.path();
            if let (Some(stem), Some(extension)) = (path.file_stem(), path.extension())
                && extension != "in"
                && extension != "out"
            {
                programs.push(Self { name: stem.to_string_lossy().into_owned(), source: path });
            }
        }
        programs.sort_by(|one, other| one.name.cmp(&other.name));
        let names: Vec<_> = programs.iter().map(|program| program.name.as_str()).collect();
        for filter in filters {
            let is_known = names.iter().any(|name| name.contains(filter));
            ensure!(is_known, "no program matches `{filter}`; the programs are {}", names.join(", "));
        }
        programs.retain(|program| filters.is_empty() || filters.iter().any(|filter| program.name.contains(filter)));
        Ok(programs)
    }

    pub fn named(name: &str) -> Result<Self> {
        Self::matching(&[])?
            .into_iter()
            .find(|program| program.name == name)
            .with_context(|| format!("there is no program `{name}`"))
    }

    fn file(&self, extension: &str) -> PathBuf {
        self.source.with_extension(extension)
    }

    pub fn source(&self) -> PathBuf {
        self.source.clone()
    }

    pub fn twin(&self) -> PathBuf {
        twins().join(&self.name).with_extension("c")
    }

    pub fn input(&self) -> Result<File> {
        File::open(self.file("in")).with_context(|| format!("cannot open the input of {}", self.name))
    }

    /// All the files that a twin's instruction count depends on.
    pub fn twin_dependencies(&self) -> [PathBuf; 4] {
        [self.twin(), twins().join("twin.h"), self.file("in"), self.file("out")]
    }

    pub fn expected_output(&self) -> Result<String> {
        fs::read_to_string(self.file("out")).with_context(|| format!("cannot read the output of {}", self.name))
    }

    pub fn check_output(&self, printed: &[u8]) -> Result<()> {
        let (printed, expected) = (String::from_utf8_lossy(printed), self.expected_output()?);
        ensure!(printed == expected, "{} printed {printed:?} instead of {expected:?}", self.name);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_program_has_a_twin_an_input_and_an_output() {
        let programs = Program::matching(&[]).unwrap();
        assert!(!programs.is_empty());
        for path in programs.iter().flat_map(Program::twin_dependencies) {
            assert!(path.is_file(), "{} is missing", path.display());
        }
    }

    #[test]
    fn filters_select_by_part_of_the_name() {
        let programs = Program::matching(&["siev".into(), "avl".into()]).unwrap();
        assert_eq!(programs.iter().map(|program| &program.name).collect::<Vec<_>>(), ["avl_tree", "sieve"]);
        assert!(Program::matching(&["sieve".into(), "nonesuch".into()]).is_err());
    }
}
