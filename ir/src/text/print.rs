//! Printing the text form. Values are numbered afresh in the order they stand, so equal functions print alike.

use std::fmt::{self, Display, Write, from_fn};

use cranelift_entity::SecondaryMap;

use super::FORMAT_VERSION;
use crate::{Block, Declarations, Edge, Func, Function, Module, Op, Position, Terminator, Type, Value};

impl Display for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let declarations = &self.declarations;
        writeln!(f, "version {FORMAT_VERSION}")?;
        for class in declarations.classes.values() {
            write!(f, "\nclass {}", class.name)?;
            if let Some(parent) = class.parent {
                write!(f, ": {}", declarations.classes[parent].name)?;
            }
            writeln!(f, " {{")?;
            for field in class.fields.iter().map(|&field| &declarations.fields[field]) {
                writeln!(f, "    field {}: {}", field.name, field.ty)?;
            }
            for slot in class.slots.iter().map(|&slot| &declarations.slots[slot]) {
                let parameters = list(slot.signature.parameters.iter());
                writeln!(f, "    slot {}({parameters}){}", slot.name, result(slot.signature.result))?;
            }
            for &(slot, func) in &class.methods {
                writeln!(f, "    method {} = {}", declarations.slot_name(slot), declarations.functions[func].name)?;
            }
            writeln!(f, "}}")?;
        }
        if !declarations.globals.is_empty() {
            writeln!(f)?;
        }
        for global in declarations.globals.values() {
            writeln!(f, "global {}: {}", global.name, global.ty)?;
        }
        self.functions().try_for_each(|(func, body)| write!(f, "\n{}", print_function(declarations, func, body)))
    }
}

/// One function in the text form.
pub fn print_function<'a>(declarations: &'a Declarations, func: Func, function: &'a Function) -> impl Display {
    print_with(Printer::new(declarations, function), func)
}

/// As [`print_function`], but a value keeps its number from pass to pass, so that a diff shows only what changed.
pub fn print_for_diff<'a>(declarations: &'a Declarations, func: Func, function: &'a Function) -> impl Display {
    let mut printer = Printer::new(declarations, function);
    printer.numbers.iter_mut().for_each(|(value, number)| *number = number.and(Some(value.as_u32())));
    print_with(printer, func)
}

fn print_with(printer: Printer, func: Func) -> impl Display {
    from_fn(move |f| {
        let Printer { declarations, function, .. } = printer;
        let declared = &declarations.functions[func];
        let (parameters, returns) = (printer.parameters(Block::ENTRY), result(declared.signature.result));
        writeln!(f, "function {}({parameters}){returns}{} {{", declared.name, at(function.position))?;
        for (block, data) in &function.blocks {
            writeln!(f, "{}:", printer.label(block))?;
            for &value in &data.instructions {
                writeln!(f, "    {}{}", printer.instruction(value), at(function.position(value)))?;
            }
            writeln!(f, "    {}{}", printer.terminator(block), at(data.position))?;
        }
        writeln!(f, "}}")
    })
}

pub(super) fn list<T: Display>(items: impl Iterator<Item = T> + Clone) -> impl Display {
    from_fn(move |f| {
        items.clone().enumerate().try_for_each(|(index, item)| write!(f, "{}{item}", if index > 0 { ", " } else { "" }))
    })
}

fn result(ty: Option<Type>) -> impl Display {
    from_fn(move |f| ty.map_or(Ok(()), |ty| write!(f, " -> {ty}")))
}

fn at(position: Position) -> impl Display {
    from_fn(move |f| if position.is_known() { write!(f, " @{}:{}", position.line, position.column) } else { Ok(()) })
}

fn quoted(text: &str) -> impl Display {
    from_fn(move |f| {
        f.write_char('"')?;
        for character in text.chars() {
            match character {
                '"' | '\\' | '\n' | '\t' => write!(f, "{}", character.escape_default())?,
                _ if character.is_control() => write!(f, "{}", character.escape_unicode())?,
                _ => f.write_char(character)?,
            }
        }
        f.write_char('"')
    })
}

pub(super) struct Printer<'a> {
    declarations: &'a Declarations,
    function: &'a Function,
    numbers: SecondaryMap<Value, Option<u32>>,
}

impl<'a> Printer<'a> {
    pub fn new(declarations: &'a Declarations, function: &'a Function) -> Self {
        let mut numbers = SecondaryMap::new();
        let values = function.blocks.values().flat_map(|block| block.parameters.iter().chain(&block.instructions));
        for (number, &value) in (0..).zip(values.filter(|&&value| function.ty(value).is_some())) {
            numbers[value] = Some(number);
        }
        Self { declarations, function, numbers }
    }

