//! The closed sets that options choose from, with the names that the command line gives their members.

macro_rules! choices {
    ($($(#[$attribute:meta])* $set:ident { $($(#[$member_attribute:meta])* $member:ident $name:literal,)* })*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        $(#[$attribute])*
        #[non_exhaustive]
        pub enum $set {
            $($(#[$member_attribute])* $member,)*
        }

        impl $set {
            /// Every choice.
            pub fn all() -> impl Iterator<Item = Self> {
                [$(Self::$member),*].into_iter()
            }

            /// Its name on the command line.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$member => $name,)*
                }
            }

            /// The choice that has this name on the command line.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::all().find(|choice| choice.name() == name)
            }
        }
    )*};
}
pub(crate) use choices;

choices! {
    /// How hard to optimize. A program behaves the same at every level.
    #[derive(Default)]
    Level {
        /// No passes.
        O0 "0",
        /// The cheap passes.
        O1 "1",
        /// Every pass.
        #[default]
        O2 "2",
    }

    /// The machine to generate code for.
    #[derive(Default)]
    Target {
        /// MIPS assembly that runs on SPIM and MARS.
        #[default]
        Spim "spim",
        /// A static executable for little-endian MIPS32 Linux.
        MipsLinux "mips-linux",
        /// A jar that `java -jar` runs.
        Jvm "jvm",
    }

    /// An artefact: what one stage of the compiler produces.
    Emit {
        /// The tokens, one a line.
        Tokens "tokens",
        /// The syntax tree, as JSON.
        AstJson "ast-json",
        /// The syntax tree, for Graphviz.
        AstDot "ast-dot",
        /// The symbol table, as JSON.
        SymbolsJson "symbols-json",
        /// The optimized IR out of SSA form, as numbered quadruples.
        Quads "quads",
        /// The optimized IR, in the text form that [`Language::IR`](crate::Language::IR) reads.
        Ir "ir",
        /// The optimized control-flow graphs, for Graphviz.
        CfgDot "cfg-dot",
        /// Assembly for the target, or for the JVM a listing of its classes.
        Asm "asm",
    }

    /// What runs a program.
    #[derive(Default)]
    Engine {
        /// The built-in MIPS simulator, on the generated machine code.
        #[default]
        Simulator "sim",
        /// The interpreter, on the optimized IR.
        Vm "vm",
    }

    /// The language of diagnostics and run-time errors.
    #[derive(Default)]
    Locale {
        /// English.
        #[default]
        English "en",
        /// Spanish.
        Spanish "es",
    }
}

impl Target {
    /// The extension of a compiled program, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Spim => "asm",
            Self::MipsLinux => "elf",
            Self::Jvm => "jar",
        }
    }

    /// Whether a compiled program is a file that the system runs, and so needs permission to execute.
    pub fn is_executable(self) -> bool {
        self == Self::MipsLinux
    }
}

impl Level {
    pub(crate) fn inner(self) -> passes::Level {
        match self {
            Self::O0 => passes::Level::O0,
            Self::O1 => passes::Level::O1,
            Self::O2 => passes::Level::O2,
        }
    }
}

impl Locale {
    pub(crate) fn inner(self) -> frontend::Locale {
        match self {
            Self::English => frontend::Locale::English,
            Self::Spanish => frontend::Locale::Spanish,
        }
    }
}
