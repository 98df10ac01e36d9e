//! Loads, stores and allocation.

use ir::{Class, Effect, Field, Op, Place, Type, Value, Width};
use runtime::layout::LENGTH_OFFSET;
use smallvec::SmallVec;

use super::{NONE, Selector, Source, annotate, near};
use crate::instruction::{Immediate, Note, Opcode};
use crate::registers::{STATICS, WINDOW_BASE, WINDOW_BYTES};
use crate::statics::{Datum, Word, address};

/// How far a new object looks for an earlier one, and for the stores that make its defaults needless.
const INITIALIZATION_REACH: usize = 96;
/// How many bytes of later objects an allocation may take along.
const LARGEST_GROUP: i32 = 128;

impl Selector<'_> {
    pub(super) fn access(&mut self, value: Value) {
        let (op, operands) = (self.function.op(value), self.function.operands(value));
        let catalogue = self.surroundings.catalogue;
        let (width, (base, offset)) = match op {
            Op::Length => (Width::Word, self.location(operands[0], LENGTH_OFFSET)),
            Op::LoadField(field) | Op::StoreField(field) => {
                (Width::Word, self.location(operands[0], catalogue.classes.field_offset(field)))
            }
            Op::Load(Width::Unaligned, offset) | Op::Store(Width::Unaligned, offset) => {
                return self.unaligned_access(value, offset);
            }
            Op::Load(width, offset) | Op::Store(width, offset) => (width, self.location(operands[0], offset)),
            Op::LoadGlobal(global) | Op::StoreGlobal(global) => {
                (Width::Word, self.static_location(address(catalogue.global(global)), 0))
            }
            _ => unreachable!("{op:?} should have been lowered"),
        };
        let is_store = matches!(op.effect(), Effect::Store(_));
        self.transfer(
            is_store,
            if is_store { operands[operands.len() - 1] } else { value },
            width.bytes(),
            base,
            offset,
        );
    }

    /// One instruction for each of the two words that it may lie across.
    fn unaligned_access(&mut self, value: Value, offset: i32) {
        let operands = self.function.operands(value);
        let [(low_base, low), (high_base, high)] =
            [offset, offset + 3].map(|offset| self.location(operands[0], offset));
        if let Some(&stored) = operands.get(1) {
            let stored = self.source(stored);
            self.emit(Opcode::Swr, NONE, low_base, stored, low);
            self.emit(Opcode::Swl, NONE, high_base, stored, high);
        } else {
            let to = self.var(value);
            self.emit(Opcode::Lwr, Source::Var(to), low_base, NONE, low);
            self.emit(Opcode::Lwl, Source::Var(to), high_base, NONE, high).uses.push(to.into());
        }
    }

    /// A base and an offset. An offset beyond 16 bits is dealt with after register allocation.
    fn location(&mut self, mut base: Value, mut offset: i32) -> (Source, Immediate) {
        if let (Op::Binary(ir::BinaryOp::Add), &[inner, addend]) =
            (self.function.op(base), self.function.operands(base))
            && let Some(addend @ -4096..4096) = self.integer(addend)
            && (self.use_counts[base] == 1 || self.function.op(inner) != Op::Parameter)
        {
            (base, offset) = (inner, offset.wrapping_add(addend));
        }
        match self.word(base) {
            Some(word) => self.static_location(word, offset),
            None => (self.source(base), Immediate::Int(offset)),
        }
    }

    fn static_location(&mut self, base: Word, offset: i32) -> (Source, Immediate) {
        if let Word::Address(label) = base
            && let Some(Immediate::Static(start @ ..24576, datum)) = near(self.surroundings.statics, label)
            && (-8192..8192).contains(&offset)
        {
            return (Source::Fixed(STATICS), Immediate::Static(start + offset, datum));
        }
        (self.constant(base), Immediate::Int(offset))
    }

    pub(super) fn allocate_bytes(&mut self, result: Value, bytes: Value) {
        match self.integer(bytes) {
            Some(bytes @ 0..32768) => self.allocate(result, NONE, Immediate::Int(bytes)),
            _ => {
                let bytes = self.source(bytes);
                self.allocate(result, bytes, Immediate::None);
            }
        }
    }

    /// Takes bytes from the window. If it had too few, the branch leads to a call of the collector, which comes back to
    /// the addition. For that call's sake the branch carries the size, as a register or an immediate.
    fn allocate(&mut self, result: Value, bytes: Source, constant_bytes: Immediate) {
        let (left, object) = (Source::Fixed(WINDOW_BYTES), self.source(result));
        match constant_bytes {
            Immediate::Int(bytes) => self.emit_immediate(Opcode::Addiu, left, left, -bytes),
            _ => self.emit_registers(Opcode::Subu, left, left, bytes),
        };
        let branch = self.emit(Opcode::Bltz, NONE, left, bytes, constant_bytes);
        branch.is_safepoint = true;
        annotate(branch, Note::Allocation { map: 0 });
        self.emit_registers(Opcode::Addu, object, Source::Fixed(WINDOW_BASE), left);
    }

    /// Objects that are made with no chance of a collection between them take their bytes from the window together.
    pub(super) fn new_object(&mut self, class: Class, result: Value, before: &[Value], rest: &[Value]) {
        let catalogue = self.surroundings.catalogue;
        let bytes = catalogue.classes.size(class) + std::mem::take(&mut self.bytes_of_later_objects);
        let object = self.source(result);
        let earlier = before.iter().rev().take(INITIALIZATION_REACH).find(|&&other| self.may_collect(other));
        match earlier.map(|&other| (other, self.function.op(other))) {
            Some((other, Op::New(other_class))) if bytes <= LARGEST_GROUP => {
                let other = self.source(other);
                annotate(
                    self.emit_immediate(Opcode::Addiu, object, other, catalogue.classes.size(other_class)),
                    Note::SharedAllocation,
                );
                self.bytes_of_later_objects = bytes;
            }
            _ => self.allocate(result, NONE, Immediate::Int(bytes)),
        }
        let stored = self.fields_stored_first(result, rest);
        let defaults = catalogue.classes.fields(catalogue.declarations, class).filter(|field| !stored.contains(field));
        let mut words: SmallVec<[(i32, Word); 8]> = SmallVec::new();
        for field in defaults {
            match (catalogue.classes.field_offset(field), catalogue.declarations.fields[field].ty) {
                (offset, Type::F64) => words.extend([offset + 4, offset].map(|offset| (offset, Word::Int(0)))),
                (offset, ty) => words.push((offset, catalogue.constant(ty.default_value()))),
            }
        }
        words.push((0, address(Datum::Descriptor(class))));
        for (offset, word) in words.into_iter().rev() {
            let word = self.constant(word);
            self.emit(Opcode::Sw, NONE, object, word, Immediate::Int(offset));
        }
    }

    fn may_collect(&self, instruction: Value) -> bool {
        matches!(self.function.op(instruction).effect(), Effect::Allocate | Effect::Io | Effect::Call)
    }

    /// The fields of a new object that are stored before anything, the collector included, can read them.
    fn fields_stored_first(&self, object: Value, rest: &[Value]) -> SmallVec<[Field; 8]> {
        let (mut stored, mut loaded) = (SmallVec::new(), SmallVec::<[Field; 8]>::new());
        for &instruction in rest.iter().take(INITIALIZATION_REACH) {
            match self.function.op(instruction).effect() {
                _ if self.may_collect(instruction) => break,
                Effect::Load(Place::Field(field)) => loaded.push(field),
                Effect::Store(Place::Field(field))
                    if self.function.operands(instruction)[0] == object && !loaded.contains(&field) =>
                {
                    stored.push(field);
                }
                _ => {}
            }
        }
        stored
    }
}