    pub fn value(&self, value: Value) -> impl Display {
        from_fn(move |f| match (self.function.op(value), self.numbers[value], self.function.name(value)) {
            (Op::Int(number), ..) => write!(f, "{number}"),
            (Op::Long(bits), ..) => write!(f, "{}L", bits.as_long()),
            (Op::Float(bits), ..) => match bits.as_float() {
                number if number.is_nan() => write!(f, "+nan"),
                f64::INFINITY => write!(f, "+inf"),
                number => write!(f, "{number:?}"),
            },
            (Op::Bool(truth), ..) => write!(f, "{truth}"),
            (Op::Nil, ..) => write!(f, "nil"),
            (Op::Str(text), ..) => write!(f, "{}", quoted(self.declarations.text(text))),
            (Op::EmptyArray(element), ..) => write!(f, "{}", Type::Array(element)),
            (Op::Symbol(name), ..) => write!(f, "&{}", quoted(self.declarations.text(name))),
            (Op::Descriptor(class), ..) => write!(f, "&{}", self.declarations.classes[class].name),
            (_, Some(number), Some(name)) => write!(f, "{}.{number}", self.declarations.text(name)),
            (_, Some(number), None) => write!(f, "v{number}"),
            (_, None, _) => write!(f, "<undefined>"),
        })
    }

    fn values(&self, values: &[Value]) -> impl Display {
        list(values.iter().map(|&value| self.value(value)))
    }

    fn parameters(&self, block: Block) -> impl Display {
        list(self.function[block].parameters.iter().map(move |&value| {
            from_fn(move |f| {
                write!(f, "{}", self.value(value))?;
                self.function.ty(value).map_or(Ok(()), |ty| write!(f, ": {ty}"))
            })
        }))
    }

    pub fn label(&self, block: Block) -> impl Display {
        from_fn(move |f| {
            if block == Block::ENTRY || self.function[block].parameters.is_empty() {
                write!(f, "{block}")
            } else {
                write!(f, "{block}({})", self.parameters(block))
            }
        })
    }

    /// What the opcode itself names, if anything.
    pub fn immediate(&self, op: Op) -> Option<String> {
        let declarations = self.declarations;
        Some(match op {
            Op::Cast(ty) => ty.to_string(),
            Op::New(class) | Op::IsClass(class) => declarations.classes[class].name.clone(),
            Op::NewArray(element) | Op::LoadElement(element) | Op::StoreElement(element) => element.keyword().into(),
            Op::LoadField(field) | Op::StoreField(field) => declarations.field_name(field),
            Op::LoadGlobal(global) | Op::StoreGlobal(global) => declarations.globals[global].name.clone(),
            Op::CheckOverflow(op) => op.keyword().into(),
            Op::Check(fault) => fault.keyword().into(),
            Op::Call(func) => declarations.functions[func].name.clone(),
            Op::CallVirtual(class, slot) => {
                format!("{} {}", declarations.classes[class].name, declarations.slot_name(slot))
            }
            Op::Load(width, offset) | Op::Store(width, offset) => format!("{} {offset}", width.keyword()),
            Op::Get(variable) | Op::Set(variable) => variable.to_string(),
            _ => return None,
        })
    }

    pub fn instruction(&self, value: Value) -> impl Display {
        from_fn(move |f| {
            let (op, operands) = (self.function.op(value), self.function.operands(value));
            if self.function.ty(value).is_some() {
                write!(f, "{} = ", self.value(value))?;
            }
            f.write_str(op.mnemonic())?;
            match (self.immediate(op), operands) {
                (None, []) => Ok(()),
                (None, _) => write!(f, " {}", self.values(operands)),
                (Some(immediate), _) => write!(f, " {immediate}({})", self.values(operands)),
            }
        })
    }

    fn edge(&self, edge: &Edge) -> impl Display {
        from_fn(move |f| match &edge.arguments[..] {
            [] => write!(f, "{}", edge.target),
            arguments => write!(f, "{}({})", edge.target, self.values(arguments)),
        })
    }

    pub fn terminator(&self, block: Block) -> impl Display {
        from_fn(move |f| match &self.function[block].terminator {
            Terminator::Jump(edge) => write!(f, "jump {}", self.edge(edge)),
            Terminator::Branch(condition, [yes, no]) => {
                write!(f, "branch {}, {}, {}", self.value(*condition), self.edge(yes), self.edge(no))
            }
            Terminator::Return(Some(value)) => write!(f, "return {}", self.value(*value)),
            Terminator::Return(None) => write!(f, "return"),
            Terminator::Fault(fault) => write!(f, "fault {}", fault.keyword()),
            Terminator::Unreachable => write!(f, "unreachable"),
        })
    }
}
