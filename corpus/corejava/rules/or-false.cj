class Main extends Object {
  #
  void main() {
    false || false;
    ()
  }
}
