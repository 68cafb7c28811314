var b = 5;
true || 8 != { b := 7; 5 };
load b
