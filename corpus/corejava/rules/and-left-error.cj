class Main extends Object {
  #
  void main() {
    new Unknown() && ()
  }
}
