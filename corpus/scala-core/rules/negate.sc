val y = 0;
-y
