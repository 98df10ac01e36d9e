//! Colouring the interference graph: Chaitin's simplification, with Briggs's optimism and biased choice.
//!
//! A web that finds no register safe from the calls it crosses takes an unsafe one, and is saved round those calls.

use std::cell::LazyCell;

use ir::EntitySet;
use petgraph::graph::NodeIndex;
use smallvec::SmallVec;

use super::interference::{self, Crossing, Graph, Web};
use super::liveness::Groups;
use super::slots::Steps;
use super::spill::{Place, Webs, fetch};
use super::{Banks, Code, Instruction, Reg, RegSet, Step, Var, VarKind};

/// The steps with their registers and register roots, or the variables to banish before trying again.
/// If the graph could be coloured, `inspect` sees it, with the variable of each web.
pub fn colour<T>(
    code: &Code<T>,
    webs: Webs,
    banks: Banks,
    banished: &EntitySet<Var>,
    is_impatient: bool,
    inspect: impl FnOnce(&[Var], &Graph),
) -> Result<Steps, Vec<Var>> {
    let (mut graph, crossings) = interference::build(code, &webs, banks.map(|bank| bank.iter().copied().collect()));
    let var = |node: NodeIndex| webs.vars[node.index()];
    let crossed = LazyCell::new(|| {
        let pairs = crossings.iter().flat_map(|crossing| crossing.survivors.iter().map(move |&web| (web, crossing)));
        Groups::new(webs.vars.len(), &pairs.collect::<Vec<_>>())
    });
    let (mut victims, mut failed) = (Vec::new(), false);
    for node in simplify(&graph, |node| banished.contains(var(node))).into_iter().rev() {
        let registers = banks[code.bank(var(node))];
        graph[node].colour = choose(&graph, node, registers)
            .or_else(|| displace(&mut graph, node, registers))
            .or_else(|| choose_unsafe(&mut graph, node, registers, crossed.get(node.index())));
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
    inspect(&webs.vars, &graph);

    Ok(with_registers(code, webs, &graph, &crossings))
}

fn with_registers<T>(code: &Code<T>, webs: Webs, graph: &Graph, crossings: &[Crossing]) -> Steps {
    let mut crossings = crossings.iter().rev();
    let colour = |web: u32| graph[NodeIndex::from(web)].colour.expect("no web failed");
    let register = |place| match place {
        Place::Fixed(register) => register,
        Place::Web(web) => colour(web),
    };
    let mut blocks = Steps::with_capacity(webs.blocks.len());
    for (block, steps) in webs.blocks {
        let (mut instructions, mut done) = (code.blocks[block].instructions.iter(), Vec::with_capacity(steps.len()));
        for mut step in steps.into_iter().map(|step| step.map(register, |var| var)) {
            match &mut step {
                Step::Move { to, from } if to == from => {}
                Step::Instruction { roots, .. }
                    if instructions.next().is_some_and(Instruction::has_survivors)
                        && let Some(call) = crossings.next() =>
                {
                    let held = call.survivors.iter().map(|&web| (webs.vars[web as usize], colour(web)));
                    let (lost, kept): (Vec<_>, Vec<_>) = held.partition(|&(_, at)| call.overwrites.contains(at));
                    if let Some(roots) = roots {
                        let references = kept.into_iter().filter(|&(var, _)| code.vars[var] == VarKind::Reference);
                        roots.registers = references.map(|(_, at)| at).collect();
                    }
                    let stored = lost.iter().filter(|&&(var, _)| code.vars[var] != VarKind::Constant);
                    done.extend(stored.map(|&(to, from)| Step::Spill { to, from }));
                    done.push(step);
                    done.extend(lost.into_iter().map(|(var, to)| fetch(code, var, to)));
                }
                _ => done.push(step),
            }
        }
        blocks.push(done);
    }
    blocks
}

/// Takes the nodes out of the graph, each when it has fewer neighbours than colours if there is such a node, and
/// otherwise the one that is cheapest to spill. They are coloured in the reverse order.
fn simplify(graph: &Graph, is_banished: impl Fn(NodeIndex) -> bool) -> Vec<NodeIndex> {
    let mut spare: Vec<i32> = graph.node_weights().map(|web| web.allowed.len() as i32).collect();
    for edge in graph.raw_edges() {
        spare[edge.source().index()] -= 1;
        spare[edge.target().index()] -= 1;
    }
    let (easy, mut hard): (Vec<_>, Vec<_>) = graph.node_indices().partition(|node| spare[node.index()] > 0);
    // Among the easy ones, those with the most to gain from a hint choose first.
    let (mut order, mut hinted): (Vec<_>, Vec<_>) = easy.into_iter().partition(|&node| graph[node].hints.is_empty());
    let gain = |node: NodeIndex| graph[node].hints.iter().map(|&(_, frequency)| frequency).sum::<f32>();
    hinted.sort_by(|&a, &b| gain(a).total_cmp(&gain(b)));
    order.append(&mut hinted);
    let cost = |node: NodeIndex| match is_banished(node) {
        true => f32::INFINITY,
        false => graph[node].spill_cost / (1 - spare[node.index()]) as f32,
    };
    hard.sort_by_cached_key(|&node| std::cmp::Reverse(cost(node).to_bits()));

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
    let mut free = graph[node].allowed;
    let mut gains: SmallVec<[(Reg, f32); 8]> = SmallVec::new();
    let mut weigh = |web: &Web, sign: f32| {
        for &(place, frequency) in &web.hints {
            let hinted = match place {
                Place::Fixed(register) => Some(register),
                Place::Web(other) => graph[NodeIndex::from(other)].colour,
            };
            let Some(register) = hinted.filter(|&register| web.allowed.contains(register)) else { continue };
            match gains.iter_mut().find(|gain| gain.0 == register) {
                Some(gain) => gain.1 += sign * frequency,
                None => gains.push((register, sign * frequency)),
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
    let indifferent = free - gains.iter().map(|&(register, _)| register).collect();
    let first = registers.iter().find(|&&register| indifferent.contains(register)).map(|&register| (register, 0.0));
    let candidates = gains.into_iter().filter(|&(register, _)| free.contains(register)).chain(first);
    candidates.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(register, _)| register)
}

/// The register that the web would least often have to be saved from, unless a life in memory would cost it less.
fn choose_unsafe(graph: &mut Graph, node: NodeIndex, registers: &[Reg], crossed: &[&Crossing]) -> Option<Reg> {
    let saves = |register: Reg| -> f32 {
        crossed.iter().filter(|call| call.overwrites.contains(register)).map(|call| call.frequency).sum()
    };
    let Web { overwritten, spill_cost, .. } = graph[node];
    let mut costs: Vec<(f32, Reg)> = overwritten.iter().map(|register| (saves(register), register)).collect();
    costs.retain(|&(saves, _)| saves <= spill_cost);
    costs.sort_by(|a, b| a.0.total_cmp(&b.0));
    costs.chunk_by(|a, b| a.0 == b.0).find_map(|equals| {
        graph[node].allowed = equals.iter().map(|&(_, register)| register).collect();
        choose(graph, node, registers).or_else(|| displace(graph, node, registers))
    })
}

/// How many neighbours `displace` may look at, over all its tries.
const DISPLACEMENT_LIMIT: usize = 4096;

/// Frees a register by moving the neighbours that have it to others, as in Kempe's argument for planar graphs.
fn displace(graph: &mut Graph, node: NodeIndex, registers: &[Reg]) -> Option<Reg> {
    let mut neighbours: Vec<(Reg, NodeIndex)> =
        graph.neighbors(node).filter_map(|neighbour| Some((graph[neighbour].colour?, neighbour))).collect();
    neighbours.sort_unstable();
    neighbours.dedup();
    let mut holders: Vec<_> =
        neighbours.chunk_by(|a, b| a.0 == b.0).filter(|same| graph[node].allowed.contains(same[0].0)).collect();
    holders.sort_by_key(|same| same.len());
    let mut allowance = DISPLACEMENT_LIMIT;
    holders.into_iter().find_map(|same| {
        let mut elsewhere = |&(register, holder): &(Reg, NodeIndex)| {
            let mut free = graph[holder].allowed - RegSet::of(register);
            for other in graph.neighbors(holder) {
                allowance = allowance.checked_sub(1)?;
                free = free - graph[other].colour.into_iter().collect();
            }
            Some((holder, registers.iter().copied().find(|&other| free.contains(other))?))
        };
        // They have one colour, so none is another's neighbour and each can move on its own.
        let moves: Vec<(NodeIndex, Reg)> = same.iter().map(&mut elsewhere).collect::<Option<_>>()?;
        moves.into_iter().for_each(|(holder, register)| graph[holder].colour = Some(register));
        Some(same[0].0)
    })
}
