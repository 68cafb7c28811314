class A extends Object {
  #
  bool m() {
    true
  }
};
class Main extends Object {
  #
  void main() {
    false && { (A t) t.m() };
    ()
  }
}
