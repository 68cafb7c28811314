trait T {
  val x: Int;
}
class A extends Any with T {
  var f: Int;
  init(Int, v: Int) { this.f := v }
}
new A(0, 0).f := 0
