//! Prepares a module for running: verifies it, places its constants in a heap, and lays out a frame per function.

use ir::{Element, Func, Function, Module, Op, Position, SecondaryMap, Text, Type, Value};
use rustc_hash::FxHashMap;

use crate::classes::Classes;
use crate::heap::{Heap, NIL, Shape};
use crate::{Error, Register, Stop, Word};

pub(crate) struct Program<'a> {
    pub(crate) module: &'a Module,
    pub(crate) classes: Classes<'a>,
    pub(crate) constants: Constants,
    pub(crate) layouts: SecondaryMap<Func, FrameLayout>,
}

/// A frame has one register for each value that its function defines or uses.
#[derive(Clone, Default)]
pub(crate) struct FrameLayout {
    pub(crate) registers: SecondaryMap<Value, u32>,
    /// The registers on entry: constants are in place and the rest are zero, which as a reference is nil.
    pub(crate) initial: Vec<Register>,
    /// The registers that hold references.
    pub(crate) references: Vec<u32>,
}

/// The constant strings and arrays, and the heap that a run starts with.
pub(crate) struct Constants {
    pub(crate) heap: Heap,
    strings: FxHashMap<Text, Word>,
    empty_string: Word,
    /// By element.
    empty_arrays: Vec<Word>,
}

impl<'a> Program<'a> {
    pub(crate) fn load(module: &'a Module) -> Result<Self, Error> {
        let invalid = |func, why| Error { stop: Stop::Invalid(why), func, position: Position::NONE };
        ir::verify(module).map_err(|error| invalid(error.func, error.message))?;
        let mut program = Self {
            module,
            classes: Classes::new(&module.declarations),
            constants: Constants::new(),
            layouts: SecondaryMap::new(),
        };
        for (func, function) in module.functions() {
            program.layouts[func] = program.lay_out(function).map_err(|why| invalid(Some(func), why))?;
        }
        Ok(program)
    }

    fn lay_out(&mut self, function: &Function) -> Result<FrameLayout, String> {
        let mut values = Vec::new();
        for block in function.blocks.values() {
            values.extend(block.parameters.iter().chain(&block.instructions));
            values.extend(block.instructions.iter().flat_map(|&instruction| function.operands(instruction)));
            values.extend(block.terminator.uses());
        }
        values.sort_unstable();
        values.dedup();

        let mut layout = FrameLayout::default();
        for value in values {
            let op = function.op(value);
            if op.is_raw() {
                return Err(format!("a raw `{}` has no meaning outside a machine", op.mnemonic()));
            }
            let Some(ty) = function.ty(value) else { continue };
            let register = layout.initial.len() as u32;
            layout.registers[value] = register;
            layout.initial.push(match op {
                Op::Str(text) => self.constants.string(text, self.module).into(),
                Op::EmptyArray(_) => self.constants.default_of(ty).into(),
                Op::Long(bits) | Op::Float(bits) => bits.as_long(),
                _ => function.as_integer(value).unwrap_or(NIL).into(),
            });
            if ty.is_reference() {
                layout.references.push(register);
            }
        }
        Ok(layout)
    }
}

impl Constants {
    fn new() -> Self {
        let mut heap = Heap::new();
        let empty_string = heap.push_constant(Shape::Str, []);
        let empty_arrays = Element::ALL.iter().map(|&element| heap.push_constant(Shape::Array(element), [])).collect();
        Self { heap, strings: FxHashMap::from_iter([(Text::EMPTY, empty_string)]), empty_string, empty_arrays }
    }

    fn string(&mut self, text: Text, module: &Module) -> Word {
        let code_points = module.declarations.text(text).chars().map(|character| character as Word);
        *self.strings.entry(text).or_insert_with(|| self.heap.push_constant(Shape::Str, code_points))
    }

    /// What each word of a field, element or global of this type starts as.
    pub(crate) fn default_of(&self, ty: Type) -> Word {
        match ty {
            Type::Bool | Type::I32 | Type::I64 | Type::F64 => 0,
            Type::Ref => NIL,
            Type::Str => self.empty_string,
            Type::Array(element) => self.empty_arrays[element as usize],
        }
    }
}
