class A {
  var x: Int;
  m() { this.x := 0 }
}
val y = new A();
call y.m();
load y.x
