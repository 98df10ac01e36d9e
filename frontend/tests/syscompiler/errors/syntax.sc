int lost = 2 * ;
int grid[][];
DynamicList<int[]> rows;
int odd[] = {1, , 3};
void outer(count) {
    void inner() { }
    start with outer(1);
    case 1: WriteLine(count);
}
for (int i = 0; i < 3) { WriteLine(i + true * 2); }
switch (lost) { WriteLine(odd[0]); default: break; }
lost + 1;
3 = lost;
thing box;
else { }
WriteLine(box.colour);
