//! The body of a method.
//!
//! Two rules make its stack map frames easy to find: a local has one type throughout, and the operand stack is empty
//! at every label.

use super::{CONSTRUCTOR, STRING, descriptor};

macro_rules! opcodes {
    ($($name:ident $code:literal $growth:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Opcode {
            $($name = $code,)*
        }

        impl Opcode {
            /// The slots that it adds to the stack, apart from those that a member's descriptor accounts for.
            fn growth(self) -> i32 {
                match self {
                    $(Self::$name => $growth,)*
                }
            }
        }
    };
}

opcodes! {
    AconstNull 1 1,
    Iaload 46 -1, Laload 47 0, Daload 49 0, Aaload 50 -1, Baload 51 -1,
    Iastore 79 -3, Lastore 80 -4, Dastore 82 -4, Aastore 83 -3, Bastore 84 -3,
    Pop 87 -1, Pop2 88 -2, Dup 89 1,
    Iadd 96 -1, Ladd 97 -2, Dadd 99 -2, Isub 100 -1, Lsub 101 -2, Dsub 103 -2,
    Imul 104 -1, Lmul 105 -2, Dmul 107 -2, Idiv 108 -1, Ldiv 109 -2, Ddiv 111 -2,
    Irem 112 -1, Lrem 113 -2, Dneg 119 0,
    Ishl 120 -1, Lshl 121 -1, Ishr 122 -1, Lshr 123 -1, Iushr 124 -1, Lushr 125 -1,
    Iand 126 -1, Land 127 -2, Ior 128 -1, Lor 129 -2, Ixor 130 -1, Lxor 131 -2,
    I2l 133 1, I2d 135 1, L2i 136 -1, L2d 138 0, D2i 142 -1, D2l 143 0,
    Lcmp 148 -3, Dcmpl 151 -3, Dcmpg 152 -3,
    Ifeq 153 -1, Ifne 154 -1, Iflt 155 -1, Ifge 156 -1, Ifgt 157 -1, Ifle 158 -1,
    IfIcmpeq 159 -2, IfIcmpne 160 -2, IfIcmplt 161 -2, IfIcmpge 162 -2, IfIcmpgt 163 -2, IfIcmple 164 -2,
    IfAcmpeq 165 -2, IfAcmpne 166 -2, Goto 167 0,
    Ireturn 172 -1, Lreturn 173 -2, Dreturn 175 -2, Areturn 176 -1, Return 177 0,
    Getstatic 178 0, Putstatic 179 0, Getfield 180 -1, Putfield 181 -1,
    Invokevirtual 182 -1, Invokespecial 183 -1, Invokestatic 184 0,
    New 187 1, Anewarray 189 0, Arraylength 190 0, Athrow 191 -1, Checkcast 192 0, Instanceof 193 0,
    Ifnull 198 -1, Ifnonnull 199 -1,
}

/// A local variable, by its place in [`Code::locals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Local(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label(pub usize);

/// A field or a method.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Member {
    pub class: String,
    pub name: String,
    pub descriptor: String,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    Int(i32),
    Long(i64),
    /// Its encoding.
    Double(u64),
    String(String),
    Class(String),
}

#[derive(Clone, Debug)]
pub enum Instruction {
    Plain(Opcode),
    Push(Constant),
    Load(Local),
    Store(Local),
    Increment(Local, i8),
    OnClass(Opcode, String),
    OnMember(Opcode, Member),
    /// Of the primitive type with this descriptor.
    NewArray(char),
    Jump(Opcode, Label),
    Label(Label),
    /// What follows comes from this source line.
    Line(u16),
}

#[derive(Clone, Default)]
pub struct Code {
    /// The descriptor of each local. The parameters come first.
    pub locals: Vec<String>,
    pub parameter_count: usize,
    pub instructions: Vec<Instruction>,
    pub label_count: usize,
    /// Catches this class of exception in all that comes before the label, where it is alone on the stack.
    pub handler: Option<(Label, &'static str)>,
}

impl Member {
    pub fn new(class: &str, name: &str, descriptor: &str) -> Self {
        Self { class: class.into(), name: name.into(), descriptor: descriptor.into() }
    }

    pub fn constructor(class: &str) -> Self {
        Self::new(class, CONSTRUCTOR, "()V")
    }
}

impl Code {
    pub fn new(parameters: impl IntoIterator<Item: Into<String>>) -> Self {
        let locals: Vec<String> = parameters.into_iter().map(Into::into).collect();
        Self { parameter_count: locals.len(), locals, ..Self::default() }
    }

    pub fn new_label(&mut self) -> Label {
        self.label_count += 1;
        Label(self.label_count - 1)
    }

    pub fn add(&mut self, instruction: Instruction) {
        self.instructions.push(instruction);
    }

    pub fn plain(&mut self, opcode: Opcode) {
        self.add(Instruction::Plain(opcode));
    }

    pub fn int(&mut self, number: i32) {
        self.add(Instruction::Push(Constant::Int(number)));
    }

