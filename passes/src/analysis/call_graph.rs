//! Who may call whom.
//!
//! A vtable slot is a node of its own, between the virtual calls and the methods, so that the graph stays linear in the
//! size of the program.

use ir::{Declarations, EntityRef, Func, Module, Op, Slot};
use petgraph::graph::{DiGraph, NodeIndex};

/// What a call names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Callee {
    Function(Func),
    Slot(Slot),
}

impl Callee {
    #[inline]
    pub fn of(op: Op) -> Option<Self> {
        match op {
            Op::Call(func) => Some(Self::Function(func)),
            Op::CallVirtual(_, slot) => Some(Self::Slot(slot)),
            _ => None,
        }
    }
}

/// Has an edge for every call instruction and every vtable entry.
pub struct CallGraph {
    graph: DiGraph<Callee, ()>,
    function_count: usize,
}

impl CallGraph {
    pub fn new(module: &Module) -> Self {
        let calls = module.functions().flat_map(|(func, body)| {
            body.instructions().filter_map(move |instruction| Some((func, Callee::of(body.op(instruction))?)))
        });
        Self::with_calls(&module.declarations, calls)
    }

    pub(super) fn with_calls(declarations: &Declarations, pairs: impl Iterator<Item = (Func, Callee)>) -> Self {
        let mut calls = Self { graph: DiGraph::new(), function_count: declarations.functions.len() };
        let functions = declarations.functions.keys().map(Callee::Function);
        for callee in functions.chain(declarations.slots.keys().map(Callee::Slot)) {
            calls.graph.add_node(callee);
        }
        pairs.for_each(|(func, callee)| calls.connect(Callee::Function(func), callee));
        for &(slot, func) in declarations.classes.values().flat_map(|class| &class.methods) {
            calls.connect(Callee::Slot(slot), Callee::Function(func));
        }
        calls
    }

    /// The strongly connected components, each after those that it calls.
    pub fn bottom_up(&self) -> impl Iterator<Item = Vec<Callee>> {
        // Of petgraph's two algorithms, Kosaraju's is the one that does not recurse.
        let components = petgraph::algo::kosaraju_scc(&self.graph).into_iter();
        components.map(|nodes| nodes.into_iter().map(|node| self.graph[node]).collect())
    }

    /// Whether the members of a component call each other.
    pub fn is_recursive(&self, component: &[Callee]) -> bool {
        component.len() > 1 || self.callees(component[0]).any(|callee| callee == component[0])
    }

    pub fn callees(&self, caller: Callee) -> impl Iterator<Item = Callee> {
        self.graph.neighbors(self.node(caller)).map(|node| self.graph[node])
    }

    pub fn callers(&self, callee: Callee) -> impl Iterator<Item = Callee> {
        self.graph.neighbors_directed(self.node(callee), petgraph::Incoming).map(|node| self.graph[node])
    }

    fn connect(&mut self, caller: Callee, callee: Callee) {
        self.graph.add_edge(self.node(caller), self.node(callee), ());
    }

    fn node(&self, callee: Callee) -> NodeIndex {
        NodeIndex::new(match callee {
            Callee::Function(func) => func.index(),
            Callee::Slot(slot) => self.function_count + slot.index(),
        })
    }
}
