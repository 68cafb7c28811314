class ShownInt extends Object {
  int m
  #
};
class A extends Object {
  #
  void m(int a) {
    a = 9
  }
};
class Main extends Object {
  #
  void main() { (int a)
    { (A t)
      t = new A();
      t.m(a)
    };
    new ShownInt(a);
    ()
  }
}
