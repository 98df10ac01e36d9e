// Comparisons are signed, both as values and as conditions, and do not go wrong where a subtraction would wrap.

class Table {
    static fn bit(Bool: value) -> void {
        if (value) { (IO.out_char('1')); } else { (IO.out_char('0')); }
    }

    static fn row(I32: a, I32: b) -> void {
        (Table.bit(a < b)); (Table.bit(a <= b)); (Table.bit(a == b));
        (Table.bit(a != b)); (Table.bit(a >= b)); (Table.bit(a > b));
        if (a < b) { (IO.out_string(" <")); }
        if (a <= b) { (IO.out_string(" <=")); }
        if (a == b) { (IO.out_string(" ==")); }
        if (a != b) { (IO.out_string(" !=")); }
        if (a >= b) { (IO.out_string(" >=")); }
        if (a > b) { (IO.out_string(" >")); }
        (IO.out_char('\n'));
    }

    static fn edges(I32: x) -> void {
        (Table.bit(x + 1 > x)); (Table.bit(x <= 2147483647)); (Table.bit(x > 32767));
        (Table.bit(x <= 32767)); (Table.bit(0 < x)); (Table.bit(x == 65535));
        (IO.out_char('\n'));
    }
}

fn main() {
    I32: greatest, least, zero;
    greatest = IO.in_i32(); //< 2147483647
    least = IO.in_i32(); //< -2147483648
    zero = IO.in_i32(); //< 0
    (Table.row(least, greatest)); //> 110100 < <= !=
    (Table.row(greatest, least)); //> 000111 != >= >
    (Table.row(least, least));    //> 011010 <= == >=
    (Table.row(-1, zero));        //> 110100 < <= !=
    (Table.row(zero, 0));         //> 011010 <= == >=
    (Table.row(3, 2));            //> 000111 != >= >
    (Table.edges(greatest));      //> 011010
    (Table.edges(least));         //> 110100
    (Table.edges(zero + 32767));  //> 110110
    (Table.edges(zero + 65535));  //> 111011
}
