// Integers wrap, division truncates, and a remainder has the dividend's sign.
// The first half is open to constant folding; the second reads its operands, so the machine must compute them.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
}

class Table {
    static fn row(I32: a, I32: b) -> void {
        Array I32: results;
        results = new I32[6];
        results[0] = a + b;
        results[1] = a - b;
        results[2] = a * b;
        results[3] = a / b;
        results[4] = a % b;
        results[5] = -a;
        (IO.out_array(results));
        (IO.out_char('\n'));
    }
}

fn main() {
    I32: least, rows;
    least = -2147483647 - 1;
    (Show.number(2 + 3 * 4));      //> 14
    (Show.number((2 + 3) * 4));    //> 20
    (Show.number(10 - 3 - 2));     //> 5
    (Show.number(100 / 10 / 5));   //> 2
    (Show.number(17 % 10 * 3));    //> 21
    (Show.number(- - 3 + +4));     //> 7
    (Show.number(-7 / 2));         //> -3
    (Show.number(-7 % 2));         //> -1
    (Show.number(7 % -2));         //> 1
    (Show.number(2147483647 + 1)); //> -2147483648
    (Show.number(65536 * 65536));  //> 0
    (Show.number(least / -1));     //> -2147483648
    (Show.number(least % -1));     //> 0
    (Show.number(-least));         //> -2147483648

    rows = IO.in_i32(); //< 7
    while (rows > 0) {
        (Table.row(IO.in_i32(), IO.in_i32()));
        rows = rows - 1;
    }
    //< 7
    //< 2
    //> [9, 5, 14, 3, 1, -7]
    //< -7
    //< 2
    //> [-5, -9, -14, -3, -1, 7]
    //< 7
    //< -2
    //> [5, 9, -14, -3, 1, -7]
    //< -7
    //< -2
    //> [-9, -5, 14, 3, -1, 7]
    //< -2147483648
    //< -1
    //> [2147483647, -2147483647, -2147483648, -2147483648, 0, -2147483648]
    //< 2147483647
    //< 2147483647
    //> [-2, 0, 1, 1, 0, -2147483647]
    //< 5
    //< -1
    //> [4, 6, -5, -5, 0, -5]
}
