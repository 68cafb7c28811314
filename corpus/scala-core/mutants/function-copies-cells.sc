var sum = 1;
val f = fun () { sum := 8 };
call f();
load sum
