//! The assembler: addresses for labels, and bits for instructions and data.

use rustc_hash::FxHashMap;

use super::Image;
use crate::instruction::{Format, Immediate, Inst, Label, Opcode, Owner, load_constant, load_halves};
use crate::machine::{Item, Unit};
use crate::registers;
use crate::statics::{Content, Statics, Word};
use crate::target::{DATA_BASE, TEXT_BASE};

pub fn encode(units: &[Unit], statics: &Statics) -> Image {
    let mut places: FxHashMap<(Owner, u32), u32> = FxHashMap::default();
    let mut next = TEXT_BASE;
    for unit in units {
        for item in [&Item::Label(0)].into_iter().chain(&unit.items) {
            match item {
                Item::Label(label) => _ = places.insert((unit.owner, *label), next),
                Item::Inst(inst) => next += 4 * inst.words(),
            }
        }
    }
    let address = |label: Label| match label {
        Label::Code(owner, number) => places[&(owner, number)],
        Label::Data(datum) => DATA_BASE + statics.offset(datum).expect("all that is named has been placed"),
    };

    let mut text = Vec::with_capacity((next - TEXT_BASE) as usize / 4);
    for inst in units.iter().flat_map(Unit::instructions) {
        let (first, second) = match (inst.opcode, inst.immediate) {
            (Opcode::Li, Immediate::Int(number)) => load_constant(inst.to, number),
            (Opcode::La, Immediate::Address(label)) => {
                let [high, low] = load_halves(inst.to, address(label));
                (high, Some(low))
            }
            _ => (*inst, None),
        };
        for real in [first].into_iter().chain(second) {
            text.push(instruction(&real, TEXT_BASE + 4 * text.len() as u32, address));
        }
    }

    let mut data = Vec::with_capacity(statics.size as usize);
    let bytes = |word: &Word| match *word {
        Word::Int(number) => number.to_le_bytes(),
        Word::Address(label) => address(label).to_le_bytes(),
    };
    for (_, content) in &statics.data {
        let end = data.len() + content.size() as usize;
        match content {
            Content::Words(words) => data.extend(words.iter().flat_map(bytes)),
            Content::Text(text) => data.extend(Content::text_header(text).iter().flat_map(bytes).chain(text.bytes())),
            Content::Zeros(_) => {}
        }
        data.resize(end, 0);
    }
    Image { text, data }
}

fn instruction(inst: &Inst, at: u32, address: impl Fn(Label) -> u32) -> u32 {
    let [to, left, right] = [inst.to, inst.left, inst.right].map(|register| u32::from(registers::number(register)));
    let operand = match inst.immediate {
        Immediate::None => 0,
        Immediate::Int(number) | Immediate::Static(number, _) => number as u32,
        Immediate::Address(label) => address(label),
    };
    let half = operand & 0xffff;
    inst.opcode.bits()
        | match inst.opcode.format() {
            Format::ShiftByRegister => right << 21 | left << 16 | to << 11,
            Format::Shift => left << 16 | to << 11 | operand << 6,
            Format::Immediate | Format::Constant | Format::Load => left << 21 | to << 16 | half,
            Format::Store | Format::TrapImmediate => left << 21 | right << 16 | half,
            Format::FloatBinary | Format::FloatUnary | Format::FloatCompare => right << 16 | left << 11 | to << 6,
            Format::FromFloat => to << 16 | (left + operand) << 11,
            Format::ToFloat => left << 16 | (to + operand) << 11,
            Format::Branch | Format::BranchOnSign | Format::BranchOnFloat => {
                let distance =
                    i16::try_from(operand.wrapping_sub(at + 4) as i32 / 4).expect("far branches were relaxed");
                left << 21 | right << 16 | u32::from(distance as u16)
            }
            Format::Jump => operand >> 2 & 0x03ff_ffff,
            _ => left << 21 | right << 16 | to << 11,
        }
}
