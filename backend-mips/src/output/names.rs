//! The spelling of labels: ASCII, unique, and always with a prefix, so that none can be taken for a mnemonic.

use std::fmt::Write;

use runtime::layout::Table;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Program;
use crate::Target;
use crate::instruction::{Label, Owner};
use crate::statics::Datum;

const LONGEST_NAME: usize = 100;

/// The names of units and data. A label within a unit is named after the unit.
pub struct Names(FxHashMap<Label, String>);

impl Names {
    pub fn new(program: &Program) -> Self {
        let units = program.units.iter().map(|unit| Label::Code(unit.owner, 0));
        let mut taken = FxHashSet::default();
        let mut names = FxHashMap::default();
        for (number, label) in
            units.chain(program.statics.data.iter().map(|&(datum, _)| Label::Data(datum))).enumerate()
        {
            let wanted = preferred(program, label);
            let keep =
                |character: char| if character.is_ascii_alphanumeric() || character == '.' { character } else { '_' };
            let mut name: String = wanted.chars().take(LONGEST_NAME).map(keep).collect();
            while !taken.insert(name.clone()) {
                _ = write!(name, ".{number}");
            }
            names.insert(label, name);
        }
        Self(names)
    }

    pub fn of(&self, label: Label) -> &str {
        &self.0[&label]
    }
}

fn preferred(program: &Program, label: Label) -> String {
    let declarations = &program.declarations;
    let table = |table: Table, suffix: &str| format!("rt.{}{suffix}", table.name());
    match label {
        Label::Code(Owner::Start, _) => if program.target == Target::Spim { "main" } else { "__start" }.into(),
        Label::Code(Owner::Collect, _) => "rt.collect".into(),
        Label::Code(Owner::Raise(fault), _) => format!("raise.{}", fault.keyword()),
        Label::Code(Owner::Function(func), _) => {
            let prefix = if program.first_of_runtime.is_some_and(|first| func >= first) { "rt" } else { "fn" };
            format!("{prefix}.{}", declarations.functions[func].name)
        }
        Label::Data(datum) => match datum {
            Datum::Base => "rt.statics".into(),
            Datum::Float(bits) => format!("double.{:?}", f64::from_bits(bits)),
            Datum::FloatGlobal(global) | Datum::Global(global) | Datum::Root(global) => {
                format!("var.{}", declarations.globals[global].name)
            }
            Datum::Start(which) => table(which, ""),
            Datum::End(which) => table(which, "_end"),
            Datum::EmptyArray(element) => format!("empty.{}", element.keyword()),
            Datum::Descriptor(class) => format!("class.{}", declarations.classes[class].name),
            Datum::Buffer(buffer) => format!("rt.{}", buffer.name()),
            Datum::Text(text) => format!("str.{}", first_words(declarations.text(text))),
            Datum::Message(fault) => format!("message.{}", fault.keyword()),
            Datum::ReferenceField(field) => format!("field.{}", declarations.field_name(field)),
            Datum::Shape(number) => format!("shape.{number}"),
        },
    }
}

fn first_words(text: &str) -> String {
    let words = text.split(|character: char| !character.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let name = words.take(3).collect::<Vec<_>>().join("_");
    match text {
        "" => "empty".into(),
        "\n" => "newline".into(),
        _ if name.is_empty() => "text".into(),
        _ => name,
    }
}
