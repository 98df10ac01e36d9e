//! A program's text, and the language that it is in.

use std::fmt;
use std::sync::Arc;

/// A source language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Language(pub(crate) frontend::Language);

impl Language {
    /// TinyRust+.
    pub const TINY_RUST: Self = Self(frontend::Language::TinyRust);
    /// SysCompiler.
    pub const SYS_COMPILER: Self = Self(frontend::Language::SysCompiler);
    /// Team++.
    pub const TEAM_PLUS_PLUS: Self = Self(frontend::Language::TeamPlusPlus);
    /// JV.
    pub const JV: Self = Self(frontend::Language::Jv);
    /// Tiny.
    pub const TINY: Self = Self(frontend::Language::Tiny);
    /// Tiny(0), the subset of Tiny that its course starts with.
    pub const TINY_0: Self = Self(frontend::Language::Tiny0);
    /// The compiler's own IR, as [`Emit::Ir`](crate::Emit::Ir) prints it.
    pub const IR: Self = Self(frontend::Language::Ir);

    /// Every language, whether or not it has a constant here.
    pub fn all() -> impl Iterator<Item = Self> {
        frontend::Language::ALL.iter().copied().map(Self)
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.0.name()
    }

    /// The language that has this name on the command line.
    pub fn from_name(name: &str) -> Option<Self> {
        frontend::Language::from_name(name).map(Self)
    }

    /// The language of files that have this extension, given without its dot and in any letter case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        frontend::Language::from_extension(extension).map(Self)
    }
}

/// A program's text, with its name and language. Cloning one is cheap.
#[derive(Clone)]
pub struct Source {
    pub(crate) decoded: Arc<frontend::Source>,
    language: Language,
}

impl Source {
    /// The size of the largest source that compiles. A reader need not fetch more than one byte past it.
    pub const MAX_BYTES: usize = frontend::MAX_SOURCE_BYTES;

    /// Takes the contents of a file as they were saved, which diagnostics will call `name`.
    ///
    /// They may be UTF-8, UTF-16 with a byte-order mark, or Windows-1252, with any line ends. Whatever is wrong
    /// with them is reported when they are compiled.
    pub fn new(name: impl Into<String>, language: Language, contents: impl AsRef<[u8]>) -> Self {
        Self { decoded: Arc::new(frontend::Source::decode(name, contents.as_ref())), language }
    }

    /// What diagnostics call it.
    pub fn name(&self) -> &str {
        self.decoded.name()
    }

    /// The language that it is compiled as.
    pub fn language(&self) -> Language {
        self.language
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source").field("name", &self.name()).field("language", &self.language).finish_non_exhaustive()
    }
}
