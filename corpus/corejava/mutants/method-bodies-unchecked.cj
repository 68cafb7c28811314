class A extends Object {
  #
  void init() {
    new OddBox()
  }
};
class Main extends Object {
  #
  void main() {
    ()
  }
}
