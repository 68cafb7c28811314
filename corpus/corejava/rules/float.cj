class Main extends Object {
  #
  void main() {
    1.5 *. 2.0
  }
}
