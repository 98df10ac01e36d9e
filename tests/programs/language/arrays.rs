// Arrays are references, start with default elements, and have length 0 until they are set.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
    static fn flag(Bool: value) -> void { (IO.out_bool(value)); (IO.out_char('\n')); }
}

class Arrays {
    static fn squares(I32: count) -> Array I32 {
        Array I32: result;
        result = new I32[count];
        while (count > 0) {
            count = count - 1;
            result[count] = count * count;
        }
        return result;
    }

    // The two parameters may be one array, so the load cannot move above the second store.
    static fn write_both(Array I32: first, Array I32: second) -> I32 {
        first[0] = 1;
        second[0] = 2;
        return first[0];
    }
}

fn main() {
    Array I32: numbers, alias, unset;
    Array Bool: flags;
    Array Char: letters;
    Array Str: words;
    Char: blank;
    (Show.number(unset.length()));  //> 0
    (Show.flag(unset == nil));      //> true
    (Show.flag(new I32[0] == nil)); //> false
    (IO.out_array(new I32[0]));
    (IO.out_char('\n'));            //> []

    numbers = Arrays.squares(IO.in_i32()); //< 4
    alias = numbers;
    alias[0] = -5;
    (IO.out_array(numbers));
    (IO.out_char('\n'));                                   //> [-5, 1, 4, 9]
    (Show.number(numbers[numbers[1] + 1]));                //> 4
    (Show.flag(alias == numbers));                         //> true
    (Show.number(Arrays.write_both(numbers, alias)));      //> 2
    alias = new I32[1];
    (Show.number(Arrays.write_both(numbers, alias)));      //> 1
    (Show.number(numbers.length() * 10 + alias.length())); //> 41

    flags = new Bool[5];
    flags[1] = true;
    flags[4] = !flags[3];
    (IO.out_array(flags));
    (IO.out_char('\n')); //> [false, true, false, false, true]

    letters = new Char[2];
    (Show.flag(letters[1] == blank)); //> true
    letters[0] = 'o';
    letters[1] = 'k';
    (IO.out_array(letters));
    (IO.out_char('\n'));              //> [o, k]

    words = new Str[3];
    (Show.flag(words[1] == "")); //> true
    words[0] = "first";
    words[2] = (words[1]).concat("last");
    (IO.out_array(words));
    (IO.out_char('\n'));         //> [first, , last]
}
