//! Lowers a checked program to the IR. Every variable is an SSA variable, and the top-level statements are `main`.

use cranelift_entity::SecondaryMap;
use ir::{BinaryOp, Builder, Fault, Func, Module, Op, Routine, Signature, Terminator, Value, Variable};

use super::ast::{Block, Call, Declaration, Expression, ExpressionKind, Operator, Statement, StatementKind, Type};
use super::checker::Model;
use crate::lowering::{Emit, Logic, Lower, function_name, input, position};
use crate::parsing::NodeId;
use crate::source::{Source, Span};

pub fn lower(source: &Source, model: &Model) -> Module {
    let mut module = Module::default();
    let main = module.declare("main", Signature::default());
    module.exports.push(main);
    let declared = model.program.functions.iter().map(|function| {
        let name = model.names.text(function.name.name);
        let parameters = function.parameters.iter().map(|parameter| ir_type(parameter.ty)).collect();
        module.declare(function_name(name), Signature { parameters, result: function.result.map(ir_type) })
    });
    let (functions, mut variables): (Vec<_>, _) = (declared.collect(), SecondaryMap::new());
    let mut define = |func, span, parameters, body| {
        let builder = Builder::new(&mut module.declarations, func, position(source, span));
        let lowering = Lowering { source, model, functions: &functions, variables: &mut variables, builder };
        let body = lowering.function(func, parameters, body);
        module.define(func, body);
    };
    define(main, model.program.main.first().map_or(Span::default(), |first| first.span), &[], model.program.main);
    for (function, &func) in model.program.functions.iter().zip(&functions) {
        define(func, function.name.span, function.parameters, function.body);
    }
    module
}

fn ir_type(ty: Type) -> ir::Type {
    match ty {
        Type::Int => ir::Type::I32,
        Type::Bln => ir::Type::Bool,
        Type::Str => ir::Type::Str,
    }
}

/// Writes the body of one function.
struct Lowering<'a> {
    source: &'a Source,
    model: &'a Model<'a>,
    functions: &'a [Func],
    /// By declaration.
    variables: &'a mut SecondaryMap<NodeId, Option<Variable>>,
    builder: Builder<'a>,
}

impl<'a> Lowering<'a> {
    fn function(mut self, func: Func, parameters: &[Declaration], body: Block<'a>) -> ir::Function {
        for (index, &parameter) in parameters.iter().enumerate() {
            self.declare(parameter, self.builder.function.parameters()[index]);
        }
        self.statements(body);
        let result = self.builder.declarations.functions[func].signature.result;
        let default = result.map(|ty| self.builder.function.constant(ty.default_value()));
        self.builder.terminate(Terminator::Return(default));
        self.builder.finish()
    }

    fn declare(&mut self, Declaration { id, ty, name }: Declaration, value: Value) {
        let variable = self.builder.variable(ir_type(ty), Some(self.model.names.text(name.name)));
        self.variables[id] = Some(variable);
        self.builder.set(variable, value);
    }

    fn variable(&self, node: NodeId) -> (Variable, Type) {
        let found = self.model.bindings[node].and_then(|it| Some((self.variables[it.id]?, it.ty)));
        found.expect("a variable is declared before it is used")
    }

    fn statements(&mut self, block: Block<'a>) {
        block.iter().for_each(|statement| self.statement(statement));
    }

    fn statement(&mut self, statement: &Statement<'a>) {
        self.at(statement.span);
        match &statement.kind {
            StatementKind::Declare(declaration, value) => {
                let value = self.value_or_default(value.as_ref(), declaration.ty);
                self.declare(*declaration, value);
            }
            StatementKind::Assign(_, value) => {
                let ((variable, _), value) = (self.variable(statement.id), self.value(value));
                self.builder.set(variable, value);
            }
            StatementKind::If(condition, then, otherwise) => {
                self.conditional(std::iter::once((condition, *then)), *otherwise, Self::statements);
            }
            StatementKind::While(condition, body) => self.repetition(condition, |this| this.statements(body)),
            StatementKind::DoWhile(body, condition) => {
                let (top, exit) = (self.block(), self.block());
                self.enter(top);
                self.statements(body);
                self.guard(condition, exit);
                self.builder.jump(top);
                self.builder.switch_to(exit);
            }
            StatementKind::Read(_) => {
                let (variable, ty) = self.variable(statement.id);
                let value = read(&mut self.builder, ty);
                self.builder.set(variable, value);
            }
            StatementKind::Write { value, ends_line } => {
                let value = self.value(value);
                self.at(statement.span);
                self.builder.print(value);
                if *ends_line {
                    self.builder.print_text("\n");
                }
            }
            StatementKind::Return(value) => {
                let value = value.as_ref().map(|value| self.value(value));
                self.builder.terminate(Terminator::Return(value));
            }
            StatementKind::Exit(status) => {
                let status = self.value_or_default(status.as_ref(), Type::Int);
                self.builder.routine(Routine::Exit, &[status]);
                self.builder.terminate(Terminator::Unreachable);
            }
            StatementKind::Call(call) => _ = self.call(call),
            StatementKind::Error => unreachable!("the program has no errors"),
        }
    }

