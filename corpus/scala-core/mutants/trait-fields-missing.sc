trait T {
  val x: Int;
}
class A extends Any with T {
  init() { this.x := 6 }
}
new A()
