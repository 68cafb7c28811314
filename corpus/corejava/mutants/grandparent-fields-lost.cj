class A extends Object {
  int C
  #
};
class B extends A {
  #
};
class C extends B {
  #
};
class Main extends B {
  #
  void main() {
    new C(0);
    ()
  }
}
