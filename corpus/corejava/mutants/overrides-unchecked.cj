class ZoddB extends Object {
  #
  bool main() {
    true
  }
};
class Main extends ZoddB {
  #
  void main() {
    ()
  }
}
