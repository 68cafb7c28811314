class Main extends Object {
  #
  void main() {
    (Unknown) t
  }
}
