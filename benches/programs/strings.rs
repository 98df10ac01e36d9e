// Building, slicing and comparing strings: numerals in two notations, palindromes and searching.

class Text {
    static fn digit(I32: value) -> Str { return ("0123456789").substr(value, 1); }

    static fn decimal(I32: value) -> Str {
        Str: digits;
        digits = Text.digit(value % 10);
        while (value >= 10) {
            value = value / 10;
            digits = Text.digit(value % 10).concat(digits);
        }
        return digits;
    }

    static fn reversed(Str: text) -> Str {
        Str: result;
        I32: i;
        i = text.length() - 1;
        while (i >= 0) {
            result = result.concat(text.substr(i, 1));
            i = i - 1;
        }
        return result;
    }

    static fn occurrences(Str: text, Str: pattern) -> I32 {
        I32: i, count;
        while (i + pattern.length() <= text.length()) {
            if (text.substr(i, pattern.length()) == pattern) { count = count + 1; }
            i = i + 1;
        }
        return count;
    }
}

class Roman {
    Array Str: symbols;
    Array I32: values;
    I32: count;

    create() {
        symbols = new Str[13];
        values = new I32[13];
        (define("M", 1000));
        (define_decade("C", "D", "M", 100));
        (define_decade("X", "L", "C", 10));
        (define_decade("I", "V", "X", 1));
    }

    fn define(Str: symbol, I32: value) -> void {
        symbols[count] = symbol;
        values[count] = value;
        count = count + 1;
    }

    fn define_decade(Str: one, Str: five, Str: ten, I32: unit) -> void {
        (define(one.concat(ten), 9 * unit));
        (define(five, 5 * unit));
        (define(one.concat(five), 4 * unit));
        (define(one, unit));
    }

    fn spell(I32: value) -> Str {
        Str: numeral;
        I32: i;
        while (value > 0) {
            if (value >= values[i]) {
                numeral = numeral.concat(symbols[i]);
                value = value - values[i];
            } else {
                i = i + 1;
            }
        }
        return numeral;
    }
}

fn main() {
    I32: n, i, palindromes, matches, characters;
    Roman: roman;
    Str: digits, line, longest;
    n = IO.in_i32();
    roman = new Roman();
    i = 1;
    while (i <= n) {
        digits = Text.decimal(i);
        if (digits == Text.reversed(digits)) { palindromes = palindromes + 1; }
        line = digits.concat(" = ").concat(roman.spell(i));
        matches = matches + Text.occurrences(line, "XX");
        characters = characters + line.length();
        if (line.length() > longest.length()) { longest = line; }
        i = i + 1;
    }
    (IO.out_string(longest.concat("\n")));
    (IO.out_string(Text.decimal(palindromes).concat(" ").concat(Text.decimal(matches)).concat(" ")));
    (IO.out_i32(characters));
    (IO.out_string("\n"));
}
