class A extends Object {
  #
};
class Main extends Object {
  #
  void main() { (int t)
    (A) t;
    ()
  }
}
