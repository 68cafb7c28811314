class Main extends Object {
  #
  void main() {
    if nowhere then {
      ()
    } else {
      ()
    }
  }
}
