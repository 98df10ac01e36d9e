//! Type legalization: every `i64` becomes a pair of `i32`, low word first.
//!
//! It is done on the IR, so the late passes simplify each half on its own and the register allocator needs no notion of
//! pairs. A field, a global or a parameter gets a twin for the high word. A function returns the low word, and leaves
//! the high one in a global that its caller reads at once.

mod arithmetic;

use arithmetic::{Pair, Words};
use ir::{
    Block, Declarations, Field, Func, Global, Module, Op, SecondaryMap, Signature, Terminator, Type, UnaryOp, Value,
    Width,
};
use smallvec::SmallVec;

#[derive(Default)]
pub struct Halves {
    fields: SecondaryMap<Field, Option<Field>>,
    globals: SecondaryMap<Global, Option<Global>>,
}

impl Halves {
    /// This comes first, because objects are laid out before anything is lowered.
    pub fn split_fields(&mut self, declarations: &mut Declarations) {
        for field in declarations.fields.keys() {
            if declarations.fields[field].ty == Type::I64 {
                let low = &mut declarations.fields[field];
                low.ty = Type::I32;
                let (class, name) = (low.class, format!("{}.high", low.name));
                self.fields[field] = Some(declarations.add_field(class, name, Type::I32));
            }
        }
    }

    /// Splits all the rest, and says which functions changed. Division and the like must have become calls.
    pub fn split(mut self, module: &mut Module) -> Vec<Func> {
        let changed: Vec<Func> =
            module.functions().filter(|(_, function)| function.has_longs()).map(|(func, _)| func).collect();
        let declarations = &mut module.declarations;
        for global in declarations.globals.keys() {
            if declarations.globals[global].ty == Type::I64 {
                declarations.globals[global].ty = Type::I32;
                let name = format!("{}.high", declarations.globals[global].name);
                self.globals[global] = Some(declarations.add_global(name, Type::I32));
            }
        }
        declarations.functions.values_mut().for_each(|function| split_signature(&mut function.signature));
        declarations.slots.values_mut().for_each(|slot| split_signature(&mut slot.signature));
        let high_result = declarations.add_global("result.high", Type::I32);
        for &func in &changed {
            let function = module.body_mut(func);
            let words = Words { position: function.position, function, block: Block::ENTRY };
            Splitter { halves: &self, high_result, words, pairs: SecondaryMap::new() }.run();
        }
        changed
    }
}

fn split_signature(signature: &mut Signature) {
    let words =
        |&ty: &Type| if ty == Type::I64 { std::iter::repeat_n(Type::I32, 2) } else { std::iter::repeat_n(ty, 1) };
    signature.result = signature.result.and_then(|ty| words(&ty).next());
    if signature.parameters.contains(&Type::I64) {
        signature.parameters = signature.parameters.iter().flat_map(words).collect();
    }
}

struct Splitter<'a> {
    halves: &'a Halves,
    high_result: Global,
    words: Words<'a>,
    pairs: SecondaryMap<Value, Option<Pair>>,
}

