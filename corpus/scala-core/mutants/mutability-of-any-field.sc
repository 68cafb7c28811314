class A {
  val A: A;
  var f: Int;
  init() {
    this.f := 1;
    this.f := 3
  }
}
new A()
