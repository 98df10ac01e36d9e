//! Remarks: what was optimized and what was not, with the reason.
//!
//! Passes run several times, so what they say is only a draft. A missed optimization is reported if its instruction is
//! still there at the end, with the last reason given.

use std::fmt;

use ir::{Fault, Func, Module, Op, Position, Value};
use rustc_hash::FxHashSet;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Remark {
    pub position: Position,
    /// The function that the code was in, which after inlining need not be the one it was written in.
    pub function: String,
    pub pass: &'static str,
    pub outcome: Outcome,
    pub message: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    Done,
    Missed,
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Done => "done",
            Self::Missed => "missed",
        })
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { position: Position { line, column }, function, pass, outcome, message } = self;
        write!(f, "{line}:{column}: {outcome}: {message} [{pass}, in {function}]")
    }
}

/// What remarks call a check.
pub(crate) fn check_name(check: Op) -> &'static str {
    match check.fault() {
        Some(Fault::NilAccess) => "nil check",
        Some(Fault::IndexOutOfRange) => "bounds check",
        Some(Fault::DivisionByZero) => "zero-divisor check",
        Some(Fault::Overflow) => "overflow check",
        Some(Fault::NegativeSize) => "size check",
        Some(Fault::SubstringOutOfRange) => "substring check",
        Some(Fault::StackOverflow) => "depth check",
        _ => "check",
    }
}

pub(super) struct Draft {
    pub position: Position,
    pub func: Func,
    pub pass: &'static str,
    pub missed: Option<Subject>,
    pub message: String,
}

/// The instruction that a pass could not improve, as it then was.
#[derive(Clone, Copy)]
pub(super) struct Subject {
    pub instruction: Value,
    pub op: Op,
}

/// The drafts that still hold for the module.
pub(super) fn finalize(drafts: Vec<Draft>, module: &Module) -> Vec<Remark> {
    let standing: FxHashSet<(Func, Value)> =
        module.functions().flat_map(|(func, body)| body.instructions().map(move |value| (func, value))).collect();
    let mut explained = FxHashSet::default();
    let holds = |draft: &Draft| {
        draft.missed.is_none_or(|Subject { instruction, op }| {
            standing.contains(&(draft.func, instruction))
                && module.body(draft.func).op(instruction) == op
                && explained.insert((draft.func, instruction, draft.pass))
        })
    };
    let remark = |Draft { position, func, pass, missed, message }| Remark {
        position,
        function: module.declarations.functions[func].name.clone(),
        pass,
        outcome: if missed.is_some() { Outcome::Missed } else { Outcome::Done },
        message,
    };
    drafts.into_iter().rev().filter(holds).map(remark).collect()
}
