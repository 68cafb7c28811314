class Odd {
  var it: Odd;
}
load new Odd().it
