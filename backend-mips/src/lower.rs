//! From the IR that the VM runs to IR that is close to the machine, so that passes can still work on the difference.
//!
//! Elements become address arithmetic and raw accesses; routines, arrays and large objects become calls of the runtime,
//! which is linked here. `halves` then splits 64-bit integers. Fields, globals, checks and small allocations stay as
//! they are until instructions are chosen.

use ir::{
    BinaryOp, Block, Condition, Effect, Element, Fault, Func, Function, Module, Op, Position, Routine, Terminator,
    Type, Value, Width,
};
use runtime::layout::{self, Symbol};
use runtime::{Entry, Linked};

use crate::classes::Classes;
use crate::halves::Halves;
use crate::target::LinuxMemory;
use crate::{Options, Target};

/// A larger object is initialized by a loop in the runtime.
const LARGEST_INLINE_OBJECT: i32 = 128;

/// A function with fewer values than this cannot have a frame that needs a stack check.
const VALUES_OF_SMALL_FRAME: usize = 200;

pub struct Lowered {
    /// The functions that lowering has left something to optimize in.
    pub functions: Vec<Func>,
    pub runtime: Linked,
    pub classes: Classes,
}

pub fn lower(module: &mut Module, options: &Options) -> Lowered {
    let mut functions: Vec<Func> = module.functions().map(|(func, _)| func).collect();
    let mut halves = Halves::default();
    halves.split_fields(&mut module.declarations);
    let classes = Classes::new(module);
    let runtime = runtime::link(module, options.target.platform(), needed_entries(module, &classes, options.target));
    for (func, function) in module.bodies.iter_mut() {
        let Some(function) = function else { continue };
        if runtime.contains(func) && substitute_settings(function, &module.declarations, options) {
            functions.push(func);
        }
        let mut lowering = Lowering { function, runtime: &runtime, block: Block::ENTRY, position: Position::NONE };
        lowering.function.block_ids().for_each(|block| lowering.block(block, &classes));
    }
    functions.extend(halves.split(module).into_iter().filter(|&func| runtime.contains(func)));
    functions.sort_unstable();
    functions.dedup();
    Lowered { functions, runtime, classes }
}

/// The runtime function that an instruction becomes a call of.
fn entry_for(op: Op, classes: &Classes) -> Option<Entry> {
    match op {
        Op::Routine(routine) => Some(Entry::Routine(routine)),
        Op::NewArray(_) => Some(Entry::NewArray),
        Op::New(class) if classes.size(class) > LARGEST_INLINE_OBJECT => Some(Entry::NewInstance),
        _ => Entry::for_arithmetic(op),
    }
}

fn needed_entries(module: &Module, classes: &Classes, target: Target) -> Vec<Entry> {
    let mut entries = match target {
        Target::Spim => Vec::new(),
        Target::Linux => vec![Entry::InstallTraps, Entry::HandleTrap, Entry::Exit],
    };
    let mut need = |entry: Entry| {
        if !entries.contains(&entry) {
            entries.push(entry);
        }
    };
    for (_, function) in module.functions() {
        let mut may_fault = function.value_count() >= VALUES_OF_SMALL_FRAME
            || function.blocks.values().any(|block| matches!(block.terminator, Terminator::Fault(_)));
        for op in function.instructions().map(|instruction| function.op(instruction)) {
            match entry_for(op, classes) {
                Some(entry) => need(entry),
                None if matches!(op, Op::New(_)) => need(Entry::Collect),
                None => {}
            }
            may_fault |= matches!(op.effect(), Effect::Check | Effect::Call);
        }
        if may_fault && target == Target::Spim {
            need(Entry::Fault);
        }
    }
    entries
}

/// Replaces the runtime's symbols that are plain numbers, and says whether there were any.
fn substitute_settings(function: &mut Function, declarations: &ir::Declarations, options: &Options) -> bool {
    let mut changed = false;
    let memory = || LinuxMemory::new(options.stack_bytes, options.heap_bytes);
    for value in (0..function.value_count() as u32).map(Value::from_u32) {
        let Op::Symbol(name) = function.op(value) else { continue };
        let number = match Symbol::from_name(declarations.text(name)) {
            Some(Symbol::HeapBytes) => options.heap_bytes,
            Some(Symbol::CollectAlways) => options.collect_always.into(),
            Some(Symbol::Heap) => memory().heap,
            Some(Symbol::StackBottom) => memory().stack_bottom,
            Some(Symbol::StackTop | Symbol::SignalStack) => memory().stack_top,
            _ => continue,
        };
        function.rewrite(value, Op::Int(number as i32), &[]);
        changed = true;
    }
    changed
}

