class A {
  var x: Int;
  m(): A {
    call this.get();
    this
  }
  init(v: Int) { this.x := v }
  get() { this.x := 1 }
}
class B extends A {
  get() { skip }
}
load call new B(8).m().x
