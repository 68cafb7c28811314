class A {
  var x: Int;
  var f: A;
  init() {
    this.f := this;
    this.x := 8
  }
}
load (load new A().f).x
