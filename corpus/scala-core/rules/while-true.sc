var a = 0;
while (load a != 1) { a := 1 }
