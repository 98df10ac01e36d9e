//! Classes and bytecode with names in place of indices and offsets, and their encoding as chapter 4 of the Java Virtual
//! Machine Specification lays it down. Nothing here knows the IR.

mod assemble;
mod class_file;
mod code;
pub mod descriptor;
mod frames;
mod listing;
mod pool;

pub use class_file::Encoded;
pub use code::{Code, Constant, Instruction, Label, Local, Member, Opcode};

pub const OBJECT: &str = "java/lang/Object";
pub const STRING: &str = "java/lang/String";
pub const CONSTRUCTOR: &str = "<init>";

pub struct Class {
    pub name: String,
    pub parent: String,
    pub interface: Option<&'static str>,
    pub fields: Vec<Field>,
    pub methods: Vec<Method>,
}

pub struct Field {
    pub member: Member,
    pub is_static: bool,
}

pub struct Method {
    pub member: Member,
    pub is_static: bool,
    /// `None` if it is abstract.
    pub code: Option<Code>,
}

/// What breaks a limit of the format.
#[derive(Debug)]
pub enum Overflow {
    Code(Member),
    Pool,
}

impl Class {
    pub fn new(name: &str) -> Self {
        Self { name: name.into(), parent: OBJECT.into(), interface: None, fields: Vec::new(), methods: Vec::new() }
    }

    pub fn add_static(&mut self, member: Member, code: Code) {
        self.methods.push(Method { member, is_static: true, code: Some(code) });
    }

    pub fn add_virtual(&mut self, member: Member, code: Option<Code>) {
        self.methods.push(Method { member, is_static: false, code });
    }
}
