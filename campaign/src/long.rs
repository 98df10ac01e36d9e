//! Long flat programs, which must compile in time and memory close to linear. Their values come from the input.

use tinyrustc::Language;

use crate::Case;

/// A kind of program that can be made at any size.
pub struct Shape {
    pub name: &'static str,
    /// The number of terms, arms, classes or statements that the compiler promises to take.
    pub full_size: usize,
    write: fn(usize) -> String,
}

pub const SHAPES: &[Shape] = &[
    Shape { name: "sum", full_size: 50_000, write: sum },
    Shape { name: "conjunction", full_size: 50_000, write: conjunction },
    Shape { name: "else if", full_size: 5_000, write: else_if },
    Shape { name: "flat classes", full_size: 5_000, write: |size| classes(size, |_| 0) },
    Shape { name: "chain of classes", full_size: 5_000, write: |size| classes(size, |class| class - 1) },
    Shape { name: "chain of calls", full_size: 5_000, write: chain_of_calls },
    Shape { name: "arithmetic", full_size: 50_000, write: arithmetic },
    Shape { name: "branches", full_size: 50_000, write: branches },
    Shape { name: "arrays", full_size: 50_000, write: arrays },
    Shape { name: "objects", full_size: 50_000, write: objects },
    Shape { name: "printing", full_size: 50_000, write: printing },
    Shape { name: "loops", full_size: 50_000, write: loops },
    Shape { name: "one loop", full_size: 50_000, write: one_loop },
    Shape { name: "many variables", full_size: 50_000, write: many_variables },
    Shape { name: "live variables", full_size: 50_000, write: live_variables },
];

impl Shape {
    pub fn case(&self, size: usize) -> Case {
        let inputs = vec!["7\n3\n".into(), format!("{}\n-5\n", size - 2)];
        Case { language: Language::TINY_RUST, text: (self.write)(size), inputs, fuel: 100_000_000 }
    }
}

const CELL: &str = "class Cell {
    pub I32: value;
    pub Cell: next;
    create(I32: start) { value = start; }
    fn get() -> I32 { return value; }
    fn add(I32: more) -> void { if (more % 5 != 0) value = value + more; }
}
";

/// A `main` with `x` and `y` from the input, which prints `x`, `y` and `z` in the end.
fn main(declarations: &str, statements: &str) -> String {
    let (read, print) = ("x = IO.in_i32();\ny = IO.in_i32();", "(IO.out_i32(x)); (IO.out_i32(y)); (IO.out_i32(z));");
    format!("fn main() {{\nI32: x, y, z, i;\n{declarations}\n{read}\n{statements}{print}\n}}\n")
}

fn lines(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(|index| line(index) + "\n").collect()
}

/// Statements that take turns among `patterns`, in which `#` stands for a number that keeps changing.
fn in_turn(count: usize, patterns: &[&str]) -> String {
    lines(count, |index| patterns[index % patterns.len()].replace('#', &(index + 1).to_string()))
}

fn sum(size: usize) -> String {
    main("", &format!("z = x\n{};\n", in_turn(size, &["+ x * #", "- y", "+ #", "+ y / #"])))
}

fn conjunction(size: usize) -> String {
    main("", &format!("if (x > 0\n{}) z = 1;\n", in_turn(size, &["&& x != #", "&& y < x + #"])))
}

fn else_if(size: usize) -> String {
    main("", &(lines(size, |arm| format!("if (x == {arm}) z = y * {arm} + 1; else")) + "z = -1;\n"))
}

/// Every class has an attribute and an override, and is instantiated.
fn classes(size: usize, parent: fn(usize) -> usize) -> String {
    let class = |class| {
        let parent = if class == 0 { String::new() } else { format!(": C{}", parent(class)) };
        let method = format!("fn step(I32: by) -> I32 {{ a{class} = a{class} + by; return a{class} * {class}; }}");
        format!("class C{class}{parent} {{ I32: a{class}; {method} }}")
    };
    let uses = lines(size, |class| format!("if (x % 9 != {}) c = new C{class}(); z = z + c.step(y);", class % 8 + 1));
    lines(size, class) + &main("C0: c;", &format!("c = new C0();\n{uses}"))
}

