class A {
  val x: Int;
  val f: Int;
  init(v: Int) {
    this.x := v;
    this.f := 8
  }
}
load new A(9).x
