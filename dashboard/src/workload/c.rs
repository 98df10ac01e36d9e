//! The workload in C, on the header of the benchmark twins.

use super::{COUNTERS, Callee, Expression, Family, LOCALS, Listing, Method, Statement};

pub fn program(families: &[Family]) -> String {
    let mut listing = Listing::default();
    listing.write(
        "#include \"twin.h\"

        typedef struct Link {
            int value;
            struct Link *next;
        } Link;

        static Link *new_link(int value, Link *next) {
            Link *self = NEW(Link);
            self->value = value;
            self->next = next;
            return self;
        }\n",
    );
    families.iter().for_each(|family| Writer { listing: &mut listing, family }.family());
    listing.write("static void program(void) {\nint sum = in_i32();");
    families.iter().for_each(|family| listing.write(format_args!("sum = {}_drive(sum);", family.name)));
    listing.write("out_i32(sum);\n}");
    listing.text
}

struct Writer<'a> {
    listing: &'a mut Listing,
    family: &'a Family,
}

impl Writer<'_> {
    fn family(&mut self) {
        let family @ Family { name, peer, least_cells, .. } = self.family;
        let classes @ [_, eager, lazy] = &family.classes();
        let attributes = family.attributes.join(", ");
        self.listing.write(format_args!(
            "typedef struct {name} {{
                int (*step)(struct {name} *, int);
                int {attributes};
                Ints *cells;
                Link *history;
                struct {peer} *peer;
            }} {name};

            static void {name}_setup({name} *self, int seed) {{
                self->cells = new_ints({least_cells} + seed % 3);"
        ));
        for (attribute, divisor) in family.attributes.iter().zip(1..) {
            self.listing.write(format_args!("self->{attribute} = seed % {};", divisor * 100 + least_cells));
        }
        self.listing.write(format_args!(
            "}}

            static int {name}_slot({name} *self, int key) {{
                key = modulo(key, self->cells->length);
                if (key < 0) return -key;
                return key;
            }}"
        ));
        family.methods.iter().chain([&family.run]).for_each(|method| self.method(name, method));
        classes.iter().zip(&family.steps).for_each(|(class, step)| self.method(class, step));
        self.listing.write(format_args!(
            "
            static int {name}_drive(int seed) {{
                {name} *subject = NEW({name});
                if (seed % 3 == 0) subject->step = {name}_step;
                else if (seed % 2 == 0) subject->step = {eager}_step;
                else subject->step = {lazy}_step;
                {name}_setup(subject, seed);
                if (seed % 5 != 0) {{
                    subject->peer = NEW({peer});
                    subject->peer->step = {peer}_step;
                    {peer}_setup(subject->peer, seed + 1);
                }}
                for (int round = 0; round < 4 + seed % 2; round++) {{
                    seed = seed * 31 + {name}_run(subject, round);
                }}
                return seed;
            }}\n"
        ));
    }

    fn method(&mut self, class: &str, Method { name, parameters, body }: &Method) {
        let (base, parameters) = (&self.family.name, parameters.join(", int "));
        self.listing.write(format_args!("\nstatic int {class}_{name}({base} *self, int {parameters}) {{"));
        self.listing.write(format_args!("int {};", [LOCALS, COUNTERS].concat().join(", ")));
        self.block(body, "}");
    }

    fn block(&mut self, statements: &[Statement], closing: &str) {
        statements.iter().for_each(|statement| self.statement(statement));
        self.listing.write(closing);
    }

    fn statement(&mut self, statement: &Statement) {
        let Family { name: class, peer, .. } = self.family;
        let text = |expression| text(class, expression);
        match statement {
            Statement::Assign(place, value) => self.listing.write(format_args!("{} = {};", text(place), text(value))),
            Statement::If(condition, then, otherwise) => {
                self.listing.write(format_args!("if ({}) {{", text(condition)));
                if otherwise.is_empty() {
                    self.block(then, "}");
                } else {
                    self.block(then, "} else {");
                    self.block(otherwise, "}");
                }
            }
            Statement::While(condition, body) => {
                self.listing.write(format_args!("while ({}) {{", text(condition)));
                self.block(body, "}");
            }
            Statement::Call(local, callee, arguments) => {
                let arguments = arguments.iter().map(text).collect::<Vec<_>>().join(", ");
                self.listing.write(match callee {
                    Callee::Own(name) => format!("{local} += {class}_{name}(self, {arguments});"),
                    Callee::Step => format!("{local} += self->step(self, {arguments});"),
                    Callee::Peer(name) => format!("if (self->peer) {local} += {peer}_{name}(self->peer, {arguments});"),
                });
            }
            Statement::Return(value) => self.listing.write(format_args!("return {};", text(value))),
            Statement::Remember(value) => {
                self.listing.write(format_args!("self->history = new_link({}, self->history);", text(value)));
            }
            Statement::Walk(body) => {
                self.listing.write("for (Link *link = self->history; link; link = link->next) {");
                self.block(body, "}");
            }
        }
    }
}

fn text(class: &str, expression: &Expression) -> String {
    let text = |inner: &Expression| text(class, inner);
    match expression {
        Expression::Number(number) => number.to_string(),
        Expression::Variable(name) => (*name).to_owned(),
        Expression::Attribute(name) => format!("self->{name}"),
        Expression::Cell(index) => format!("AT(self->cells, {})", text(index)),
        Expression::CellCount => "self->cells->length".to_owned(),
        Expression::Slot(key) => format!("{class}_slot(self, {})", text(key)),
        Expression::Linked => "link->value".to_owned(),
        Expression::Binary(left, operator, right) => {
            format!("{} {operator} {}", left.operand(text), right.operand(text))
        }
    }
}
