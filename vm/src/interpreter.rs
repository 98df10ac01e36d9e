//! The meaning of each instruction and terminator.

use std::iter::repeat_n;

use ir::{Class, Condition, Element, Fault, Field, Func, Global, Op, PrimaryMap, Slot, Terminator, Type, Value, eval};

use crate::heap::{HEADER_WORDS, Heap, NIL, Shape, cell_count};
use crate::program::Program;
use crate::routines::Console;
use crate::stack::Stack;
use crate::{Error, Limits, Register, Statistics, Stop, Word};

/// The least that is allocated between two collections, unless the heap is smaller.
const LEAST_HEADROOM_WORDS: usize = 1 << 18;

/// What an instruction without a result evaluates to. It is stored nowhere.
pub(crate) const NOTHING: Register = 0;

pub(crate) struct Interpreter<'a> {
    program: &'a Program<'a>,
    limits: Limits,
    pub(crate) console: Console<'a>,
    pub(crate) stack: Stack<'a>,
    pub(crate) heap: Heap,
    globals: PrimaryMap<Global, Register>,
    /// The size of the heap, in words, past which an allocation collects first.
    next_collection: usize,
    statistics: Statistics,
}

impl<'a> Interpreter<'a> {
    pub(crate) fn new(program: &'a Program, limits: Limits, console: Console<'a>) -> Self {
        let globals = program.module.declarations.globals.values();
        let mut interpreter = Self {
            program,
            limits,
            console,
            stack: Stack::new(program, limits.stack_bytes as usize),
            heap: program.constants.heap.clone(),
            globals: globals.map(|global| program.constants.default_of(global.ty).into()).collect(),
            next_collection: 0,
            statistics: Statistics::default(),
        };
        interpreter.schedule_collection(0);
        interpreter
    }

    pub(crate) fn statistics(&self) -> Statistics {
        self.statistics
    }

    pub(crate) fn run(&mut self) -> Result<(), Error> {
        self.run_to_end().map_err(|stop| {
            let frame = &self.stack.top;
            let counts_depth = |value| frame.function.op(value) == Op::Check(Fault::StackOverflow);
            let overflowed =
                matches!(stop, Stop::Fault(Fault::StackOverflow)) && !frame.instruction().is_some_and(counts_depth);
            let position = if overflowed { frame.function.position } else { frame.position() };
            Error { stop, func: Some(frame.func), position }
        })
    }

    fn run_to_end(&mut self) -> Result<(), Stop> {
        loop {
            if Some(self.statistics.instructions) == self.limits.fuel {
                return Err(Stop::OutOfFuel);
            }
            self.statistics.instructions += 1;

            let frame = &self.stack.top;
            let function = frame.function;
            if let Some(instruction) = frame.instruction() {
                self.execute(instruction)?;
                continue;
            }
            let edge = match &function[frame.block].terminator {
                Terminator::Jump(edge) => edge,
                Terminator::Branch(condition, [yes, _]) if self.stack.get(*condition) != 0 => yes,
                Terminator::Branch(_, [_, no]) => no,
                Terminator::Return(result) if self.stack.return_to_caller(*result) => continue,
                Terminator::Return(_) => return Ok(()),
                Terminator::Fault(fault) => return Err(Stop::Fault(*fault)),
                Terminator::Unreachable => return Err(Stop::invalid("control reaches `unreachable`")),
            };
            self.stack.jump(edge.target, &edge.arguments);
        }
    }

    #[inline(always)]
    fn execute(&mut self, instruction: Value) -> Result<(), Stop> {
        let (program, function) = (self.program, self.stack.top.function);
        let (op, operands) = (function.op(instruction), function.operands(instruction));
        let register = |index: usize| self.stack.get(operands[index]);
        let operand = |index: usize| register(index) as Word;
        let float = |index: usize| as_float(register(index));
        let check = |holds: bool, fault: Fault| if holds { Ok(NOTHING) } else { Err(fault) };
        let zero_divisor = || Stop::invalid("the divisor is zero");

        let result = match op {
            Op::Binary(op) => eval::binary(op, operand(0), operand(1)).ok_or_else(zero_divisor)?.into(),
            Op::BinaryLong(op) => eval::binary_long(op, register(0), register(1)).ok_or_else(zero_divisor)?,
            Op::BinaryFloat(op) => from_float(eval::binary_float(op, float(0), float(1))),
            Op::Compare(condition) => eval::compare(condition, operand(0), operand(1)).into(),
            Op::CompareLong(condition) => eval::compare_long(condition, register(0), register(1)).into(),
            Op::CompareFloat(condition) => eval::compare_float(condition, float(0), float(1)).into(),
            Op::Unary(op) => {
                let constant = match function.ty(operands[0]) {
                    Some(Type::I64) => Op::long(register(0)),
                    Some(Type::F64) => Op::float(float(0)),
                    _ => Op::Int(operand(0)),
                };
                match eval::unary(op, constant) {
                    Some(Op::Int(number)) => number.into(),
                    Some(Op::Long(bits) | Op::Float(bits)) => bits.as_long(),
                    _ => unreachable!("the module was verified"),
                }
            }
            Op::Select => register(if operand(0) != 0 { 1 } else { 2 }),
            Op::Extend | Op::Cast(_) => register(0),
            Op::Length => {
                let cells = self.heap.cells(operand(0)).len();
                match function.ty(operands[0]) {
                    Some(Type::Array(element)) => (cells / cell_count(element.ty())) as Register,
                    _ => cells as Register,
                }
            }

            Op::New(class) => {
                let types = program.classes.cell_types(class);
                self.allocate(Shape::Object(class), types.iter().map(|&ty| program.constants.default_of(ty)))?
            }
            Op::IsClass(_) if operand(0) == NIL => return Err(Stop::invalid("the object is nil")),
            Op::IsClass(class) => (self.heap.class_of(operand(0)) == Some(class)).into(),
            Op::NewArray(element) => {
                let length = usize::try_from(operand(0)).map_err(|_| Stop::invalid("the length is negative"))?;
                let cells = repeat_n(program.constants.default_of(element.ty()), length * cell_count(element.ty()));
                self.allocate(Shape::Array(element), cells)?
            }
            Op::LoadField(field) => load(self.field(operand(0), field)?),
            Op::StoreField(field) => store(register(1), self.field(operand(0), field)?),
            Op::LoadElement(element) => load(self.element(element, operand(0), operand(1))?),
            Op::StoreElement(element) => store(register(2), self.element(element, operand(0), operand(1))?),
            Op::LoadGlobal(global) => self.globals[global],
            Op::StoreGlobal(global) => {
                self.globals[global] = register(0);
                NOTHING
            }

            Op::CheckNil => check(operand(0) != NIL, Fault::NilAccess)?,
            Op::CheckBounds => check(eval::compare(Condition::Below, operand(0), operand(1)), Fault::IndexOutOfRange)?,
            Op::CheckDivisor => check(operand(0) != 0, Fault::DivisionByZero)?,
            Op::CheckOverflow(op) => check(!eval::overflows(op, register(0), register(1)), Fault::Overflow)?,
            Op::Check(fault) => check(operand(0) != 0, fault)?,

            // The return completes these two.
            Op::Call(callee) => return Ok(self.stack.call(callee, operands)?),
            Op::CallVirtual(class, slot) => {
                let callee = self.method(operand(0), class, slot)?;
                return Ok(self.stack.call(callee, operands)?);
            }
            Op::Routine(routine) => self.routine(routine, operands)?,

            _ => return Err(Stop::Invalid(format!("`{}` cannot be executed", op.mnemonic()))),
        };
        if function.ty(instruction).is_some() {
            self.stack.set(instruction, result);
        }
        self.stack.top.advance();
        Ok(())
    }

