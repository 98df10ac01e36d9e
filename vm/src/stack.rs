//! The frames of the calls in progress, and their registers.

use ir::{Block, Fault, Func, Function, Position, Value};

use crate::program::{FrameLayout, Program};
use crate::{Register, Word};

/// What a call costs against the stack limit besides its values.
const FRAME_OVERHEAD_BYTES: usize = 32;

pub(crate) struct Frame<'a> {
    pub(crate) func: Func,
    pub(crate) function: &'a Function,
    layout: &'a FrameLayout,
    /// Where its registers start among those of all frames.
    base: usize,
    pub(crate) block: Block,
    /// The block's instructions from the one that is executing on. Empty when its terminator is.
    pending: &'a [Value],
}

impl<'a> Frame<'a> {
    fn new(program: &'a Program, func: Func, base: usize) -> Self {
        let (function, layout) = (program.module.body(func), &program.layouts[func]);
        Self { func, function, layout, base, block: Block::ENTRY, pending: &function[Block::ENTRY].instructions }
    }

    /// The instruction that is executing, unless the terminator is.
    pub(crate) fn instruction(&self) -> Option<Value> {
        self.pending.first().copied()
    }

    pub(crate) fn advance(&mut self) {
        self.pending = &self.pending[1..];
    }

    pub(crate) fn position(&self) -> Position {
        self.instruction().map_or(self.function[self.block].position, |value| self.function.position(value))
    }

    fn register(&self, value: Value) -> usize {
        self.base + self.layout.registers[value] as usize
    }
}

pub(crate) struct Stack<'a> {
    program: &'a Program<'a>,
    pub(crate) top: Frame<'a>,
    callers: Vec<Frame<'a>>,
    registers: Vec<Register>,
    /// Arguments on their way to parameters. All are read before any is written, since a loop may permute them.
    arguments: Vec<Register>,
    limit_bytes: usize,
}

impl<'a> Stack<'a> {
    /// A stack at the start of `main`.
    pub(crate) fn new(program: &'a Program, limit_bytes: usize) -> Self {
        let top = Frame::new(program, program.module.main(), 0);
        let registers = top.layout.initial.clone();
        Self { program, top, callers: Vec::new(), registers, arguments: Vec::new(), limit_bytes }
    }

    pub(crate) fn get(&self, value: Value) -> Register {
        self.registers[self.top.register(value)]
    }

    pub(crate) fn set(&mut self, value: Value, content: Register) {
        self.registers[self.top.register(value)] = content;
    }

    pub(crate) fn jump(&mut self, target: Block, arguments: &[Value]) {
        self.read_arguments(arguments);
        self.enter(target);
    }

    /// Enters `callee`, and then faults if there was no room for it.
    pub(crate) fn call(&mut self, callee: Func, arguments: &[Value]) -> Result<(), Fault> {
        self.read_arguments(arguments);
        let frame = Frame::new(self.program, callee, self.registers.len());
        self.registers.extend_from_slice(&frame.layout.initial);
        self.callers.push(std::mem::replace(&mut self.top, frame));
        self.enter(Block::ENTRY);

        // A value costs one byte and not four, because a machine's frame holds only the few that are alive at once.
        // A given limit then allows about the same depth here as there.
        let used_bytes = self.callers.len() * FRAME_OVERHEAD_BYTES + self.registers.len();
        if used_bytes > self.limit_bytes { Err(Fault::StackOverflow) } else { Ok(()) }
    }

    /// Completes the call that the top frame came from. Returns whether there was one.
    pub(crate) fn return_to_caller(&mut self, result: Option<Value>) -> bool {
        let result = result.map(|value| self.get(value));
        let Some(caller) = self.callers.pop() else { return false };
        self.registers.truncate(self.top.base);
        self.top = caller;
        if let (Some(call), Some(result)) = (self.top.instruction(), result) {
            self.set(call, result);
        }
        self.top.advance();
        true
    }

    fn read_arguments(&mut self, arguments: &[Value]) {
        self.arguments.clear();
        self.arguments.extend(arguments.iter().map(|&argument| self.registers[self.top.register(argument)]));
    }

    fn enter(&mut self, block: Block) {
        let data = &self.top.function[block];
        (self.top.block, self.top.pending) = (block, &data.instructions);
        for (&parameter, &argument) in data.parameters.iter().zip(&self.arguments) {
            self.registers[self.top.register(parameter)] = argument;
        }
    }

    pub(crate) fn register_count(&self) -> usize {
        self.registers.len()
    }

    /// Replaces every reference in every frame, dead ones included: keeping too much alive is safe and simple.
    pub(crate) fn update_references(&mut self, update: &mut dyn FnMut(Word) -> Word) {
        for frame in self.callers.iter().chain([&self.top]) {
            for &register in &frame.layout.references {
                let reference = &mut self.registers[frame.base + register as usize];
                *reference = update(*reference as Word).into();
            }
        }
    }
}
