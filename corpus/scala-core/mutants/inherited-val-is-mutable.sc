trait T {
  val x: Int;
}
class A extends Any with T {
  init(v: Int) {
    this.x := v;
    this.x := 9
  }
}
new A(1)
