//! What each of the IR's declarations is on the JVM: its name, its type, and the class that holds it.
//!
//! The program's classes are in a package of their own, so none can clash with the JDK's or the compiler's.

use ir::{Class, Element, EntityRef, Field, Func, Function, Global, Hierarchy, Module, Position, Slot, Type, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::TooLarge;
use crate::format::{Code, Member, OBJECT, Opcode, STRING, descriptor};
use crate::library::Library;
use crate::typing::{self, Place};

pub const LAUNCHER: &str = "tinyrustc/Main";
pub const LIBRARY: &str = "tinyrustc/Library";

/// Short enough that a descriptor of 255 classes fits the constant pool, and a class's file any file system.
const LONGEST_NAME_BYTES: usize = 120;
/// No value of a function adds more to the constant pool than a member of another class does, with its string.
const POOL_ENTRIES_PER_VALUE: usize = 8;
const POOL_ENTRIES: usize = 60_000;
/// Few enough that one method can reset them all.
const GLOBALS_PER_CLASS: usize = 5_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum JvmType {
    /// A `ref` is an `Object`.
    Plain(Type),
    Instance(Class),
}

pub struct Names<'a> {
    pub module: &'a Module,
    pub library: &'a Library,
    pub hierarchy: Hierarchy,
    inferred: FxHashMap<Place, Option<Class>>,
    classes: Vec<String>,
    functions: FxHashMap<Func, Member>,
}

impl<'a> Names<'a> {
    pub fn new(module: &'a Module, library: &'a Library) -> Self {
        let hierarchy = Hierarchy::new(&module.declarations);
        let inferred = typing::infer(module, &hierarchy);
        // A jar may be unpacked where file names have no case.
        let mut taken = FxHashSet::default();
        let classes = module.declarations.classes.iter().map(|(class, data)| {
            let name = simple_name(&data.name, class.index());
            let is_free = taken.insert(name.to_lowercase());
            if is_free { format!("program/{name}") } else { format!("program/{name}-{}", class.index()) }
        });
        let classes = classes.collect();
        let mut names = Self { module, library, hierarchy, inferred, classes, functions: FxHashMap::default() };
        names.place_functions();
        names
    }

    /// Every function is a static method. A class takes them until its constant pool might be full.
    fn place_functions(&mut self) {
        let (mut holder, mut entries) = (0, 0);
        for (func, function) in self.module.functions() {
            let name = simple_name(&self.module.declarations.functions[func].name, func.index());
            let (class, name) = if self.library.has_function(func) {
                (LIBRARY.into(), name)
            } else {
                let needed = POOL_ENTRIES_PER_VALUE * weight(function);
                if entries > 0 && entries + needed > POOL_ENTRIES {
                    (holder, entries) = (holder + 1, 0);
                }
                entries += needed;
                // A stack trace then says where a stack overflow is to be reported.
                (format!("tinyrustc/Functions{holder}"), format!("{name}@{}", function.position.line))
            };
            let parameters = function.parameters().iter().map(|&parameter| self.value_type(func, parameter));
            let descriptor = self.method_descriptor(parameters, self.result_type(func));
            self.functions.insert(func, Member { class, name, descriptor });
        }
    }

    pub fn class(&self, class: Class) -> &str {
        &self.classes[class.index()]
    }

    pub fn function(&self, func: Func) -> Member {
        self.functions[&func].clone()
    }

    pub fn library_function(&self, name: &str) -> Member {
        self.function(self.library.function(name))
    }

    pub fn field(&self, field: Field) -> Member {
        let data = &self.module.declarations.fields[field];
        let name = simple_name(&data.name, field.index());
        Member::new(self.class(data.class), &name, &self.descriptor(self.field_type(field)))
    }

    pub fn global(&self, global: Global) -> Member {
        let class = match self.library.has_global(self.module, global) {
            true => LIBRARY.into(),
            false => format!("tinyrustc/Globals{}", global.index() / GLOBALS_PER_CLASS),
        };
        let name = simple_name(&self.module.declarations.globals[global].name, global.index());
        Member {
            class,
            name: format!("{name}#{}", global.index()),
            descriptor: self.descriptor(self.global_type(global)),
        }
    }

    /// The number keeps a slot from overriding another of the same name, or a method of `Object`.
    pub fn slot(&self, slot: Slot) -> Member {
        let data = &self.module.declarations.slots[slot];
        let name = format!("{}#{}", simple_name(&data.name, slot.index()), slot.index());
        let descriptor = self.method_descriptor(self.slot_parameters(slot), self.slot_result(slot));
        Member { class: self.class(data.class).into(), name, descriptor }
    }

