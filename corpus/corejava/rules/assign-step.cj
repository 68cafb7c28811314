class Main extends Object {
  #
  void main() { (int n) { (int q)
    q = n
  }}
}
