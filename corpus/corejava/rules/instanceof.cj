class A extends Object {
  #
};
class Main extends Object {
  #
  void main() { (A x)
    x = new A();
    x instanceof A;
    ()
  }
}
