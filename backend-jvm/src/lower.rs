//! Rewrites the IR until each instruction is a bytecode or two. What is more becomes a call into the library.

use ir::{BinaryOp, Block, Condition, Declarations, Effect, Fault, Function, Module, Op, Position, Type};
use ir::{UnaryOp, Value, Width};
use runtime::Entry;
use runtime::layout::{Buffer, Symbol};

use crate::Options;
use crate::library::Library;

/// The lines that a class file's table can tell apart.
const LINES: u32 = 1 << 16;

/// Returns how much static memory the library needs.
pub fn lower(module: &mut Module, library: &Library, options: &Options) -> i32 {
    let is_long = |function: &Function| function.instructions().any(|value| function.position(value).line >= LINES);
    let has_long_source = module.functions().any(|(_, function)| is_long(function));
    let mut buffers = Vec::new();
    for (func, body) in &mut module.bodies {
        let Some(function) = body else { continue };
        let (declarations, block) = (&module.declarations, Block::ENTRY);
        let mut lowering = Lowering { function, declarations, library, options, block, position: Position::NONE };
        let is_program = !library.has_function(func);
        if !is_program {
            lowering.resolve_symbols(&mut buffers);
        }
        lowering.run(is_program, is_program && has_long_source);
    }
    size_of_buffers(&buffers)
}

fn size_of_buffers(buffers: &[Buffer]) -> i32 {
    buffers.iter().map(|buffer| buffer.bytes() as i32).sum()
}

struct Lowering<'a> {
    function: &'a mut Function,
    declarations: &'a Declarations,
    library: &'a Library,
    options: &'a Options<'a>,
    /// Where new instructions go, and the position that they take.
    block: Block,
    position: Position,
}

