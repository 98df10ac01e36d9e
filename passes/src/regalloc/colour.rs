//! Colouring the interference graph of the webs: Chaitin's simplification, with Briggs's optimism and biased choice.
//!
//! Fixed registers are not nodes. Each web instead has a set that it may not take, and hints from the moves it is in.

use ir::EntitySet;
use petgraph::graph::{NodeIndex, UnGraph};
use smallvec::SmallVec;

use super::slots::Steps;
use super::spill::{Place, Webs};
use super::{Banks, Code, Reg, RegSet, Step, Var, VarKind};

type Graph = UnGraph<Web, ()>;

#[derive(Default)]
struct Web {
    forbidden: RegSet,
    /// The other side of each move, with the move's frequency.
    hints: SmallVec<[(Place, f32); 2]>,
    /// The summed frequency of its reads and writes, which grows with loop depth.
    spill_cost: f32,
    colour: Option<Reg>,
}

/// The steps with their registers and register roots, or the variables to banish before trying again.
pub fn colour<T>(
    code: &Code<T>,
    webs: &Webs,
    banks: Banks,
    banished: &EntitySet<Var>,
    is_impatient: bool,
) -> Result<Steps, Vec<Var>> {
    let (mut graph, roots) = build(code, webs);
    let sets: [RegSet; 2] = banks.map(|bank| bank.iter().copied().collect());
    for (web, &var) in graph.node_weights_mut().zip(&webs.vars) {
        web.forbidden |= RegSet(u64::MAX) - sets[code.bank(var)];
    }
    let var = |node: NodeIndex| webs.vars[node.index()];
    let (mut victims, mut failed) = (Vec::new(), false);
    for node in simplify(&graph, |node| banished.contains(var(node))).into_iter().rev() {
        graph[node].colour = choose(&graph, node, banks[code.bank(var(node))]);
        if graph[node].colour.is_none() {
            failed = true;
            let involved = graph.neighbors(node).chain([node]).filter(|&other| !banished.contains(var(other)));
            if is_impatient {
                victims.extend(involved.map(var));
            } else if banished.contains(var(node)) {
                victims.extend(involved.min_by(|&a, &b| graph[a].spill_cost.total_cmp(&graph[b].spill_cost)).map(var));
            } else {
                victims.push(var(node));
            }
        }
    }
    if failed {
        return Err(victims);
    }

    let register = |place| match place {
        Place::Fixed(register) => register,
        Place::Web(web) => graph[NodeIndex::from(web)].colour.expect("no web failed"),
    };
    let mut roots = roots.into_iter().rev();
    let mut finish = |step: &Step<Place, Var>| match step.clone().map(register, |var| var) {
        Step::Move { to, from } if to == from => None,
        mut step => {
            if let Step::Instruction { roots: Some(found), .. } = &mut step {
                found.registers = roots.next().into_iter().flatten().map(Place::Web).map(register).collect();
            }
            Some(step)
        }
    };
    Ok(webs.blocks.values().map(|steps| steps.iter().filter_map(&mut finish).collect()).collect())
}

/// The graph, and for each safepoint from last to first the webs that hold references across it.
fn build<T>(code: &Code<T>, webs: &Webs) -> (Graph, Vec<Vec<u32>>) {
    let mut nodes: Vec<Web> = webs.vars.iter().map(|_| Web::default()).collect();
    let (mut edges, mut roots) = (Vec::<(u32, u32)>::new(), Vec::new());
    // The spiller saw to it that this is never longer than the list of registers.
    let mut live: Vec<u32> = Vec::new();
    for (block, data) in code.blocks.iter().rev() {
        live.clear();
        live.extend(data.successors.iter().flat_map(|successor| &webs.entering[successor.as_u32() as usize]));
        live.sort_unstable();
        live.dedup();
        let mut live_fixed = RegSet::EMPTY;
        let mut instructions = data.instructions.iter().rev();
        for step in webs.blocks[block].iter().rev() {
            // The two sides of a move hold the same value, so they may share a register.
            let source = if let Step::Move { from, .. } = *step { Some(from) } else { None };
            let others = |live: &[u32]| -> SmallVec<[u32; 32]> {
                live.iter().copied().filter(|&other| source != Some(Place::Web(other))).collect()
            };
            match step.written() {
                Some(Place::Web(web)) => {
                    live.retain(|&other| other != web);
                    edges.extend(others(&live).into_iter().map(|other| (other.min(web), other.max(web))));
                    let shared =
                        if let Some(Place::Fixed(register)) = source { RegSet::of(register) } else { RegSet::EMPTY };
                    nodes[web as usize].forbidden |= live_fixed - shared;
                    nodes[web as usize].spill_cost += data.frequency;
                    nodes[web as usize].hints.extend(source.map(|from| (from, data.frequency)));
                }
                Some(Place::Fixed(register)) => {
                    live_fixed = live_fixed - RegSet::of(register);
                    others(&live).into_iter().for_each(|other| nodes[other as usize].forbidden |= RegSet::of(register));
                }
                None => {}
            }
            if let Step::Instruction { .. } = step {
                let instruction = instructions.next().expect("a step for each instruction");
                if !instruction.clobbers.is_empty() {
                    live.iter().for_each(|&web| nodes[web as usize].forbidden |= instruction.clobbers);
                }
                if instruction.is_safepoint {
                    let is_reference = |&web: &u32| code.vars[webs.vars[web as usize]] == VarKind::Reference;
                    roots.push(live.iter().copied().filter(is_reference).collect());
                }
            }
            for &place in step.read() {
                match place {
                    Place::Fixed(register) => live_fixed |= RegSet::of(register),
                    Place::Web(web) => {
                        if !live.contains(&web) {
                            live.push(web);
                        }
                        nodes[web as usize].spill_cost += data.frequency;
                        nodes[web as usize].hints.extend(source.and(step.written()).map(|to| (to, data.frequency)));
                    }
                }
            }
        }
    }
    if !code.floats.is_empty() {
        edges.retain(|&(a, b)| code.bank(webs.vars[a as usize]) == code.bank(webs.vars[b as usize]));
    }
    edges.sort_unstable();
    edges.dedup();
    let mut graph = Graph::with_capacity(nodes.len(), edges.len());
    nodes.into_iter().for_each(|web| _ = graph.add_node(web));
    graph.extend_with_edges(edges);
    (graph, roots)
}

