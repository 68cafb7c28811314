class Main extends Object {
  #
  void main() {
    1.5 + t
  }
}
