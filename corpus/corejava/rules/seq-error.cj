class Main extends Object {
  #
  void main() {
    false < true;
    ()
  }
}
