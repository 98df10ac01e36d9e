//! The results file: a JSON list of objects with `name`, `unit` and `value`, as benchmark trackers read.
//!
//! A name is a path such as `instructions/sieve/gcc -O2`. One entry holds the version of the format, and says in its
//! `extra` what the results were measured with.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use serde::{Deserialize, Serialize};
use serde_json::Value;

const VERSION: f64 = 1.0;
const VERSION_NAME: &str = "format version";

/// The first parts of names.
pub mod group {
    /// `instructions/PROGRAM/BUILD`
    pub const INSTRUCTIONS: &str = "instructions";
    /// `ratio/PROGRAM`: our instructions over those of the best C compiler.
    pub const RATIO: &str = "ratio";
    /// `text/PROGRAM`: the size of its code in SPIM.
    pub const TEXT: &str = "text";
    /// `pass/PASS/PROGRAM`, and the geometric mean as `pass/PASS`: the growth in instructions without the pass.
    pub const PASS: &str = "pass";
    /// `throughput/GROUP/BENCHMARK`, from criterion.
    pub const THROUGHPUT: &str = "throughput";
    /// `process/WHAT`: the raw figures behind the timed targets.
    pub const PROCESS: &str = "process";
    /// `target/MEASURE`
    pub const TARGET: &str = "target";
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Unit {
    Instructions,
    Ratio,
    #[serde(rename = "times as fast")]
    Speedup,
    #[serde(rename = "%")]
    Percent,
    #[serde(rename = "ms")]
    Milliseconds,
    #[serde(rename = "KiB")]
    Kibibytes,
    #[serde(rename = "MiB")]
    Mebibytes,
    Lines,
    #[serde(rename = "lines/s")]
    LinesPerSecond,
    #[serde(rename = "instructions/s")]
    InstructionsPerSecond,
    Version,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub name: String,
    pub unit: Unit,
    pub value: f64,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    extra: String,
}

#[derive(Debug, Default, PartialEq)]
pub struct Results {
    /// The machine and the versions of the tools.
    pub setting: String,
    pub entries: Vec<Entry>,
}

impl Results {
    pub fn record(&mut self, path: &[&str], unit: Unit, value: f64) {
        self.entries.push(Entry { name: path.join("/"), unit, value, extra: String::new() });
    }

    pub fn get(&self, path: &[&str]) -> Option<&Entry> {
        let name = path.join("/");
        self.entries.iter().find(|entry| entry.name == name)
    }

    /// The entries directly under `path`, each with the last part of its name.
    pub fn under(&self, path: &[&str]) -> Vec<(&str, &Entry)> {
        let parent = path.join("/");
        let split = self.entries.iter().filter_map(|entry| Some((entry.name.rsplit_once('/')?, entry)));
        split.filter(|((start, _), _)| *start == parent).map(|((_, last), entry)| (last, entry)).collect()
    }

    pub fn to_json(&self) -> Result<String> {
        let name = VERSION_NAME.to_owned();
        let version = Entry { name, unit: Unit::Version, value: VERSION, extra: self.setting.clone() };
        let lines = [&version].into_iter().chain(&self.entries).map(serde_json::to_string);
        Ok(format!("[\n  {}\n]\n", lines.collect::<Result<Vec<_>, _>>()?.join(",\n  ")))
    }

    pub fn from_json(text: &str) -> Result<Self> {
        // The version is read first, since a newer one may have entries that this one cannot parse.
        let mut list: Vec<Value> = serde_json::from_str(text).context("it is not a JSON list")?;
        let position = list.iter().position(|entry| entry["name"] == VERSION_NAME);
        let header = list.remove(position.with_context(|| format!("it has no entry named `{VERSION_NAME}`"))?);
        let version = header["value"].as_f64().context("its version is not a number")?;
        ensure!(version <= VERSION, "it has format version {version}, and this dashboard reads only up to {VERSION}");
        let setting = header["extra"].as_str().unwrap_or_default().to_owned();
        Ok(Self { setting, entries: serde_json::from_value(list.into())? })
    }

    pub fn read(path: &Path) -> Result<Self> {
        let read = || Self::from_json(&fs::read_to_string(path)?);
        read().with_context(|| format!("cannot read results from {}", path.display()))
    }
}

pub fn geometric_mean(values: impl IntoIterator<Item = f64>) -> f64 {
    let logarithms: Vec<_> = values.into_iter().map(f64::ln).collect();
    (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn sample() -> Results {
        let mut results = Results { setting: "two cores".into(), ..Results::default() };
        results.record(&["pass", "inline"], Unit::Percent, 12.5);
        results.record(&["pass", "inline", "sieve"], Unit::Percent, 40.0);
        results
    }

    #[test]
    fn the_file_is_a_flat_list_that_carries_its_version() {
        let expected = json!([
            { "name": "format version", "unit": "version", "value": 1.0, "extra": "two cores" },
            { "name": "pass/inline", "unit": "%", "value": 12.5 },
            { "name": "pass/inline/sieve", "unit": "%", "value": 40.0 },
        ]);
        let text = sample().to_json().unwrap();
        assert_eq!(serde_json::from_str::<Value>(&text).unwrap(), expected);
        assert_eq!(Results::from_json(&text).unwrap(), sample());
    }

    #[test]
    fn a_newer_version_is_named_even_if_its_entries_are_strange() {
        let text = r#"[{"name": "x", "unit": "joules"}, {"name": "format version", "value": 2}]"#;
        let error = Results::from_json(text).unwrap_err().to_string();
        assert_eq!(error, "it has format version 2, and this dashboard reads only up to 1");
    }

    #[test]
    fn other_files_are_rejected() {
        for text in ["", "{}", "[]", "[1]", r#"[{"name": "format version", "value": "one"}]"#] {
            assert!(Results::from_json(text).is_err(), "{text}");
        }
    }

    #[test]
    fn under_lists_children_but_not_grandchildren() {
        let results = sample();
        assert_eq!(results.under(&["pass"]), [("inline", &results.entries[0])]);
        assert_eq!(results.under(&["pass", "inline"]), [("sieve", &results.entries[1])]);
    }
}
