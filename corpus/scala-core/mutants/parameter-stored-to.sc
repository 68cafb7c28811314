val odd = 1;
odd := 9
