// An unknown value against constants: the cases that become shifts, multiplications by a reciprocal, and
// immediates at the edge of 16 bits.

class Table {
    static fn put(I32: value) -> void { (IO.out_char(' ')); (IO.out_i32(value)); }

    static fn quotients(I32: x) -> void {
        (IO.out_char('/'));
        (Table.put(x / 1)); (Table.put(x / -1)); (Table.put(x / 2)); (Table.put(x / -8));
        (Table.put(x / 7)); (Table.put(x / 10)); (Table.put(x / 65536));
        (IO.out_string("\n%"));
        (Table.put(x % 1)); (Table.put(x % -1)); (Table.put(x % 2)); (Table.put(x % -8));
        (Table.put(x % 7)); (Table.put(x % 10)); (Table.put(x % 65536));
        (IO.out_char('\n'));
    }

    static fn immediates(I32: x) -> void {
        (IO.out_char('+'));
        (Table.put(x + 32767)); (Table.put(x + 32768)); (Table.put(x - 32768)); (Table.put(x - 32769));
        (IO.out_string("\n*"));
        (Table.put(x * 0)); (Table.put(x * -1)); (Table.put(x * 8)); (Table.put(x * 7)); (Table.put(x * 10));
        (IO.out_char('\n'));
    }
}

fn main() {
    (Table.quotients(IO.in_i32()));
    //< 99
    //> / 99 -99 49 -12 14 9 0
    //> % 0 0 1 3 1 9 99
    (Table.quotients(IO.in_i32()));
    //< -99
    //> / -99 99 -49 12 -14 -9 0
    //> % 0 0 -1 -3 -1 -9 -99
    (Table.quotients(IO.in_i32()));
    //< 2147483647
    //> / 2147483647 -2147483647 1073741823 -268435455 306783378 214748364 32767
    //> % 0 0 1 7 1 7 65535
    (Table.quotients(IO.in_i32()));
    //< -2147483648
    //> / -2147483648 -2147483648 -1073741824 268435456 -306783378 -214748364 -32768
    //> % 0 0 0 0 -2 -8 0
    (Table.immediates(IO.in_i32()));
    //< -3
    //> + 32764 32765 -32771 -32772
    //> * 0 3 -24 -21 -30
}
