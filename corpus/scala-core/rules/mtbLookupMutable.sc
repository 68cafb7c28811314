class A {
  var x: Int;
  init(v: Int) { this.x := v }
}
new A(0)
