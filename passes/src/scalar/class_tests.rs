//! Lowers a class test to a comparison of the object's header, whose load the tests on one object can then share.

use ir::{Condition, Function, Op, Type, Width};

use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("class-tests", "Turns class tests into comparisons of headers", &run);

fn run(function: &mut Function, _: &mut Context) -> Changed {
    let is_test = |value| matches!(function.op(value), Op::IsClass(_));
    if !function.instructions().any(is_test) {
        return Changed::Nothing;
    }
    for block in function.block_ids() {
        for instruction in std::mem::take(&mut function[block].instructions) {
            if let (Op::IsClass(class), &[object]) = (function.op(instruction), function.operands(instruction)) {
                let position = function.position(instruction);
                let address = function.append(block, Op::AddressOf, &[object], Some(Type::I32), position);
                let header = function.append(block, Op::Load(Width::Word, 0), &[address], Some(Type::I32), position);
                let descriptor = function.constant(Op::Descriptor(class));
                function.rewrite(instruction, Op::Compare(Condition::Eq), &[header, descriptor]);
            }
            function[block].instructions.push(instruction);
        }
    }
    Changed::Instructions
}
