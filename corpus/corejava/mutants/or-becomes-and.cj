class A extends Object {
  #
};
class Main extends Object {
  #
  void main() {
    0 == 0 || { (A x) x instanceof A };
    ()
  }
}
