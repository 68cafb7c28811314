var t = 0;
val v = fun (Int) { t := x0 };
call v(1);
load t
