class A extends Object {
  #
  int m() { (int t)
    new ShownInt(t);
    2
  }
};
class C extends B {
  #
};
class ShownInt extends C {
  int t
  #
};
class B extends A {
  #
  int m() {
    1
  }
};
class Main extends C {
  #
  void main() { (C x)
    x = new C();
    x.m();
    ()
  }
}
