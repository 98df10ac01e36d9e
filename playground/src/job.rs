//! What a client asks for, on its way from the server to a worker.

use serde::{Deserialize, Serialize};

use crate::limits::Limits;

#[derive(Deserialize, Serialize)]
pub struct Job {
    pub task: Task,
    pub request: Request,
    pub limits: Limits,
}

/// The last part of a route.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Task {
    Check,
    Run,
    Tokens,
    Ast,
    Symbols,
    Quads,
    Remarks,
    Code,
    Passes,
    Cfg,
    Interference,
}

/// The body of a request. Choices are spelled as on the command line, and have its defaults.
#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    pub language: String,
    pub source: String,
    pub locale: Option<String>,
    pub level: Option<String>,
    #[serde(default)]
    pub disabled: Vec<String>,
    pub engine: Option<String>,
    #[serde(default)]
    pub input: String,
    /// The function to show, if not the main one.
    pub function: Option<String>,
    /// Which of the function's steps to show, if not the first that changed it.
    pub step: Option<usize>,
}
