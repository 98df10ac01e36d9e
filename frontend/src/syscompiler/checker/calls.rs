//! Checks calls, to the program's functions and to the native ones.

use super::Checker;
use crate::diagnostic::Text;
use crate::names::Identifier;
use crate::parsing::NodeId;
use crate::spelling;
use crate::syscompiler::ast::Expression;
use crate::syscompiler::catalogue::{self, phrase};
use crate::syscompiler::foreign;
use crate::syscompiler::model::{FunctionId, Meaning, Native};
use crate::syscompiler::types::{Primitive, Type};

impl Checker<'_, '_> {
    pub(super) fn call(&mut self, name: Identifier, arguments: &[Expression], node: NodeId) -> Type {
        for argument in arguments {
            self.expression(argument);
        }
        if let Some(function) = self.functions[name.name] {
            self.model.meanings[node] = Meaning::Function(function);
            return self.function_call(function, name, arguments);
        }
        let Some((native, spelling, count)) = Native::named(self.text(name.span)) else {
            return self.unknown_function(name);
        };
        if arguments.len() != count {
            return self.report(catalogue::argument_count(name.span, spelling, count, arguments.len()));
        }
        self.model.meanings[node] = Meaning::Native(native);
        self.native_call(native, spelling, arguments)
    }

    fn function_call(&mut self, id: FunctionId, name: Identifier, arguments: &[Expression]) -> Type {
        let function = self.model.functions[id];
        let Some(parameters) = function.parameters.filter(|_| !self.model.uncallable.contains(id)) else {
            return Type::Error;
        };
        if arguments.len() != parameters.len() {
            let error = catalogue::argument_count(name.span, self.text(name.span), parameters.len(), arguments.len());
            self.report(error.related(function.name.span, phrase::declared_here()));
            return function.result;
        }
        for (argument, parameter) in arguments.iter().zip(parameters) {
            if let Some(error) = self.mismatch(argument, parameter.ty) {
                self.report(error.related(parameter.name.span, phrase::parameter_declared_here()));
            }
        }
        function.result
    }

    fn unknown_function(&mut self, Identifier { name, span }: Identifier) -> Type {
        if !self.unknowns.is_news(name, self.diagnostics) {
            return Type::Error;
        }
        let word = self.text(span);
        let declared = self.model.functions.values().map(|function| self.text(function.name.span));
        let natives = Native::ALL.iter().map(|&(_, name, _)| name);
        let meant = foreign::function(word).or_else(|| spelling::nearest(word, natives.chain(declared)));
        self.report(catalogue::no_such_function(span, word).label(phrase::not_declared()).did_you_mean(span, meant))
    }

    /// The first argument decides the result, and what the others must be.
    fn native_call(&mut self, native: Native, name: &str, arguments: &[Expression]) -> Type {
        use Native::*;
        let (first, rest) = (self.model.types[arguments[0].id], &arguments[1..]);
        let (result, others): (Type, &[Type]) = match (native, first) {
            (_, Type::Error) => return Type::Error,
            (WriteLine, Type::Primitive(_)) => (Type::Void, &[]),
            (Append, Type::List(element)) => (Type::Void, &[Type::Primitive(element)]),
            (GetValue, Type::List(element)) => (Type::Primitive(element), &[Type::INT]),
            (SetValue, Type::List(element)) => (Type::Void, &[Type::INT, Type::Primitive(element)]),
            (Length, Type::Vector(_) | Type::List(_) | Type::STRING) => (Type::INT, &[]),
            (ToLower | ToUpper, Type::STRING) => (Type::STRING, &[]),
            (ToString, Type::INT | Type::DOUBLE | Type::BOOLEAN | Type::CHAR) => (Type::STRING, &[]),
            (ToCharArray, Type::STRING) => (Type::List(Primitive::Char), &[]),
            (Truncate | Round, Type::INT | Type::DOUBLE) => (Type::INT, &[]),
            (TypeOf, Type::Primitive(_) | Type::Vector(_) | Type::List(_)) => (Type::STRING, &[]),
            _ => return self.report(catalogue::native_argument(arguments[0].span, name, domain(native), first)),
        };
        for (argument, &wanted) in rest.iter().zip(others) {
            if let Some(error) = self.mismatch(argument, wanted) {
                self.report(error.related(arguments[0].span, phrase::has_type(first)));
            }
        }
        result
    }
}

/// What the first argument can be, in words.
fn domain(native: Native) -> Text {
    match native {
        Native::WriteLine => phrase::a_primitive(),
        Native::Append | Native::GetValue | Native::SetValue => phrase::a_list(),
        Native::Length => phrase::a_sequence(),
        Native::ToLower | Native::ToUpper | Native::ToCharArray => phrase::a_string(),
        Native::ToString => phrase::a_non_string(),
        Native::Truncate | Native::Round => phrase::a_number(),
        Native::TypeOf => phrase::a_value(),
    }
}
