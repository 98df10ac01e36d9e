fn main() {
    Str: line;
    line = IO.in_str().concat("<\"ñ\" & \\>\n");
    if (line != "") (IO.out_string(line.substr(1, line.length() - 2)));
    (IO.out_char('\t'));
}
