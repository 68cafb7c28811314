class Main extends Object {
  #
  void main() {
    true && 9.0
  }
}
