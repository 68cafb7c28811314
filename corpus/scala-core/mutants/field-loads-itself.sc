class Box {}
class Link {
  var to: Box;
}
val t = new Link();
t.to := 1;
t.to.it
