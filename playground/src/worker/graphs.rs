//! The graphs of one function, for Graphviz.

use std::collections::BTreeSet;
use std::fmt::Write;

use ir::{Func, Module, dot_escaped};
use passes::Coloured;
use passes::regalloc::Interference;

/// Of the ways to part overlapping nodes that the page's Graphviz has, `vpsc` keeps a dense graph smallest.
const INTERFERENCE_HEADER: &str = r#"graph interference {
    graph [layout=neato, overlap=vpsc, sep="+6", pack=8, outputorder=edgesfirst]
    node [class=coloured, fontname=monospace, fontsize=12, margin=0.03]
    edge [len=2.2]
"#;

/// Absent if the function has been removed.
pub fn cfg(module: &Module, func: Func) -> Option<String> {
    module.bodies[func].as_ref()?;
    let bodies = module.bodies.iter().map(|(other, body)| body.as_ref().filter(|_| other == func).cloned()).collect();
    Some(ir::cfg_dot(&Module { declarations: module.declarations.clone(), bodies, exports: Vec::new() }).to_string())
}

/// Each register has a hue of its own, and the ring of a variable that is also spilled is dashed.
pub fn interference(Interference { nodes, edges }: &Interference<Coloured>) -> String {
    let registers = Vec::from_iter(nodes.iter().map(|node| &node.register).collect::<BTreeSet<_>>());
    let mut dot = String::from(INTERFERENCE_HEADER);
    for (index, Coloured { name, register, is_spilled }) in nodes.iter().enumerate() {
        // Steps of the golden ratio keep the hues far apart, however many there are.
        let hue = (registers.partition_point(|&other| other < register) as f32 * 0.618).fract();
        let (name, style) = (dot_escaped(name), if *is_spilled { "filled,dashed,bold" } else { "filled" });
        _ = writeln!(
            dot,
            r#"    n{index} [label="{name}\n{register}", style="{style}", fillcolor="{hue:.3} 0.4 0.97"]"#
        );
    }
    edges.iter().for_each(|(one, other)| _ = writeln!(dot, "    n{one} -- n{other}"));
    dot + "}\n"
}
