//! "Did you mean": the known name nearest to a misspelt one, by edit distance with transpositions.

/// These two keep the search cheap in a generated program, where a suggestion helps nobody.
const MAX_CANDIDATES: usize = 2_000;
const MAX_LENGTH: usize = 48;

/// The candidate nearest to `word`, if a third of its letters or fewer need changing. Letter case is free, and the
/// earliest candidate wins a tie.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    if word.len() > MAX_LENGTH {
        return None;
    }
    let tolerance = word.len() / 3;
    let lower_case = word.to_ascii_lowercase();
    candidates
        .into_iter()
        .take(MAX_CANDIDATES)
        .filter(|&candidate| candidate != word && candidate.len().abs_diff(word.len()) <= tolerance)
        .map(|candidate| (strsim::osa_distance(&lower_case, &candidate.to_ascii_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn suggests_only_what_is_close() {
        assert_eq!(nearest("lenght", ["height", "length"]), Some("length"));
        assert_eq!(nearest("io", ["IO"]), Some("IO"));
        assert_eq!(nearest("x", ["y"]), None);
        assert_eq!(nearest("total", ["count"]), None);
    }
}
