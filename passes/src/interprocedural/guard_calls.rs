//! Guarded devirtualization (Hölzle and Ungar, 1994): a virtual call with few possible receivers tests their classes
//! and calls each method directly, so that the small ones can be inlined. The last method needs no test.

use ir::{Block, Class, Edge, Func, Function, Module, Op, Position, SecondaryMap, Terminator, Type, Value};

use super::repeated;
use crate::analysis::{CallGraph, Instances, size};
use crate::edit::{Splice, splice_calls, type_of};
use crate::{ModuleContext, Pass};

pub const PASS: Pass = Pass::module("guard-calls", "Turns virtual calls with few targets into class tests", &run);

/// How many classes one call may test.
const TEST_LIMIT: usize = 3;
/// The size of a method that the inliner will take. Tests pay only if most of the receivers have such a method.
const SMALL_METHOD: usize = 24;

struct Dispatch {
    tests: Vec<(Class, Func)>,
    otherwise: Func,
}

fn run(module: &mut Module, context: &mut ModuleContext) {
    if module.declarations.classes.values().all(|class| class.methods.is_empty()) {
        return;
    }
    let hierarchy = &context.facts.hierarchy;
    let (instances, graph) = (Instances::new(module, hierarchy, context.effects.is_raw()), CallGraph::new(module));
    let is_repeated = repeated(module, context, &graph, &graph.bottom_up().collect::<Vec<_>>());
    let mut is_small = SecondaryMap::new();
    module.functions().for_each(|(func, function)| is_small[func] = size(function) <= SMALL_METHOD);

    context.update_all(module, |function, context| {
        let mut guarded: Vec<(Block, Value, Function)> = Vec::new();
        for (block, data) in &function.blocks {
            for &call in &data.instructions {
                if let Op::CallVirtual(class, slot) = function.op(call)
                    && (is_repeated[context.func] || context.loops(function).depth(block) > 0)
                    && let origins = context.fact(function, function.operands(call)[0]).origins
                    && let Some(methods) = instances.methods(hierarchy, class, slot, origins)
                    && methods.iter().filter(|&&(_, method)| is_small[method]).count() * 2 > methods.len()
                    && let Some(dispatch) = Dispatch::plan(methods)
                {
                    let (name, count) = (|| context.declarations.slot_name(slot), dispatch.tests.len() + 1);
                    context.done(function.position(call), || {
                        format!("call to `{}` devirtualized: class tests choose among {count} direct calls", name())
                    });
                    guarded.push((block, call, dispatch.build(function, call)));
                }
            }
        }
        let splices: Vec<Splice> =
            guarded.iter().map(|(block, call, body)| Splice { block: *block, call: *call, body }).collect();
        splice_calls(function, &splices)
    });
}

impl Dispatch {
    fn plan(mut methods: Vec<(Class, Func)>) -> Option<Self> {
        let sharing = |method: Func| methods.iter().filter(|&&(_, other)| other == method).count();
        let otherwise = methods.iter().map(|&(_, method)| method).max_by_key(|&method| sharing(method))?;
        methods.retain(|&(_, method)| method != otherwise);
        (methods.len() <= TEST_LIMIT).then_some(Self { tests: methods, otherwise })
    }

    /// A function that does what the call does.
    fn build(&self, caller: &Function, call: Value) -> Function {
        let types: Vec<Type> = caller.operands(call).iter().map(|&argument| type_of(caller, argument)).collect();
        let mut body = Function::new(&types, Position::NONE);
        let (arguments, position) = (body.parameters().to_vec(), caller.position(call));
        let finish = |body: &mut Function, block: Block, method: Func| {
            let result = body.append(block, Op::Call(method), &arguments, caller.ty(call), position);
            body[block].terminator = Terminator::Return(caller.ty(call).map(|_| result));
        };
        let mut block = Block::ENTRY;
        for group in self.tests.chunk_by(|first, second| first.1 == second.1) {
            let matched = body.add_block();
            finish(&mut body, matched, group[0].1);
            for &(class, _) in group {
                let test = body.append(block, Op::IsClass(class), &arguments[..1], Some(Type::Bool), position);
                let next = body.add_block();
                body[block].terminator = Terminator::Branch(test, [matched, next].map(Edge::from));
                block = next;
            }
        }
        finish(&mut body, block, self.otherwise);
        body.order_blocks();
        body
    }
}
