// Division rounds toward zero, integers wrap, and a side that is not needed does not run.
-7 / 2 == -3 && -7 % 2 == -1 && 2147483647 + 1 == -2147483648 && -2147483648 / -1 < 0
  && 10 - 3 - 2 == 5 && !(false && 1 / 0 == 0) && new Any() != new Any()
