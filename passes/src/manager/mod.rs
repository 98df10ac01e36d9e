//! The pass manager: what a pass is, what it is given, and how a sequence of passes is run and observed.

mod context;
mod observer;
mod pass;
mod remarks;
mod run;
mod session;
mod workers;

pub use context::{Context, ModuleContext};
pub use observer::{Coloured, Event, Observer};
pub use pass::{Changed, FunctionPass, ModulePass, Pass};
pub(crate) use remarks::check_name;
pub use remarks::{Outcome, Remark};
pub use session::{Bug, Engine, Level, Options, Session, Timing, Timings};
