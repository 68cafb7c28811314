class Main extends Object {
  #
  void main() {
    true || t
  }
}
