//! The static data that depends on the code: the runtime's tables, and whatever else is referred to but not yet placed.

use runtime::layout::Table;
use rustc_hash::FxHashMap;

use crate::Options;
use crate::instruction::{Immediate, Label, Owner};
use crate::machine::{Shape, Unit};
use crate::statics::{Catalogue, Content, Datum, Statics, Word, address};

pub fn complete_data(mut statics: Statics, units: &[Unit], catalogue: Catalogue, options: &Options) -> Statics {
    let mut shapes = Shapes::default();
    let named = units.iter().flat_map(Unit::instructions).filter_map(|inst| match inst.immediate {
        Immediate::Address(Label::Data(datum)) => Some(datum),
        _ => None,
    });
    let mut pending: Vec<Datum> = named.collect();
    pending.extend(statics.data.iter().flat_map(|(_, content)| references(content)));
    pending.sort_unstable();
    let mut next = 0;
    while let Some(&datum) = pending.get(next) {
        next += 1;
        let content = match datum {
            _ if statics.offset(datum).is_some() => continue,
            // It comes with its start.
            Datum::End(_) => continue,
            Datum::Start(table) => {
                Content::Words(units.iter().flat_map(|unit| rows(table, unit, &mut shapes)).flatten().collect())
            }
            Datum::Shape(number) => shape(shapes.list[number as usize]),
            Datum::Message(fault) => Content::Text((options.fault_message)(fault)),
            _ => catalogue.content(datum),
        };
        pending.extend(references(&content));
        statics.place(datum, content);
        if let Datum::Start(table) = datum {
            statics.place(Datum::End(table), Content::Zeros(0));
        }
    }
    statics
}

fn references(content: &Content) -> impl Iterator<Item = Datum> {
    let words = if let Content::Words(words) = content { &words[..] } else { &[] };
    words.iter().filter_map(|word| word.datum())
}

/// Many stack maps have the same shape.
#[derive(Default)]
struct Shapes<'a> {
    list: Vec<&'a Shape>,
    numbers: FxHashMap<&'a Shape, u32>,
}

fn rows<'a>(table: Table, unit: &'a Unit, shapes: &mut Shapes<'a>) -> Vec<[Word; 3]> {
    let at = |label: u32| Word::Address(Label::Code(unit.owner, label));
    let row = |label: u32, line: u32, last: Word| [at(label), Word::Int(line as i32), last];
    match table {
        Table::StackMaps => {
            let mut number = |shape: &'a Shape| {
                *shapes.numbers.entry(shape).or_insert_with(|| {
                    shapes.list.push(shape);
                    shapes.list.len() as u32 - 1
                })
            };
            unit.maps
                .iter()
                .map(|(label, line, shape)| row(*label, *line, address(Datum::Shape(number(shape)))))
                .collect()
        }
        Table::Traps => {
            unit.traps.iter().map(|&(label, line, fault)| row(label, line, address(Datum::Message(fault)))).collect()
        }
        Table::Functions => match (unit.owner, unit.end) {
            (Owner::Function(_), Some(end)) if unit.line != 0 => vec![row(0, unit.line, at(end))],
            _ => Vec::new(),
        },
        Table::Roots => unreachable!("the globals are placed before the code"),
    }
}

fn shape(shape: &Shape) -> Content {
    let Shape { frame_bytes, first_slot, roots } = shape;
    let header = [*frame_bytes, roots.registers.0 as i32, *first_slot, roots.slots.len() as i32];
    Content::Words(header.into_iter().chain(roots.slots.iter().map(|&mask| mask as i32)).map(Word::Int).collect())
}