fn chain_of_calls(size: usize) -> String {
    let class = |class| {
        let rest = if class == 0 { "n".into() } else { format!("C{}.step(n * 3 + {class}) / 2", class - 1) };
        format!("class C{class} {{ static fn step(I32: n) -> I32 {{ if (n == {class}) return 1; return {rest}; }} }}")
    };
    lines(size, class) + &main("", &format!("z = C{}.step(x + y);\n", size - 1))
}

fn arithmetic(size: usize) -> String {
    main("", &in_turn(size, &["x = x * 3 + y;", "y = y - x / #;", "z = z + x % 7 + #;"]))
}

fn branches(size: usize) -> String {
    let patterns = ["if (x % 3 == 0) y = y + #; else x = x + y;", "if (y > #) z = z + x / y;", "x = x + 1;"];
    main("", &in_turn(size, &patterns))
}

fn arrays(size: usize) -> String {
    let patterns = ["a[#] = x + a[i];", "x = x + a[# / 2] + y;", "i = (i + #) % a.length();", "a[i] = a[i] + 1;"];
    main("Array I32: a;", &format!("a = new I32[x % 2 + {size}];\n{}", in_turn(size, &patterns)))
}

fn objects(size: usize) -> String {
    let patterns = [
        "c = new Cell(x + #);",
        "c.next = d;",
        "(d.add(c.get()));",
        "x = c.next.value + y;",
        "d.next = nil;",
        "d = c;",
    ];
    CELL.to_owned() + &main("Cell: c, d;", &format!("d = new Cell(y);\n{}", in_turn(size, &patterns)))
}

fn printing(size: usize) -> String {
    main("", &in_turn(size, &["(IO.out_string(\"line #: \"));", "(IO.out_i32(x + #));", "(IO.out_char('\\n'));"]))
}

fn loops(size: usize) -> String {
    let patterns = ["i = 0;", "while (i < a.length()) {", "a[i] = a[i] + z + #;", "i = i + 1; }", "z = z + a[1];"];
    main("Array I32: a;", &format!("a = new I32[2 + x % 2];\n{}", in_turn(size, &patterns)))
}

/// Its branches span the whole function.
fn one_loop(size: usize) -> String {
    let patterns = ["z = z + x * # + i;", "if (z % 4 == 0) c.value = c.value + y;", "(c.add(z));", "z = z - c.get();"];
    let body = in_turn(size, &patterns);
    CELL.to_owned() + &main("Cell: c;", &format!("c = new Cell(y);\nwhile (i < 2 + x % 2) {{\n{body}i = i + 1;\n}}\n"))
}

/// A hundred variables are live across all its branches.
fn many_variables(size: usize) -> String {
    const COUNT: usize = 100;
    let statement = |index: usize| {
        let [to, left, right] = [1, 7, 13].map(|stride| (index * stride + stride) % COUNT);
        let condition = if index.is_multiple_of(3) { format!("if (v{right} > y) ") } else { String::new() };
        format!("{condition}v{to} = v{left} + v{right} + x;")
    };
    let statements = lines(size, statement) + &lines(COUNT, |index| format!("z = z * 3 + v{index};"));
    main(&lines(COUNT, |index| format!("I32: v{index};")), &statements)
}

/// All its variables are live at once, across a collection, so it needs a word of its frame for each.
fn live_variables(size: usize) -> String {
    let count = size / 2;
    let is_cell = |index: usize| index % 50 == 49;
    let declarations = lines(count, |index| format!("{}: v{index};", if is_cell(index) { "Cell" } else { "I32" }));
    let definitions = lines(count, |index| match is_cell(index) {
        true => format!("v{index} = new Cell(x); v{index}.next = c; c = v{index};"),
        false => format!("x = x * 5 + y; v{index} = x;"),
    });
    let uses = lines(count, |index| format!("z = z * 3 + v{index}{};", if is_cell(index) { ".value" } else { "" }));
    let garbage =
        "while (i < 300) { (c.add((new I32[1000 + y]).length())); c = new Cell(c.next.value); c.next = c; i = i + 1; }";
    CELL.to_owned() + &main(&format!("Cell: c;\n{declarations}"), &format!("{definitions}{garbage}\n{uses}"))
}
