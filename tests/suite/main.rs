//! The compiler as a whole, through its binary and its library. One test binary, since each costs a link.

mod assembly;
mod benchmarks;
mod commands;
mod course;
mod examples;
#[cfg(target_os = "linux")]
mod explain;
mod files;
mod jvm;
mod library;
mod manual;
mod programs;
mod running;
mod runtime;
mod support;
mod tiny_and_jv;
