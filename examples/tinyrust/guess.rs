// Guesses your number by halving the range: a program that talks to its user.

fn main() {
    I32: low, high, middle;
    low = 1;
    high = 100;
    (IO.out_string("Think of a number from 1 to 100. Answer 1 for yes and 0 for no.\n"));
    while (low < high) {
        middle = (low + high) / 2;
        (IO.out_string("Is it greater than "));
        (IO.out_i32(middle));
        (IO.out_string("? "));
        if (IO.in_bool()) { low = middle + 1; } else { high = middle; }
    }
    (IO.out_string("It is "));
    (IO.out_i32(low));
    (IO.out_string(".\n"));
}
