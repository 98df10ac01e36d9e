//! Lowers a checked program to the IR.
//!
//! This module declares the classes, fields, globals and functions, and [`storage`], [`statements`] and [`expressions`]
//! write the bodies. Only the globals that a function uses are globals of the IR: the rest are variables of `main`.
//!
//! The class of every variable is exact, so only a method's call on its own object can need a vtable, and only a method
//! that is overridden has a slot.

mod expressions;
mod statements;
mod storage;

use cranelift_entity::{PrimaryMap, SecondaryMap};
use ir::{Builder, Element, Fault, Func, Module, Signature, Terminator, Value};

use super::ast::Primitive;
use super::model::{ClassId, Function, FunctionId, Model, Owner, Type, Variable, VariableId};
use crate::lowering::{Lower, Place, function_name, position};
use crate::source::{Source, Span};

pub fn lower(source: &Source, model: &Model) -> Module {
    let mut module = Module::default();
    let mut layout = Layout::default();
    layout.declare_data(model, &mut module);
    layout.declare_functions(model, &mut module);

    let mut define = |layout: &mut Layout, func, span: Span, write: &dyn Fn(&mut Lowering)| {
        let builder = Builder::new(&mut module.declarations, func, position(source, span));
        let mut lowering = Lowering { source, model, layout, builder };
        write(&mut lowering);
        let body = lowering.builder.finish();
        module.define(func, body);
    };
    for (id, class) in &model.classes {
        if let Some(constructor) = layout.constructors[id] {
            define(&mut layout, constructor, class.name.span, &|lowering| lowering.constructor(id));
        }
    }
    for (id, function) in &model.functions {
        let func = layout.functions[id];
        define(&mut layout, func, function.syntax.name.span, &|lowering| lowering.function(id));
    }
    module
}

/// What each declaration of the program is in the IR.
#[derive(Default)]
struct Layout {
    classes: PrimaryMap<ClassId, ir::Class>,
    /// What makes the arrays and objects inside an object, for the classes that have any.
    constructors: SecondaryMap<ClassId, Option<Func>>,
    functions: PrimaryMap<FunctionId, Func>,
    slots: SecondaryMap<FunctionId, Option<ir::Slot>>,
    fields: SecondaryMap<VariableId, Option<ir::Field>>,
    /// Of the variables that are not attributes.
    places: SecondaryMap<VariableId, Option<Place>>,
}

impl Layout {
    fn declare_data(&mut self, model: &Model, module: &mut Module) {
        for (id, class) in &model.classes {
            let name = model.text(class.name);
            let own = module.declarations.add_class(name, class.parent.map(|parent| self.classes[parent]));
            self.classes.push(own);
            for (attribute, variable) in class.attributes.iter().map(|&id| (id, &model.variables[id])) {
                self.fields[attribute] =
                    Some(module.declarations.add_field(own, model.text(variable.name), storage_type(variable)));
            }
            let inherits_one = class.parent.is_some_and(|parent| self.constructors[parent].is_some());
            if inherits_one || class.attributes.iter().any(|&attribute| is_allocated(&model.variables[attribute])) {
                let signature = Signature { parameters: vec![ir::Type::Ref], result: None };
                self.constructors[id] = Some(module.declare(format!("{name}.attributes.new"), signature));
            }
        }
        for (id, variable) in model.variables.iter().filter(|(_, variable)| variable.is_shared) {
            let global = module.declarations.add_global(model.text(variable.name), storage_type(variable));
            self.places[id] = Some(Place::Global(global));
        }
    }

    fn declare_functions(&mut self, model: &Model, module: &mut Module) {
        for (id, function) in &model.functions {
            let is_main = model.main == Some(id);
            let name = if is_main { "main".into() } else { function_name(&model.qualified_name(function)) };
            let func = module.declare(name, signature(function));
            self.functions.push(func);
            module.exports.extend(is_main.then_some(func));

            if let Some(class) = function.class.filter(|_| function.is_overridden || function.overrides.is_some()) {
                let (class, declarations) = (self.classes[class], &mut module.declarations);
                let introduce = || declarations.add_slot(class, model.text(function.syntax.name), signature(function));
                let slot = function.overrides.and_then(|overridden| self.slots[overridden]).unwrap_or_else(introduce);
                declarations.classes[class].methods.push((slot, func));
                self.slots[id] = Some(slot);
            }
        }
    }
}

/// Writes the body of one function.
struct Lowering<'a> {
    source: &'a Source,
    model: &'a Model<'a>,
    layout: &'a mut Layout,
    builder: Builder<'a>,
}

impl Lowering<'_> {
    fn function(&mut self, id: FunctionId) {
        let function = &self.model.functions[id];
        if self.model.main == Some(id) {
            let globals = self.model.variables.iter().filter(|(_, variable)| variable.owner == Owner::Program);
            globals.for_each(|(global, _)| self.create(global));
        }
        let arguments = self.builder.function.parameters()[usize::from(function.class.is_some())..].to_vec();
        for (index, &variable) in function.variables.iter().enumerate() {
            self.create(variable);
            if let Some(&argument) = arguments.get(index) {
                self.place(variable, None).store(&mut self.builder, argument);
            }
        }
        self.statements(function.syntax.body);
        self.at(function.syntax.end);
        self.builder.terminate(match function.result {
            Type::Void => Terminator::Return(None),
            _ => Terminator::Fault(Fault::MissingReturn),
        });
    }

    /// The object of the method or the constructor being written.
    fn own_object(&self) -> Value {
        self.builder.function.parameters()[0]
    }
}

/// Whether declaring the variable makes an array or an object.
fn is_allocated(variable: &Variable) -> bool {
    !variable.sizes.is_empty() || matches!(variable.ty, Type::Object(_))
}

fn element(ty: Type) -> Element {
    match ty {
        Type::Primitive(Primitive::Integer) => Element::I64,
        Type::Primitive(Primitive::Float) => Element::F64,
        Type::Primitive(Primitive::Boolean) => Element::Bool,
        Type::Primitive(Primitive::Text) => Element::Str,
        Type::Object(_) => Element::Ref,
        Type::Void | Type::Error => unreachable!("nothing is declared with this type"),
    }
}

fn storage_type(variable: &Variable) -> ir::Type {
    if variable.sizes.is_empty() { element(variable.ty).ty() } else { ir::Type::Array(element(variable.ty)) }
}

fn signature(function: &Function) -> Signature {
    let receiver = function.class.map(Type::Object);
    Signature {
        parameters: receiver.iter().chain(&function.parameters).map(|&ty| element(ty).ty()).collect(),
        result: (function.result != Type::Void).then(|| element(function.result).ty()),
    }
}
