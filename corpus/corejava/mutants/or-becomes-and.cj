class Main extends Object {
  #
  void main() {
    5 >= 7 || 5
  }
}
