//! The classes of a jar: one for each of the IR's, and those that hold functions and globals as static members.

use std::collections::BTreeMap;

use ir::{Element, Func, Slot, Type};

use crate::format::{Class, Code, Field, Local, Member, OBJECT, Opcode, descriptor};
use crate::method;
use crate::names::{JvmType, LIBRARY, Names};
use crate::natives::{Access, Native};

pub fn generate(names: &Names) -> Vec<Class> {
    let (module, mut holders) = (names.module, Holders::default());
    for (func, _) in module.functions() {
        let member = names.function(func);
        let code = match names.library.native(module, func) {
            Some(native) => call_native(native, &member),
            None => method::generate(names, func),
        };
        holders.of(&member).add_static(member, code);
    }
    for member in module.declarations.globals.keys().map(|global| names.global(global)) {
        holders.of(&member).fields.push(Field { member, is_static: true });
    }
    for (member, code) in resets(names) {
        holders.of(&member).add_static(member, code);
    }

    let mut initializer = Code::default();
    for &element in Element::ALL {
        let member = names.empty_array(element);
        initializer.int(0);
        initializer.new_array(&member.descriptor[1..]);
        initializer.member(Opcode::Putstatic, member.clone());
        holders.of(&member).fields.push(Field { member, is_static: true });
    }
    initializer.plain(Opcode::Return);
    let member = Member::new(LIBRARY, "<clinit>", "()V");
    holders.of(&member).add_static(member, initializer);

    holders.0.into_values().chain(module.declarations.classes.keys().map(|class| of_program(names, class))).collect()
}

#[derive(Default)]
struct Holders(BTreeMap<String, Class>);

impl Holders {
    fn of(&mut self, member: &Member) -> &mut Class {
        self.0.entry(member.class.clone()).or_insert_with(|| Class::new(&member.class))
    }
}

/// The methods that give the program's globals of reference types their defaults.
pub fn resets(names: &Names) -> Vec<(Member, Code)> {
    let mut resets: BTreeMap<String, Code> = BTreeMap::new();
    for (global, data) in &names.module.declarations.globals {
        if data.ty.is_reference() && !names.library.has_global(names.module, global) {
            let member = names.global(global);
            let code = resets.entry(member.class.clone()).or_default();
            method::push_constant(names, code, data.ty.default_value());
            code.member(Opcode::Putstatic, member);
        }
    }
    resets.values_mut().for_each(|code| code.plain(Opcode::Return));
    resets.into_iter().map(|(class, code)| (Member::new(&class, "reset", "()V"), code)).collect()
}

/// Starts a constructor that takes nothing.
pub fn begin_constructor(class: &Class) -> Code {
    let mut code = Code::new([descriptor::of_class(&class.name)]);
    code.load(Local(0));
    code.member(Opcode::Invokespecial, Member::constructor(&class.parent));
    code
}

fn of_program(names: &Names, id: ir::Class) -> Class {
    let declarations = &names.module.declarations;
    let data = &declarations.classes[id];
    let parent = data.parent.map_or(OBJECT, |parent| names.class(parent)).into();
    let mut class = Class { parent, ..Class::new(names.class(id)) };

    let mut constructor = begin_constructor(&class);
    for &field in &data.fields {
        class.fields.push(Field { member: names.field(field), is_static: false });
        if let ty @ (Type::Str | Type::Array(_)) = declarations.fields[field].ty {
            constructor.load(Local(0));
            method::push_constant(names, &mut constructor, ty.default_value());
            constructor.member(Opcode::Putfield, names.field(field));
        }
    }
    constructor.plain(Opcode::Return);
    class.add_virtual(Member::constructor(&class.name), Some(constructor));

    for &(slot, func) in &data.methods {
        class.add_virtual(names.slot(slot), Some(forward(names, id, slot, func)));
    }
    for &slot in data.slots.iter().filter(|&&slot| names.hierarchy.resolve(id, slot).is_none()) {
        class.add_virtual(names.slot(slot), None);
    }
    class
}

/// A virtual method, which calls the function that fills its slot. That function may also be called directly, on nil.
fn forward(names: &Names, class: ir::Class, slot: Slot, func: Func) -> Code {
    let types: Vec<JvmType> = [JvmType::Instance(class)].into_iter().chain(names.slot_parameters(slot)).collect();
    let mut code = Code::new(types.iter().map(|&ty| names.descriptor(ty)));
    for (index, &parameter) in names.module.body(func).parameters().iter().enumerate() {
        code.load(Local(index));
        names.convert(&mut code, types[index], names.value_type(func, parameter));
    }
    code.call(names.function(func));
    if let Some((known, wanted)) = names.result_type(func).zip(names.slot_result(slot)) {
        names.convert(&mut code, known, wanted);
    }
    code.give_back(&names.descriptor(names.slot_result(slot)));
    code
}

/// The body of `wrapper`, to which every reference but a string is an `Object`.
fn call_native(native: &Native, wrapper: &Member) -> Code {
    let (given, result) = descriptor::split(&wrapper.descriptor);
    let mut code = Code::new(given.iter().copied());
    if native.access == Access::Constructor {
        code.allocate(native.class);
    }
    for (index, wanted) in native.signature().0.iter().enumerate() {
        code.load(Local(index));
        if let Some(class) = descriptor::class_name(wanted).filter(|_| wanted != given[index]) {
            code.class(Opcode::Checkcast, class);
        }
    }
    let member = Member::new(native.class, native.member, native.descriptor);
    match native.access {
        Access::Static => code.call(member),
        Access::Virtual | Access::Fallible => code.member(Opcode::Invokevirtual, member),
        Access::Constructor => code.member(Opcode::Invokespecial, member),
        Access::Field => code.member(Opcode::Getstatic, member),
        Access::Cast => {}
    }
    if native.access == Access::Fallible {
        if native.descriptor.ends_with('V') {
            code.int(0);
        }
        code.give_back(result);
        code.catch("java/io/IOException");
        code.int(-1);
        if result == "J" {
            code.plain(Opcode::I2l);
        }
    }
    code.give_back(result);
    code
}
