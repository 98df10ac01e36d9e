//! Inferring [`Facts`] for a whole program.
//!
//! Values, fields, globals, results and the parameters of slots are the nodes of one flow graph. Facts start empty and
//! grow along its edges until nothing changes, as in Callahan, Cooper, Kennedy and Torczon's "Interprocedural Constant
//! Propagation". A node that keeps changing is widened (Cousot and Cousot, 1977), so each is visited a few times.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use ir::{
    BinaryOp, Block, Declarations, EntityRef, Func, Function, Global, Hierarchy, Incoming, Module, Op, SecondaryMap,
    Slot, Terminator, Type, UnaryOp, Value,
};

use super::construction::{Construction, initialized_globals};
use super::evidence::not_null_on;
use super::{Classes, Evidence, Fact, Facts, Lists, Origins, Point, Range};
use crate::{Context, ModuleContext};

/// In how many sweeps a node may change before its range is widened, and before what it may point to is given up.
const PATIENCE: u8 = 3;
const REFERENCE_PATIENCE: u8 = 24;

type Node = usize;

/// How the fact of one node contributes to that of another.
#[derive(Clone, Copy)]
enum Flow {
    Copy,
    /// From a reference that has been checked.
    NotNil,
    /// From a size to the array that is made with it.
    Size(Origins),
    /// From either operand to the result.
    Binary(BinaryOp, Option<Type>, u32, u32),
    /// From an integer to one of the other width.
    Resize(UnaryOp),
}

impl Facts {
    /// The module must be a whole program without raw operations.
    pub fn infer(module: &Module, context: &mut ModuleContext) -> Self {
        let declarations = &module.declarations;
        let mut facts = Self::unknown(declarations);
        let construction = Construction::new(module, &facts.hierarchy);
        let mut graph = Graph::new(module, &facts.hierarchy);
        graph.add_declarations(module, &construction);
        graph.add_globals(&initialized_globals(module, context.effects));
        for (func, function) in module.functions() {
            graph.add_function(function, &context.function(declarations, func));
        }
        graph.solve();

        let Graph { nodes, facts: solution, .. } = graph;
        for field in declarations.fields.keys() {
            facts.fields[field] = solution[field.index()];
        }
        for global in declarations.globals.keys() {
            facts.globals[global] = solution[nodes.global(global)];
        }
        for (func, function) in module.functions() {
            facts.results[func] = solution[nodes.result(func)];
            let arrays = function.instructions().filter(|&value| matches!(function.op(value), Op::NewArray(_)));
            for value in function.blocks.values().flat_map(|block| &block.parameters).copied().chain(arrays) {
                facts.values.insert((func, value), solution[nodes.value(func, value)]);
            }
        }
        facts.size_groups = construction.size_groups;
        facts
    }
}

/// Whether a value that goes round a loop is a sum or a product. With no regard for branches its range would only be
/// widened to the whole type, sweep after sweep, so it is given that at once.
fn accumulates(function: &Function, value: Value) -> bool {
    matches!(function.op(value).at_any_width(), Op::Binary(BinaryOp::Add | BinaryOp::Sub | BinaryOp::Mul))
}

/// The numbering of nodes. Fields come first, then globals. A function's result is followed by its values, and a slot's
/// by its parameters.
struct Nodes {
    globals: Node,
    functions: SecondaryMap<Func, Node>,
    slots: SecondaryMap<Slot, Node>,
}

impl Nodes {
    fn global(&self, global: Global) -> Node {
        self.globals + global.index()
    }

    fn result(&self, func: Func) -> Node {
        self.functions[func]
    }

    fn value(&self, func: Func, value: Value) -> Node {
        self.functions[func] + 1 + value.index()
    }

    fn slot_result(&self, slot: Slot) -> Node {
        self.slots[slot]
    }

    fn slot_parameter(&self, slot: Slot, index: usize) -> Node {
        self.slots[slot] + 1 + index
    }
}

struct Graph<'a> {
    module: &'a Module,
    hierarchy: &'a Hierarchy,
    nodes: Nodes,
    flows: Lists<(u32, Flow)>,
    facts: Vec<Fact>,
    changes: Vec<u8>,
    /// The nodes that have changed, each with the sweep that is to visit it. Sweeping in order settles straight code in
    /// one visit, and keeps to one function's memory at a time. The first sweep looks at every node, and is not listed.
    pending: BinaryHeap<Reverse<(u32, u32)>>,
    is_pending: Vec<bool>,
    /// The sweep and the node that are being visited.
    visiting: (u32, u32),
    array_count: usize,
}

