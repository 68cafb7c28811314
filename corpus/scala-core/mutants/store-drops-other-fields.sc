class A {
  var x: Int;
  var f: Int;
  init(v: Int, y: Int) {
    this.x := v;
    this.f := y
  }
}
load new A(0, 0).x