struct Lowering<'a> {
    function: &'a mut Function,
    runtime: &'a Linked,
    block: Block,
    position: Position,
}

impl Lowering<'_> {
    fn block(&mut self, block: Block, classes: &Classes) {
        self.block = block;
        for instruction in std::mem::take(&mut self.function[block].instructions) {
            self.position = self.function.position(instruction);
            self.instruction(instruction, classes);
            self.function[block].instructions.push(instruction);
        }
    }

    /// Rewrites an instruction in place, after emitting whatever must come before it.
    fn instruction(&mut self, instruction: Value, classes: &Classes) {
        let op = self.function.op(instruction);
        let callee = entry_for(op, classes).map(|entry| Op::Call(self.runtime.find(entry).expect("it was linked")));
        match (op, callee, self.function.operands(instruction)) {
            (Op::LoadElement(element), _, &[array, index]) => {
                let (address, offset) = self.element_address(element, array, index);
                self.function.rewrite(instruction, Op::Load(element.into(), offset), &[address]);
            }
            (Op::StoreElement(element), _, &[array, index, value]) => {
                let (address, offset) = self.element_address(element, array, index);
                self.function.rewrite(instruction, Op::Store(element.into(), offset), &[address, value]);
            }
            // As a load and a comparison, the tests on one object can share the load.
            (Op::IsClass(class), _, &[object]) => {
                let address = self.emit(Op::AddressOf, &[object], Type::I32);
                let header = self.emit(Op::Load(Width::Word, 0), &[address], Type::I32);
                let descriptor = self.function.constant(Op::Descriptor(class));
                self.function.rewrite(instruction, Op::Compare(Condition::Eq), &[header, descriptor]);
            }
            (Op::NewArray(element), Some(call), &[length]) => {
                let kind = self.function.int(layout::array_kind(element));
                let initial = if element == Element::Str {
                    let empty = self.function.constant(Type::Str.default_value());
                    self.emit(Op::AddressOf, &[empty], Type::I32)
                } else {
                    self.function.int(0)
                };
                let array = self.emit(call, &[kind, length, initial], Type::Ref);
                self.function.rewrite(instruction, Op::Cast(Type::Array(element)), &[array]);
            }
            (Op::New(class), Some(call), _) => {
                let descriptor = self.function.constant(Op::Descriptor(class));
                self.function.rewrite(instruction, call, &[descriptor]);
            }
            (Op::Routine(Routine::ReadI32 | Routine::ReadBool | Routine::ReadChar), Some(call), _) => {
                let line = self.function.int(self.position.line as i32);
                self.function.rewrite(instruction, call, &[line]);
            }
            (Op::CheckOverflow(_), Some(call), &[left, right]) => {
                let (overflows, truth) = (self.emit(call, &[left, right], Type::Bool), self.function.bool(true));
                let fits = self.emit(Op::Binary(BinaryOp::Xor), &[overflows, truth], Type::Bool);
                self.function.rewrite(instruction, Op::Check(Fault::Overflow), &[fits]);
            }
            (_, Some(call), operands) => {
                let operands = operands.to_vec();
                self.function.rewrite(instruction, call, &operands);
            }
            _ => {}
        }
    }

    /// A constant part of the index goes to the offset, so that `a[i]` and `a[i + 1]` share an address. That is exact
    /// even if the sum wrapped, since addresses wrap too.
    fn element_address(&mut self, element: Element, array: Value, index: Value) -> (Value, i32) {
        let function = &*self.function;
        let is_small = |constant: &i32| (-4096..4096).contains(constant);
        let (variable, constant) = match (function.op(index), function.operands(index)) {
            (Op::Int(constant), _) if is_small(&constant) => (None, constant),
            (Op::Binary(BinaryOp::Add), &[variable, addend]) => match function.as_integer(addend).filter(is_small) {
                Some(constant) => (Some(variable), constant),
                None => (Some(index), 0),
            },
            _ => (Some(index), 0),
        };
        let bytes = Width::from(element).bytes();
        let mut address = self.emit(Op::AddressOf, &[array], Type::I32);
        if let Some(mut scaled) = variable {
            if bytes > 1 {
                let shift = self.function.int(bytes.ilog2() as i32);
                scaled = self.emit(Op::Binary(BinaryOp::Shl), &[scaled, shift], Type::I32);
            }
            address = self.emit(Op::Binary(BinaryOp::Add), &[address, scaled], Type::I32);
        }
        (address, layout::ELEMENTS_OFFSET + constant * bytes)
    }

    fn emit(&mut self, op: Op, operands: &[Value], ty: Type) -> Value {
        self.function.append(self.block, op, operands, Some(ty), self.position)
    }
}
