// One long body: many variables, and a branch with a block for each.
class Main extends Object {
  #
  void main() { (int sum) { (bool more)
    { (int vNNN) vNNN = sum + 1; more = 0 < vNNN; if more then { sum = vNNN } else { sum = 0 } };
    ()
  }}
}