impl Splitter<'_> {
    fn run(mut self) {
        for block in self.words.function.block_ids() {
            self.words.block = block;
            for parameter in std::mem::take(&mut self.words.function[block].parameters) {
                if self.is_long(parameter) {
                    let pair = [(); 2].map(|()| self.words.function.add_parameter(block, Type::I32));
                    self.record(parameter, pair);
                } else {
                    self.words.function[block].parameters.push(parameter);
                }
            }
            for instruction in std::mem::take(&mut self.words.function[block].instructions) {
                self.words.position = self.words.function.position(instruction);
                self.instruction(instruction);
            }
            self.terminator(block);
        }
        self.words.function.sweep();
    }

    fn is_long(&self, value: Value) -> bool {
        self.words.function.ty(value) == Some(Type::I64)
    }

    fn record(&mut self, value: Value, pair: Pair) {
        let name = self.words.function.name(value);
        pair.into_iter().for_each(|half| self.words.function.suggest_name(half, name));
        self.pairs[value] = Some(pair);
    }

    fn flatten(&mut self, values: &[Value]) -> SmallVec<[Value; 4]> {
        let mut words = SmallVec::new();
        for &value in values {
            match (self.words.function.op(value), self.pairs[value]) {
                (Op::Long(bits), _) => {
                    words.extend([0, 32].map(|shift| self.words.int((bits.as_long() >> shift) as i32)))
                }
                (_, Some(pair)) => words.extend(pair),
                (_, None) => words.push(self.words.function.resolve(value)),
            }
        }
        words
    }

    fn terminator(&mut self, block: Block) {
        let mut terminator = std::mem::take(&mut self.words.function[block].terminator);
        for edge in terminator.edges_mut() {
            edge.arguments = self.flatten(&edge.arguments);
        }
        if let Terminator::Return(Some(result)) = &mut terminator
            && let [low, high] = self.flatten(&[*result])[..]
        {
            self.words.effect(Op::StoreGlobal(self.high_result), &[high]);
            *result = low;
        }
        self.words.function[block].terminator = terminator;
    }

    fn instruction(&mut self, instruction: Value) {
        let operands: SmallVec<[Value; 4]> = self.words.function.operands(instruction).into();
        let flat = self.flatten(&operands);
        let op = self.words.function.op(instruction);
        if self.is_long(instruction) {
            let pair = self.long_result(op, &flat);
            return self.record(instruction, pair);
        }
        let (words, halves) = (&mut self.words, self.halves);
        let mut store = |ops: [Op; 2], base: &[Value], pair: Pair| {
            for (op, half) in ops.into_iter().zip(pair) {
                words.effect(op, &[base, &[half]].concat());
            }
        };
        let result = match (op, &flat[..]) {
            (Op::StoreField(field), &[object, low, high]) => {
                return store([field, twin(halves.fields[field])].map(Op::StoreField), &[object], [low, high]);
            }
            (Op::StoreGlobal(global), &[low, high]) => {
                return store([global, twin(halves.globals[global])].map(Op::StoreGlobal), &[], [low, high]);
            }
            (Op::Store(_, offset), &[address, low, high]) => {
                return store(
                    [offset, offset + 4].map(|offset| Op::Store(Width::Word, offset)),
                    &[address],
                    [low, high],
                );
            }
            (Op::CheckOverflow(op), &[a, b, c, d]) => return words.check_overflow(op, [a, b], [c, d]),
            (Op::CompareLong(condition), &[a, b, c, d]) => words.compare_long(condition, [a, b], [c, d]),
            (Op::Unary(UnaryOp::Narrow), &[low, _]) => low,
            (Op::Unary(UnaryOp::Clamp), &[low, high]) => words.clamp([low, high]),
            (Op::Unary(UnaryOp::LongToFloat), &[low, high]) => words.convert_to_float([low, high]),
            (Op::Unary(UnaryOp::FromBits), _) => words.value(Op::JoinWords, &flat, Type::F64),
            _ => {
                words.function.rewrite(instruction, op, &flat);
                return words.function[words.block].instructions.push(instruction);
            }
        };
        words.function.replace(instruction, result);
    }

    fn long_result(&mut self, op: Op, operands: &[Value]) -> Pair {
        let (words, halves) = (&mut self.words, self.halves);
        let ops = match (op, operands) {
            (Op::BinaryLong(op), &[a, b, c, d]) => return words.binary_long(op, [a, b], [c, d]),
            (Op::Select, &[condition, a, b, c, d]) => return words.select_long(condition, [a, b], [c, d]),
            (Op::Unary(UnaryOp::Widen), &[low]) => return [low, words.sign(low)],
            (Op::Call(_) | Op::CallVirtual(..), _) => {
                let low = words.value(op, operands, Type::I32);
                return [low, words.value(Op::LoadGlobal(self.high_result), &[], Type::I32)];
            }
            (Op::Unary(UnaryOp::ToBits), _) => [UnaryOp::LowWord, UnaryOp::HighWord].map(Op::Unary),
            (Op::LoadField(field), _) => [field, twin(halves.fields[field])].map(Op::LoadField),
            (Op::LoadGlobal(global), _) => [global, twin(halves.globals[global])].map(Op::LoadGlobal),
            (Op::Load(_, offset), _) => [offset, offset + 4].map(|offset| Op::Load(Width::Word, offset)),
            _ => unreachable!("{op:?} should have been lowered"),
        };
        ops.map(|op| words.value(op, operands, Type::I32))
    }
}

fn twin<T>(high: Option<T>) -> T {
    high.expect("whatever holds an i64 has been split")
}
