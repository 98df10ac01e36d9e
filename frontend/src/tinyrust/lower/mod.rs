//! Lowers a checked program to the IR.
//!
//! This module declares the classes, fields, vtable slots and functions; [`statements`] and [`expressions`] write the
//! bodies, and [`builtins`] the calls that are no calls.
//!
//! IR arrays are never nil, so an unset array is the `EmptyArray` constant of its type: its length is 0, and indexing
//! needs only a bounds check. It turns into a real nil on becoming an `Object`.

mod builtins;
mod expressions;
mod statements;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use ir::{Element, Func, Module, Signature};

use super::Mode;
use super::ast::{Form, Primitive};
use super::model::{AttributeId, ClassId, Method, MethodId, Model, Type};
use crate::lowering::{Helpers, position};
use crate::source::Source;

pub fn lower(source: &Source, model: &Model, mode: Mode) -> Module {
    let mut module = Module::default();
    let mut layout = Layout::default();
    layout.declare(model, mode, &mut module);
    for (id, method) in &model.methods {
        if let (Some(func), Some(syntax)) = (layout.functions[id], method.syntax()) {
            let builder = ir::Builder::new(&mut module.declarations, func, position(source, syntax.name.span));
            let lowering =
                Lowering { source, model, mode, layout: &mut layout, builder, method, variables: Vec::new() };
            let body = lowering.body(syntax);
            module.define(func, body);
        }
    }
    layout.helpers.define(&mut module);
    module
}

#[derive(Clone, Copy)]
enum Storage {
    Field(ir::Field),
    /// In the runtime library, where classes are only namespaces.
    Global(ir::Global),
}

/// What each declaration of the program is in the IR.
#[derive(Default)]
struct Layout {
    classes: SecondaryMap<ClassId, Option<ir::Class>>,
    attributes: PrimaryMap<AttributeId, Storage>,
    functions: SecondaryMap<MethodId, Option<Func>>,
    slots: SecondaryMap<MethodId, Option<ir::Slot>>,
    helpers: Helpers,
}

impl Layout {
    fn declare(&mut self, model: &Model, mode: Mode, module: &mut Module) {
        for attribute in model.attributes.values() {
            let (name, ty) = (model.names.text(attribute.name.name), ir_type(attribute.ty));
            let declarations = &mut module.declarations;
            let storage = match mode {
                Mode::Program | Mode::Course => {
                    let class = self.class(model, attribute.owner, declarations);
                    Storage::Field(declarations.add_field(class, name, ty))
                }
                Mode::Library => Storage::Global(
                    declarations.add_global(format!("{}.{name}", model.class_name(attribute.owner)), ty),
                ),
            };
            self.attributes.push(storage);
        }
        for (id, method) in model.methods.iter().filter(|(_, method)| method.syntax().is_some()) {
            let func = module.declare(model.qualified_name(method), signature(method));
            self.functions[id] = Some(func);
            match (method.form, method.owner) {
                (Form::Main, _) => module.exports.push(func),
                (Form::Instance, Some(owner)) => {
                    let declarations = &mut module.declarations;
                    let class = self.class(model, owner, declarations);
                    let inherited = method.overrides.and_then(|overridden| self.slots[overridden]);
                    let slot = inherited.unwrap_or_else(|| {
                        declarations.add_slot(class, model.names.text(method.name), signature(method))
                    });
                    declarations.classes[class].methods.push((slot, func));
                    self.slots[id] = Some(slot);
                }
                _ => {}
            }
        }
    }

    /// The IR class of `class`, declared on first need. The built-in classes give their subclasses no fields and no
    /// slots, so the IR does not know them as parents.
    fn class(&mut self, model: &Model, class: ClassId, declarations: &mut ir::Declarations) -> ir::Class {
        let parent =
            |class: &ClassId| model.classes[*class].parent.filter(|&parent| model.classes[parent].span.is_some());
        let missing: Vec<_> =
            std::iter::successors(Some(class), parent).take_while(|&id| self.classes[id].is_none()).collect();
        for id in missing.into_iter().rev() {
            let parent = parent(&id).and_then(|parent| self.classes[parent]);
            self.classes[id] = Some(declarations.add_class(model.class_name(id), parent));
        }
        self.classes[class].expect("the class has just been declared")
    }
}

/// Writes the body of one method.
struct Lowering<'a> {
    source: &'a Source,
    model: &'a Model<'a>,
    mode: Mode,
    layout: &'a mut Layout,
    builder: ir::Builder<'a>,
    method: &'a Method<'a>,
    /// One for each of [`Method::variables`].
    variables: Vec<ir::Variable>,
}

fn element(primitive: Primitive) -> Element {
    match primitive {
        Primitive::I32 | Primitive::Char => Element::I32,
        Primitive::I64 => Element::I64,
        Primitive::F64 => Element::F64,
        Primitive::Bool => Element::Bool,
        Primitive::Str => Element::Str,
    }
}

fn ir_type(ty: Type) -> ir::Type {
    match ty {
        Type::Primitive(primitive) => element(primitive).ty(),
        Type::Array(primitive) => ir::Type::Array(element(primitive)),
        Type::Class(_) => ir::Type::Ref,
        _ => unreachable!("nothing is declared with this type"),
    }
}

fn signature(method: &Method) -> Signature {
    let receiver = method.has_self().then_some(ir::Type::Ref);
    Signature {
        parameters: receiver.into_iter().chain(method.parameters.iter().map(|&ty| ir_type(ty))).collect(),
        result: (method.result != Type::Void).then(|| ir_type(method.result)),
    }
}
