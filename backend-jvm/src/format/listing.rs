//! A class as text, for people to read. Loads, stores and constants are shown before their encoding is chosen.

use std::fmt::{self, Display, Formatter};

use super::{Class, Code, Constant, Instruction, Member, Opcode};

impl Display for Class {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, ".class {} extends {}", self.name, self.parent)?;
        self.interface.iter().try_for_each(|interface| writeln!(f, ".implements {interface}"))?;
        let declaration = |member: &Member, is_static: bool| {
            format!("{}{} {}", if is_static { "static " } else { "" }, member.name, member.descriptor)
        };
        for field in &self.fields {
            writeln!(f, ".field {}", declaration(&field.member, field.is_static))?;
        }
        for method in &self.methods {
            writeln!(f, "\n.method {}", declaration(&method.member, method.is_static))?;
            method.code.iter().try_for_each(|code| code.fmt(f))?;
        }
        Ok(())
    }
}

impl Display for Code {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.locals.iter().enumerate().try_for_each(|(index, local)| writeln!(f, "    .local {index} {local}"))?;
        self.handler.iter().try_for_each(|(label, class)| writeln!(f, "    .catch {class} L{}", label.0))?;
        self.instructions.iter().try_for_each(|instruction| match instruction {
            Instruction::Plain(opcode) => writeln!(f, "    {opcode}"),
            Instruction::Push(constant) => writeln!(f, "    push {constant}"),
            Instruction::Load(local) => writeln!(f, "    load {}", local.0),
            Instruction::Store(local) => writeln!(f, "    store {}", local.0),
            Instruction::Increment(local, step) => writeln!(f, "    iinc {} {step}", local.0),
            Instruction::OnClass(opcode, class) => writeln!(f, "    {opcode} {class}"),
            Instruction::OnMember(opcode, Member { class, name, descriptor }) => {
                writeln!(f, "    {opcode} {class}.{name} {descriptor}")
            }
            Instruction::NewArray(element) => writeln!(f, "    newarray {element}"),
            Instruction::Jump(opcode, label) => writeln!(f, "    {opcode} L{}", label.0),
            Instruction::Label(label) => writeln!(f, "L{}:", label.0),
            Instruction::Line(line) => writeln!(f, "    .line {line}"),
        })
    }
}

impl Display for Opcode {
    /// `IfIcmpeq` is `if_icmpeq`.
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        format!("{self:?}").char_indices().try_for_each(|(index, letter)| {
            write!(f, "{}{}", if index > 0 && letter.is_uppercase() { "_" } else { "" }, letter.to_ascii_lowercase())
        })
    }
}

impl Display for Constant {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Int(number) => write!(f, "{number}"),
            Self::Long(number) => write!(f, "{number}L"),
            Self::Double(bits) => write!(f, "{:?}", f64::from_bits(*bits)),
            Self::String(text) => write!(f, "{text:?}"),
            Self::Class(name) => write!(f, "{name}.class"),
        }
    }
}
