class A extends Object {
  #
};
class Main extends Object {
  #
  void main() { (A t)
    t = new A();
    (A) t;
    ()
  }
}
