//! Typed 32-bit indices. Each names a row of a table in a module or a function.

use cranelift_entity::entity_impl;

macro_rules! entities {
    ($($(#[$doc:meta])* $name:ident $prefix:literal)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);
        entity_impl!($name, $prefix);
    )*};
}

entities! {
    /// A constant, a block parameter or an instruction. An instruction and its result are one entity.
    Value "v"
    /// A basic block.
    Block "b"
    /// A natural loop.
    Loop "loop"
    /// A mutable variable, on its way into SSA form.
    Variable "variable"
    /// A function.
    Func "function"
    /// A class.
    Class "class"
    /// A field of a class.
    Field "field"
    /// A vtable entry, introduced by one class and inherited by its subclasses.
    Slot "slot"
    /// A global variable.
    Global "global"
    /// An interned string: a literal or a source name.
    Text "text"
}

impl Block {
    /// Where every function starts. Its parameters are the function's, and no edge leads to it.
    pub const ENTRY: Self = Self(0);
}

impl Text {
    /// The empty string, which every module interns first.
    pub const EMPTY: Self = Self(0);
}

/// Defines an enum whose variants each have a keyword in the text form.
macro_rules! keywords {
    ($(#[$doc:meta])* $name:ident { $($(#[$variant_doc:meta])* $variant:ident $keyword:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub enum $name {
            $($(#[$variant_doc])* $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub const fn keyword(self) -> &'static str {
                match self {
                    $(Self::$variant => $keyword,)*
                }
            }

            pub fn from_keyword(keyword: &str) -> Option<Self> {
                match keyword {
                    $($keyword => Some(Self::$variant),)*
                    _ => None,
                }
            }
        }
    };
}
pub(crate) use keywords;
