STRING año = "a\tb" + 'ñ' + 2ˆ3;
WriteLine(toUpper(año) + 1.5 < "z");
