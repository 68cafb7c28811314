class A {
  var x: Int;
  init(v: Int) { this.x := v }
}
load new A(0).x
