class Main extends Object {
  #
  void main() {
    !(3 < 0)
  }
}
