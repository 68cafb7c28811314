// Both declarations name one slot. If the first store takes the val's mark, the second is stuck.
class Base { val it: Int }
class Heir extends Base { var it: Int }
val h = new Heir();
h.it := 1;
h.it := 2;
load h.it