/// Takes the nodes out of the graph, each when it has fewer neighbours than colours if there is such a node, and
/// otherwise the one that is cheapest to spill. They are coloured in the reverse order.
fn simplify(graph: &Graph, is_banished: impl Fn(NodeIndex) -> bool) -> Vec<NodeIndex> {
    let mut spare: Vec<isize> =
        graph.node_weights().map(|web| (RegSet(u64::MAX) - web.forbidden).len() as isize).collect();
    for edge in graph.raw_edges() {
        spare[edge.source().index()] -= 1;
        spare[edge.target().index()] -= 1;
    }
    let (mut order, mut hard): (Vec<_>, Vec<_>) = graph.node_indices().partition(|node| spare[node.index()] > 0);
    // Among the easy ones, those with the most to gain from a hint choose first.
    let gain = |node: NodeIndex| graph[node].hints.iter().map(|&(_, frequency)| frequency).sum::<f32>();
    order.sort_by(|&a, &b| gain(a).total_cmp(&gain(b)));
    let cost = |node: NodeIndex| match is_banished(node) {
        true => f32::INFINITY,
        false => graph[node].spill_cost / (1 - spare[node.index()]) as f32,
    };
    hard.sort_by(|&a, &b| cost(b).total_cmp(&cost(a)));

    let mut next = 0;
    while order.len() < graph.node_count() {
        if next == order.len() {
            let cheapest = std::iter::from_fn(|| hard.pop()).find(|node| spare[node.index()] <= 0);
            let cheapest = cheapest.expect("a node that is not in the order is hard");
            spare[cheapest.index()] = 1;
            order.push(cheapest);
        }
        for neighbour in graph.neighbors(order[next]) {
            spare[neighbour.index()] += 1;
            if spare[neighbour.index()] == 1 {
                order.push(neighbour);
            }
        }
        next += 1;
    }
    order
}

/// The free register that saves the most moves, counting those that taking it would cost the neighbours.
fn choose(graph: &Graph, node: NodeIndex, registers: &[Reg]) -> Option<Reg> {
    let mut free = RegSet(u64::MAX) - graph[node].forbidden;
    let mut gains = [0.0_f32; 64];
    let mut weigh = |web: &Web, sign: f32| {
        // A web in thousands of moves would otherwise make its every neighbour slow to colour.
        for &(place, frequency) in web.hints.iter().take(16) {
            let hinted = match place {
                Place::Fixed(register) => Some(register),
                Place::Web(other) => graph[NodeIndex::from(other)].colour,
            };
            if let Some(register) = hinted.filter(|&register| !web.forbidden.contains(register)) {
                gains[usize::from(register.0)] += sign * frequency;
            }
        }
    };
    weigh(&graph[node], 1.0);
    for neighbour in graph.neighbors(node) {
        match graph[neighbour].colour {
            Some(taken) => free = free - RegSet::of(taken),
            None => weigh(&graph[neighbour], -0.9),
        }
    }
    let candidates = registers.iter().copied().filter(|&register| free.contains(register));
    candidates.reduce(|best, other| if gains[usize::from(other.0)] > gains[usize::from(best.0)] { other } else { best })
}