    fn field(&mut self, object: Word, field: Field) -> Result<&mut [Word], Stop> {
        let index = self.heap.class_of(object).and_then(|class| self.program.classes.index_of(class, field));
        let index = index.ok_or_else(|| Stop::invalid("the object is nil or lacks the field"))?;
        let ty = self.program.module.declarations.fields[field].ty;
        Ok(&mut self.heap.cells_mut(object)[index..][..cell_count(ty)])
    }

    fn element(&mut self, element: Element, array: Word, index: Word) -> Result<&mut [Word], Stop> {
        let mut elements = self.heap.cells_mut(array).chunks_exact_mut(cell_count(element.ty()));
        elements.nth(index as usize).ok_or_else(|| Stop::invalid("the index is out of bounds"))
    }

    fn method(&self, receiver: Word, promised: Class, slot: Slot) -> Result<Func, Stop> {
        let hierarchy = &self.program.classes.hierarchy;
        let class = self.heap.class_of(receiver).filter(|&class| hierarchy.is_subclass(class, promised));
        let class = class.ok_or_else(|| Stop::invalid("the receiver is nil or of another class"))?;
        hierarchy.resolve(class, slot).ok_or_else(|| Stop::invalid("the receiver's class leaves the slot empty"))
    }

    /// Adds a referent to the heap. This may collect, so the only references among `cells` may be constants.
    pub(crate) fn allocate(
        &mut self,
        shape: Shape,
        cells: impl ExactSizeIterator<Item = Word>,
    ) -> Result<Register, Fault> {
        let size = HEADER_WORDS + cells.len();
        if self.limits.collect_always || self.heap.used_words() + size > self.next_collection {
            self.collect();
            let needed = self.heap.used_words() + size;
            if needed > self.limit_words() {
                return Err(Fault::OutOfMemory);
            }
            self.schedule_collection(needed);
        }
        self.statistics.allocations += 1;
        Ok(self.heap.push(shape, cells).into())
    }

    fn collect(&mut self) {
        self.statistics.collections += 1;
        self.heap.collect(&self.program.classes, |update| {
            self.stack.update_references(update);
            for (global, data) in &self.program.module.declarations.globals {
                if data.ty.is_reference() {
                    self.globals[global] = update(self.globals[global] as Word).into();
                }
            }
        });
    }

    /// Lets as much be allocated as a collection would now have to visit, which keeps collecting linear overall.
    ///
    /// The heap may overshoot its limit by a quarter, or a nearly full one would be copied over and over.
    fn schedule_collection(&mut self, live_words: usize) {
        let headroom = (live_words + self.stack.register_count()).max(LEAST_HEADROOM_WORDS);
        self.next_collection = (live_words + headroom).min(self.limit_words() + self.limit_words() / 4);
    }

    pub(crate) fn limit_words(&self) -> usize {
        self.limits.heap_bytes as usize / size_of::<Word>()
    }
}

fn load(cells: &[Word]) -> Register {
    match *cells {
        [low, high] => Register::from(high) << 32 | Register::from(low as u32),
        _ => cells[0].into(),
    }
}

fn store(content: Register, cells: &mut [Word]) -> Register {
    cells[0] = content as Word;
    if let [_, high] = cells {
        *high = (content >> 32) as Word;
    }
    NOTHING
}

pub(crate) fn as_float(content: Register) -> f64 {
    f64::from_bits(content as u64)
}

pub(crate) fn from_float(number: f64) -> Register {
    number.to_bits() as Register
}
