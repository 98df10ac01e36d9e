//! Strings, numbers, input and output.
//!
//! These use Rust's own formatting, parsing and decoding, which makes them an independent check on the runtime.

use std::fmt::Display;
use std::io::{BufRead, Read, Write};

use ir::{Fault, Routine, Value};

use crate::heap::Shape;
use crate::interpreter::{Interpreter, NOTHING, as_float, from_float};
use crate::numerals::{JAVA, JAVASCRIPT, PYTHON, parse_float};
use crate::{Register, Stop, Word};

pub(crate) struct Console<'a> {
    pub(crate) input: &'a mut dyn BufRead,
    pub(crate) output: &'a mut dyn Write,
}

impl Interpreter<'_> {
    pub(crate) fn routine(&mut self, routine: Routine, operands: &[Value]) -> Result<Register, Stop> {
        let register = |index: usize| self.stack.get(operands[index]);
        let operand = |index: usize| register(index) as Word;
        let float = |index: usize| as_float(register(index));
        let string = |index: usize| self.heap.cells(operand(index));
        let text = |index: usize| string(index).iter().map(|&code| character(code)).collect::<Result<String, _>>();
        Ok(match routine {
            Routine::PrintStr => self.print(text(0)?)?,
            Routine::PrintI32 => self.print(operand(0))?,
            Routine::PrintChar => self.print(character(operand(0))?)?,

            Routine::ReadLine => {
                let line = self.next_line()?.unwrap_or_default();
                self.new_text(&line)?
            }
            Routine::ReadI32 => trim(&self.required_line()?).parse::<i32>().map_err(|_| Fault::BadInput)?.into(),
            Routine::ReadBool => match trim(&self.required_line()?) {
                "true" | "1" => 1,
                "false" | "0" => 0,
                _ => return Err(Fault::BadInput.into()),
            },
            Routine::ReadChar => self.required_line()?.chars().next().unwrap_or('\n') as Register,
            Routine::InputEnded => {
                self.console.output.flush().map_err(Stop::Output)?;
                self.console.input.fill_buf().map_or(true, <[u8]>::is_empty).into()
            }
            Routine::Exit => return Err(Stop::Exit(operand(0) as u8)),

            Routine::StrEqual => (string(0) == string(1)).into(),
            Routine::StrConcat => self.new_string([string(0), string(1)].concat())?,
            Routine::StrSlice | Routine::StrSliceEquals => {
                let slice = string(0).get(operand(1) as usize..).and_then(|rest| rest.get(..operand(2) as usize));
                let slice = slice.ok_or_else(|| Stop::invalid("the slice is out of range"))?;
                if routine == Routine::StrSlice {
                    self.new_string(slice.to_vec())?
                } else {
                    (slice == string(3)).into()
                }
            }
            Routine::StrCompare => string(0).cmp(string(1)) as Register,
            Routine::StrCharAt => {
                (*string(0).get(operand(1) as usize).ok_or_else(|| Stop::invalid("the index is out of bounds"))?).into()
            }
            Routine::StrUpper => self.new_text(&map_case(&text(0)?, char::to_uppercase))?,
            Routine::StrLower => self.new_text(&map_case(&text(0)?, char::to_lowercase))?,
            Routine::StrTrim => self.new_text(trim(&text(0)?))?,
            Routine::StrFirstWord => self.new_text(trim(&text(0)?).split(is_blank).next().unwrap_or_default())?,

            Routine::CharToStr => self.new_text(&character(operand(0))?.to_string())?,
            Routine::LongToStr => self.new_text(&register(0).to_string())?,
            Routine::FloatToJavaScript => self.new_text(&JAVASCRIPT.format(float(0)))?,
            Routine::FloatToPython => self.new_text(&PYTHON.format(float(0)))?,
            Routine::FloatToJava => self.new_text(&JAVA.format(float(0)))?,
            Routine::IsLong => text(0)?.parse::<i64>().is_ok().into(),
            Routine::ParseLong => text(0)?.parse().unwrap_or(0),
            Routine::IsFloat => parse_float(&text(0)?).is_some().into(),
            Routine::ParseFloat => from_float(parse_float(&text(0)?).unwrap_or(0.0)),

            Routine::Floor => from_float(float(0).floor()),
            Routine::FloatRem => from_float(float(0) % float(1)),
            // Correctly rounded, which the host's `powf` is not.
            Routine::Pow => from_float(pxfm::f_pow(float(0), float(1))),
        })
    }

    fn new_text(&mut self, text: &str) -> Result<Register, Fault> {
        self.new_string(text.chars().map(|character| character as Word).collect())
    }

    fn new_string(&mut self, code_points: Vec<Word>) -> Result<Register, Fault> {
        self.allocate(Shape::Str, code_points.into_iter())
    }

    fn print(&mut self, value: impl Display) -> Result<Register, Stop> {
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
    line.trim_matches(is_blank)
}

fn is_blank(character: char) -> bool {
    character <= ' '
}

/// Maps the characters whose other case is one character.
fn map_case<Mapped: ExactSizeIterator<Item = char>>(text: &str, map: fn(char) -> Mapped) -> String {
    let single = |character| Some(map(character)).filter(|mapped| mapped.len() == 1)?.next();
    text.chars().map(|character| single(character).unwrap_or(character)).collect()
}

fn character(code: Word) -> Result<char, Stop> {
    char::from_u32(code as u32).ok_or_else(|| Stop::invalid("the character is not a Unicode scalar value"))
}
