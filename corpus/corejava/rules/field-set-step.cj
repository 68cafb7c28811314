class Main extends Object {
  #
  void main() {
    nowhere.it = t
  }
}
