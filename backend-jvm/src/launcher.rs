//! The class that `java -jar` starts. It runs the program on a thread whose stack it can size, and hands whatever is
//! thrown there to the library.

use ir::Fault;

use crate::format::{CONSTRUCTOR, Class, Code, Constant, Instruction, Member, Opcode, descriptor};
use crate::names::{LAUNCHER, Names};
use crate::{Options, classes, library};

const THREAD: &str = "java/lang/Thread";

/// A frame on the JVM has slots of eight bytes, and not of four.
const STACK_SCALE: i64 = 2;
/// For the JVM's guard pages, and for loading classes.
const STACK_RESERVE_BYTES: i64 = 512 << 10;
/// Loading a class loads its parent, by recursion.
const STACK_BYTES_PER_ANCESTOR: i64 = 16 << 10;

pub fn generate(names: &Names, options: &Options, memory_bytes: i32) -> Class {
    let mut class = Class { interface: Some("java/lang/Runnable"), ..Class::new(LAUNCHER) };
    let mut constructor = classes::begin_constructor(&class);
    constructor.plain(Opcode::Return);
    class.add_virtual(Member::constructor(LAUNCHER), Some(constructor));
    class.add_virtual(Member::new(LAUNCHER, "run", "()V"), Some(run(names, options, memory_bytes)));

    let for_classes = STACK_BYTES_PER_ANCESTOR * deepest_ancestry(names);
    let stack_bytes = STACK_SCALE * i64::from(options.stack_bytes) + STACK_RESERVE_BYTES + for_classes;
    class.add_static(Member::new(LAUNCHER, "main", "([Ljava/lang/String;)V"), start_thread(stack_bytes));
    class
}

fn deepest_ancestry(names: &Names) -> i64 {
    let mut depths = ir::SecondaryMap::<ir::Class, i64>::new();
    for &class in names.hierarchy.preorder() {
        depths[class] = names.module.declarations.classes[class].parent.map_or(0, |parent| depths[parent] + 1);
    }
    depths.values().copied().max().unwrap_or(0)
}

fn start_thread(stack_bytes: i64) -> Code {
    let mut code = Code::new(["[Ljava/lang/String;"]);
    code.allocate(THREAD);
    code.plain(Opcode::AconstNull);
    code.allocate(LAUNCHER);
    code.member(Opcode::Invokespecial, Member::constructor(LAUNCHER));
    code.string("program");
    code.add(Instruction::Push(Constant::Long(stack_bytes)));
    let descriptor = "(Ljava/lang/ThreadGroup;Ljava/lang/Runnable;Ljava/lang/String;J)V";
    code.member(Opcode::Invokespecial, Member::new(THREAD, CONSTRUCTOR, descriptor));
    code.member(Opcode::Invokevirtual, Member::new(THREAD, "start", "()V"));
    code.plain(Opcode::Return);
    code
}

fn run(names: &Names, options: &Options, memory_bytes: i32) -> Code {
    let resets = classes::resets(names);
    let reset_globals = |code: &mut Code| resets.iter().for_each(|(reset, _)| code.call(reset.clone()));

    let mut code = Code::new([descriptor::of_class(LAUNCHER)]);
    code.string(&Fault::ALL.iter().map(|&fault| (options.fault_message)(fault) + "\n").collect::<String>());
    code.int(memory_bytes);
    code.call(names.library_function(library::START));
    reset_globals(&mut code);
    code.call(names.function(names.module.main()));
    code.int(0);
    code.call(names.library_function(library::EXIT));
    code.plain(Opcode::Return);

    code.catch("java/lang/Throwable");
    // If the heap is full, this makes the room that it takes to say so.
    reset_globals(&mut code);
    code.call(names.library_function(library::EXPLAIN));
    code.plain(Opcode::Return);
    code
}
