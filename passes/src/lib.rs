//! The optimizer: passes over the IR, the analyses that they share, and the [`Session`] that runs them.
//!
//! Internal to tinyrustc, with no stable interface. It knows no source language, and does no I/O.
//!
//! `pipeline.rs` is the table of what runs at each level. Every pass is correct on any valid IR and in any order, and
//! keeps a program's output, the cause of its fault and the position of that fault.

pub mod analysis;
pub mod edit;
mod interprocedural;
mod loops;
mod manager;
mod narrowing;
mod pipeline;
pub mod regalloc;
mod scalar;

pub use manager::{
    Bug, Changed, Coloured, Context, Engine, Event, FunctionPass, Level, ModuleContext, ModulePass, Observer, Options,
    Outcome, Pass, Remark, Session, Timing, Timings,
};

/// Compiles the pass that the manual shows.
#[cfg(doctest)]
#[doc = include_str!("../../docs/optimizer.md")]
struct Manual;
