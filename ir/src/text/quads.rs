//! The IR out of SSA, as the numbered quadruples that compiler courses teach: operator, two operands, result.
//!
//! Block parameters become assignments on the edges. Arguments of calls, and the first operands of an instruction that
//! has too many for a quadruple, go before it as `param`.

use std::fmt::{Display, from_fn};

use cranelift_entity::SecondaryMap;

use super::print::Printer;
use crate::{Block, Edge, Effect, Function, Module, Op, Terminator, Value};

/// Every function as quadruples, numbered through the whole program.
pub fn quads(module: &Module) -> impl Display {
    from_fn(move |f| {
        quad_cells(module).iter().enumerate().try_for_each(|(number, [operator, left, right, result])| {
            writeln!(f, "{number:>4}  ({operator}, {left}, {right}, {result})")
        })
    })
}

/// The cells of [`quads`], with `_` in the empty ones.
pub fn quad_cells(module: &Module) -> Vec<[String; 4]> {
    let mut quads = Vec::new();
    for (func, function) in module.functions() {
        let printer = Printer::new(&module.declarations, function);
        let mut listing = Listing { function, printer, quads: &mut quads };
        listing.push("function", [module.declarations.functions[func].name.clone()], None);
        listing.body();
    }
    quads
}

struct Listing<'a> {
    function: &'a Function,
    printer: Printer<'a>,
    quads: &'a mut Vec<[String; 4]>,
}

impl Listing<'_> {
    fn push(&mut self, operator: &str, operands: impl IntoIterator<Item = String>, result: Option<String>) -> usize {
        let mut operands = operands.into_iter();
        let [left, right, result] = [operands.next(), operands.next(), result].map(|cell| cell.unwrap_or("_".into()));
        self.quads.push([operator.into(), left, right, result]);
        self.quads.len() - 1
    }

    fn name(&self, value: Value) -> String {
        self.printer.value(value).to_string()
    }

    fn body(&mut self) {
        let function = self.function;
        for &parameter in function.parameters() {
            self.push("receive", [], Some(self.name(parameter)));
        }
        let mut starts = SecondaryMap::<Block, usize>::new();
        let mut jumps = Vec::new();
        for (block, data) in &function.blocks {
            starts[block] = self.quads.len();
            data.instructions.iter().for_each(|&instruction| self.instruction(instruction));
            let last_edge = match &data.terminator {
                Terminator::Jump(edge) => edge,
                Terminator::Branch(condition, [yes, no]) if no.arguments.is_empty() => {
                    jumps.push((self.push("goto_false", [self.name(*condition)], None), no.target));
                    yes
                }
                Terminator::Branch(condition, [yes, no]) => {
                    let skip = self.push("goto_true", [self.name(*condition)], None);
                    self.assign(no);
                    jumps.push((self.push("goto", [], None), no.target));
                    self.quads[skip][3] = self.quads.len().to_string();
                    yes
                }
                exit => {
                    let (operator, operand) = match *exit {
                        Terminator::Return(value) => ("return", value.map(|value| self.name(value))),
                        Terminator::Fault(fault) => ("fault", Some(fault.keyword().into())),
                        _ => ("unreachable", None),
                    };
                    self.push(operator, operand, None);
                    continue;
                }
            };
            self.assign(last_edge);
            if last_edge.target.as_u32() != block.as_u32() + 1 {
                jumps.push((self.push("goto", [], None), last_edge.target));
            }
        }
        for (quad, target) in jumps {
            self.quads[quad][3] = starts[target].to_string();
        }
    }

    fn instruction(&mut self, value: Value) {
        let op = self.function.op(value);
        let mut operands: Vec<String> = self.function.operands(value).iter().map(|&used| self.name(used)).collect();
        let result = match op.effect() {
            Effect::Store(_) => operands.pop(),
            _ => self.function.ty(value).map(|_| self.name(value)),
        };
        let immediate = self.printer.immediate(op).filter(|_| !matches!(op, Op::LoadElement(_) | Op::StoreElement(_)));
        let room = if op.effect() == Effect::Call { 0 } else { 2 - usize::from(immediate.is_some()) };
        let passed = operands.len().saturating_sub(room);
        for operand in operands.drain(..passed) {
            self.push("param", [operand], None);
        }
        let count = (op.effect() == Effect::Call).then(|| passed.to_string());
        self.push(op.mnemonic(), immediate.into_iter().chain(operands).chain(count), result);
    }

    /// The assignments of an edge happen at once, so a parameter that is also an argument is saved first.
    fn assign(&mut self, edge: &Edge) {
        let parameters = &self.function[edge.target].parameters;
        let moves = || parameters.iter().copied().zip(edge.arguments.iter().copied()).filter(|(to, from)| to != from);
        let mut overwritten = rustc_hash::FxHashSet::default();
        let mut sources = Vec::new();
        for (to, from) in moves() {
            let mut source = self.name(from);
            if overwritten.contains(&from) {
                let saved = format!("{source}'");
                self.push("=", [std::mem::replace(&mut source, saved.clone())], Some(saved));
            }
            overwritten.insert(to);
            sources.push(source);
        }
        for ((to, _), source) in moves().zip(sources) {
            self.push("=", [source], Some(self.name(to)));
        }
    }
}
