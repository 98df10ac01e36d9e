//! The grammar of the command line. The comments on its fields are the `--help` text.

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use tinyrustc::course::JudgePhase;
use tinyrustc::{Compiler, Emit, Engine, Language, Level, Locale, Target};

use crate::{console, size};

/// Parses the name of one of the library's choices, and lists them all in help and errors.
macro_rules! choice {
    ($set:ident) => {
        PossibleValuesParser::new($set::all().map($set::name))
            .try_map(|name| $set::from_name(&name).ok_or("not one of the possible values"))
    };
}

/// An optimizing compiler for teaching languages.
#[derive(Parser)]
#[command(version, arg_required_else_help = true, args_override_self = true, disable_help_subcommand = true)]
#[command(override_usage = "tinyrustc [OPTIONS] <FILE> [OUT]\n       tinyrustc <COMMAND> [OPTIONS] <FILE>")]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub compile: Compile,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program and run it on standard input and output
    Run(Run),
    /// Report errors and warnings, and write nothing
    Check {
        /// The sources; `-` is standard input
        #[arg(value_name = "FILE", required = true)]
        files: Vec<PathBuf>,
    },
    /// Explain an error or a warning, with an example
    Explain {
        /// The code in its heading, such as E0401
        code: String,
    },
    /// Stand in for the tool of TinyRust+'s course, or for the judge of Tiny's
    Course(Course),
    /// Print a script that makes a shell complete these commands
    Completions { shell: Shell },
}

#[derive(Args, Default, PartialEq)]
pub struct Compile {
    /// The source; `-` is standard input
    pub file: Option<PathBuf>,
    /// Where to write [default: FILE with the target's extension]
    pub out: Option<PathBuf>,
    /// The same as OUT; `-` is standard output
    #[arg(short, long, value_name = "OUT", conflicts_with = "out")]
    pub output: Option<PathBuf>,
    /// Print one stage, to standard output unless OUT is given
    #[arg(long, value_name = "KIND", value_parser = choice!(Emit))]
    pub emit: Option<Emit>,
}

#[derive(Args)]
pub struct Run {
    /// The source; `-` is standard input
    pub file: PathBuf,
    /// Simulate the MIPS code, or interpret the IR
    #[arg(long, value_parser = choice!(Engine), default_value = Engine::default().name())]
    pub engine: Engine,
    /// Count instructions, allocations and collections, on standard error
    #[arg(long)]
    pub stats: bool,
    /// Stop with a run-time error after N instructions
    #[arg(long, value_name = "N")]
    pub fuel: Option<u64>,
    /// Run a SysCompiler program without its faulty statements, and exit with 1 if there were any
    #[arg(long)]
    pub keep_going: bool,
}

#[derive(Args)]
pub struct Course {
    /// The source; `-` is standard input
    pub file: PathBuf,
    /// For TinyRust+, where to write, with the extensions .asm, .ts.json and .ast.json [default: FILE]
    pub out: Option<PathBuf>,
    /// For Tiny and Tiny(0), the judge's format
    #[arg(long, value_parser = choice!(JudgePhase), conflicts_with = "out")]
    pub phase: Option<JudgePhase>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum MessageFormat {
    Human,
    Json,
}

/// What every command takes, before or after its name.
#[derive(Args)]
pub struct Options {
    /// How hard to optimize
    #[arg(short = 'O', global = true, value_parser = choice!(Level), default_value = Level::default().name())]
    level: Level,
    /// The source language [default: by the extension]
    #[arg(long, global = true, value_parser = choice!(Language))]
    pub lang: Option<Language>,
    /// The machine to compile for
    #[arg(long, global = true, value_parser = choice!(Target), default_value = Target::default().name())]
    pub target: Target,
    /// Show diagnostics on standard error, or as lines of JSON on standard output
    #[arg(long, global = true, value_name = "FORMAT", default_value = "human")]
    pub message_format: MessageFormat,
    /// The language of diagnostics and run-time errors [default: by LC_ALL, LC_MESSAGES or LANG]
    #[arg(long, global = true, value_parser = choice!(Locale))]
    locale: Option<Locale>,

