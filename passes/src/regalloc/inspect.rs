//! The coloured interference graph as plain data, for showing to people.

use std::collections::BTreeSet;

use ir::SecondaryMap;

use super::{Banks, Code, Reg, Var, allocate_and_inspect};

/// A node for each web, and an edge between two that may not share a register.
pub struct Interference<Node> {
    pub nodes: Vec<Node>,
    pub edges: BTreeSet<(usize, usize)>,
}

impl<Node> Interference<Node> {
    /// Allocates once more, to see the graph. `describe` is given a web's coalesced variables and its register.
    pub fn of<T>(code: &Code<T>, banks: Banks, describe: impl Fn(&[Var], Reg) -> Node) -> Self {
        let (mut nodes, mut edges) = (Vec::new(), BTreeSet::new());
        allocate_and_inspect(code, banks, |classes, webs, graph| {
            let mut members = SecondaryMap::<Var, Vec<Var>>::new();
            code.vars.keys().zip(classes).for_each(|(var, &class)| members[class].push(var));
            let registers = graph.node_weights().filter_map(|web| web.colour);
            nodes.extend(webs.iter().zip(registers).map(|(&class, register)| describe(&members[class], register)));
            let ends = graph.raw_edges().iter().map(|edge| (edge.source().index(), edge.target().index()));
            edges.extend(ends.map(|(one, other)| (one.min(other), one.max(other))));
        });
        Self { nodes, edges }
    }
}
