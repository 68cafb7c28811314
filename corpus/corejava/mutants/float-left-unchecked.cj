class Main extends Object {
  #
  void main() {
    1 -. 3.0
  }
}
