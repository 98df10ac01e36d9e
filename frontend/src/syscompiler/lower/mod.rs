//! Lowers a checked program to the IR, leaving out its faulty statements.
//!
//! The top level becomes `main`. Only the globals that a function uses are globals of the IR: the rest are variables of
//! `main`, and end up in registers.

mod arithmetic;
mod containers;
mod expressions;
mod statements;

use cranelift_entity::SecondaryMap;
use ir::{Block, Builder, Element, Fault, Func, Module, Signature, Terminator};

use self::containers::ListClass;
use super::ast::Function;
use super::model::{FunctionId, Meaning, Model, VariableId};
use super::types::{Primitive, Type};
use crate::lowering::{Helpers, Lower, Place, function_name, ir_name, position};
use crate::source::{Source, Span};

pub fn lower(source: &Source, model: &Model) -> Module {
    let mut module = Module::default();
    let main = module.declare("main", Signature::default());
    module.exports.push(main);

    let mut layout = Layout::default();
    let functions = || model.functions.iter().filter(|&(id, _)| !model.uncallable.contains(id));
    for (id, function) in functions() {
        layout.functions[id] =
            Some(module.declare(function_name(source.slice(function.name.span)), signature(function)));
    }
    for (id, variable) in model.variables.iter().filter(|(_, it)| it.is_shared && it.ty != Type::Error) {
        let global = module.declarations.add_global(ir_name(source.slice(variable.name.span)), ir_type(variable.ty));
        layout.variables[id] = Some(Place::Global(global));
    }

    let bodies =
        functions().map(|(id, function)| (layout.functions[id].expect("it has been declared"), Some(*function)));
    for (func, function) in [(main, None)].into_iter().chain(bodies).collect::<Vec<_>>() {
        let span = function.map_or(Span::default(), |function| function.name.span);
        let builder = Builder::new(&mut module.declarations, func, position(source, span));
        let result = function.map_or(Type::Void, |function| function.result);
        let mut lowering = Lowering { source, model, layout: &mut layout, builder, result, exits: Exits::default() };
        match function {
            Some(function) => lowering.function(function),
            None => lowering.script(),
        }
        let body = lowering.builder.finish();
        module.define(func, body);
    }
    layout.helpers.define(&mut module);
    module
}

/// What each declaration of the program is in the IR.
#[derive(Default)]
struct Layout {
    functions: SecondaryMap<FunctionId, Option<Func>>,
    variables: SecondaryMap<VariableId, Option<Place>>,
    /// By the type of the elements, for those that are used.
    lists: [Option<ListClass>; Primitive::ALL.len()],
    helpers: Helpers,
}

/// Writes the body of one function.
struct Lowering<'a> {
    source: &'a Source,
    model: &'a Model<'a>,
    layout: &'a mut Layout,
    builder: Builder<'a>,
    result: Type,
    exits: Exits,
}

/// Where `break` and `continue` go.
#[derive(Clone, Copy, Default)]
struct Exits {
    on_break: Option<Block>,
    on_continue: Option<Block>,
}

impl<'a> Lowering<'a> {
    fn script(&mut self) {
        // A function can read a global before its declaration has run, and these defaults are not the IR's.
        for (id, variable) in &self.model.variables {
            if let (Some(place), Type::BOOLEAN | Type::List(_)) = (self.layout.variables[id], variable.ty) {
                self.at(variable.name.span);
                let default = self.default_value(variable.ty);
                place.store(&mut self.builder, default);
            }
        }
        self.model.script.iter().for_each(|statement| self.statement(statement));
        self.builder.terminate(Terminator::Return(None));
    }

    fn function(&mut self, function: &Function<'a>) {
        for (index, parameter) in function.parameters.unwrap_or_default().iter().enumerate() {
            if let Meaning::Variable(variable) = self.model.meanings[parameter.id] {
                let argument = self.builder.function.parameters()[index];
                self.variable(variable).store(&mut self.builder, argument);
            }
        }
        self.statements(function.body);
        self.at(function.end);
        let has_result = function.result != Type::Void;
        self.builder.terminate(if has_result {
            Terminator::Fault(Fault::MissingReturn)
        } else {
            Terminator::Return(None)
        });
    }

    /// Where a variable lives. A local gets its place on first need.
    fn variable(&mut self, id: VariableId) -> Place {
        let variable = &self.model.variables[id];
        *self.layout.variables[id].get_or_insert_with(|| {
            let name = ir_name(self.source.slice(variable.name.span));
            Place::Variable(self.builder.variable(ir_type(variable.ty), Some(&name)))
        })
    }
}

fn element(primitive: Primitive) -> Element {
    match primitive {
        Primitive::Int => Element::I64,
        Primitive::Double => Element::F64,
        Primitive::Boolean => Element::Bool,
        Primitive::Char => Element::I32,
        Primitive::String => Element::Str,
    }
}

fn ir_type(ty: Type) -> ir::Type {
    match ty {
        Type::Primitive(primitive) => element(primitive).ty(),
        Type::Vector(primitive) => ir::Type::Array(element(primitive)),
        Type::List(_) => ir::Type::Ref,
        Type::Void | Type::Error => unreachable!("no value has this type"),
    }
}

fn signature(function: &Function) -> Signature {
    Signature {
        parameters: function.parameters.unwrap_or_default().iter().map(|parameter| ir_type(parameter.ty)).collect(),
        result: (function.result != Type::Void).then(|| ir_type(function.result)),
    }
}