    /// The size of the heap, such as 64K or 256M
    #[arg(long, global = true, value_name = "SIZE", value_parser = size::parse, help_heading = MEMORY)]
    heap: Option<u32>,
    /// The size of the stack
    #[arg(long, global = true, value_name = "SIZE", value_parser = size::parse, help_heading = MEMORY)]
    stack: Option<u32>,
    /// Collect garbage at every allocation
    #[arg(long, global = true, help_heading = MEMORY)]
    gc_stress: bool,

    /// List the passes and exit
    #[arg(long, global = true, help_heading = PIPELINE)]
    pub list_passes: bool,
    /// Run exactly these passes on the IR, in this order
    #[arg(long, global = true, value_name = "NAMES", help_heading = PIPELINE)]
    passes: Option<String>,
    /// Leave these passes out
    #[arg(long, global = true, value_name = "NAMES", value_delimiter = ',', help_heading = PIPELINE)]
    disable_pass: Vec<String>,
    /// Print the IR after these passes, or after `all`
    #[arg(long, global = true, value_name = "NAMES", value_delimiter = ',', help_heading = PIPELINE)]
    print_after: Vec<String>,
    /// Print the time that each pass takes
    #[arg(long, global = true, help_heading = PIPELINE)]
    time_passes: bool,
    /// Verify the IR after every pass
    #[arg(long, global = true, help_heading = PIPELINE)]
    verify_each: bool,
    /// Say what was optimized on each line, and what was not and why
    #[arg(long, global = true, help_heading = PIPELINE)]
    remarks: bool,
}

const EXAMPLES: &str = "\
Examples:
  tinyrustc run prog.rs                      Compile and run, with nothing else installed
  tinyrustc prog.rs                          Write prog.asm, for SPIM or MARS
  tinyrustc --target mips-linux prog.rs      Write prog.elf, for qemu-mipsel
  tinyrustc --target jvm prog.jv             Write prog.jar, for java -jar
  tinyrustc --remarks prog.rs                Say what was optimized, and why the rest was not
  tinyrustc -O0 --emit=quads prog.tpp        Show the quadruples
  tinyrustc check --locale es entregas/*.rs  Check many files, with messages in Spanish";

const MEMORY: &str = "Memory of the compiled program";
const PIPELINE: &str = "Pipeline";

impl Arguments {
    /// Exits, as `clap` does, after printing help, the version or what is wrong with the command line.
    pub fn from_command_line() -> Self {
        let arguments = Self::parse();
        // `clap` can forbid all arguments before a command or none, and `Options` are welcome there.
        if arguments.command.is_some() && arguments.compile != Compile::default() {
            let problem = "a command cannot follow FILE, `--output` or `--emit`";
            <Self as CommandFactory>::command().error(ErrorKind::ArgumentConflict, problem).exit();
        }
        arguments
    }

    pub fn completions(shell: Shell) -> Vec<u8> {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut <Self as CommandFactory>::command(), "tinyrustc", &mut script);
        script
    }
}

impl Options {
    pub fn locale(&self) -> Locale {
        self.locale.unwrap_or_else(console::locale)
    }

    pub fn compiler(&self) -> Compiler {
        let mut compiler = Compiler::new()
            .level(self.level)
            .target(self.target)
            .locale(self.locale())
            .gc_stress(self.gc_stress)
            .disable_passes(&self.disable_pass)
            .print_after(&self.print_after, |text| console::note(text.trim_end()))
            .time_passes(self.time_passes)
            .verify_each(self.verify_each)
            .remarks(self.remarks);
        if let Some(names) = &self.passes {
            compiler = compiler.passes(names.split(',').filter(|name| !name.is_empty()));
        }
        if let Some(bytes) = self.heap {
            compiler = compiler.heap_bytes(bytes);
        }
        if let Some(bytes) = self.stack {
            compiler = compiler.stack_bytes(bytes);
        }
        compiler
    }
}
