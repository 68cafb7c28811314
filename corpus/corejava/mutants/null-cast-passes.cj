class A extends Object {
  #
};
class Main extends A {
  #
  void main() { (A t)
    (A) t;
    ()
  }
}
