// A function shares the cells around it, even through another function and after their scope.
val make = fun (step: Int): (): Int {
  var total = 0;
  fun (): Int { total := load total + step; load total }
};
val threes = call make(3);
val twos = call make(2);
call twos();
10 * call threes() + call twos()
