//! Tests of the optimizer. Each file in `cases/` and `checks/` is IR whose first line names the passes to run on it.

mod harness;
mod limits;
mod manager;

use std::collections::BTreeSet;

use harness::Case;
use tinyrustc_passes::Outcome;

/// The snapshot is the optimized IR, then the remarks.
#[test]
fn passes_rewrite_as_recorded() {
    insta::glob!("cases/*.ir", |path| {
        let case = Case::read(path);
        let (module, remarks) = case.optimize();
        let remarks: String = remarks.iter().map(|remark| format!("// {remark}\n")).collect();
        insta::assert_snapshot!(format!("{}\n{remarks}", case.print(&module)));
    });
}

/// A check must go if its line ends in `// removed`, and must stay otherwise.
#[test]
fn exactly_the_marked_checks_are_removed() {
    insta::glob!("checks/*.ir", |path| {
        let case = Case::read(path);
        let (_, remarks) = case.optimize();
        let remarked = |outcome: Outcome, verdict: &str| -> BTreeSet<u32> {
            let chosen = remarks.iter().filter(|remark| remark.outcome == outcome && remark.message.contains(verdict));
            chosen.map(|remark| remark.position.line).collect()
        };
        let marked = |is_removed: bool| -> BTreeSet<u32> {
            let checks = (1..).zip(case.text.lines()).filter(|(_, line)| line.trim_start().starts_with("check"));
            checks.filter(|(_, line)| line.ends_with("// removed") == is_removed).map(|(number, _)| number).collect()
        };
        let (removed, kept) = (remarked(Outcome::Done, "check removed"), remarked(Outcome::Missed, "check kept"));
        assert_eq!(kept, marked(false), "the lines of kept checks in {path:?}");
        assert_eq!(removed, marked(true), "the lines of removed checks in {path:?}");
    });
}

#[test]
fn every_case_behaves_the_same_after_its_passes_any_one_pass_and_each_level() {
    insta::glob!("c*/*.ir", |path| Case::read(path).assert_behaviour_is_kept());
}