    /// Pushes a string of any length. One that is too long for the constant pool is put together from halves.
    pub fn string(&mut self, text: &str) {
        // No character takes more than twice its bytes in the pool's encoding.
        if 2 * text.len() <= u16::MAX.into() {
            return self.add(Instruction::Push(Constant::String(text.into())));
        }
        let (first, second) = text.split_at(text.floor_char_boundary(text.len() / 2));
        self.string(first);
        self.string(second);
        self.member(Opcode::Invokevirtual, Member::new(STRING, "concat", "(Ljava/lang/String;)Ljava/lang/String;"));
    }

    pub fn load(&mut self, local: Local) {
        self.add(Instruction::Load(local));
    }

    pub fn class(&mut self, opcode: Opcode, class: &str) {
        self.add(Instruction::OnClass(opcode, class.into()));
    }

    pub fn member(&mut self, opcode: Opcode, member: Member) {
        self.add(Instruction::OnMember(opcode, member));
    }

    pub fn call(&mut self, method: Member) {
        self.member(Opcode::Invokestatic, method);
    }

    /// Pushes a new object that its constructor has yet to be given, twice.
    pub fn allocate(&mut self, class: &str) {
        self.class(Opcode::New, class);
        self.plain(Opcode::Dup);
    }

    /// Makes an array of the length that is on the stack.
    pub fn new_array(&mut self, element: &str) {
        match descriptor::class_name(element) {
            Some(class) => self.class(Opcode::Anewarray, class),
            None => self.add(Instruction::NewArray(element.as_bytes()[0].into())),
        }
    }

    pub fn jump(&mut self, opcode: Opcode, target: Label) {
        self.add(Instruction::Jump(opcode, target));
    }

    pub fn place(&mut self, label: Label) {
        self.add(Instruction::Label(label));
    }

    /// Starts the handler of all the code so far.
    pub fn catch(&mut self, exception: &'static str) {
        let label = self.new_label();
        self.handler = Some((label, exception));
        self.place(label);
    }

    pub fn give_back(&mut self, descriptor: &str) {
        self.plain(match descriptor {
            "V" => Opcode::Return,
            "J" => Opcode::Lreturn,
            "D" => Opcode::Dreturn,
            _ if descriptor::class_name(descriptor).is_some() => Opcode::Areturn,
            _ => Opcode::Ireturn,
        });
    }

    /// The most slots that the operand stack ever holds.
    pub(super) fn stack_depth(&self) -> i32 {
        let depths = self.instructions.iter().scan(0, |depth, instruction| {
            *depth = match *instruction {
                Instruction::Label(label) => self.handler.is_some_and(|(handler, _)| handler == label).into(),
                _ => *depth + self.growth(instruction),
            };
            Some(*depth)
        });
        depths.max().unwrap_or(0)
    }

    fn growth(&self, instruction: &Instruction) -> i32 {
        use descriptor::width;
        match instruction {
            Instruction::Plain(opcode) | Instruction::OnClass(opcode, _) | Instruction::Jump(opcode, _) => {
                opcode.growth()
            }
            Instruction::Push(Constant::Long(_) | Constant::Double(_)) => 2,
            Instruction::Push(_) => 1,
            Instruction::Load(local) => width(&self.locals[local.0]),
            Instruction::Store(local) => -width(&self.locals[local.0]),
            Instruction::OnMember(opcode, Member { descriptor, .. }) => match opcode {
                Opcode::Getstatic | Opcode::Getfield => opcode.growth() + width(descriptor),
                Opcode::Putstatic | Opcode::Putfield => opcode.growth() - width(descriptor),
                _ => {
                    let (parameters, result) = descriptor::split(descriptor);
                    opcode.growth() + width(result) - parameters.into_iter().map(width).sum::<i32>()
                }
            },
            Instruction::Increment(..) | Instruction::NewArray(_) | Instruction::Label(_) | Instruction::Line(_) => 0,
        }
    }
}

impl Opcode {
    /// Whether control never goes on to the next instruction.
    pub(super) fn ends_flow(self) -> bool {
        use Opcode::{Areturn, Athrow, Dreturn, Goto, Ireturn, Lreturn, Return};
        matches!(self, Goto | Ireturn | Lreturn | Dreturn | Areturn | Return | Athrow)
    }

    /// The conditional jump that is taken exactly when this one is not.
    pub fn negated(self) -> Self {
        use Opcode::*;
        const OPPOSITES: [[Opcode; 2]; 8] = [
            [Ifeq, Ifne],
            [Iflt, Ifge],
            [Ifgt, Ifle],
            [IfIcmpeq, IfIcmpne],
            [IfIcmplt, IfIcmpge],
            [IfIcmpgt, IfIcmple],
            [IfAcmpeq, IfAcmpne],
            [Ifnull, Ifnonnull],
        ];
        let [first, second] = OPPOSITES.into_iter().find(|pair| pair.contains(&self)).expect("the jump is conditional");
        if self == first { second } else { first }
    }
}
