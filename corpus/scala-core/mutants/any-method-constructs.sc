class A {}
class B {
  m() { load new C().x }
}
class C {
  var x: A;
}
new B()
