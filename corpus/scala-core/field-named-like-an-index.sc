// A field called x1 wins over the parameter at that index, which has a name of its own.
class Line {
  var x1: Int;
  init(start: Int) { x1 := start }
}
load new Line(7).x1
