class A extends Object {
  int x
  #
};
class B extends A {
  #
};
class C extends B {
  #
};
class Main extends Object {
  #
  void main() { (A y) { (C z)
    z = new C(0);
    y = z
  }}
}
