class Main extends Object {
  #
  void main() {
    0 != 0;
    ()
  }
}
