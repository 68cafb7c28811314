// A call on `this` in an inherited method finds the nearest override, and not a sibling's.
class A extends Object {
  #
  int digit() { 1 };
  int twice() { this.digit() * 11 }
};
class B extends A {
  #
  int digit() { 2 }
};
class C extends B { # };
class D extends A { # };
class Main extends Object {
  #
  void main() { (A c) { (A d)
    c = new C();
    d = new D();
    c.twice() * 100 + d.twice()
  }}
}
