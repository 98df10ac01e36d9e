// Thirty integers and fourteen references stay alive around a loop that calls and allocates.

class Show {
    static fn number(I32: value) -> void { (IO.out_i32(value)); (IO.out_char('\n')); }
}

class Box {
    pub I32: value;

    create(I32: value) { self.value = value; }

    fn plus(I32: amount) -> Box {
        if (amount == 0) { return self; }
        return new Box(value + 1).plus(amount - 1);
    }
}

fn main() {
    I32: one, round;
    I32: n1, n2, n3, n4, n5, n6, n7, n8, n9, n10, n11, n12, n13, n14, n15;
    I32: n16, n17, n18, n19, n20, n21, n22, n23, n24, n25, n26, n27, n28, n29, n30;
    Box: b1, b2, b3, b4, b5, b6, b7, b8, b9, b10, b11, b12, b13, b14;
    one = IO.in_i32(); //< 1
    n1 = one * 1; n2 = one * 2; n3 = one * 3; n4 = one * 4; n5 = one * 5; n6 = one * 6;
    n7 = one * 7; n8 = one * 8; n9 = one * 9; n10 = one * 10; n11 = one * 11; n12 = one * 12;
    n13 = one * 13; n14 = one * 14; n15 = one * 15; n16 = one * 16; n17 = one * 17; n18 = one * 18;
    n19 = one * 19; n20 = one * 20; n21 = one * 21; n22 = one * 22; n23 = one * 23; n24 = one * 24;
    n25 = one * 25; n26 = one * 26; n27 = one * 27; n28 = one * 28; n29 = one * 29; n30 = one * 30;
    b1 = new Box(n1); b2 = new Box(n2); b3 = new Box(n3); b4 = new Box(n4); b5 = new Box(n5);
    b6 = new Box(n6); b7 = new Box(n7); b8 = new Box(n8); b9 = new Box(n9); b10 = new Box(n10);
    b11 = new Box(n11); b12 = new Box(n12); b13 = new Box(n13); b14 = new Box(n14);

    // Three rounds of running sums turn k into the binomial coefficient (k + 3 choose 4).
    while (round < 3 * one) {
        n2 = n2 + n1; n3 = n3 + n2; n4 = n4 + n3; n5 = n5 + n4; n6 = n6 + n5; n7 = n7 + n6;
        n8 = n8 + n7; n9 = n9 + n8; n10 = n10 + n9; n11 = n11 + n10; n12 = n12 + n11; n13 = n13 + n12;
        n14 = n14 + n13; n15 = n15 + n14; n16 = n16 + n15; n17 = n17 + n16; n18 = n18 + n17; n19 = n19 + n18;
        n20 = n20 + n19; n21 = n21 + n20; n22 = n22 + n21; n23 = n23 + n22; n24 = n24 + n23; n25 = n25 + n24;
        n26 = n26 + n25; n27 = n27 + n26; n28 = n28 + n27; n29 = n29 + n28; n30 = n30 + n29;
        b1 = b1.plus(one); b2 = b2.plus(one); b3 = b3.plus(one); b4 = b4.plus(one); b5 = b5.plus(one);
        b6 = b6.plus(one); b7 = b7.plus(one); b8 = b8.plus(one); b9 = b9.plus(one); b10 = b10.plus(one);
        b11 = b11.plus(one); b12 = b12.plus(one); b13 = b13.plus(one); b14 = b14.plus(one);
        round = round + 1;
    }
    (Show.number(n2));  //> 5
    (Show.number(n10)); //> 715
    (Show.number(n30)); //> 40920
    (Show.number(n1 + n2 + n3 + n4 + n5 + n6 + n7 + n8 + n9 + n10 + n11 + n12 + n13 + n14 + n15
        + n16 + n17 + n18 + n19 + n20 + n21 + n22 + n23 + n24 + n25 + n26 + n27 + n28 + n29 + n30)); //> 278256
    (Show.number(b1.value + b2.value + b3.value + b4.value + b5.value + b6.value + b7.value
        + b8.value + b9.value + b10.value + b11.value + b12.value + b13.value + b14.value)); //> 147
}
