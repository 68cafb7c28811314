class Statics {
  var hash: Int;
  hash() { load this.hash }
}
new Statics()
