//! The bytecode of one function: its blocks and edges here, the rest in `operations` and `conditions`.

mod conditions;
mod locals;
mod operations;
mod trees;

use ir::{BinaryOp, Block, Edge, EntityRef, Fault, Func, Function, Op, Position, Terminator, Value};
pub use operations::push_constant;

use self::locals::Locals;
use self::trees::{Trees, is_comparison};
use crate::format::{Code, Instruction, Label, Local, Opcode, descriptor};
use crate::library;
use crate::names::{JvmType, Names};

pub fn generate(names: &Names, func: Func) -> Code {
    let function = names.module.body(func);
    let trees = Trees::new(function);
    let locals = locals::allocate(names, func, &trees);
    let code = Code {
        locals: locals.types.iter().map(|&ty| names.descriptor(ty)).collect(),
        parameter_count: function.parameters().len(),
        label_count: function.blocks.len(),
        ..Code::default()
    };
    let (trees, locals) = (&trees, &locals);
    let mut generator = Generator { names, func, function, trees, locals, code, line: None, failures: Vec::new() };
    generator.mark_line(function.position);
    for block in function.block_ids() {
        generator.code.place(label(block));
        trees.roots[block].iter().for_each(|&root| generator.root(root));
        generator.terminator(block);
    }
    for (failure, fault, position) in std::mem::take(&mut generator.failures) {
        generator.code.place(failure);
        generator.raise(fault, position);
    }
    generator.code
}

fn label(block: Block) -> Label {
    Label(block.index())
}

struct Generator<'a> {
    names: &'a Names<'a>,
    func: Func,
    function: &'a Function,
    trees: &'a Trees,
    locals: &'a Locals,
    code: Code,
    line: Option<u32>,
    /// Where failed checks go, which is after the last block.
    failures: Vec<(Label, Fault, Position)>,
}

impl Generator<'_> {
    /// The table keeps the low bits of a line. `lower` has seen to the others.
    fn mark_line(&mut self, position: Position) {
        if !self.names.library.has_function(self.func) && self.line.replace(position.line) != Some(position.line) {
            self.code.add(Instruction::Line(position.line as u16));
        }
    }

    fn root(&mut self, root: Value) {
        let (op, operands) = (self.function.op(root), self.function.operands(root));
        match (op, self.locals.of[root]) {
            (Op::Check(fault), _) => {
                let failure = self.code.new_label();
                self.failures.push((failure, fault, self.function.position(root)));
                self.jump_if(operands[0], false, failure);
            }
            (Op::Select, _) => self.choose(
                root,
                |generator, otherwise| generator.jump_if(operands[0], false, otherwise),
                |generator, truth, ty| generator.push_as(operands[if truth { 1 } else { 2 }], ty),
            ),
            _ if is_comparison(op) => self.choose(
                root,
                |generator, otherwise| generator.compare(root, false, otherwise),
                |generator, truth, _| generator.code.int(truth.into()),
            ),
            (_, Some(local)) => match self.increment(root, local) {
                Some(step) => self.code.add(Instruction::Increment(local, step)),
                None => {
                    self.operation(root);
                    self.code.add(Instruction::Store(local));
                }
            },
            (_, None) => {
                self.operation(root);
                let result = match op {
                    Op::Call(callee) => self.names.result_type(callee),
                    _ => self.function.ty(root).map(JvmType::Plain),
                };
                match descriptor::width(&self.names.descriptor(result)) {
                    0 => {}
                    1 => self.code.plain(Opcode::Pop),
                    _ => self.code.plain(Opcode::Pop2),
                }
            }
        }
    }

    /// The constant that an instruction adds to its own local, if it is small.
    fn increment(&self, root: Value, local: Local) -> Option<i8> {
        let (Op::Binary(op), &[base, step]) = (self.function.op(root), self.function.operands(root)) else {
            return None;
        };
        let step = self.function.as_integer(step).filter(|_| self.locals.of[base] == Some(local))?;
        match op {
            BinaryOp::Add => step.try_into().ok(),
            BinaryOp::Sub => step.wrapping_neg().try_into().ok(),
            _ => None,
        }
    }

    /// Stores one of two values. `test` jumps for the second, and `push` is told whether the first is wanted.
    fn choose(&mut self, result: Value, test: impl Fn(&mut Self, Label), push: impl Fn(&mut Self, bool, JvmType)) {
        let (otherwise, end) = (self.code.new_label(), self.code.new_label());
        test(self, otherwise);
        let Some(local) = self.locals.of[result] else { return self.code.place(otherwise) };
        push(self, true, self.locals.types[local.0]);
        self.code.add(Instruction::Store(local));
        self.code.jump(Opcode::Goto, end);
        self.code.place(otherwise);
        push(self, false, self.locals.types[local.0]);
        self.code.add(Instruction::Store(local));
        self.code.place(end);
    }

    fn terminator(&mut self, block: Block) {
        let (data, next) = (&self.function[block], Block::new(block.index() + 1));
        match &data.terminator {
            Terminator::Jump(edge) => self.follow(edge, Some(next)),
            Terminator::Branch(condition, [yes, no]) => {
                // An edge that moves nothing can be the conditional jump itself, and the other may then fall through.
                let cost = |edge: &Edge| (self.moves(edge).next().is_some(), edge.target == next);
                let (truth, taken, other) = if cost(yes) <= cost(no) { (true, yes, no) } else { (false, no, yes) };
                if self.moves(taken).next().is_none() {
                    self.jump_if(*condition, truth, label(taken.target));
                } else {
                    let skip = self.code.new_label();
                    self.jump_if(*condition, !truth, skip);
                    self.follow(taken, None);
                    self.code.place(skip);
                }
                self.follow(other, Some(next));
            }
            Terminator::Return(result) => {
                let ty = self.names.result_type(self.func);
                result.zip(ty).into_iter().for_each(|(value, ty)| self.push_as(value, ty));
                self.code.give_back(&self.names.descriptor(ty));
            }
            Terminator::Fault(fault) => self.raise(*fault, data.position),
            Terminator::Unreachable => self.end_flow(),
        }
    }

    /// The arguments that are not in their parameters' locals already. A tree is evaluated even if it goes nowhere.
    fn moves(&self, edge: &Edge) -> impl Iterator<Item = (Value, Option<Local>)> {
        let locals = self.function[edge.target].parameters.iter().map(|&parameter| self.locals.of[parameter]);
        edge.arguments.iter().copied().zip(locals).filter(|&(argument, local)| {
            self.trees.nested.contains(argument) || (local.is_some() && local != self.locals.of[argument])
        })
    }

    /// All arguments are pushed before any is stored, since a loop may permute them.
    fn follow(&mut self, edge: &Edge, next: Option<Block>) {
        let mut stores = Vec::new();
        for (argument, local) in self.moves(edge).collect::<Vec<_>>() {
            match local {
                Some(local) => self.push_as(argument, self.locals.types[local.0]),
                None => self.root(argument),
            }
            stores.extend(local);
        }
        stores.into_iter().rev().for_each(|local| self.code.add(Instruction::Store(local)));
        if next != Some(edge.target) {
            self.code.jump(Opcode::Goto, label(edge.target));
        }
    }

    fn raise(&mut self, fault: Fault, position: Position) {
        self.code.int(fault as i32);
        self.code.int(position.line as i32);
        self.code.call(self.names.library_function(library::RAISE));
        self.end_flow();
    }

    /// Tells the verifier that control goes no further.
    fn end_flow(&mut self) {
        self.code.plain(Opcode::AconstNull);
        self.code.plain(Opcode::Athrow);
    }
}
