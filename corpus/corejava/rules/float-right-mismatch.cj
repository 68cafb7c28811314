class Main extends Object {
  #
  void main() {
    2.0 +. 1
  }
}
