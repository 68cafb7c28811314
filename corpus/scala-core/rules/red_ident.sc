val sum = 0;
sum
