//! An optimizing compiler for teaching languages, built around one SSA IR.
//!
//! A [`Source`] goes into a [`Compiler`], and a [`Compilation`] comes out: diagnostics, and an artefact or an
//! [`Executable`]. The library touches no file, stream or environment variable that it is not handed.
//!
//! ```
//! use tinyrustc::{Compiler, Engine, Language, Level, Source};
//!
//! let source = Source::new("double.rs", Language::TINY_RUST, "fn main() { (IO.out_i32(2 * IO.in_i32())); }");
//! let compilation = Compiler::new().level(Level::O1).build(&source, Engine::default());
//! for diagnostic in compilation.diagnostics() {
//!     eprintln!("{diagnostic}");
//! }
//!
//! let mut output = Vec::new();
//! let run = compilation.into_result()?.run("21\n".as_bytes(), &mut output, std::io::stderr())?;
//! assert_eq!((run.status(), output.as_slice()), (0, b"42".as_slice()));
//! # Ok::<(), tinyrustc::Error>(())
//! ```
//!
//! The [`pass`] module shows how to add an optimization of your own.
//!
//! # Stability
//!
//! What is documented here keeps compiling, and keeps its meaning, from release to release. Enumerations may gain
//! members, and structures fields. The wording of messages, the set of passes and the generated code may change. The
//! crates named `tinyrustc-*` are internal, and none of their types is a part of this interface.

#![warn(missing_docs, missing_debug_implementations, unnameable_types)]

mod choices;
mod compilation;
mod compiler;
#[doc(hidden)]
pub mod course;
mod error;
mod executable;
mod explain;
pub mod pass;
mod source;
mod stages;

pub use choices::{Emit, Engine, Level, Locale, Target};
pub use compilation::{Compilation, Diagnostic, Remark, Timing};
pub use compiler::Compiler;
pub use error::{Bug, Error};
pub use executable::{Executable, Run, Statistics};
pub use explain::explain;
pub use source::{Language, Source};
