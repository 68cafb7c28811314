val a = 0;
skip
