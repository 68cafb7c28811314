// A class has the fields and methods of its superclass, and an override wins even in a self-call.
class Shape {
  var side: Int;
  area(): Int { 0 }
  doubled(): Int { 2 * call this.area() }
}
class Strip extends Shape {
  init(n: Int) { side := n }
  area(): Int { 3 * load side }
}
call new Strip(7).doubled()
