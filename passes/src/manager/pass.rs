//! What a pass is. Both traits are implemented for plain functions, which is all that the built-in passes are.

use std::ops::BitOrAssign;

use ir::{Function, Module};

use super::{Context, ModuleContext};

/// Rewrites one function, and sees no other body, so that functions can be optimized in any order or at once.
pub trait FunctionPass: Sync {
    /// Gives what it changed and has not itself committed.
    fn run(&self, function: &mut Function, context: &mut Context) -> Changed;
}

/// Rewrites the whole program, and reports each body that it touches with [`ModuleContext::commit`].
pub trait ModulePass: Sync {
    fn run(&self, module: &mut Module, context: &mut ModuleContext);
}

impl<F: Fn(&mut Function, &mut Context) -> Changed + Sync> FunctionPass for F {
    fn run(&self, function: &mut Function, context: &mut Context) -> Changed {
        self(function, context)
    }
}

impl<F: Fn(&mut Module, &mut ModuleContext) + Sync> ModulePass for F {
    fn run(&self, module: &mut Module, context: &mut ModuleContext) {
        self(module, context);
    }
}

/// How much of a function a pass changed, which decides how the manager tidies it and which analyses survive.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Changed {
    #[default]
    Nothing,
    /// Instructions, parameters or arguments, but no edge's target. The function is swept.
    Instructions,
    /// Blocks or edges. The blocks are also put in order, and the cached analyses are dropped.
    ControlFlow,
    /// As `ControlFlow`, and there are variables to promote or block parameters to prune.
    Variables,
}

impl Changed {
    /// This much if `happened`, and otherwise nothing.
    pub fn when(self, happened: bool) -> Self {
        if happened { self } else { Self::Nothing }
    }
}

impl BitOrAssign for Changed {
    fn bitor_assign(&mut self, other: Self) {
        *self = other.max(*self);
    }
}

/// A pass with the name that the command line knows it by.
#[derive(Clone, Copy)]
pub struct Pass {
    pub name: &'static str,
    /// One line for `--list-passes`.
    pub summary: &'static str,
    pub(super) kind: Kind,
    pub(super) needs_longs: bool,
    pub(super) is_thorough: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Kind {
    Function(&'static dyn FunctionPass),
    Module(&'static dyn ModulePass),
}

impl Pass {
    pub const fn function(name: &'static str, summary: &'static str, pass: &'static dyn FunctionPass) -> Self {
        Self { name, summary, kind: Kind::Function(pass), needs_longs: false, is_thorough: false }
    }

    pub const fn module(name: &'static str, summary: &'static str, pass: &'static dyn ModulePass) -> Self {
        Self { name, summary, kind: Kind::Module(pass), needs_longs: false, is_thorough: false }
    }

    /// Says that this function pass leaves next to nothing for a second run to do.
    pub const fn thorough(self) -> Self {
        Self { is_thorough: true, ..self }
    }

    /// The same function pass, for only the functions that compute with `i64`.
    pub const fn if_long(self) -> Self {
        Self { needs_longs: true, ..self }
    }
}
