class A {
  var x: Int;
  init(v: Int) { this.x := v }
}
load new A(8).x
