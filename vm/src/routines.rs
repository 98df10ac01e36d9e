//! Strings, input and output.
//!
//! These use Rust's own formatting, parsing and decoding, which makes them an independent check on the runtime.

use std::fmt::Display;
use std::io::{BufRead, Read, Write};

use ir::{Fault, Routine, Value};

use crate::heap::Shape;
use crate::interpreter::{Interpreter, NOTHING};
use crate::{Stop, Word};

pub(crate) struct Console<'a> {
    pub(crate) input: &'a mut dyn BufRead,
    pub(crate) output: &'a mut dyn Write,
}

impl Interpreter<'_> {
    pub(crate) fn routine(&mut self, routine: Routine, operands: &[Value]) -> Result<Word, Stop> {
        let operand = |index: usize| self.stack.get(operands[index]);
        let string = |index: usize| self.heap.cells(operand(index));
        Ok(match routine {
            Routine::PrintStr => {
                let text: String = string(0).iter().map(|&code| character(code)).collect::<Result<_, _>>()?;
                self.print(text)?
            }
            Routine::PrintI32 => self.print(operand(0))?,
            Routine::PrintChar => self.print(character(operand(0))?)?,

            Routine::ReadLine => {
                let line = self.next_line()?.unwrap_or_default();
                self.new_string(line.chars().map(|character| character as Word).collect())?
            }
            Routine::ReadI32 => trim(&self.required_line()?).parse().map_err(|_| Fault::BadInput)?,
            Routine::ReadBool => match trim(&self.required_line()?) {
                "true" | "1" => 1,
                "false" | "0" => 0,
                _ => return Err(Fault::BadInput.into()),
            },
            Routine::ReadChar => self.required_line()?.chars().next().unwrap_or('\n') as Word,

            Routine::StrEqual => (string(0) == string(1)).into(),
            Routine::StrConcat => self.new_string([string(0), string(1)].concat())?,
            Routine::StrSlice => {
                let slice = string(0).get(operand(1) as usize..).and_then(|rest| rest.get(..operand(2) as usize));
                self.new_string(slice.ok_or_else(|| Stop::invalid("the slice is out of range"))?.to_vec())?
            }
        })
    }

    fn new_string(&mut self, code_points: Vec<Word>) -> Result<Word, Fault> {
        self.allocate(Shape::Str, code_points.into_iter())
    }

    fn print(&mut self, value: impl Display) -> Result<Word, Stop> {
        write!(self.console.output, "{value}").map_err(Stop::Output)?;
        Ok(NOTHING)
    }

    fn required_line(&mut self) -> Result<String, Stop> {
        Ok(self.next_line()?.ok_or(Fault::EndOfInput)?)
    }

    /// The next line without its ending, or `None` at the end of input. Input that cannot be read has ended.
    fn next_line(&mut self) -> Result<Option<String>, Stop> {
        self.console.output.flush().map_err(Stop::Output)?;
        let longest = self.limit_words();
        let mut bytes = Vec::new();
        if self.console.input.take(longest as u64 + 1).read_until(b'\n', &mut bytes).is_err() || bytes.is_empty() {
            return Ok(None);
        }
        if bytes.len() > longest {
            return Err(Fault::OutOfMemory.into());
        }
        let line = bytes.strip_suffix(b"\n").unwrap_or(&bytes);
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        let characters = line.utf8_chunks().flat_map(|chunk| {
            let as_latin_1 = chunk.invalid().iter().map(|&byte| char::from(byte));
            chunk.valid().chars().chain(as_latin_1)
        });
        Ok(Some(characters.collect()))
    }
}

fn trim(line: &str) -> &str {
    line.trim_matches(|character| character <= ' ')
}

fn character(code: Word) -> Result<char, Stop> {
    char::from_u32(code as u32).ok_or_else(|| Stop::invalid("the character is not a Unicode scalar value"))
}
