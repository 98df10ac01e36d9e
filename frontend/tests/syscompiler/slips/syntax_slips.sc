float area(double side) { return side ** 2; }
function greet() { Console.WriteLine("hola"); }
main() {
    var count = 0;
    bool done = false
    int sizes[4];
    DynamicList<int> items = new DynamicList<int>();
    count += 2;
    ++count;
    count == 3;
    items.add(sizes.length);
    if count > 1 { done = true; }
    elif (count = 0) { retrun; }
    whlie (done and count <> 0) { count--; }
    switch (count) {
        case 1
            WriteLine(2 ^ 3 ^ 2);
    }
}
start main();
double half = .5 * 2.;
