// The twin of ../programs/strings.rs.

#include "twin.h"

DEFINE_ARRAY(Strs, Str, new_strs)

typedef struct {
    Strs *symbols;
    Ints *values;
    int count;
} Roman;

static inline Str digit(int value) { return substr(STR("0123456789"), value, 1); }

static inline Str decimal(int value) {
    Str digits = digit(value % DIVISOR(10));
    while (value >= 10) {
        value /= DIVISOR(10);
        digits = concat(digit(value % DIVISOR(10)), digits);
    }
    return digits;
}

static inline Str reversed(Str text) {
    Str result = STR("");
    for (int i = text->length - 1; i >= 0; i--) result = concat(result, substr(text, i, 1));
    return result;
}

static inline int occurrences(Str text, Str pattern) {
    int count = 0;
    for (int i = 0; i + pattern->length <= text->length; i++)
        if (equal(substr(text, i, pattern->length), pattern)) count++;
    return count;
}

static inline void define(Roman *self, Str symbol, int value) {
    AT(self->symbols, self->count) = symbol;
    AT(self->values, self->count) = value;
    self->count++;
}

static inline void define_decade(Roman *self, Str one, Str five, Str ten, int unit) {
    define(self, concat(one, ten), 9 * unit);
    define(self, five, 5 * unit);
    define(self, concat(one, five), 4 * unit);
    define(self, one, unit);
}

static inline Roman *new_roman(void) {
    Roman *self = NEW(Roman);
    self->symbols = new_strs(13);
    self->values = new_ints(13);
    define(self, STR("M"), 1000);
    define_decade(self, STR("C"), STR("D"), STR("M"), 100);
    define_decade(self, STR("X"), STR("L"), STR("C"), 10);
    define_decade(self, STR("I"), STR("V"), STR("X"), 1);
    return self;
}

static inline Str spell(Roman *self, int value) {
    Str numeral = STR("");
    for (int i = 0; value > 0;) {
        if (value >= AT(self->values, i)) {
            numeral = concat(numeral, AT(self->symbols, i));
            value -= AT(self->values, i);
        } else {
            i++;
        }
    }
    return numeral;
}

static void program(void) {
    int n = in_i32(), palindromes = 0, matches = 0, characters = 0;
    Roman *roman = new_roman();
    Str longest = STR("");
    for (int i = 1; i <= n; i++) {
        Str digits = decimal(i);
        if (equal(digits, reversed(digits))) palindromes++;
        Str line = concat(concat(digits, STR(" = ")), spell(roman, i));
        matches += occurrences(line, STR("XX"));
        characters += line->length;
        if (line->length > longest->length) longest = line;
    }
    out_string(concat(longest, STR("\n")));
    out_string(concat(concat(concat(decimal(palindromes), STR(" ")), decimal(matches)), STR(" ")));
    out_i32(characters);
    out_string(STR("\n"));
}
