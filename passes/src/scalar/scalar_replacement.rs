//! Escape analysis with scalar replacement: an object that is only ever read and written becomes one variable a field.
//!
//! Objects and the parameters they are passed to form the equi-escape sets of Kotzmann and Mössenböck (2005). Passing
//! an object to a parameter copies its variables, so a set with parameters qualifies only if its objects never change
//! once built and their identity is never asked for.

use ir::{Block, Condition, EntityRef, Field, Function, Op, Type, Value, Variable};
use petgraph::unionfind::UnionFind;
use rustc_hash::FxHashMap;

use crate::analysis::initializing_stores;
use crate::{Changed, Context, Pass};

pub const PASS: Pass = Pass::function("scalar-replacement", "Keeps objects that do not escape in variables", &run);

/// How many of a set's fields may be read.
const FIELD_LIMIT: usize = 16;
/// An object that was stored only in a replaced one can go in the next round.
const ROUND_LIMIT: usize = 3;

fn run(function: &mut Function, context: &mut Context) -> Changed {
    for _ in 0..ROUND_LIMIT {
        let objects: Vec<Value> =
            function.instructions().filter(|&value| matches!(function.op(value), Op::New(_))).collect();
        if objects.is_empty() {
            break;
        }
        let sets = Sets::new(function);
        let mut is_any_replaced = false;
        for object in objects {
            match sets.escape(object) {
                Some(reason) => context.missed(function, object, || format!("allocation kept: {reason}")),
                None => {
                    context.done(function.position(object), || "allocation removed: the object does not escape".into());
                    is_any_replaced = true;
                }
            }
        }
        if !is_any_replaced {
            break;
        }
        Replacer { context, sets: &sets, variables: FxHashMap::default() }.run(function);
        context.commit(function, Changed::Variables);
    }
    Changed::Nothing
}

#[derive(Default)]
struct Set {
    /// Why its objects must exist.
    escape: Option<&'static str>,
    has_parameters: bool,
    /// The fields that are read.
    fields: Vec<Field>,
}

struct Sets {
    members: UnionFind<u32>,
    /// By representative, for the sets that have a `new`.
    sets: FxHashMap<u32, Set>,
}

impl Sets {
    fn new(function: &Function) -> Self {
        let mut sets = Self { members: UnionFind::new(function.value_count()), sets: FxHashMap::default() };
        let passings = || {
            let edges = function.blocks.values().flat_map(|data| data.terminator.edges());
            let pairs = edges.flat_map(|edge| edge.arguments.iter().zip(&function[edge.target].parameters));
            pairs.filter(|&(_, &parameter)| function.ty(parameter) == Some(Type::Ref))
        };
        for (argument, parameter) in passings() {
            sets.members.union(argument.as_u32(), parameter.as_u32());
        }
        for object in function.instructions().filter(|&value| matches!(function.op(value), Op::New(_))) {
            sets.sets.entry(sets.members.find(object.as_u32())).or_default();
        }
        let mut is_foreign = vec![false; function.value_count()];
        function.parameters().iter().for_each(|parameter| is_foreign[parameter.index()] = true);
        for (&argument, _) in passings() {
            let is_own = matches!(function.op(argument), Op::New(_) | Op::Parameter) && !is_foreign[argument.index()];
            sets.note(argument, |set| {
                set.has_parameters = true;
                (!is_own).then_some("it shares a variable with an object from elsewhere, or with nil")
            });
        }
        sets.note_uses(function);
        sets
    }

    fn note_uses(&mut self, function: &Function) {
        let initializing = initializing_stores(function);
        for data in function.blocks.values() {
            for &user in &data.instructions {
                let operands = function.operands(user);
                for (index, &used) in
                    operands.iter().enumerate().filter(|&(_, &used)| function.ty(used) == Some(Type::Ref))
                {
                    self.note(used, |set| match (function.op(user), index) {
                        (Op::LoadField(field), _) => {
                            if set.escape.is_none() && !set.fields.contains(&field) {
                                set.fields.push(field);
                            }
                            (set.fields.len() > FIELD_LIMIT).then_some("it has too many fields")
                        }
                        (Op::CheckNil, _) => None,
                        (Op::StoreField(_), 0) if !set.has_parameters || initializing.contains(user) => None,
                        (Op::StoreField(_), 0) => Some("it is changed, and shares a variable with another object"),
                        (Op::Compare(_), _) if !set.has_parameters || function.op(operands[1 - index]) == Op::Nil => {
                            None
                        }
                        (Op::Compare(_) | Op::IsClass(_), _) => Some("its identity or its class is tested"),
                        (Op::Call(_) | Op::CallVirtual(..), _) => Some("it is passed to a call"),
                        _ => Some("a reference to it is stored"),
                    });
                }
            }
            data.terminator.operand().into_iter().for_each(|result| self.note(result, |_| Some("it is returned")));
        }
    }

