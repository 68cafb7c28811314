var b = 0;
load b
