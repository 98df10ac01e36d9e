//! The views of one function on its way through the optimizer and the back end.

use ir::{Func, Module};
use passes::Event;
use serde::Serialize;
use serde_json::{Value, json};

use super::watch::{Until, watch};
use super::{Answer, Subject, diff, graphs};
use crate::refusal::Refusal;

/// A line of IR or assembly.
#[derive(Serialize)]
pub struct Line {
    pub text: String,
    /// The source line that it comes from.
    line: Option<u32>,
}

impl Line {
    /// Takes the position off the end of a line of IR. A string constant cannot pass for one, since it ends in a quote.
    pub fn of_ir(printed: &str) -> Self {
        let header = printed.strip_suffix(" {");
        let positioned = header.unwrap_or(printed).rsplit_once(" @").and_then(|(text, position)| {
            let (line, column) = position.split_once(':')?;
            column.parse::<u32>().ok()?;
            let text = if header.is_some() { format!("{text} {{") } else { text.into() };
            Some(Self { text, line: Some(line.parse().ok()?) })
        });
        positioned.unwrap_or_else(|| Self { text: printed.into(), line: None })
    }
}

pub fn code(subject: &Subject) -> Answer {
    let (chosen, (ir, assembly)) = follow(subject, Until::Assembled, |(ir, assembly), func, event| match event {
        Event::Optimized(module) => {
            let print = |body| ir::print_function(&module.declarations, func, body).to_string();
            *ir = module.bodies[func].as_ref().map(|body| print(body).lines().map(Line::of_ir).collect::<Vec<_>>());
        }
        Event::Assembled(_, listing) => {
            let line = |(text, line)| Line { text, line: (line != 0).then_some(line) };
            *assembly = Some(listing().into_iter().map(line).collect::<Vec<_>>());
        }
        _ => {}
    })?;
    Ok(chosen.answer([
        ("ir", json!(Option::unwrap_or_default(ir))),
        ("assembly", json!(Option::unwrap_or_default(assembly))),
    ]))
}

/// The function after the front end or a pass.
struct Step {
    name: &'static str,
    /// Absent if the step changed nothing, and empty if it removed the function.
    text: Option<String>,
}

pub fn passes(subject: &Subject) -> Answer {
    let (chosen, steps) = follow(subject, Until::Assembled, |steps: &mut Vec<Step>, func, event| {
        let (name, module) = match event {
            Event::Translated(module) => ("front-end", module),
            Event::Pass(name, module) => (name, module),
            Event::Lowered(module) => ("lower", module),
            _ => return,
        };
        let print = |body| ir::print_for_diff(&module.declarations, func, body).to_string();
        let text = module.bodies[func].as_ref().map(print).unwrap_or_default();
        steps.push(Step { name, text: (text != latest(steps)).then_some(text) });
    })?;

    let changes = |index: &usize| steps.get(*index).is_some_and(|step| step.text.is_some());
    let shown = subject.request.step.filter(|&index| index < steps.len()).or_else(|| (1..steps.len()).find(changes));
    let shown = shown.unwrap_or_default();
    let after = latest(&steps[..=shown]);
    let before = if shown == 0 { after } else { latest(&steps[..shown]) };
    let list = steps.iter().enumerate().map(|(index, Step { name, text })| {
        json!({ "name": name, "changed": text.is_some(), "lines": latest(&steps[..=index]).lines().count() })
    });
    Ok(chosen.answer([("steps", list.collect()), ("step", shown.into()), ("diff", json!(diff::diff(before, after)))]))
}

fn latest(steps: &[Step]) -> &str {
    steps.iter().rev().find_map(|step| step.text.as_deref()).unwrap_or_default()
}

pub fn cfg(subject: &Subject) -> Answer {
    let (chosen, dot) = follow(subject, Until::Optimized, |dot: &mut Option<String>, func, event| {
        if let Event::Optimized(module) = event {
            *dot = graphs::cfg(module, func);
        }
    })?;
    Ok(chosen.answer([("dot", dot.into())]))
}

pub fn interference(subject: &Subject) -> Answer {
    let (chosen, dot) = follow(subject, Until::Assembled, |dot: &mut Option<String>, _, event| {
        if let Event::Allocated(_, graph) = event {
            *dot = Some(graphs::interference(&graph()));
        }
    })?;
    Ok(chosen.answer([("dot", dot.into())]))
}

/// The function that is shown, among those that could be.
#[derive(Default)]
struct Choice {
    func: Option<Func>,
    name: String,
    /// Every function of the source, and whether it is left after optimization.
    functions: Vec<(Func, String, bool)>,
}

impl Choice {
    /// A name that is not found stands for `main`, since the function may have been renamed a moment ago.
    fn new(module: &Module, wanted: Option<&str>) -> Self {
        let name = |func| module.declarations.functions[func].name.clone();
        let functions: Vec<_> = module.functions().map(|(func, _)| (func, name(func), true)).collect();
        let func =
            functions.iter().find(|(_, name, _)| Some(name.as_str()) == wanted).map_or(module.main(), |row| row.0);
        Self { func: Some(func), name: name(func), functions }
    }

    fn answer<const N: usize>(self, fields: [(&str, Value); N]) -> Value {
        let functions = self.functions.iter().map(|(_, name, is_kept)| json!({ "name": name, "kept": is_kept }));
        [("function", self.name.into()), ("functions", functions.collect())].into_iter().chain(fields).collect()
    }
}

/// As [`watch`], but `fold` is told the chosen function, and spared the events that are about another.
fn follow<State: Default + Send + 'static>(
    subject: &Subject,
    until: Until,
    fold: impl Fn(&mut State, Func, Event) + Send + Sync + 'static,
) -> Result<(Choice, State), Refusal> {
    let wanted = subject.request.function.clone();
    watch(subject, until, move |(choice, state): &mut (Choice, State), event| {
        match event {
            Event::Translated(module) => *choice = Choice::new(module, wanted.as_deref()),
            Event::Optimized(module) => {
                choice.functions.iter_mut().for_each(|(func, _, is_kept)| *is_kept = module.bodies[*func].is_some());
            }
            Event::Allocated(name, _) | Event::Assembled(name, _) if name != choice.name => return,
            _ => {}
        }
        if let Some(func) = choice.func {
            fold(state, func, event);
        }
    })
}
