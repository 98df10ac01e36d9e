//! Instruction selection: from lowered IR to MIPS instructions on virtual registers, out of SSA.
//!
//! It walks backwards, so it meets every use of a value before the definition. A use takes what it can into its own
//! instruction (a constant, a comparison), and asks for a register otherwise. A pure value that nobody asked for is
//! then never computed.

mod arithmetic;
mod calls;
mod conditions;
mod edges;
mod floats;
mod memory;

pub use edges::split_edges;
use ir::{
    BinaryOp, Block, Cfg, Effect, EntitySet, Func, Function, Loops, Op, PrimaryMap, SecondaryMap, Terminator, Type,
    Value,
};
use passes::analysis::block_frequencies;
use passes::regalloc::{Code, CodeBlock, Instruction, Kind, Operand, Reg, Var, VarKind};
use rustc_hash::FxHashMap;

use crate::Target;
use crate::generate::Summaries;
use crate::instruction::{Immediate, Inst, Label, Note, Opcode};
use crate::registers::{STATICS, ZERO};
use crate::statics::{Catalogue, Datum, Statics, Word};

/// In a chosen instruction, this register stands for its definition, and the following ones for its uses.
pub const DEFINITION: Reg = Reg(56);

/// A constant may stay in a register throughout a loop of up to this many blocks. The limit keeps liveness linear.
const LARGEST_CONSTANT_SCOPE: usize = 256;

/// All that selection needs to know beyond the function.
#[derive(Clone, Copy)]
pub struct Surroundings<'a> {
    pub target: Target,
    pub catalogue: Catalogue<'a>,
    pub statics: &'a Statics,
    pub summaries: &'a Summaries,
}

pub struct Selected {
    pub code: Code<Inst>,
    /// The instruction that loads each constant, into `DEFINITION`.
    pub constants: SecondaryMap<Var, Option<Inst>>,
    /// The IR value that each variable came from, for remarks.
    pub values: SecondaryMap<Var, Option<Value>>,
    /// The bytes at the bottom of the frame where arguments are passed.
    pub outgoing_bytes: i32,
}

/// The function's edges must have been split.
pub fn select(func: Func, function: &Function, surroundings: Surroundings) -> Selected {
    let cfg = Cfg::new(function);
    let loops = Loops::new(&cfg);
    let mut selector = Selector {
        function,
        surroundings,
        loops: &loops,
        homes: function.homes(),
        use_counts: function.use_counts(),
        assigned: SecondaryMap::new(),
        vars: PrimaryMap::new(),
        floats: EntitySet::new(),
        values: SecondaryMap::new(),
        constants: SecondaryMap::new(),
        scopes: constant_scopes(function, &cfg, &loops),
        scoped_constants: FxHashMap::default(),
        declarations: SecondaryMap::new(),
        outgoing_bytes: 0,
        bytes_of_later_objects: 0,
        partners: FxHashMap::default(),
        block: Block::ENTRY,
        line: 0,
        sequence: Vec::new(),
        following: Vec::new(),
    };
    let frequencies = block_frequencies(function, &loops);
    let mut blocks: Vec<CodeBlock<Inst>> = Vec::with_capacity(function.blocks.len());
    for (block, frequency) in function.block_ids().zip(frequencies).rev() {
        let instructions = selector.block(block, func);
        blocks.push(CodeBlock { instructions, successors: function.successors(block).collect(), frequency });
    }
    let parameters = selector.register_parameters();
    let Selector { vars, floats, constants, values, outgoing_bytes, .. } = selector;
    let code = Code { blocks: blocks.into_iter().rev().collect(), vars, floats, parameters, cfg, loops };
    Selected { code, constants, values, outgoing_bytes }
}

/// For each block, where its constants are declared: before the outermost loop around it that is not too large.
fn constant_scopes(function: &Function, cfg: &Cfg, loops: &Loops) -> Vec<Block> {
    let mut scopes: Vec<Block> = function.block_ids().collect();
    let is_small = |id| loops[id].blocks().len() <= LARGEST_CONSTANT_SCOPE;
    for id in loops.ids().filter(|&id| is_small(id) && !loops[id].parent.is_some_and(is_small)) {
        let mut entries = cfg.predecessors(loops[id].header).filter(|&from| from < loops[id].header);
        if let (Some(preheader), None) = (entries.next(), entries.next()) {
            loops[id].blocks().for_each(|block| scopes[block.as_u32() as usize] = preheader);
        }
    }
    scopes
}

/// A register operand, before allocation.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Source {
    Var(Var),
    Fixed(Reg),
}

const NONE: Source = Source::Fixed(ZERO);

