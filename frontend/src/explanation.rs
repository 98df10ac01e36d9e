//! The long explanation of each diagnostic code, for a student who does not yet know the rule.
//!
//! Beside each catalogue is an `explanations.txt`, which is part of the binary and is read only on request. An entry is
//! `=== CODE` and then these sections, each shown as it is written:
//!
//! | Heading | Contents |
//! |---|---|
//! | `--- en`, `--- es` | What the rule is, why, and how to mend it, in lines of up to 80 characters |
//! | `--- wrong LANGUAGE` | A whole program that raises this code and no other, if a short one can |
//! | `--- mended` | The same program without the problem |

use crate::diagnostic::catalogue::phrase;
use crate::diagnostic::{Locale, Text};
use crate::language::{self, Language};

const SHARED: &str = include_str!("diagnostic/explanations.txt");

pub struct Explanation {
    pub code: &'static str,
    pub text: Text,
    pub example: Option<Example>,
}

pub struct Example {
    pub language: Language,
    pub wrong: &'static str,
    pub mended: &'static str,
}

/// Every explanation, in order of code.
pub fn explanations() -> Vec<Explanation> {
    let mut files: Vec<_> = Language::ALL.iter().map(|language| language.front_end().explanations()).collect();
    // Dialects stand next to each other, and share one.
    files.dedup();
    files.push(SHARED);
    let entries = files.into_iter().flat_map(|file| file.split("=== ").skip(1));
    let parse = |entry| Explanation::parse(entry).unwrap_or_else(|| panic!("malformed explanation: {entry}"));
    let mut explanations: Vec<_> = entries.map(parse).collect();
    explanations.sort_by_key(|explanation| explanation.code);
    explanations
}

/// The page for a code in any letter case, or else a message that names the nearest codes.
pub fn explain(code: &str, locale: Locale) -> Result<String, String> {
    let code = code.to_ascii_uppercase();
    match explanations().iter().find(|explanation| explanation.code == code) {
        Some(explanation) => Ok(explanation.page(locale)),
        None => Err(phrase::unknown_code(&code, nearest_codes(&code).join(", ")).get(locale).to_owned()),
    }
}

/// The codes that take the fewest edits to reach. Many take the same number, and those closest in value come first.
fn nearest_codes(unknown: &str) -> Vec<&'static str> {
    const SUGGESTIONS: usize = 3;
    let value = |code: &str| code.trim_start_matches(char::is_alphabetic).parse::<u32>().unwrap_or_default();
    let mut codes = language::codes();
    codes.sort_by_cached_key(|code| (strsim::osa_distance(unknown, code), value(unknown).abs_diff(value(code))));
    codes.truncate(SUGGESTIONS);
    codes
}

impl Explanation {
    fn parse(entry: &'static str) -> Option<Self> {
        let mut sections = entry.split("\n--- ");
        let code = sections.next()?.trim_end();
        let sections: Vec<_> = sections.map(|section| section.split_once('\n')).collect::<Option<_>>()?;
        let sections: Vec<_> = sections.iter().map(|(heading, body)| (heading.trim_end(), body.trim_end())).collect();
        let [("en", english), ("es", spanish), ref rest @ ..] = sections[..] else { return None };
        let example = match *rest {
            [] => None,
            [(heading, wrong), ("mended", mended)] => {
                Some(Example { language: Language::from_name(heading.strip_prefix("wrong ")?)?, wrong, mended })
            }
            _ => return None,
        };
        Some(Self { code, text: Text::new(english.into(), spanish.into()), example })
    }

    fn page(&self, locale: Locale) -> String {
        let mut page = format!("{}\n\n{}\n", self.code, self.text.get(locale));
        if let Some(Example { language, wrong, mended }) = self.example {
            for (heading, program) in [(phrase::wrong_example(language.name()), wrong), (phrase::mended(), mended)] {
                page += &format!("\n{}\n\n", heading.get(locale));
                page.extend(program.lines().map(|line| format!("    {line}\n")));
            }
        }
        page
    }
}
