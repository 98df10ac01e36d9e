//! The members of the JDK that the library uses, as the static methods of its class `Java`.
//!
//! The build script reads this file too, and declares each with the types that its descriptor implies.

use crate::descriptor;

#[derive(Clone, Copy, PartialEq)]
pub enum Access {
    Static,
    /// The receiver is the first argument.
    Virtual,
    /// As `Virtual`, but gives -1 for an `IOException`, and 0 in place of no result.
    Fallible,
    Constructor,
    /// Reads a static field.
    Field,
    /// Gives its argument back, as another type.
    Cast,
}

pub struct Native {
    pub name: &'static str,
    pub access: Access,
    pub class: &'static str,
    pub member: &'static str,
    pub descriptor: &'static str,
}

macro_rules! natives {
    ($($class:literal { $($name:ident = $access:ident $member:literal $descriptor:literal,)* })*) => {
        pub const NATIVES: &[Native] = &[$($(Native {
            name: stringify!($name), access: Access::$access, class: $class, member: $member, descriptor: $descriptor,
        },)*)*];
    };
}

natives! {
    "java/lang/String" {
        units = Virtual "length" "()I",
        unitAt = Virtual "charAt" "(I)C",
        codePointAt = Virtual "codePointAt" "(I)I",
        codePointCount = Virtual "codePointCount" "(II)I",
        offsetByCodePoints = Virtual "offsetByCodePoints" "(II)I",
        indexOf = Virtual "indexOf" "(II)I",
        contains = Virtual "contains" "(Ljava/lang/CharSequence;)Z",
        equals = Virtual "equals" "(Ljava/lang/Object;)Z",
        occursAt = Virtual "startsWith" "(Ljava/lang/String;I)Z",
        concat = Virtual "concat" "(Ljava/lang/String;)Ljava/lang/String;",
        substring = Virtual "substring" "(II)Ljava/lang/String;",
        trim = Virtual "trim" "()Ljava/lang/String;",
        encode = Virtual "getBytes" "(Ljava/nio/charset/Charset;)[B",
        copyLowBytes = Virtual "getBytes" "(II[BI)V",
        decode = Constructor "<init>" "([BIILjava/nio/charset/Charset;)V",
        reference = Cast "" "(Ljava/lang/String;)Ljava/lang/Object;",
        describe = Static "valueOf" "(Ljava/lang/Object;)Ljava/lang/String;",
    }
    "java/lang/StringBuilder" {
        newBuilder = Constructor "<init>" "()V",
        append = Virtual "appendCodePoint" "(I)Ljava/lang/StringBuilder;",
    }
    "java/lang/Character" {
        ofCodePoint = Static "toString" "(I)Ljava/lang/String;",
        unitsOf = Static "charCount" "(I)I",
    }
    "java/lang/Long" {
        decimal = Static "toString" "(J)Ljava/lang/String;",
    }
    "java/lang/Math" {
        floor = Static "floor" "(D)D",
        least = Static "min" "(JJ)J",
        greatest = Static "max" "(JJ)J",
        addExact = Static "addExact" "(JJ)J",
        subtractExact = Static "subtractExact" "(JJ)J",
        multiplyExact = Static "multiplyExact" "(JJ)J",
    }
    "java/util/Objects" {
        checkIndex = Static "checkIndex" "(II)I",
    }
    "java/nio/charset/StandardCharsets" {
        utf8 = Field "UTF_8" "Ljava/nio/charset/Charset;",
    }
    "java/nio/ByteBuffer" {
        newBuffer = Static "allocate" "(I)Ljava/nio/ByteBuffer;",
        bytesOf = Virtual "array" "()[B",
        getByte = Virtual "get" "(I)B",
        putByte = Virtual "put" "(IB)Ljava/nio/ByteBuffer;",
        getWord = Virtual "getInt" "(I)I",
        putWord = Virtual "putInt" "(II)Ljava/nio/ByteBuffer;",
    }
    "java/io/FileDescriptor" {
        standardInput = Field "in" "Ljava/io/FileDescriptor;",
        standardOutput = Field "out" "Ljava/io/FileDescriptor;",
        standardError = Field "err" "Ljava/io/FileDescriptor;",
    }
    "java/io/FileInputStream" {
        openInput = Constructor "<init>" "(Ljava/io/FileDescriptor;)V",
        read = Fallible "read" "([BII)I",
    }
    "java/io/FileOutputStream" {
        openOutput = Constructor "<init>" "(Ljava/io/FileDescriptor;)V",
        channel = Virtual "getChannel" "()Ljava/nio/channels/FileChannel;",
    }
    "java/nio/channels/FileChannel" {
        position = Fallible "position" "()J",
    }
    "java/io/BufferedOutputStream" {
        buffered = Constructor "<init>" "(Ljava/io/OutputStream;)V",
    }
    "java/io/OutputStream" {
        write = Fallible "write" "([BII)V",
        writeAll = Fallible "write" "([B)V",
        flush = Fallible "flush" "()V",
    }
    "java/lang/System" {
        console = Static "console" "()Ljava/io/Console;",
        collect = Static "gc" "()V",
        exit = Static "exit" "(I)V",
    }
    "java/lang/Runtime" {
        runtime = Static "getRuntime" "()Ljava/lang/Runtime;",
        totalMemory = Virtual "totalMemory" "()J",
        freeMemory = Virtual "freeMemory" "()J",
    }
    "java/lang/Throwable" {
        stackTrace = Virtual "getStackTrace" "()[Ljava/lang/StackTraceElement;",
    }
    "java/lang/StackTraceElement" {
        methodName = Virtual "getMethodName" "()Ljava/lang/String;",
        lineNumber = Virtual "getLineNumber" "()I",
    }
    "java/lang/reflect/Array" {
        arrayLength = Static "getLength" "(Ljava/lang/Object;)I",
        element = Static "get" "(Ljava/lang/Object;I)Ljava/lang/Object;",
    }
}

impl Native {
    /// The descriptors of what the library passes, and of what it gets.
    pub fn signature(&self) -> (Vec<String>, String) {
        if self.access == Access::Field {
            return (Vec::new(), self.descriptor.into());
        }
        let (parameters, result) = descriptor::split(self.descriptor);
        let owner = descriptor::of_class(self.class);
        let receiver = matches!(self.access, Access::Virtual | Access::Fallible).then(|| owner.clone());
        let result = match (self.access, result) {
            (Access::Constructor, _) => owner,
            (Access::Fallible, "V") => "I".into(),
            _ => result.into(),
        };
        (receiver.into_iter().chain(parameters.into_iter().map(String::from)).collect(), result)
    }
}
