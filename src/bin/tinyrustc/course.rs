//! `tinyrustc course`: the files, output and statuses of the courses' own tools.

use std::io;

use tinyrustc::Error;
use tinyrustc::course::{self, Judgement};

use crate::arguments::{Course, Options};
use crate::console;
use crate::failure::{Failure, SUCCESS};
use crate::files::{self, Destination, SourceFile};

pub fn run(request: &Course, options: &Options) -> Result<u8, Failure> {
    let file = SourceFile::read(&request.file, options.lang)?;
    let Some(phase) = request.phase else { return compile(request, &file, options).map(|()| SUCCESS) };
    match course::judge(&options.compiler(), &file.source, phase)? {
        Judgement::Accepted(listing) => console::print(listing.as_bytes()).map(|()| SUCCESS),
        Judgement::Rejected(errors) => console::print(errors.as_bytes()).and(Err(Failure::Rejected)),
        Judgement::Run(program, data) => {
            Ok(program.run(data.as_bytes(), console::program_output(), io::stderr())?.status())
        }
    }
}

fn compile(request: &Course, file: &SourceFile, options: &Options) -> Result<(), Failure> {
    let compilation = course::compile(&options.compiler(), &file.source);
    let verdict = course::verdict(&file.source, &compilation);
    let artefacts = match compilation.into_result() {
        Err(Error::Rejected) => return console::print(verdict.as_bytes()).and(Err(Failure::Rejected)),
        result => result?,
    };
    let base = request.out.as_ref().unwrap_or(&request.file);
    if files::is_standard_stream(base) {
        return Err(Failure::Usage("`course` writes three files; name them with OUT".into()));
    }
    let paths = artefacts.each_ref().map(|(extension, _)| base.with_extension(extension));
    let destinations = paths.iter().map(|path| Destination::choose(path, file)).collect::<Result<Vec<_>, _>>()?;
    for (destination, (_, text)) in destinations.into_iter().zip(&artefacts) {
        destination.write(text.as_bytes(), false)?;
    }
    console::print(verdict.as_bytes())
}