impl<'a> Graph<'a> {
    fn new(module: &'a Module, hierarchy: &'a Hierarchy) -> Self {
        let globals = module.declarations.fields.len();
        let mut nodes = Nodes { globals, functions: SecondaryMap::new(), slots: SecondaryMap::new() };
        let mut count = globals + module.declarations.globals.len();
        for (func, function) in module.functions() {
            nodes.functions[func] = count;
            count += 1 + function.value_count();
        }
        for (slot, data) in &module.declarations.slots {
            nodes.slots[slot] = count;
            count += 1 + data.signature.parameters.len();
        }
        let (flows, facts, changes) = (Lists::new(count), vec![Fact::NEVER; count], vec![0; count]);
        Self {
            module,
            hierarchy,
            nodes,
            flows,
            facts,
            changes,
            pending: BinaryHeap::new(),
            is_pending: vec![false; count],
            visiting: (0, 0),
            array_count: 0,
        }
    }

    fn declarations(&self) -> &'a Declarations {
        &self.module.declarations
    }

    fn add_declarations(&mut self, module: &Module, construction: &Construction) {
        let declarations = self.declarations();
        for (field, data) in declarations.fields.iter().filter(|&(field, _)| !construction.is_initialized[field]) {
            self.grow(field.index(), Fact::of_op(data.ty.default_value(), declarations).unwrap_or(Fact::UNKNOWN));
        }
        for (class, data) in &declarations.classes {
            for &(slot, method) in &data.methods {
                let parameters = module.body(method).parameters();
                let receiver = Fact { range: Range::NOT_NIL, classes: Classes::Below(class), origins: Origins::ANY };
                self.grow(self.nodes.value(method, parameters[0]), receiver);
                for (index, &parameter) in parameters.iter().enumerate().skip(1) {
                    self.connect(
                        self.nodes.slot_parameter(slot, index),
                        self.nodes.value(method, parameter),
                        Flow::Copy,
                    );
                }
                self.connect(self.nodes.result(method), self.nodes.slot_result(slot), Flow::Copy);
            }
        }
    }

    fn add_globals(&mut self, is_initialized: &SecondaryMap<Global, bool>) {
        let declarations = self.declarations();
        for (global, data) in declarations.globals.iter().filter(|&(global, _)| !is_initialized[global]) {
            let default = Fact::of_op(data.ty.default_value(), declarations);
            self.grow(self.nodes.global(global), default.unwrap_or(Fact::UNKNOWN));
        }
    }

    fn add_function(&mut self, function: &Function, context: &Context) {
        let (func, evidence) = (context.func, Evidence::new(function, context));
        let pass = |graph: &mut Self, value: Value, point: Point, to: Node| {
            let is_checked = function.ty(value) == Some(Type::Ref) && evidence.is_not_null(value, point);
            let from = graph.operand(func, function, value);
            graph.connect(from, to, if is_checked { Flow::NotNil } else { Flow::Copy });
        };
        for (block, data) in &function.blocks {
            for (index, &instruction) in (0..).zip(&data.instructions) {
                let (point, node) = (Point { block, index }, self.nodes.value(func, instruction));
                match (function.op(instruction), function.operands(instruction)) {
                    (Op::LoadField(field), _) => self.connect(field.index(), node, Flow::Copy),
                    (Op::StoreField(field), &[_, value]) => pass(self, value, point, field.index()),
                    (Op::LoadGlobal(global), _) => self.connect(self.nodes.global(global), node, Flow::Copy),
                    (Op::StoreGlobal(global), &[value]) => pass(self, value, point, self.nodes.global(global)),
                    (Op::Call(callee), arguments) => {
                        for (&argument, &parameter) in arguments.iter().zip(self.module.body(callee).parameters()) {
                            pass(self, argument, point, self.nodes.value(callee, parameter));
                        }
                        self.connect(self.nodes.result(callee), node, Flow::Copy);
                    }
                    (Op::CallVirtual(_, slot), arguments) => {
                        for (index, &argument) in arguments.iter().enumerate().skip(1) {
                            pass(self, argument, point, self.nodes.slot_parameter(slot, index));
                        }
                        self.connect(self.nodes.slot_result(slot), node, Flow::Copy);
                    }
                    (Op::Length | Op::Extend, sources) | (Op::Select, [_, sources @ ..]) => {
                        sources.iter().for_each(|&source| pass(self, source, point, node));
                    }
                    _ => self.add_computation(func, function, instruction),
                }
            }
            self.add_terminator(func, function, block, pass);
        }
    }

    fn add_computation(&mut self, func: Func, function: &Function, instruction: Value) {
        let node = self.nodes.value(func, instruction);
        match (function.op(instruction), function.operands(instruction)) {
            (Op::NewArray(_), &[size]) => {
                let size = self.operand(func, function, size);
                self.array_count += 1;
                self.connect(size, node, Flow::Size(Origins::numbered(self.array_count)));
            }
            (Op::Binary(op) | Op::BinaryLong(op), &[left, right]) => {
                let [left, right] = [left, right].map(|operand| self.operand(func, function, operand));
                let flow = Flow::Binary(op, function.ty(instruction), left as u32, right as u32);
                self.connect(left, node, flow);
                self.connect(right, node, flow);
            }
            (Op::Unary(op @ (UnaryOp::Widen | UnaryOp::Narrow | UnaryOp::Clamp)), &[source]) => {
                let source = self.operand(func, function, source);
                self.connect(source, node, Flow::Resize(op));
            }
            (op, _) if function.ty(instruction).is_some() => {
                let any = Fact { range: Range::of_type(function.ty(instruction)), ..Fact::UNKNOWN };
                self.grow(node, Fact::of_op(op, self.declarations()).unwrap_or(any));
            }
            _ => {}
        }
    }

    fn add_terminator(
        &mut self,
        func: Func,
        function: &Function,
        block: Block,
        pass: impl Fn(&mut Self, Value, Point, Node),
    ) {
        let (terminator, end) = (&function[block].terminator, Point::end_of(block));
        if let Terminator::Return(Some(value)) = *terminator {
            pass(self, value, end, self.nodes.result(func));
        }
        for (index, edge) in (0..).zip(terminator.edges()) {
            let tested = not_null_on(function, Incoming { from: block, index });
            for (&argument, &parameter) in edge.arguments.iter().zip(&function[edge.target].parameters) {
                let to = self.nodes.value(func, parameter);
                if edge.target <= block && accumulates(function, argument) {
                    self.grow(to, Fact { range: Range::of_type(function.ty(parameter)), ..Fact::UNKNOWN });
                } else if tested == Some(argument) && function.ty(argument) == Some(Type::Ref) {
                    let from = self.operand(func, function, argument);
                    self.connect(from, to, Flow::NotNil);
                } else {
                    pass(self, argument, end, to);
                }
            }
        }
    }

    /// The node of an operand. Constants stand in no block, so this is where they get their facts.
    fn operand(&mut self, func: Func, function: &Function, value: Value) -> Node {
        let node = self.nodes.value(func, value);
        if function.op(value).is_constant() && self.changes[node] == 0 {
            self.add_computation(func, function, value);
        }
        node
    }

    fn connect(&mut self, from: Node, to: Node, flow: Flow) {
        self.flows.push(from, (to as u32, flow));
    }

    fn solve(&mut self) {
        let flows = std::mem::replace(&mut self.flows, Lists::new(0));
        (0..self.facts.len() as u32).for_each(|node| self.visit(&flows, (0, node)));
        while let Some(Reverse(next)) = self.pending.pop() {
            self.visit(&flows, next);
        }
    }

    fn visit(&mut self, flows: &Lists<(u32, Flow)>, (sweep, node): (u32, u32)) {
        let from = node as usize;
        if !std::mem::take(&mut self.is_pending[from]) {
            return;
        }
        self.visiting = (sweep, node);
        let fact = self.facts[from];
        for &(to, flow) in flows.get(from) {
            let range = match flow {
                Flow::Copy => fact.range,
                Flow::NotNil => fact.range.intersection(Range::NOT_NIL),
                Flow::Size(_) => fact.range.intersection(Range::LENGTH),
                Flow::Resize(op) => fact.range.resized(op),
                Flow::Binary(op, ty, left, right) => match [left, right].map(|node| self.facts[node as usize].range) {
                    [left, right] if left.is_empty() || right.is_empty() => continue,
                    [left, right] => Range::binary(op, ty, left, right),
                },
            };
            if !range.is_empty() {
                let origins = if let Flow::Size(site) = flow { site } else { fact.origins };
                self.grow(to as usize, Fact { range, origins, ..fact });
            }
        }
    }

    fn grow(&mut self, node: Node, more: Fact) {
        let old = self.facts[node];
        let classes = old.classes.union(more.classes, self.declarations(), self.hierarchy);
        let mut new =
            Fact { range: old.range.union(more.range), classes, origins: Origins(old.origins.0 | more.origins.0) };
        if new == old {
            return;
        }
        self.changes[node] += u8::from(!self.is_pending[node]);
        if self.changes[node] > PATIENCE {
            if new.range.low < old.range.low {
                new.range.low = [0, Range::I32.low].into_iter().find(|&low| low <= new.range.low).unwrap_or(i64::MIN);
            }
            if new.range.high > old.range.high {
                new.range.high = if new.range.high <= Range::I32.high { Range::I32.high } else { i64::MAX };
            }
        }
        if self.changes[node] > REFERENCE_PATIENCE {
            new = Fact { range: new.range, ..Fact::UNKNOWN };
        }
        self.facts[node] = new;
        if !std::mem::replace(&mut self.is_pending[node], true) {
            let (sweep, current) = self.visiting;
            let sweep = sweep + u32::from(node as u32 <= current);
            self.pending.extend((sweep > 0).then_some(Reverse((sweep, node as u32))));
        }
    }
}
