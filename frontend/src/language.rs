//! The list of languages.

use crate::diagnostic::catalogue;
use crate::phases::FrontEnd;
use crate::{ir_text, jv, syscompiler, teampp, tiny, tinyrust};

macro_rules! languages {
    ($($(#[$attribute:meta])* $language:ident $name:literal $extension:literal $front_end:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Language {
            $($(#[$attribute])* $language,)*
        }

        impl Language {
            pub const ALL: &[Self] = &[$(Self::$language),*];

            fn describe(self) -> (&'static str, &'static str, &'static dyn FrontEnd) {
                match self {
                    $(Self::$language => ($name, $extension, &$front_end),)*
                }
            }
        }
    };
}

languages! {
    TinyRust "tinyrust" "rs" tinyrust::Mode::Program;
    SysCompiler "syscompiler" "sc" syscompiler::SysCompiler;
    TeamPlusPlus "teampp" "tpp" teampp::TeamPlusPlus;
    Jv "jv" "jv" jv::Jv;
    Tiny "tiny" "tiny" tiny::Dialect::Full;
    Tiny0 "tiny0" "tiny0" tiny::Dialect::Zero;
    /// The text form of the IR.
    Ir "ir" "ir" ir_text::IrText;
}

impl Language {
    /// What `--lang` calls it.
    pub fn name(self) -> &'static str {
        self.describe().0
    }

    pub fn extension(self) -> &'static str {
        self.describe().1
    }

    pub(crate) fn front_end(self) -> &'static dyn FrontEnd {
        self.describe().2
    }

    pub fn from_name(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.name() == name)
    }

    /// The language of files with this extension, given without its dot and in any letter case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|language| language.extension().eq_ignore_ascii_case(extension))
    }
}

/// The code of every diagnostic, in order.
pub fn codes() -> Vec<&'static str> {
    let mut catalogues: Vec<_> = Language::ALL.iter().map(|language| language.front_end().codes()).collect();
    // Dialects stand next to each other, and share one.
    catalogues.dedup();
    let own = catalogues.into_iter().flatten();
    let mut codes: Vec<_> = catalogue::CODES.iter().chain(own).copied().collect();
    codes.sort_unstable();
    codes
}
