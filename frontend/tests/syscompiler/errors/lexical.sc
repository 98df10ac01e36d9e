int price = $5;
int sum = 1 # 2;
int big = 9223372036854775808;
string quoted = “hola”;
char two = 'ab';
int façade = 3px;
WriteLine("never closed);
WriteLine(price + sum + big + façade);
