class C extends B {
  #
};
class A extends Main {
  #
};
class B extends A {
  #
};
class Main extends Object {
  #
  void main() { (A n)
    n = new C()
  }
}
