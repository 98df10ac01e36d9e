//! A large program for timing compilers, written in both TinyRust+ and C from one random description.
//!
//! It is a number of class families. Each has a base class with attributes, an array, a linked list, a reference to an
//! earlier family and several methods, and two subclasses that override `step`. `main` reaches every method, and every
//! value depends on the input, so a compiler can neither drop the code nor fold it.

mod c;
mod invent;
mod tinyrust;

use std::fmt::{Display, Write};

pub struct Workload {
    pub tinyrust: String,
    pub c: String,
}

impl Workload {
    /// The first with at least this many lines of TinyRust+. The same size always gives the same program.
    pub fn with_lines(lines: usize) -> Self {
        let mut random = fastrand::Rng::with_seed(1);
        let (mut families, mut written) = (Vec::new(), 0);
        while written < lines {
            let family = invent::family(&mut random, &families);
            written += tinyrust::family(&family).lines().count();
            families.push(family);
        }
        Self { tinyrust: tinyrust::program(&families), c: c::program(&families) }
    }
}

const ATTRIBUTES: [&str; 5] = ["level", "weight", "offset", "budget", "score"];
const PARAMETERS: [&str; 3] = ["x", "y", "z"];
/// Every method has both, and its result depends on both.
const LOCALS: [&str; 2] = ["total", "other"];
/// The counter of a loop, by its depth.
const COUNTERS: [&str; 2] = ["i", "j"];

struct Family {
    name: String,
    attributes: &'static [&'static str],
    /// The class of the attribute `peer`: an earlier family, or this one if it is the first.
    peer: String,
    least_cells: i32,
    /// None of these is overridden, and each calls only earlier ones.
    methods: Vec<Method>,
    /// The virtual method, for each of [`Family::classes`].
    steps: [Method; 3],
    /// Calls `step` and all of `methods`.
    run: Method,
}

impl Family {
    /// The base class and its subclasses.
    fn classes(&self) -> [String; 3] {
        ["", "Eager", "Lazy"].map(|prefix| format!("{prefix}{}", self.name))
    }
}

struct Method {
    name: String,
    parameters: &'static [&'static str],
    body: Vec<Statement>,
}

/// Calls are statements, and expressions have no effects, so C's order of evaluation cannot matter.
enum Statement {
    Assign(Expression, Expression),
    If(Expression, Vec<Statement>, Vec<Statement>),
    While(Expression, Vec<Statement>),
    /// Adds the result to a local.
    Call(&'static str, Callee, Vec<Expression>),
    Return(Expression),
    /// Allocates a link at the front of the object's list.
    Remember(Expression),
    /// Runs the statements for each link of the list.
    Walk(Vec<Statement>),
}

enum Callee {
    Own(String),
    Step,
    /// Skipped if there is no peer.
    Peer(String),
}

#[derive(Clone)]
enum Expression {
    Number(i32),
    Variable(&'static str),
    Attribute(&'static str),
    Cell(Box<Expression>),
    CellCount,
    /// Any number, wrapped into an index of the cells by a small method.
    Slot(Box<Expression>),
    /// The value of the link that a walk is at.
    Linked,
    /// The operator is spelled the same in both languages.
    Binary(Box<Expression>, &'static str, Box<Expression>),
}

impl Expression {
    /// Writes the expression with `write`, and encloses it if it has an operator.
    fn operand(&self, write: impl Fn(&Self) -> String) -> String {
        if matches!(self, Self::Binary(..)) { format!("({})", write(self)) } else { write(self) }
    }
}

/// Source text that indents itself by its braces.
#[derive(Default)]
struct Listing {
    text: String,
    depth: usize,
}

impl Listing {
    fn write(&mut self, lines: impl Display) {
        for line in lines.to_string().split('\n').map(str::trim) {
            self.depth -= usize::from(line.starts_with('}'));
            let indent = if line.is_empty() { 0 } else { 4 * self.depth };
            writeln!(self.text, "{:indent$}{line}", "").expect("a string takes any text");
            self.depth += usize::from(line.ends_with('{'));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_workload_is_repeatable_and_just_over_its_size() {
        let (first, second) = (Workload::with_lines(5000), Workload::with_lines(5000));
        assert!(first.tinyrust == second.tinyrust && first.c == second.c);
        assert!((5000..5500).contains(&first.tinyrust.lines().count()));
    }
}
