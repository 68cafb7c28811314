// A local of a loop's body starts afresh on each turn.
class Main extends Object {
  #
  void main() { (int sum) { (bool more)
    more = true;
    while more { (int one) one = one + 1; sum = sum + one; more = sum != 3 };
    sum
  }}
}
