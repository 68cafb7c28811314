class Main extends Object {
  #
  void main() {
    0.2 -. 0.4 +. 119.625 +. -59.05 <= 60.375
  }
}