    pub fn empty_array(&self, element: Element) -> Member {
        let descriptor = self.descriptor(JvmType::Plain(Type::Array(element)));
        Member::new(LIBRARY, &format!("empty_{}", element.keyword()), &descriptor)
    }

    fn refine(&self, ty: Type, place: Place) -> JvmType {
        let class = (ty == Type::Ref).then(|| *self.inferred.get(&place)?).flatten();
        class.map_or(JvmType::Plain(ty), JvmType::Instance)
    }

    pub fn value_type(&self, func: Func, value: Value) -> JvmType {
        self.refine(self.module.body(func).ty(value).expect("an operand has a type"), Place::Value(func, value))
    }

    pub fn result_type(&self, func: Func) -> Option<JvmType> {
        Some(self.refine(self.module.declarations.functions[func].signature.result?, Place::Result(func)))
    }

    pub fn field_type(&self, field: Field) -> JvmType {
        self.refine(self.module.declarations.fields[field].ty, Place::Field(field))
    }

    pub fn global_type(&self, global: Global) -> JvmType {
        self.refine(self.module.declarations.globals[global].ty, Place::Global(global))
    }

    /// Without the receiver.
    pub fn slot_parameters(&self, slot: Slot) -> impl Iterator<Item = JvmType> {
        let parameters = self.module.declarations.slots[slot].signature.parameters.iter().enumerate().skip(1);
        parameters.map(move |(index, &ty)| self.refine(ty, Place::SlotParameter(slot, index)))
    }

    pub fn slot_result(&self, slot: Slot) -> Option<JvmType> {
        Some(self.refine(self.module.declarations.slots[slot].signature.result?, Place::SlotResult(slot)))
    }

    /// `None` is `void`.
    pub fn descriptor(&self, ty: impl Into<Option<JvmType>>) -> String {
        match ty.into() {
            None => "V".into(),
            Some(JvmType::Instance(class)) => descriptor::of_class(self.class(class)),
            Some(JvmType::Plain(ty)) => match ty {
                Type::Bool => "Z".into(),
                Type::I32 => "I".into(),
                Type::I64 => "J".into(),
                Type::F64 => "D".into(),
                Type::Str => descriptor::of_class(STRING),
                Type::Ref => descriptor::of_class(OBJECT),
                Type::Array(element) => format!("[{}", self.descriptor(JvmType::Plain(element.ty()))),
            },
        }
    }

    fn method_descriptor(&self, parameters: impl Iterator<Item = JvmType>, result: Option<JvmType>) -> String {
        format!("({}){}", parameters.map(|ty| self.descriptor(ty)).collect::<String>(), self.descriptor(result))
    }

    /// Casts the top of the stack, unless the verifier can see that it is of the wanted type.
    pub fn convert(&self, code: &mut Code, known: JvmType, wanted: JvmType) {
        if let JvmType::Instance(wanted) = wanted
            && !matches!(known, JvmType::Instance(known) if self.hierarchy.is_subclass(known, wanted))
        {
            code.class(Opcode::Checkcast, self.class(wanted));
        }
    }

    /// The program's own name for what has overflowed a class, or one of its methods.
    pub fn blame(&self, class: &str, method: Option<&Member>) -> TooLarge {
        let declarations = &self.module.declarations;
        let is_guilty = |member: &Member| member.class == class && method.is_none_or(|method| method == member);
        if let Some((func, function)) = self.module.functions().find(|(func, _)| is_guilty(&self.functions[func])) {
            return TooLarge { name: declarations.functions[func].name.clone(), position: function.position };
        }
        let owner = declarations.classes.iter().find(|&(other, _)| self.class(other) == class);
        TooLarge { name: owner.map_or(class, |(_, data)| &data.name).into(), position: Position::NONE }
    }
}

/// An upper bound on the values, constants included, that a function mentions.
fn weight(function: &Function) -> usize {
    let in_instructions: usize = function.instructions().map(|value| 1 + function.operands(value).len()).sum();
    in_instructions + function.blocks.values().map(|block| 1 + block.terminator.uses().count()).sum::<usize>()
}

/// A name that the JVM allows, and that is as unique as the IR's. The IR has neither `$` nor `~` in its names.
fn simple_name(name: &str, number: usize) -> String {
    match name.len() > LONGEST_NAME_BYTES {
        true => format!("{}~{number}", &name[..name.floor_char_boundary(LONGEST_NAME_BYTES)]),
        false => name.into(),
    }
    .replace('.', "$")
}
