// x0 is the receiver, until a local pushes everything one further.
class Digits {
  var first: Int;
  join(Int, Int): Int {
    x0.first := x1;
    var Int;
    x0 := x3;
    100 * load x0 + 10 * load x1.first + 1
  }
}
call new Digits().join(2, 3)
