//! Wide arrays in the heap, and leaving the program.

use super::{compile, simulate};

#[test]
fn wide_arrays_stay_aligned_and_whole_among_things_of_every_size() {
    let text = r#"version 1
        function main() {
        entry:
            jump round(1, "", 0.0, 0L)
        round(length: i32, text: str, floats_sum: f64, longs_sum: i64):
            flags = new_array bool(length)
            floats = new_array f64(length)
            texts = new_array str(length)
            longs = new_array i64(length)
            last = sub length, 1
            store_element f64(floats, last, 0.5)
            store_element i64(longs, last, 4294967297L)
            store_element str(texts, last, text)
            store_element bool(flags, last, true)
            longer = str_concat text, "x"
            float = load_element f64(floats, last)
            first = load_element f64(floats, 0)
            long = load_element i64(longs, last)
            kept = load_element str(texts, last)
            flag = load_element bool(flags, last)
            check bad_input(flag)
            both = add float, first
            more_floats = add floats_sum, both
            more_longs = add longs_sum, long
            next = add length, 1
            again = le next, 20
            branch again, round(next, longer, more_floats, more_longs), done
        done:
            floats_text = float_to_java more_floats
            longs_text = long_to_str more_longs
            print_str floats_text
            print_str kept
            print_str longs_text
            return
        }"#;
    for collect_always in [false, true] {
        assert_eq!(simulate(&compile(text, collect_always), ""), (0, format!("10.5{}85899345940", "x".repeat(19))));
    }
}

#[test]
fn an_array_whose_size_would_wrap_is_out_of_memory() {
    let text = "version 1\nfunction main() {\nentry:\nlength = read_i32\narray = new_array f64(length) @7:1\nreturn\n}";
    let program = compile(text, false);
    for length in [(1 << 28) - 1, 1 << 28, 1 << 29, i32::MAX] {
        assert_eq!(simulate(&program, &length.to_string()), (101, "out_of_memory at 7\n".into()));
    }
}

#[test]
fn exit_gives_the_low_byte_of_its_status() {
    let text = "version 1\nfunction main() {\nentry:\nprint_i32 1\nexit 259\nprint_i32 2\nreturn\n}";
    assert_eq!(simulate(&compile(text, false), ""), (3, "1".into()));
}
