WriteLine(late);
int late, Late;
int total = 0;
void add(int n, int n) { totl = total + n; totl = 0; }
void ADD() { }
int round(double x) { return 0; }
int silent() { WriteLine(missing(silent)); }
if (true) { int inner; }
inner++;
break;
switch (1) { case 1: continue; default: default: }
return;
start with add(1, 2);
start with add(1);
