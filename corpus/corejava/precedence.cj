// `*` binds tighter than `-`, which groups to the left; `&&` binds tighter than `||`.
class Pair extends Object { int n; bool b # };
class Main extends Object {
  #
  void main() { (int n) { (bool b)
    n = 20 - 3 - 2 * -4 / 3;
    b = true || false && 1 + 1 < 2;
    new Pair(n, b)
  }}
}
