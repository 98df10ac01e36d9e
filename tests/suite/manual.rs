//! The examples in the README and in `docs/` do what they say.
//!
//! A fenced block that is tagged with a language is a whole program. If the next block is tagged `output`, that is what
//! it prints. In a block tagged `sh`, each line that starts with `tinyrustc` must succeed.

use std::fs;
use std::path::{Path, PathBuf};

use tinyrustc::Language;

use crate::support::{Sandbox, finish, repository};

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = fs::read_dir(repository("docs")).unwrap().map(|entry| entry.unwrap().path());
    let paths = docs.filter(|path| path.extension() == Some("md".as_ref())).chain([repository("README.md")]);
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

/// The tag and the text of each fenced block.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')).collect()
}

#[test]
fn programs_compile_and_print_what_is_shown() {
    let (sandbox, mut outputs) = (Sandbox::new(), 0);
    for (path, page) in pages() {
        let blocks = blocks(&page);
        for (index, &(tag, text)) in
            blocks.iter().enumerate().filter(|(_, (tag, _))| Language::from_name(tag).is_some())
        {
            sandbox.write("program", text);
            if let Some(("output", expected)) = blocks.get(index + 1) {
                let output = sandbox.tinyrustc(&format!("run --lang {tag} program")).succeeds();
                assert_eq!(output.trim_end(), expected.trim_end(), "{}", path.display());
                outputs += 1;
            } else {
                sandbox.tinyrustc(&format!("check --lang {tag} program")).succeeds();
            }
        }
    }
    assert!(outputs >= 3);
}

#[test]
#[cfg(unix)]
fn commands_succeed() {
    let sandbox = Sandbox::new();
    std::os::unix::fs::symlink(repository("examples"), sandbox.path("examples")).unwrap();
    for (path, page) in pages() {
        let lines = blocks(&page).into_iter().filter(|&(tag, _)| tag == "sh").flat_map(|(_, text)| text.lines());
        for arguments in lines.filter_map(|line| line.strip_prefix("tinyrustc ")) {
            // What follows is a comment, or another tool's business.
            let arguments = arguments.split(['#', '|', '&', '>', '<']).next().unwrap();
            let run = finish(&mut sandbox.command(arguments), "");
            assert_eq!(run.status, Some(0), "{}: {arguments}: {}", path.display(), run.errors);
        }
    }
}

#[test]
fn links_lead_to_files() {
    for (path, page) in pages() {
        let targets = page.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(path.parent().unwrap().join(Path::new(target)).exists(), "{}: {target}", path.display());
        }
    }
}
