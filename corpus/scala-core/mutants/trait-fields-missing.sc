trait T {
  var x: Int;
}
class A extends Any with T {
  init(v: Int) { this.x := v }
}
new A(0)
