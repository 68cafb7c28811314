class Main extends Object {
  #
  void main() {
    while t {
      ()
    }
  }
}
