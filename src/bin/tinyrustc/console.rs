//! The standard streams, and what the environment says about the person reading them.

use std::env;
use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use clap::builder::styling::{AnsiColor, Style};
use tinyrustc::Locale;

use crate::failure::Failure;

pub const OUTPUT_NAME: &str = "standard output";

/// Writes a line on standard error. If even that fails, there is nowhere left to say so.
pub fn note(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

pub fn error(message: impl Display) {
    let style = if wants_color() { AnsiColor::BrightRed.on_default().bold() } else { Style::new() };
    note(format_args!("{style}error{style:#}: {message}"));
}

pub fn print(bytes: &[u8]) -> Result<(), Failure> {
    let mut output = io::stdout().lock();
    output.write_all(bytes).and_then(|()| output.flush()).map_err(|error| Failure::cannot_write(OUTPUT_NAME, &error))
}

/// Whether standard error should be coloured. See <https://no-color.org>.
pub fn wants_color() -> bool {
    io::stderr().is_terminal() && setting("NO_COLOR").is_none() && setting("TERM").is_none_or(|name| name != "dumb")
}

/// The language of messages, by the variables that POSIX names and in its order.
pub fn locale() -> Locale {
    let name = ["LC_ALL", "LC_MESSAGES", "LANG"].into_iter().find_map(setting).unwrap_or_default();
    name.split(['_', '-', '.', '@']).next().and_then(Locale::from_name).unwrap_or_default()
}

/// An environment variable, unless it is unset or empty.
fn setting(name: &str) -> Option<String> {
    env::var_os(name).filter(|value| !value.is_empty()).map(|value| value.to_string_lossy().into_owned())
}

/// Standard output for a running program: immediate when someone is watching, and otherwise in large blocks.
pub fn program_output() -> Box<dyn Write> {
    let output = io::stdout().lock();
    if output.is_terminal() {
        Box::new(Unbuffered(output))
    } else {
        Box::new(BufWriter::with_capacity(1 << 16, output))
    }
}

/// Standard output, without its habit of holding back an unfinished line.
struct Unbuffered(StdoutLock<'static>);

impl Write for Unbuffered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.write(bytes)?;
        self.0.flush().map(|()| written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
