//! That the explanations are complete, and that their examples do what they say.

use std::collections::BTreeSet;

use tinyrustc_frontend::{Example, Explanation, Locale, explanations};

use crate::codes_in;

#[test]
fn every_code_is_explained_once() {
    let explained = explanations().into_iter().map(|explanation| explanation.code);
    assert_eq!(Vec::from_iter(explained), tinyrustc_frontend::codes());
}

#[test]
fn each_explanation_is_in_both_locales_and_fits_a_terminal() {
    for Explanation { code, text, .. } in explanations() {
        let texts = [Locale::English, Locale::Spanish].map(|locale| text.get(locale));
        assert_ne!(texts[0], texts[1], "{code}");
        for text in texts {
            assert!(text.ends_with('.') && text.lines().all(|line| line.chars().count() <= 80), "{code}: {text}");
        }
    }
}

#[test]
fn a_wrong_example_raises_only_its_code_and_a_mended_one_nothing() {
    for Explanation { code, example, .. } in explanations() {
        let Some(Example { language, wrong, mended }) = example else { continue };
        assert_eq!(BTreeSet::from_iter(codes_in(language, wrong)), BTreeSet::from([code]), "{wrong}");
        assert_eq!(codes_in(language, mended), [""; 0], "{code}: {mended}");
    }
}

#[test]
fn only_what_no_short_program_raises_lacks_an_example() {
    let bare = explanations().into_iter().filter(|explanation| explanation.example.is_none());
    let codes: Vec<_> = bare.map(|explanation| explanation.code).collect();
    assert_eq!(codes, ["E0001", "E0002", "E0003", "E0004", "E0005", "E0906", "W0001", "W0003", "W0004", "W0005"]);
}
