//! The instructions that need no jump. Each pushes its operands, and leaves its result on the stack.

use ir::{BinaryOp, Element, Op, Type, UnaryOp, Value};

use super::Generator;
use crate::format::Opcode::{self, *};
use crate::format::{Code, Constant, Instruction, Member, OBJECT};
use crate::names::{JvmType, Names};

pub fn push_constant(names: &Names, code: &mut Code, constant: Op) {
    match constant {
        Op::Int(number) => code.int(number),
        Op::Bool(truth) => code.int(truth.into()),
        Op::Long(bits) => code.add(Instruction::Push(Constant::Long(bits.as_long()))),
        Op::Float(bits) => code.add(Instruction::Push(Constant::Double(bits.as_long() as u64))),
        Op::Nil => code.plain(AconstNull),
        Op::Str(text) => code.string(names.module.declarations.text(text)),
        Op::EmptyArray(element) => code.member(Getstatic, names.empty_array(element)),
        _ => unreachable!("{constant:?} has no value on the JVM"),
    }
}

pub(super) fn get_class(code: &mut Code) {
    code.member(Invokevirtual, Member::new(OBJECT, "getClass", "()Ljava/lang/Class;"));
}

impl Generator<'_> {
    pub(super) fn push(&mut self, value: Value) {
        match self.locals.of[value] {
            Some(local) => self.code.load(local),
            None if self.trees.nested.contains(value) => self.operation(value),
            None => push_constant(self.names, &mut self.code, self.function.op(value)),
        }
    }

    pub(super) fn push_all(&mut self, values: &[Value]) {
        values.iter().for_each(|&value| self.push(value));
    }

    pub(super) fn push_as(&mut self, value: Value, wanted: JvmType) {
        self.push(value);
        if self.function.op(value) != Op::Nil {
            self.names.convert(&mut self.code, self.names.value_type(self.func, value), wanted);
        }
    }

    /// Pushes operands, with casts for those that `op` needs to be of some class.
    fn push_operands(&mut self, op: Op, operands: &[Value]) {
        let (names, declarations) = (self.names, &self.names.module.declarations);
        let wanted: Vec<JvmType> = match op {
            Op::LoadField(field) | Op::StoreField(field) => {
                vec![JvmType::Instance(declarations.fields[field].class), names.field_type(field)]
            }
            Op::StoreGlobal(global) => vec![names.global_type(global)],
            Op::Call(callee) => {
                names.module.body(callee).parameters().iter().map(|&value| names.value_type(callee, value)).collect()
            }
            Op::CallVirtual(_, slot) => {
                let receiver = JvmType::Instance(declarations.slots[slot].class);
                [receiver].into_iter().chain(names.slot_parameters(slot)).collect()
            }
            _ => return self.push_all(operands),
        };
        operands.iter().zip(wanted).for_each(|(&operand, ty)| self.push_as(operand, ty));
    }

    pub(super) fn operation(&mut self, instruction: Value) {
        let (names, op) = (self.names, self.function.op(instruction));
        self.push_operands(op, self.function.operands(instruction));
        self.mark_line(self.function.position(instruction));
        let code = &mut self.code;
        match op {
            Op::Binary(op) => code.plain(arithmetic(op).0),
            Op::BinaryLong(op) => {
                if matches!(op, BinaryOp::Shl | BinaryOp::Shr | BinaryOp::Sar) {
                    code.plain(L2i);
                }
                code.plain(arithmetic(op).1);
            }
            Op::BinaryFloat(BinaryOp::Add) => code.plain(Dadd),
            Op::BinaryFloat(BinaryOp::Sub) => code.plain(Dsub),
            Op::BinaryFloat(BinaryOp::Mul) => code.plain(Dmul),
            Op::BinaryFloat(BinaryOp::Div) => code.plain(Ddiv),
            Op::Unary(op) => unary(code, op),
            Op::Extend | Op::Cast(Type::Ref) => {}
            Op::Length => code.plain(Arraylength),

            Op::New(class) => {
                code.allocate(names.class(class));
                code.member(Invokespecial, Member::constructor(names.class(class)));
            }
            Op::NewArray(element) => {
                code.new_array(&names.descriptor(JvmType::Plain(element.ty())));
                if element == Element::Str {
                    code.plain(Dup);
                    code.string("");
                    code.call(Member::new("java/util/Arrays", "fill", "([Ljava/lang/Object;Ljava/lang/Object;)V"));
                }
            }
            Op::LoadField(field) => code.member(Getfield, names.field(field)),
            Op::StoreField(field) => code.member(Putfield, names.field(field)),
            Op::LoadElement(element) => code.plain(accesses(element).0),
            Op::StoreElement(element) => code.plain(accesses(element).1),
            Op::LoadGlobal(global) => code.member(Getstatic, names.global(global)),
            Op::StoreGlobal(global) => code.member(Putstatic, names.global(global)),

            // These two do the least that throws.
            Op::CheckNil => {
                get_class(code);
                code.plain(Pop);
            }
            Op::CheckDivisor => [Dup, Idiv, Pop].into_iter().for_each(|opcode| code.plain(opcode)),

            Op::Call(callee) => code.call(names.function(callee)),
            Op::CallVirtual(_, slot) => code.member(Invokevirtual, names.slot(slot)),
            _ => unreachable!("{op:?} has been lowered"),
        }
    }
}

/// On `i32`, and on `i64`.
fn arithmetic(op: BinaryOp) -> (Opcode, Opcode) {
    match op {
        BinaryOp::Add => (Iadd, Ladd),
        BinaryOp::Sub => (Isub, Lsub),
        BinaryOp::Mul => (Imul, Lmul),
        BinaryOp::Div => (Idiv, Ldiv),
        BinaryOp::Rem => (Irem, Lrem),
        BinaryOp::And => (Iand, Land),
        BinaryOp::Or => (Ior, Lor),
        BinaryOp::Xor => (Ixor, Lxor),
        BinaryOp::Shl => (Ishl, Lshl),
        BinaryOp::Shr => (Iushr, Lushr),
        BinaryOp::Sar => (Ishr, Lshr),
    }
}

fn unary(code: &mut Code, op: UnaryOp) {
    const DOUBLE: &str = "java/lang/Double";
    match op {
        UnaryOp::Widen => code.plain(I2l),
        UnaryOp::Narrow => code.plain(L2i),
        UnaryOp::IntToFloat => code.plain(I2d),
        UnaryOp::LongToFloat => code.plain(L2d),
        UnaryOp::FloatToLong => code.plain(D2l),
        UnaryOp::FloatToInt => code.plain(D2i),
        UnaryOp::Negate => code.plain(Dneg),
        UnaryOp::ToBits => code.call(Member::new(DOUBLE, "doubleToRawLongBits", "(D)J")),
        UnaryOp::FromBits => code.call(Member::new(DOUBLE, "longBitsToDouble", "(J)D")),
        UnaryOp::LowWord | UnaryOp::HighWord => {
            unary(code, UnaryOp::ToBits);
            code.int(if op == UnaryOp::HighWord { 32 } else { 0 });
            code.plain(Lshr);
            code.plain(L2i);
        }
        UnaryOp::Clamp => unreachable!("it has been lowered"),
    }
}

/// The load and the store.
fn accesses(element: Element) -> (Opcode, Opcode) {
    match element {
        Element::Bool => (Baload, Bastore),
        Element::I32 => (Iaload, Iastore),
        Element::I64 => (Laload, Lastore),
        Element::F64 => (Daload, Dastore),
        Element::Str | Element::Ref => (Aaload, Aastore),
    }
}
