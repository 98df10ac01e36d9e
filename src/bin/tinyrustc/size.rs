//! Amounts of memory as people write them: `65536`, `64K`, `256M`, `1GiB`.

/// Less than this leaves no room for even the runtime's own needs.
const LEAST: u64 = 4 << 10;
/// A 32-bit program has less than 2 GiB of addresses for everything.
const MOST: u64 = 1 << 30;

/// A number of bytes. Every unit is a power of 1024, in any letter case.
pub fn parse(text: &str) -> Result<u32, &'static str> {
    const MALFORMED: &str = "expected a size such as 65536, 64K, 256M or 1GiB";
    let unit = text.trim_start_matches(|character: char| character.is_ascii_digit());
    let number: u64 = text[..text.len() - unit.len()].parse().map_err(|_| MALFORMED)?;
    let scale = match unit.trim_start().to_ascii_lowercase().as_str() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return Err(MALFORMED),
    };
    match number.saturating_mul(scale) {
        bytes @ LEAST..=MOST => Ok(bytes as u32),
        _ => Err("the size must be from 4K to 1G"),
    }
}

#[cfg(test)]
mod tests {
    use super::parse;

    #[test]
    fn units_are_binary() {
        assert_eq!(["65536", "64K", "64kb", "64 KiB"].map(parse), [Ok(1 << 16); 4]);
        assert_eq!(["1024M", "1GiB"].map(parse), [Ok(1 << 30); 2]);
    }

    #[test]
    fn nonsense_and_extremes_are_refused() {
        for text in ["", "K", "-4K", "1.5M", "64X", "4095", "1025M", "18446744073709551615G"] {
            assert!(parse(text).is_err(), "{text}");
        }
    }
}
