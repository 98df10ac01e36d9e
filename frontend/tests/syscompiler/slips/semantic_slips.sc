int count = 3;
int sizes[] = {1, 2};
DynamicList<int> items;
int answer() { return 42; }
string name = 'x';
char initial = "x";
boolean done = 0;
name = count;
count = initial;
initial = count + 1;
if (count) { println(cuont); }
count = items[0] + sizes[[1]] + answer;
done = initial == name;
