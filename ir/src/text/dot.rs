//! Control-flow graphs for Graphviz.

use std::fmt::{Display, from_fn};

use super::print::Printer;
use crate::Module;

/// The control-flow graph of every function, one cluster each.
pub fn cfg_dot(module: &Module) -> impl Display {
    from_fn(move |f| {
        writeln!(f, "digraph cfg {{\n    node [shape=box, fontname=monospace]")?;
        for (func, function) in module.functions() {
            let printer = Printer::new(&module.declarations, function);
            writeln!(f, "    subgraph cluster_{func} {{")?;
            writeln!(f, "        label=\"{}\"", escaped(&module.declarations.functions[func].name))?;
            for (block, data) in &function.blocks {
                write!(f, "        {func}_{block} [label=\"{}:\\l", escaped(printer.label(block)))?;
                for &instruction in &data.instructions {
                    write!(f, "  {}\\l", escaped(printer.instruction(instruction)))?;
                }
                writeln!(f, "  {}\\l\"]", escaped(printer.terminator(block)))?;
                let labels =
                    if data.terminator.edges().len() == 2 { [" [label=true]", " [label=false]"] } else { [""; 2] };
                for (target, label) in function.successors(block).zip(labels) {
                    writeln!(f, "        {func}_{block} -> {func}_{target}{label}")?;
                }
            }
            writeln!(f, "    }}")?;
        }
        writeln!(f, "}}")
    })
}

/// Graphviz reads backslash escapes and HTML entities inside quotes.
pub fn escaped(text: impl Display) -> String {
    text.to_string().replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