struct Selector<'a> {
    function: &'a Function,
    surroundings: Surroundings<'a>,
    loops: &'a Loops,
    homes: SecondaryMap<Value, Block>,
    use_counts: SecondaryMap<Value, u32>,
    /// The values that have been asked for.
    assigned: SecondaryMap<Value, Option<Var>>,
    vars: PrimaryMap<Var, VarKind>,
    floats: EntitySet<Var>,
    values: SecondaryMap<Var, Option<Value>>,
    constants: SecondaryMap<Var, Option<Inst>>,
    scopes: Vec<Block>,
    scoped_constants: FxHashMap<(Block, Word), Var>,
    declarations: SecondaryMap<Block, Vec<Var>>,
    outgoing_bytes: i32,
    /// What the next allocation to be met is to take along.
    bytes_of_later_objects: i32,
    /// For a quotient or a remainder, the other one, if that comes later and is to share its `div`.
    partners: FxHashMap<Value, Value>,
    block: Block,
    line: u32,
    /// What the current IR instruction has become so far.
    sequence: Vec<Instruction<Inst>>,
    /// The rest of the block, last first.
    following: Vec<Instruction<Inst>>,
}

impl Selector<'_> {
    fn block(&mut self, block: Block, func: Func) -> Vec<Instruction<Inst>> {
        let function = self.function;
        self.block = block;
        self.following.reserve(function[block].instructions.len() + 4);
        self.line = function[block].position.line;
        match &function[block].terminator {
            Terminator::Jump(edge) => self.pass_arguments(edge),
            Terminator::Branch(condition, _) => self.branch(*condition),
            Terminator::Return(value) => self.leave(*value),
            Terminator::Fault(fault) => self.raise(*fault),
            Terminator::Unreachable => self.leave(None),
        }
        self.commit();
        for (index, &instruction) in function[block].instructions.iter().enumerate().rev() {
            let is_removable =
                matches!(function.op(instruction).effect(), Effect::Pure | Effect::Guarded | Effect::Load(_));
            if !is_removable || self.assigned[instruction].is_some() {
                self.line = function.position(instruction).line;
                self.instruction(&function[block].instructions, index, func);
                self.commit();
            }
        }
        if block == Block::ENTRY {
            self.line = function.position.line;
            self.load_stack_parameters();
            self.commit();
        }
        let declared = std::mem::take(&mut self.declarations[block]);
        self.following.extend(declared.into_iter().map(|var| Instruction::new(Kind::Declare, Some(var.into()), [])));
        self.following.reverse();
        std::mem::take(&mut self.following)
    }

    fn commit(&mut self) {
        self.following.extend(self.sequence.drain(..).rev());
    }

    fn instruction(&mut self, block: &[Value], index: usize, func: Func) {
        let (before, value, rest) = (&block[..index], block[index], &block[index + 1..]);
        let operands = self.function.operands(value);
        match self.function.op(value) {
            Op::Binary(BinaryOp::Div | BinaryOp::Rem) => self.divide(value, before),
            Op::Binary(op) => self.binary(op, value, operands[0], operands[1]),
            Op::Compare(condition) => self.compare(condition, value, operands[0], operands[1]),
            Op::Select => self.choose(value, operands[0], operands[1], operands[2]),
            Op::MulHigh => self.multiply_high(value, operands[0], operands[1]),
            Op::BinaryFloat(_) | Op::CompareFloat(_) | Op::Unary(_) | Op::JoinWords => self.float_operation(value),
            Op::New(class) => self.new_object(class, value, before, rest),
            Op::Allocate => self.allocate_bytes(value, operands[0]),
            Op::Call(_) | Op::CallVirtual(..) => self.call(value),
            Op::Syscall => self.syscall(value),
            op if op.effect() == Effect::Check => self.check(op, operands),
            op if op == Op::Length || matches!(op.effect(), Effect::Load(_) | Effect::Store(_)) => self.access(value),
            op => unreachable!("{op:?} in {func} should have been lowered"),
        }
    }

    /// The value whose bits a value has. An address shares the register of its reference, which is safe because no
    /// safepoint comes between taking an address and using it.
    fn underlying(&self, mut value: Value) -> Value {
        while let Op::Cast(_) | Op::Extend | Op::AddressOf = self.function.op(value) {
            value = self.function.operands(value)[0];
        }
        value
    }

    fn word(&self, value: Value) -> Option<Word> {
        let op = self.function.op(self.underlying(value));
        op.is_constant().then(|| self.surroundings.catalogue.constant(op))
    }

    fn integer(&self, value: Value) -> Option<i32> {
        if let Word::Int(number) = self.word(value)? { Some(number) } else { None }
    }

    /// Asks for a value in a virtual register.
    fn var(&mut self, value: Value) -> Var {
        if let Some(word) = self.word(value) {
            return self.constant_var(word);
        }
        let value = self.underlying(value);
        *self.assigned[value].get_or_insert_with(|| {
            let is_reference = self.function.ty(value).is_some_and(|ty| ty.is_reference());
            let var = self.vars.push(if is_reference { VarKind::Reference } else { VarKind::Scalar });
            self.values[var] = Some(value);
            self.floats.extend((self.function.ty(value) == Some(Type::F64)).then_some(var));
            var
        })
    }

    /// Asks for a value that is only to be copied. A constant is loaded afresh, which costs no more than the copy, and
    /// so takes no register from its loop.
    fn copied(&mut self, value: Value) -> Var {
        match self.word(value) {
            Some(word) => self.constant_in(self.block, word),
            None => self.var(value),
        }
    }

    /// Asks for a value in any register, which for zero is `$zero`.
    fn source(&mut self, value: Value) -> Source {
        match self.word(value) {
            Some(word) => self.constant(word),
            None => Source::Var(self.var(value)),
        }
    }

    fn constant(&mut self, word: Word) -> Source {
        match word {
            Word::Int(0) => NONE,
            _ if word.datum().is_some_and(|datum| self.surroundings.statics.is_at_base(datum)) => {
                Source::Fixed(STATICS)
            }
            _ => Source::Var(self.constant_var(word)),
        }
    }

    fn constant_var(&mut self, word: Word) -> Var {
        self.constant_in(self.scopes[self.block.as_u32() as usize], word)
    }

    fn constant_in(&mut self, scope: Block, word: Word) -> Var {
        *self.scoped_constants.entry((scope, word)).or_insert_with(|| {
            let var = self.vars.push(VarKind::Constant);
            self.declarations[scope].push(var);
            self.constants[var] = Some(match word {
                Word::Int(number) => Inst::constant(DEFINITION, number),
                Word::Address(Label::Data(datum @ Datum::Float(_))) => {
                    self.floats.insert(var);
                    let offset = self.surroundings.statics.offset(datum).expect("doubles are placed before the code");
                    let immediate = Immediate::Static(offset as i32, datum);
                    Inst { immediate, ..Inst::registers(Opcode::Ldc1, DEFINITION, STATICS, ZERO) }
                }
                Word::Address(label) => match near(self.surroundings.statics, label) {
                    Some(immediate) => Inst { immediate, ..Inst::registers(Opcode::Addiu, DEFINITION, STATICS, ZERO) },
                    None => Inst::address(DEFINITION, label),
                },
            });
            var
        })
    }

    fn temporary(&mut self) -> Source {
        Source::Var(self.vars.push(VarKind::Scalar))
    }

    fn emit(
        &mut self,
        opcode: Opcode,
        to: Source,
        left: Source,
        right: Source,
        immediate: Immediate,
    ) -> &mut Instruction<Inst> {
        let mut instruction = Instruction::new(Kind::Copy, None, []);
        let mut read = |source| match source {
            Source::Fixed(register) => register,
            Source::Var(var) => {
                instruction.uses.push(var.into());
                Reg(DEFINITION.0 + instruction.uses.len() as u8)
            }
        };
        let (left, right) = (read(left), read(right));
        let to = match to {
            Source::Fixed(register) => register,
            Source::Var(var) => {
                instruction.definition = Some(Operand::from(var));
                DEFINITION
            }
        };
        instruction.kind =
            Kind::Machine(Inst { opcode, to, left, right, immediate, line: self.line, note: Note::None });
        self.sequence.push_mut(instruction)
    }

    /// A load or a store of a value, whichever `is_store` says.
    fn transfer(
        &mut self,
        is_store: bool,
        value: Value,
        bytes: i32,
        base: Source,
        offset: Immediate,
    ) -> &mut Instruction<Inst> {
        let (load, store) = match bytes {
            _ if self.function.ty(value) == Some(Type::F64) => (Opcode::Ldc1, Opcode::Sdc1),
            1 => (Opcode::Lbu, Opcode::Sb),
            _ => (Opcode::Lw, Opcode::Sw),
        };
        let value = self.source(value);
        if is_store { self.emit(store, NONE, base, value, offset) } else { self.emit(load, value, base, NONE, offset) }
    }

    fn emit_registers(&mut self, opcode: Opcode, to: Source, left: Source, right: Source) -> &mut Instruction<Inst> {
        self.emit(opcode, to, left, right, Immediate::None)
    }

    fn emit_immediate(&mut self, opcode: Opcode, to: Source, left: Source, immediate: i32) -> &mut Instruction<Inst> {
        self.emit(opcode, to, left, NONE, Immediate::Int(immediate))
    }

    fn emit_copy(&mut self, to: Var, from: Var) {
        self.sequence.push(Instruction::new(Kind::Copy, Some(to.into()), [from.into()]));
    }
}

/// The offset of a label from `$gp`, if it is within reach.
fn near(statics: &Statics, label: Label) -> Option<Immediate> {
    let Label::Data(datum) = label else { return None };
    Some(Immediate::Static(statics.near(datum)?, datum))
}

fn annotate(instruction: &mut Instruction<Inst>, note: Note) {
    if let Kind::Machine(inst) = &mut instruction.kind {
        inst.note = note;
    }
}
