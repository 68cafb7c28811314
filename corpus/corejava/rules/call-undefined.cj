class Main extends Object {
  #
  void main() {
    x.add()
  }
}
