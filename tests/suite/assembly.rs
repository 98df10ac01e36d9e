//! Emitted assembly against what its assemblers accept. MARS cannot be installed, so its rules are checked here.

use std::collections::HashSet;
use std::path::PathBuf;

use crate::support::{Sandbox, finish, finish_tool, programs_in};

const DIRECTIVES: &str = ".data .text .globl .word .byte .asciiz .space .align";

/// Real instructions that SPIM and MARS both have, and the pseudo-instructions that they expand alike.
const MNEMONICS: &str = "addu subu and or xor slt sltu mul movz movn sllv srlv srav sll srl sra addiu slti sltiu andi ori \
    xori lui lw lbu lwl lwr sb sw swl swr div multu mfhi mflo mthi mtlo beq bne blez bgtz bltz bgez j jal jr jalr syscall \
    add.d sub.d mul.d div.d mov.d neg.d cvt.d.w trunc.w.d c.eq.d c.lt.d c.le.d bc1t bc1f mfc1 mtc1 ldc1 sdc1 \
    li la move beqz bnez";

fn programs() -> impl Iterator<Item = PathBuf> {
    ["tests/programs/language", "tests/programs/faults", "benches/programs"].into_iter().flat_map(programs_in)
}

fn is_among(words: &str, word: &str) -> bool {
    words.split_whitespace().any(|known| known == word)
}

/// The first rule that the text breaks.
fn breach(assembly: &str) -> Option<String> {
    if !assembly.is_ascii() {
        return Some("it is not ASCII".into());
    }
    let without_comment = |line| if str::contains(line, ".asciiz") { line } else { line.split('#').next().unwrap() };
    let lines = assembly.lines().map(str::trim).filter(|line| !line.starts_with('#'));
    let lines: Vec<&str> = lines.map(without_comment).filter(|line| !line.is_empty()).collect();
    if !lines.starts_with(&[".text", ".globl main", "main:"]) {
        return Some("`main` is not first".into());
    }
    let (mut labels, mut service) = (HashSet::new(), None);
    lines.into_iter().find_map(|line| {
        let (word, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        let operands: Vec<&str> = rest.split([',', '(', ')']).map(str::trim).collect();
        let numbers = || operands.iter().filter_map(|operand| operand.parse::<i64>().ok());
        let is_odd = |operand: &&str| {
            operand.strip_prefix("$f").is_some_and(|number| number.ends_with(['1', '3', '5', '7', '9']))
        };
        let keeps_the_rules = match word {
            _ if word.ends_with(':') => (word == "main:" || word.contains('.')) && labels.insert(word),
            ".asciiz" => rest.split('\\').skip(1).all(|escaped| escaped.starts_with(['n', 't', '"'])),
            ".byte" => numbers().all(|byte| (-128..128).contains(&byte)),
            _ if word.starts_with('.') => is_among(DIRECTIVES, word),
            _ if !is_among(MNEMONICS, word) || operands.contains(&"$at") => false,
            "li" => {
                service = if operands[0] == "$v0" { numbers().next() } else { service };
                true
            }
            "syscall" => service.is_some_and(|service| [9, 10, 14, 15, 17].contains(&service)),
            "andi" | "ori" | "xori" | "lui" => numbers().all(|number| u16::try_from(number).is_ok()),
            "mfc1" | "mtc1" => true,
            _ => numbers().all(|number| i16::try_from(number).is_ok()) && !operands.iter().any(is_odd),
        };
        (!keeps_the_rules).then(|| line.to_owned())
    })
}

#[test]
fn keeps_to_the_rules_of_mars_and_fits_spim() {
    let sandbox = Sandbox::new();
    for program in programs() {
        for level in ["-O0", "-O2"] {
            // A program that does not fit gets a warning, which `succeeds` does not allow.
            let assembly = finish(sandbox.command(&format!("{level} --emit=asm")).arg(&program), "").succeeds();
            assert_eq!(breach(&assembly), None, "{} at {level}", program.display());
        }
    }
}

#[test]
fn each_rule_can_be_broken() {
    let start = ".text\n.globl main\nmain:\n";
    assert_eq!(breach(&format!("{start}li $v0, 10\nsyscall")), None);
    assert!(breach(".text\nf.g:\n").is_some());
    let wrong = [
        "# ñ",
        "add:",
        "a.b:\na.b:",
        ".asciiz \"\\r\"",
        ".byte 195",
        ".eqv a 1",
        "seb $t0, $t0",
        "move $at, $t0",
        "li $v0, 4\nsyscall",
        "ori $t0, $t0, -1",
        "lw $t0, 40000($sp)",
        "mov.d $f1, $f2",
    ];
    for line in wrong {
        assert!(breach(&format!("{start}{line}")).is_some(), "{line}");
    }
}

/// The two assemblers make programs that behave alike, which also checks the encodings that only Linux gets.
#[test]
#[cfg(target_os = "linux")]
fn gnu_as_accepts_the_assembly_for_linux() {
    let sandbox = Sandbox::new();
    let binutils = |tool: &str, arguments: &str| {
        let mut command = sandbox.tool(format!("mipsel-linux-gnu-{tool}"));
        finish_tool(command.args(arguments.split(' ')), "", "binutils-mipsel-linux-gnu").succeeds();
    };
    let run = |name: &str| finish_tool(sandbox.tool("qemu-mipsel").arg(name), "9\n9\n9\n", "qemu-user");
    for program in programs() {
        for output in ["--emit=asm -o program.s", "-o ours"] {
            finish(sandbox.command(&format!("--target mips-linux {output}")).arg(&program), "").succeeds();
        }
        binutils("as", "program.s -o program.o");
        binutils("ld", "--section-start=.memory=0x20000000 program.o -o theirs");
        assert_eq!(run("theirs"), run("ours"), "{}", program.display());
    }
}
