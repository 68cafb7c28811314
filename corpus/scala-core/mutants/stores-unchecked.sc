class OddMid {
  var own: Int;
}
new OddMid().own := true
