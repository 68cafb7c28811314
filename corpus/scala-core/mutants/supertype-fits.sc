class A {}
class B extends A {
  m(B) { skip }
}
val n = new B();
call n.m(new A())
