// The order of the top level, scopes, and the statements that jump.

start with Main(count);

void peek() { WriteLine(count + " " + ready + " " + length(queue)); }
peek(); //> 0 true 0
int count, copy = next();
boolean ready = false;
DynamicList<int> queue;
peek(); //> 1 false 0

int calls;
int next() { return calls++; }

void classify(int n) {
    switch (n) {
        default: WriteLine("other");
        case 1: WriteLine("one");
        case 2: WriteLine("two"); break;
        case 0.5 * 2: WriteLine("one again");
    }
}

void main(int start) {
    int count = count + START;
    for (int count = 10; count < 12; count++) {
        int fresh;
        fresh++;
        WriteLine(count + fresh)
    }
    //> 11
    //> 12
    WriteLine(count + copy); //> 3

    classify(1);
    //> one
    //> one again
    //> other
    classify(2); //> two

    string trail;
    int n;
    do {
        n++;
        switch (n % 3) {
            case 0: continue;
            case 1: break;
            default: trail = trail + "-";
        }
        while (true) { break; }
        trail = trail + n;
    } while (n < 6);
    WriteLine(trail); //> 1-24-5
}
