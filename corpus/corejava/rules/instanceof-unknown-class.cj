class Main extends Object {
  #
  void main() {
    t instanceof Unknown
  }
}
