class Box {
  var it: Int;
}
class Link {
  var to: Box;
}
val t = new Link();
val v = new Box();
t.to := v;
v.it := 1;
load (load t.to).it