    fn value_or_default(&mut self, value: Option<&Expression<'a>>, ty: Type) -> Value {
        match value {
            Some(value) => self.value(value),
            None => self.builder.function.constant(ir_type(ty).default_value()),
        }
    }

    fn call(&mut self, call: &Call<'a>) -> Value {
        let arguments: Vec<_> = call.arguments.iter().map(|argument| self.value(argument)).collect();
        let index = self.model.functions[call.name.name].expect("the function is declared");
        self.at(call.name.span);
        self.builder.emit(Op::Call(self.functions[index]), &arguments)
    }
}

impl<'a> Lower<'a> for Lowering<'a> {
    type Expression = ExpressionKind<'a>;
    type Operator = Operator;

    fn source(&self) -> &'a Source {
        self.source
    }

    fn builder(&mut self) -> &mut Builder<'a> {
        &mut self.builder
    }

    fn value(&mut self, expression: &Expression<'a>) -> Value {
        match &expression.kind {
            ExpressionKind::Integer(number) => self.builder.function.int(*number),
            ExpressionKind::Bool(truth) => self.builder.function.bool(*truth),
            ExpressionKind::String(text) => self.builder.string(text),
            ExpressionKind::Name(_) => self.builder.get(self.variable(expression.id).0),
            ExpressionKind::Call(call) => self.call(call),
            ExpressionKind::Not(_, operand) => {
                let value = self.value(operand);
                self.builder.not(value)
            }
            ExpressionKind::Binary(first, operation) => {
                let op = match operation.operator {
                    Operator::And | Operator::Or => return self.logical(expression),
                    Operator::Compare(condition) => Op::Compare(condition),
                    Operator::Arithmetic(op) => Op::Binary(op),
                };
                let operands = [self.value(first), self.value(&operation.operand)];
                self.at(operation.span);
                if let Op::Binary(BinaryOp::Div | BinaryOp::Rem) = op {
                    self.builder.check_divisor(operands[1]);
                }
                self.builder.emit(op, &operands)
            }
            ExpressionKind::Error => unreachable!("the program has no errors"),
        }
    }

    fn logic(expression: &ExpressionKind<'a>) -> Logic<'a, Operator, ExpressionKind<'a>> {
        match *expression {
            ExpressionKind::Bool(truth) => Logic::Constant(truth),
            ExpressionKind::Not(_, operand) => Logic::Not(operand),
            ExpressionKind::Binary(first, operation) => match operation.operator {
                Operator::And => Logic::And(first, std::slice::from_ref(operation)),
                Operator::Or => Logic::Or(first, std::slice::from_ref(operation)),
                _ => Logic::Other,
            },
            _ => Logic::Other,
        }
    }
}

fn read(builder: &mut Builder, ty: Type) -> Value {
    if ty == Type::Str {
        return input::line(builder);
    }
    let word = input::word(builder);
    if ty == Type::Int {
        return input::int(builder, word);
    }
    let word = builder.routine(Routine::StrLower, &[word]);
    let [is_true, is_false] = [["true", "yes"], ["false", "no"]].map(|spellings| {
        let [first, second] = spellings.map(|spelling| {
            let spelling = builder.string(spelling);
            builder.routine(Routine::StrEqual, &[word, spelling])
        });
        builder.binary(BinaryOp::Or, first, second)
    });
    let is_valid = builder.binary(BinaryOp::Or, is_true, is_false);
    builder.emit(Op::Check(Fault::BadInput), &[is_valid]);
    is_true
}
