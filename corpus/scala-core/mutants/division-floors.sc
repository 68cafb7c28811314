class A {
  var x: Int;
  init() { this.x := -7 }
}
load new A().x % 9