    /// Updates the set of a value, if it has one, and records the reason that the update gives for it to escape.
    fn note(&mut self, value: Value, update: impl FnOnce(&mut Set) -> Option<&'static str>) {
        if let Some(set) = self.sets.get_mut(&self.members.find(value.as_u32())) {
            let reason = update(set);
            set.escape = set.escape.or(reason);
        }
    }

    fn set(&self, value: Value) -> Option<&Set> {
        self.sets.get(&self.members.try_find(value.as_u32())?)
    }

    fn escape(&self, object: Value) -> Option<&'static str> {
        self.set(object)?.escape
    }

    /// The fields to keep of a value that is replaced.
    fn replaced(&self, value: Value) -> Option<&[Field]> {
        self.set(value).filter(|set| set.escape.is_none()).map(|set| &set.fields[..])
    }
}

struct Replacer<'a> {
    context: &'a Context<'a>,
    sets: &'a Sets,
    variables: FxHashMap<(Value, Field), Variable>,
}

impl Replacer<'_> {
    fn run(&mut self, function: &mut Function) {
        // The parameters as they were, since edges are visited both before and after their targets.
        let parameters: Vec<Vec<Value>> = function.blocks.values().map(|data| data.parameters.clone()).collect();
        for block in function.block_ids() {
            let instructions = std::mem::take(&mut function[block].instructions);
            parameters[block.index()].iter().for_each(|&parameter| self.receive(function, block, parameter));
            instructions.into_iter().for_each(|instruction| self.rewrite(function, block, instruction));
            let mut terminator = std::mem::take(&mut function[block].terminator);
            for edge in terminator.edges_mut() {
                for (index, &parameter) in parameters[edge.target.index()].iter().enumerate() {
                    for &field in self.sets.replaced(parameter).unwrap_or_default() {
                        let variable = self.variable(function, edge.arguments[index], field);
                        let get = function.create_get(variable);
                        function[block].instructions.push(get);
                        edge.arguments.push(get);
                    }
                }
            }
            function[block].terminator = terminator;
        }
    }

    fn receive(&mut self, function: &mut Function, block: Block, parameter: Value) {
        let Some(fields) = self.sets.replaced(parameter) else { return };
        for &field in fields {
            let content = function.add_parameter(block, self.context.declarations.fields[field].ty);
            self.set(function, block, parameter, field, content);
        }
        function.remove(parameter);
    }

    fn rewrite(&mut self, function: &mut Function, block: Block, instruction: Value) {
        let replaced = |value: Value| self.sets.replaced(value);
        match (function.op(instruction), function.operands(instruction)) {
            (Op::New(_), _) if let Some(fields) = replaced(instruction) => {
                for &field in fields {
                    let default = function.constant(self.context.declarations.fields[field].ty.default_value());
                    self.set(function, block, instruction, field, default);
                }
                function.remove(instruction);
            }
            (Op::LoadField(field), &[object]) if replaced(object).is_some() => {
                let variable = self.variable(function, object, field);
                function.rewrite(instruction, Op::Get(variable), &[]);
            }
            (Op::StoreField(field), &[object, value]) if replaced(object).is_some() => {
                let variable = self.variable(function, object, field);
                function.rewrite(instruction, Op::Set(variable), &[value]);
            }
            (Op::CheckNil, &[object]) if replaced(object).is_some() => {
                self.context.remove_check(function, instruction, "the object is new");
            }
            // No other value refers to the object.
            (Op::Compare(how), &[a, b]) if replaced(a).or(replaced(b)).is_some() => {
                let outcome = function.bool((a == b) == (how == Condition::Eq));
                function.replace(instruction, outcome);
            }
            _ => {}
        }
        function[block].instructions.push(instruction);
    }

    fn set(&mut self, function: &mut Function, block: Block, object: Value, field: Field, value: Value) {
        let variable = self.variable(function, object, field);
        let set = function.create_set(variable, value);
        function[block].instructions.push(set);
    }

    fn variable(&mut self, function: &mut Function, object: Value, field: Field) -> Variable {
        let ty = self.context.declarations.fields[field].ty;
        *self.variables.entry((object, field)).or_insert_with(|| function.add_variable(ty, None))
    }
}