impl Lowering<'_> {
    /// `buffers` are those that have an address so far, in its order.
    fn resolve_symbols(&mut self, buffers: &mut Vec<Buffer>) {
        for value in (0..self.function.value_count() as u32).map(Value::from_u32) {
            let Op::Symbol(name) = self.function.op(value) else { continue };
            let number = match Symbol::from_name(self.declarations.text(name)) {
                Some(Symbol::Buffer(buffer)) => {
                    if !buffers.contains(&buffer) {
                        buffers.push(buffer);
                    }
                    size_of_buffers(buffers.split(|&other| other == buffer).next().unwrap_or_default())
                }
                Some(Symbol::Message(fault)) => fault as i32,
                Some(Symbol::HeapBytes) => self.options.heap_bytes.min(i32::MAX as u32) as i32,
                // The runtime's collector asks for the rest, and is never reached.
                _ => continue,
            };
            self.function.rewrite(value, Op::Int(number), &[]);
        }
    }

    fn run(&mut self, is_program: bool, has_long_source: bool) {
        for block in self.function.block_ids() {
            let instructions = std::mem::take(&mut self.function[block].instructions);
            for (index, &instruction) in instructions.iter().enumerate() {
                (self.block, self.position) = (block, self.function.position(instruction));
                let op = self.function.op(instruction);
                if has_long_source && matches!(op.effect(), Effect::Check | Effect::Allocate | Effect::Io) {
                    let upper = self.function.int((self.position.line / LINES * LINES) as i32);
                    self.add(Op::StoreGlobal(self.library.global("JvmFault.upperLine")), &[upper], None);
                }
                if self.is_implied(instruction, &instructions[index + 1..]) {
                    continue;
                }
                if let Op::NewArray(element) = op {
                    self.limit_length(instruction, element.ty());
                }
                self.call_library(instruction);
                self.function[block].instructions.push(instruction);
                if is_program && self.options.meters_heap {
                    self.charge(op, instruction);
                }
            }
        }
        self.drop_unused_lengths();
    }

    /// Whether the next instruction that does anything throws where this check would fail, and on the same line.
    fn is_implied(&self, check: Value, later: &[Value]) -> bool {
        let function = &*self.function;
        if function.op(check).effect() != Effect::Check {
            return false;
        }
        let Some(&next) = later.iter().find(|&&value| function.op(value).effect() != Effect::Pure) else {
            return false;
        };
        let (checked, used) = (function.operands(check), function.operands(next));
        let throws = match (function.op(check), function.op(next)) {
            (Op::CheckNil, Op::LoadField(_) | Op::StoreField(_) | Op::CallVirtual(..)) => used[0] == checked[0],
            (Op::CheckBounds, Op::LoadElement(_) | Op::StoreElement(_)) => {
                used[1] == checked[0] && self.is_length(checked[1], used[0])
            }
            (Op::CheckDivisor, Op::Binary(BinaryOp::Div | BinaryOp::Rem)) => used[1] == checked[0],
            _ => false,
        };
        throws && function.position(next).line == self.position.line
    }

    fn is_length(&self, length: Value, array: Value) -> bool {
        let function = &*self.function;
        (function.op(length) == Op::Length && function.operands(length) == [array])
            || (matches!(function.op(array), Op::NewArray(_)) && function.operands(array) == [length])
    }

    /// Those that only the dropped checks used.
    fn drop_unused_lengths(&mut self) {
        let uses = self.function.use_counts();
        for block in self.function.block_ids() {
            let mut instructions = std::mem::take(&mut self.function[block].instructions);
            instructions.retain(|&value| uses[value] > 0 || self.function.op(value) != Op::Length);
            self.function[block].instructions = instructions;
        }
    }

    /// The JVM's heap is as large as the machine allows, but an array that no engine can make must not be made here.
    fn limit_length(&mut self, allocation: Value, element: Type) {
        let (length, most) = (self.function.operands(allocation)[0], self.options.heap_bytes / size(element));
        let most = most.min(i32::MAX as u32) as i32;
        if self.function.as_integer(length).is_none_or(|length| length > most) {
            let most = self.function.int(most);
            let fits = self.add(Op::Compare(Condition::Le), &[length, most], Some(Type::Bool));
            self.add(Op::Check(Fault::OutOfMemory), &[fits], None);
        }
    }

    /// Counts what an instruction, which was `op`, has just allocated.
    fn charge(&mut self, op: Op, instruction: Value) {
        let (count, size) = match op {
            Op::New(class) => {
                let declarations = self.declarations;
                let fields = declarations.ancestry(class).flat_map(|owner| &declarations.classes[owner].fields);
                (self.function.int(1), fields.map(|&field| size(declarations.fields[field].ty)).sum())
            }
            Op::NewArray(element) => (self.function.operands(instruction)[0], size(element.ty())),
            Op::Routine(_) if self.function.ty(instruction) == Some(Type::Str) => {
                return self.call_with_line("JvmMeter.chargeText", &[instruction]);
            }
            _ => return,
        };
        let size = self.function.int(size as i32);
        self.call_with_line("JvmMeter.charge", &[count, size]);
    }

    fn call_with_line(&mut self, name: &str, arguments: &[Value]) {
        let line = self.function.int(self.position.line as i32);
        self.add(Op::Call(self.library.function(name)), &[arguments, &[line]].concat(), None);
    }

    /// Turns an instruction into a call, if the library does its work. A result that it did not have is dropped.
    fn call_library(&mut self, instruction: Value) {
        let function = &*self.function;
        let operands = function.operands(instruction);
        let name = match function.op(instruction) {
            Op::Routine(routine) => Entry::Routine(routine).function_name(),
            Op::Length if function.ty(operands[0]) == Some(Type::Str) => "JvmText.characters",
            Op::Unary(UnaryOp::Clamp) => "JvmLong.clamp",
            Op::CheckBounds if function.op(operands[1]) == Op::Length => "Java.checkIndex",
            Op::CheckBounds => "JvmFault.checkBounds",
            Op::CheckOverflow(BinaryOp::Add) => "Java.addExact",
            Op::CheckOverflow(BinaryOp::Sub) => "Java.subtractExact",
            Op::CheckOverflow(BinaryOp::Mul) => "Java.multiplyExact",
            Op::CheckOverflow(_) => "JvmLong.checkQuotient",
            Op::Load(Width::Byte, 0) => "JvmMemory.loadByte",
            Op::Load(Width::Word, 0) => "JvmMemory.loadWord",
            Op::Store(Width::Byte, 0) => "JvmMemory.storeByte",
            Op::Store(Width::Word, 0) => "JvmMemory.storeWord",
            _ => return,
        };
        let (callee, mut arguments) = (self.library.function(name), operands.to_vec());
        // A routine that can fault takes its line.
        if self.declarations.functions[callee].signature.parameters.len() > arguments.len() {
            arguments.push(self.function.int(self.position.line as i32));
        }
        self.function.rewrite(instruction, Op::Call(callee), &arguments);
    }

    fn add(&mut self, op: Op, operands: &[Value], ty: Option<Type>) -> Value {
        self.function.append(self.block, op, operands, ty, self.position)
    }
}

/// The bytes of a field or an element.
fn size(ty: Type) -> u32 {
    match ty {
        Type::Bool => 1,
        Type::I64 | Type::F64 => 8,
        _ => 4,
    }
}
