//! Order, characters, case and trimming.

use fastrand::Rng;

use super::{check, pairs, samples};

fn random_text(random: &mut Rng) -> String {
    let alphabet: Vec<char> = "  \t\0!@AZ[`azñÑßÿµɐⱯıİΣςжЖ€\u{7f}\u{80}\u{a0}\u{ffff}𐐀😀".chars().collect();
    (0..random.u8(..9)).map(|_| random.choice(&alphabet).unwrap()).collect()
}

fn texts() -> Vec<String> {
    samples(random_text).collect()
}

#[test]
fn strings_are_in_the_order_of_their_characters() {
    let cases = pairs(&["", "a", "ab", "abc", "abcd", "abcde", "b", "ñ", "\u{ffff}", "😀"].map(String::from));
    let random = samples(|random| (random_text(random), random_text(random)));
    let cases: Vec<_> = cases.into_iter().chain(random).collect();
    check("str_compare", &cases, |(left, right)| left.chars().cmp(right.chars()) as i32);
}

#[test]
fn characters_come_out_of_strings_and_make_them() {
    let places = |text: String| (0..text.chars().count() as i32).map(move |index| (text.clone(), index));
    let cases: Vec<_> = texts().into_iter().flat_map(places).collect();
    check("str_char_at", &cases, |(text, index)| text.chars().nth(*index as usize).unwrap() as i32);
    let codes = [0, 0x41, 0x7f, 0x80, 0x7ff, 0x800, 0xffff, 0x1_0000, 0x10_ffff];
    check("char_to_str", &codes, |&code| char::from_u32(code as u32).unwrap().to_string());
}

fn check_case<Mapped: Iterator<Item = char>>(instruction: &str, map: fn(char) -> Mapped) {
    let single = |from| if let [to] = map(from).collect::<Vec<_>>()[..] { to } else { from };
    // No later plane has a letter with case.
    let every: Vec<char> = (' '..='\u{1ffff}').chain([char::MAX]).collect();
    let cases: Vec<String> = every.chunks(200).map(String::from_iter).chain(texts()).collect();
    check(instruction, &cases, |text| text.chars().map(single).collect::<String>());
}

#[test]
fn every_character_changes_case_as_in_rust() {
    check_case("str_upper", char::to_uppercase);
    check_case("str_lower", char::to_lowercase);
}

#[test]
fn blanks_are_trimmed_and_end_words() {
    let is_blank = |character| character <= ' ';
    check("str_trim", &texts(), |text| text.trim_matches(is_blank).to_owned());
    check("str_first_word", &texts(), |text| {
        text.split(is_blank).find(|word| !word.is_empty()).unwrap_or("").to_owned()
    });
}

#[test]
fn strings_of_any_two_lengths_join() {
    let text = |length: usize| ('a'..='z').cycle().skip(length).take(length).collect::<String>();
    let cases = pairs(&(0..14).chain(35..46).chain([67, 68, 69, 200]).map(text).collect::<Vec<_>>());
    check("str_concat", &cases, |(left, right)| format!("{left}{right}"));
}
