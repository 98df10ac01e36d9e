//! What the page needs to know before it shows anything: languages, examples, passes and limits.

use include_dir::{Dir, include_dir};
use serde_json::{Value, json};
use tinyrustc::Compiler;

use crate::limits::Limits;

/// A folder for each language, under the language's name.
static EXAMPLES: Dir = include_dir!("$EXAMPLES");

pub fn setup(limits: Limits) -> Value {
    let languages = frontend::Language::ALL.iter().map(|&language| {
        json!({ "name": language.name(), "extension": language.extension(), "examples": examples(language) })
    });
    let passes = Compiler::new().list_passes().into_iter();
    json!({
        "languages": Value::from_iter(languages),
        "passes": Value::from_iter(passes.map(|(name, summary)| json!({ "name": name, "summary": summary }))),
        "limits": limits,
    })
}

/// A file beside an example with the extension `in` is its input.
fn examples(language: frontend::Language) -> Vec<Value> {
    let files = EXAMPLES.get_dir(language.name()).into_iter().flat_map(Dir::files);
    let programs = files.filter(|file| file.path().extension().is_some_and(|found| found == language.extension()));
    programs
        .map(|file| {
            let input = EXAMPLES.get_file(file.path().with_extension("in")).and_then(|input| input.contents_utf8());
            json!({
                "name": file.path().file_name().map(|name| name.to_string_lossy()),
                "source": frontend::Source::decode("", file.contents()).text(),
                "input": input.unwrap_or_default(),
            })
        })
        .collect()
}
