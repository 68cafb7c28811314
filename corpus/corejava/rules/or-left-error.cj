class Main extends Object {
  #
  void main() {
    t || ()
  }
}
