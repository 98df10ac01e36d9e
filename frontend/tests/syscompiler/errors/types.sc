int v[] = {1, "two"};
int n = {1};
DynamicList<char> letters = toCharArray("abc");
void nothing() { return 1; }
int something() { return; WriteLine(0); }
boolean b = true + false;
double d = 'a' % 2 - -'b';
b = !n;
b = 1 < n < 3;
b = (boolean) 1.5;
n = nothing();
n = b ? 1 : "one";
WriteLine(v);
append(letters, 1.5);
WriteLine(length(n) + round("1") + length(toLower('A')) + getValue(v, 0));
WriteLine(toString("s") + typeof(nothing()) + "s"[0]);
switch (n) { case "one": letters++; }
