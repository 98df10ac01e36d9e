//! The workload in TinyRust+.

use super::{COUNTERS, Callee, Expression, Family, LOCALS, Listing, Method, Statement};

pub fn program(families: &[Family]) -> String {
    let mut listing = Listing::default();
    listing.write(
        "class Link {
            pub I32: value;
            pub Link: next;
            create(I32: value, Link: next) {
                self.value = value;
                self.next = next;
            }
        }\n",
    );
    listing.text.extend(families.iter().map(family));
    listing.write("fn main() {\nI32: sum;\nsum = IO.in_i32();");
    families.iter().for_each(|family| listing.write(format_args!("sum = {}.drive(sum);", family.name)));
    listing.write("(IO.out_i32(sum));\n}");
    listing.text
}

pub fn family(family: &Family) -> String {
    let Family { name, peer, least_cells, .. } = family;
    let [_, eager, lazy] = family.classes();
    let attributes = family.attributes.join(", ");
    let mut listing = Listing::default();
    listing.write(format_args!(
        "class {name} {{
            pub I32: {attributes};
            pub Array I32: cells;
            pub Link: history;
            pub {peer}: peer;

            fn setup(I32: seed) -> void {{
                cells = new I32[{least_cells} + seed % 3];"
    ));
    for (attribute, divisor) in family.attributes.iter().zip(1..) {
        listing.write(format_args!("{attribute} = seed % {};", divisor * 100 + least_cells));
    }
    listing.write(format_args!(
        "}}

        fn slot(I32: key) -> I32 {{
            key = key % cells.length();
            if (key < 0) {{ return -key; }}
            return key;
        }}

        static fn drive(I32: seed) -> I32 {{
            {name}: subject;
            I32: round;
            if (seed % 3 == 0) {{ subject = new {name}(); }}
            else if (seed % 2 == 0) {{ subject = new {eager}(); }}
            else {{ subject = new {lazy}(); }}
            (subject.setup(seed));
            if (seed % 5 != 0) {{
                subject.peer = new {peer}();
                (subject.peer.setup(seed + 1));
            }}
            while (round < 4 + seed % 2) {{
                seed = seed * 31 + subject.run(round);
                round = round + 1;
            }}
            return seed;
        }}"
    ));
    family.methods.iter().chain([&family.run, &family.steps[0]]).for_each(|each| method(&mut listing, each));
    for (class, step) in [eager, lazy].iter().zip(&family.steps[1..]) {
        listing.write(format_args!("}}\n\nclass {class} : {name} {{"));
        method(&mut listing, step);
    }
    listing.write("}\n");
    listing.text
}

fn method(listing: &mut Listing, Method { name, parameters, body }: &Method) {
    listing.write(format_args!("\nfn {name}(I32: {}) -> I32 {{", parameters.join(", I32: ")));
    listing.write(format_args!("I32: {}; Link: link;", [LOCALS, COUNTERS].concat().join(", ")));
    block(listing, body, "}");
}

fn block(listing: &mut Listing, statements: &[Statement], closing: &str) {
    statements.iter().for_each(|each| statement(listing, each));
    listing.write(closing);
}

fn statement(listing: &mut Listing, statement: &Statement) {
    match statement {
        Statement::Assign(place, value) => listing.write(format_args!("{} = {};", text(place), text(value))),
        Statement::If(condition, then, otherwise) => {
            listing.write(format_args!("if ({}) {{", text(condition)));
            if otherwise.is_empty() {
                block(listing, then, "}");
            } else {
                block(listing, then, "} else {");
                block(listing, otherwise, "}");
            }
        }
        Statement::While(condition, body) => {
            listing.write(format_args!("while ({}) {{", text(condition)));
            block(listing, body, "}");
        }
        Statement::Call(local, callee, arguments) => {
            let arguments = arguments.iter().map(text).collect::<Vec<_>>().join(", ");
            listing.write(match callee {
                Callee::Own(name) => format!("{local} = {local} + {name}({arguments});"),
                Callee::Step => format!("{local} = {local} + step({arguments});"),
                Callee::Peer(name) => format!("if (peer != nil) {{ {local} = {local} + peer.{name}({arguments}); }}"),
            });
        }
        Statement::Return(value) => listing.write(format_args!("return {};", text(value))),
        Statement::Remember(value) => listing.write(format_args!("history = new Link({}, history);", text(value))),
        Statement::Walk(body) => {
            listing.write("link = history;\nwhile (link != nil) {");
            block(listing, body, "link = link.next;\n}");
        }
    }
}

fn text(expression: &Expression) -> String {
    match expression {
        Expression::Number(number) => number.to_string(),
        Expression::Variable(name) | Expression::Attribute(name) => (*name).to_owned(),
        Expression::Cell(index) => format!("cells[{}]", text(index)),
        Expression::CellCount => "cells.length()".to_owned(),
        Expression::Slot(key) => format!("slot({})", text(key)),
        Expression::Linked => "link.value".to_owned(),
        Expression::Binary(left, operator, right) => {
            format!("{} {operator} {}", left.operand(text), right.operand(text))
        }
    }
}
