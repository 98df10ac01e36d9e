//! The macros that catalogues are written with.
//!
//! Each entry becomes a function with one parameter for each hole, so the Rust compiler finds an entry that is unused
//! or a translation that drops a hole.

macro_rules! text {
    ($english:literal $spanish:literal $($hole:ident)*) => {
        $crate::diagnostic::Text::new(
            format!($english $(, $hole = $hole.localize($crate::diagnostic::Locale::English))*),
            format!($spanish $(, $hole = $hole.localize($crate::diagnostic::Locale::Spanish))*),
        )
    };
}

macro_rules! diagnostics {
    ($($code:ident $phase:ident $name:ident($($hole:ident),*) $english:literal $spanish:literal)*) => {
        /// The code of every diagnostic in this catalogue.
        pub const CODES: &[&str] = &[$(stringify!($code)),*];

        $(pub fn $name(
            span: impl Into<Option<$crate::source::Span>>,
            $($hole: impl $crate::diagnostic::Argument),*
        ) -> $crate::diagnostic::Diagnostic {
            let message = $crate::diagnostic::entries::text!($english $spanish $($hole)*);
            $crate::diagnostic::Diagnostic::new(stringify!($code), $crate::diagnostic::Phase::$phase, span.into(), message)
        })*
    };
}

macro_rules! phrases {
    ($({ $import:item })? $($name:ident($($hole:ident),*) $english:literal $spanish:literal)*) => {
        /// Labels, advice, and the pieces that fill holes in other messages.
        pub mod phrase {
            $($import)?

            $(pub fn $name($($hole: impl $crate::diagnostic::Argument),*) -> $crate::diagnostic::Text {
                $crate::diagnostic::entries::text!($english $spanish $($hole)*)
            })*
        }
    };
}

pub(crate) use {diagnostics, phrases, text};
