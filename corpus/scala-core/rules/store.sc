var b = 0;
b := 0
