class Main extends Object {
  #
  void main() {
    a = a
  }
}
