class Main extends Object {
  #
  void main() {
    () +. 1
  }
}
