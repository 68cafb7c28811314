// An override may narrow its result, and a call has the declared class's.
class A extends Object {
  #
  A copy() { new A() }
};
class B extends A {
  #
  B copy() { new B() }
};
class Main extends Object { # void main() { (B b) b = b.copy() } }
